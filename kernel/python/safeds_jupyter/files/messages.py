"""What readers and writers tell the user."""

import json
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

MAX_QUOTED_LENGTH = 80
MAX_LISTED = 5


class DataFileError(Exception):
    """The message names the file, the cause and, where there is one, the remedy."""


class FileNotice(UserWarning):
    """One line on what was guessed or skipped."""


class Report:
    """Gathers the notices about one file, and words its errors."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.notices: list[str] = []

    def notice(self, text: str) -> None:
        self.notices.append(f"{self.name}: {text}")

    def error(self, text: str) -> DataFileError:
        return DataFileError(f"{self.name}: {text}")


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
