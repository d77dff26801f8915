"""Finds the file that a path means, and refuses one of the wrong format or size."""

import difflib
import os
import unicodedata
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from .. import memory
from .messages import Report, quote_all

# Keeps suggestions and path completion quick in a huge folder.
MAX_FOLDER_ENTRIES = 2000


@dataclass(frozen=True)
class Format:
    title: str
    reader: str
    extensions: tuple[str, ...]
    signatures: tuple[bytes, ...] = ()


CSV = Format("a CSV", "Table.fromCsvFile", (".csv", ".tsv"))
JSON = Format("a JSON", "Table.fromJsonFile", (".json", ".jsonl", ".ndjson"))
EXCEL = Format(
    "an Excel", "Table.fromExcelFile", (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"), (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
)
PARQUET = Format("a Parquet", "Table.fromParquetFile", (".parquet",), (b"PAR1",))
FORMATS = (CSV, JSON, EXCEL, PARQUET)


def expand_home(name: str | Path) -> Path:
    """Only "~/" is special: "~old.csv" is a name."""
    path = Path(name)
    return path.expanduser() if path.parts[:1] == ("~",) else path


def existing_path(name: str | Path, file_format: Format | None) -> Path | None:
    """As in the library, the extension may be left out."""
    path = expand_home(name)
    candidates = [path]
    if file_format and path.name and not path.suffix:
        candidates.insert(0 if path.is_dir() else 1, path.with_suffix(file_format.extensions[0]))
    return next((candidate for candidate in candidates if candidate.exists()), None)


def folder_entries(folder: Path) -> list[os.DirEntry[str]]:
    try:
        with os.scandir(folder) as entries:
            return [entry for entry in islice(entries, MAX_FOLDER_ENTRIES) if not entry.name.startswith(".")]
    except (OSError, ValueError):
        return []


def similar_paths(name: str | Path) -> list[str]:
    """Files of nearly this name in its folder, or else of this very name one folder away."""
    path = Path(name)
    entries = folder_entries(path.parent)
    by_spelling = {unicodedata.normalize("NFC", entry.name).casefold(): entry.name for entry in entries}
    close = difflib.get_close_matches(path.name.casefold(), by_spelling, n=3, cutoff=0.75)
    if close:
        return [(path.parent / by_spelling[match]).as_posix() for match in close]
    folders = [Path(), Path(".."), *(Path(entry.name) for entry in folder_entries(Path()) if entry.is_dir())]
    return [(folder / path.name).as_posix() for folder in folders if os.path.isfile(folder / path.name)][:3]  # noqa: PTH113 - Path.is_file raises in a folder without permission


def locate(name: str | Path, file_format: Format, report: Report) -> Path:
    path = existing_path(name, file_format)
    if path is None:
        similar = similar_paths(name)
        advice = f"Did you mean {quote_all(similar)}?" if similar else f"Relative paths start at {Path.cwd()}."
        raise report.error(f"there is no such file. {advice}", is_circumstantial=True)
    if not path.is_file():
        raise report.error(f"this is {'a folder' if path.is_dir() else 'a device or pipe'}, not a file.")
    _check_format(path, file_format, report)
    return path


def _check_format(path: Path, expected: Format, report: Report) -> None:
    with path.open("rb") as file:
        start = file.read(4)
    if not start:
        raise report.error("the file is empty.")
    if start.startswith(expected.signatures):
        return
    if path.suffix.lower() == ".zip":
        raise report.error("this is a zip archive. Unpack it, and read the file inside.")
    by_content = [each for each in FORMATS if start.startswith(each.signatures) and b"\0" in _ends_of(path)]
    by_name = [each for each in FORMATS if path.suffix.lower() in each.extensions and not each.signatures]
    actual = next(iter(by_content + by_name), None)
    if actual not in (None, expected):
        raise report.error(f"this is {actual.title} file. Read it with {actual.reader}.")
    if expected.signatures:
        raise report.error(f"this is not {expected.title} file. If it holds plain text, read it with {CSV.reader}.")


def _ends_of(path: Path) -> bytes:
    """Binary formats have NULs here, unlike a CSV file whose first column happens to be called PAR1."""
    with path.open("rb") as file:
        start = file.read(32)
        file.seek(max(0, path.stat().st_size - 8))
        return start + file.read()


def check_fits(size: float, report: Report) -> None:
    if size > memory.budget():
        raise report.error(
            f"the table needs {memory.format_size(size)} of memory or more, but the budget is "
            f"{memory.format_size(memory.budget())}. Use a part of the file, or raise {memory.BUDGET_VARIABLE}.",
            is_circumstantial=True,
        )
