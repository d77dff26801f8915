"""What readers and writers tell the user."""

import json
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

MAX_QUOTED_LENGTH = 80
MAX_LISTED = 5


class DataFileError(Exception):
    """The message names the file, the cause and, where there is one, the remedy."""

    option: str | None = None
    """The parameter to change, by its name in Safe-DS."""
    is_circumstantial = False
    """Set if the same call may succeed on the same file, at another time or on another machine."""


class FileNotice(UserWarning):
    """One line on what was guessed or skipped."""


class Report:
    """Gathers the notices about one file, and words its errors."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.notices: list[str] = []

    def notice(self, text: str) -> None:
        self.notices.append(f"{self.name}: {text}")

    def error(self, text: str, *, option: str | None = None, is_circumstantial: bool = False) -> DataFileError:
        error = DataFileError(f"{self.name}: {text}")
        error.option, error.is_circumstantial = option, is_circumstantial
        return error

    def cause_of(self, error: DataFileError) -> str:
        return str(error).removeprefix(f"{self.name}: ")


@contextmanager
def reporting(path: object) -> Iterator[Report]:
    """Gives the notices once the work has succeeded, and the system's errors in our words."""
    report = Report(str(path))
    try:
        yield report
    except PermissionError as error:
        raise report.error("permission was denied. If the file is open in another program, close it there.") from error
    except OSError as error:
        raise report.error(f"{(error.strerror or str(error)).lower()}.") from error
    for notice in dict.fromkeys(report.notices):
        warnings.warn(FileNotice(notice), stacklevel=4)


def quote(text: str) -> str:
    shortened = text if len(text) <= MAX_QUOTED_LENGTH else text[:MAX_QUOTED_LENGTH] + "…"
    return json.dumps(shortened, ensure_ascii=False)


def quote_all(texts: Iterable[str]) -> str:
    quoted = [quote(text) for text in texts]
    rest = len(quoted) - MAX_LISTED
    return ", ".join(quoted[:MAX_LISTED]) + (f" and {rest} more" if rest > 0 else "")
