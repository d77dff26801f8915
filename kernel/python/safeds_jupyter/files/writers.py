"""Writes tables so that a failure never harms the file that was there."""

import gzip
import os
import shutil
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, cast

import polars as pl

from .column_types import nameless
from .location import CSV, FORMATS, JSON, PARQUET, Format, expand_home
from .messages import Report, quote, quote_all, reporting

# How a spreadsheet recognises a formula. A signed number is none.
_FORMULA = r"^[=@\t\r]|^[-+].*[^0-9.,eE ]"


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """Gives a temporary path with the same extension, which takes the place of `path` if all goes well."""
    target = expand_home(path).resolve()
    if target.is_dir():
        raise Report(str(path)).error("this is a folder. Add the name of the file to the path.")
    if target.exists() and not os.access(target, os.W_OK):
        raise Report(str(path)).error("the file is read-only.")
    target.parent.mkdir(parents=True, exist_ok=True)
    temporary = target.with_name(f".{uuid.uuid4().hex}{target.suffix}")
    try:
        yield temporary
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


def write_csv(frame: pl.DataFrame, path: str | Path) -> None:
    with reporting(path) as report:
        if nested := [name for name, dtype in frame.schema.items() if dtype.is_nested() or dtype == pl.Duration]:
            raise report.error(f"CSV cannot hold the values of column {quote(nested[0])}. Use toParquetFile instead.")
        texts = {column.name: nameless(column) for column in frame if column.dtype == pl.String}
        # Reading trims padding unless it is in quotes.
        is_padded = any(column.str.contains("^ | $").any() for column in texts.values())
        separator = "\t" if ".tsv" in map(str.lower, Path(path).suffixes[-2:]) else ","
        marked = _with_empty_rows_marked(frame, report)
        _write(
            path,
            CSV,
            report,
            lambda file: marked.write_csv(file, separator=separator, quote_style="non_numeric" if is_padded else None),
        )
        for name, column in [("the header", pl.Series(frame.columns, dtype=pl.String)), *texts.items()]:
            if len(formulas := column.filter(column.str.contains(_FORMULA))):
                report.notice(
                    f"a spreadsheet would take {quote(formulas[0])} in {quote(name)} for a formula. "
                    "It was written unchanged; import the column there as text."
                )
                break


def _with_empty_rows_marked(frame: pl.DataFrame, report: Report) -> pl.DataFrame:
    """Reading drops a row of separators. `NA` keeps it, and is a missing value among numbers and Booleans."""
    if not frame.width or not all(column.has_nulls() for column in frame):
        return frame
    is_empty = frame.select(pl.all_horizontal(pl.all().is_null())).to_series()
    # In a single column, an empty line stands for a missing value, unless it is at the end.
    if not (is_empty.any() if frame.width > 1 else is_empty[-1]):
        return frame
    for column in frame:
        if column.count() and (column.dtype.is_numeric() or column.dtype == pl.Boolean):
            return frame.with_columns(column.cast(pl.String).set(is_empty, "NA"))
    report.notice("reading this file will drop rows whose values are all missing. toParquetFile keeps them.")
    return frame


def write_json(frame: pl.DataFrame, path: str | Path) -> None:
    with reporting(path) as report:
        is_lines = Path(path).suffix.lower() in (".jsonl", ".ndjson")
        _write(path, JSON, report, lambda file: frame.write_ndjson(file) if is_lines else frame.write_json(file))  # type: ignore[call-overload]
        if names := [each.name for each in frame if each.dtype.is_float() and not nameless(each).is_finite().all()]:
            report.notice(
                f"JSON has neither infinity nor NaN, so they were written as missing values in {quote_all(names)}. "
                "toCsvFile and toParquetFile keep them."
            )


def write_parquet(frame: pl.DataFrame, path: str | Path) -> None:
    with reporting(path) as report:
        _write(path, PARQUET, report, frame.write_parquet)


def _write(name: str | Path, file_format: Format, report: Report, write: Callable[[IO[bytes]], object]) -> None:
    path = Path(name)
    if path.name and not path.suffix:
        path = path.with_suffix(file_format.extensions[0])
    extension = path.suffix.lower()
    if other := next((each for each in FORMATS if each != file_format and extension in each.extensions), None):
        raise report.error(
            f"the name says {other.title} file, but this writes {file_format.title} file. "
            f"End the name with {file_format.extensions[0]}."
        )
    with replacing(path) as temporary, temporary.open("wb") as file:
        if extension == ".gz":
            with gzip.GzipFile(path.stem, "wb", fileobj=file) as archive:
                write(cast(IO[bytes], archive))
        else:
            write(file)
