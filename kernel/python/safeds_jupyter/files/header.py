"""Finds the header among the first rows of a sheet or CSV file, and names the columns."""

import re
import unicodedata
from collections.abc import Sequence
from statistics import mode

from .messages import Report, quote, quote_all

Row = Sequence[str]

MAX_ROWS_ABOVE_HEADER = 50
_ROWS_TO_JUDGE_BY = 100
_NUMBER = re.compile(r"\s*[-+]?\d[\d.,]*\s*")
_YEAR = re.compile(r"\s*(19|20)\d\d\s*")


def filled(row: Row) -> int:
    return sum(map(bool, map(str.strip, row)))


def extent(row: Row) -> int:
    """The number of cells up to the last one with content."""
    length = len(row)
    while length and not row[length - 1].strip():
        length -= 1
    return length


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def find_header(rows: Sequence[Row]) -> int | None:
    """The first row with content, unless the rows from there on are clearly a title or metadata."""
    used = [index for index, row in enumerate(rows[: MAX_ROWS_ABOVE_HEADER + _ROWS_TO_JUDGE_BY]) if filled(row)]
    for position, index in enumerate(used[1:MAX_ROWS_ABOVE_HEADER], 1):
        above = [rows[each] for each in used[:position]]
        below = [rows[each] for each in used[position + 1 :]]
        if below and _is_header_below(rows[index], above, below, follows_gap=index - used[position - 1] > 1):
            return index
    return used[0] if used else None


def _is_header_below(row: Row, above: list[Row], below: list[Row], *, follows_gap: bool) -> bool:
    width = extent(row)
    is_full = filled(row) >= max(2, width - 1) or (width == 2 and not row[0].strip())
    if not is_full or is_number(row[0]):
        return False
    if any(is_number(cell) and not _YEAR.fullmatch(cell) for cell in row):
        return False

    widest = max(filled(each) for each in above)
    if widest >= max(3, filled(row)) or mode(extent(each) for each in below) > width:
        return False

    heads_numbers = any(_heads_numbers(row, below, column) for column in range(width))
    if widest >= filled(row):
        # Lines such as "Exported,today" are as wide as a table of two columns; only a gap sets them apart.
        starts_table = len(above) > 1 and all(is_number(each[-1]) for each in above[1:])
        return follows_gap and heads_numbers and not starts_table
    if follows_gap or heads_numbers:
        return True
    if all(len(each) == 1 for each in above):
        # Or is it one column of text with commas in it, such as "Smith, John"?
        return all(len(each) == len(row) for each in below) and not row[1].startswith(" ")
    return widest * 2 <= width and all(each[0].strip() for each in above) and width > 2


def _heads_numbers(row: Row, below: list[Row], column: int) -> bool:
    cells = [each[column] for each in below if column < len(each) and each[column].strip()]
    return not is_number(row[column]) and sum(map(is_number, cells)) * 2 > len(cells) and _is_name(row[column])


def _is_name(cell: str) -> bool:
    return cell.strip().casefold() not in ("", "na", "n/a", "#n/a", "nan", "null")


def report_skipped(rows: Sequence[Row], joiner: str, report: Report) -> None:
    lines = [joiner.join(cell for cell in row if cell.strip()) for row in rows if filled(row)]
    if lines:
        report.notice(f"skipped {quote_all(lines)} above the header.")


def clean_name(cell: str) -> str:
    return unicodedata.normalize("NFC", cell.strip())


def name_columns(header: Row, report: Report) -> list[str]:
    """Distinct, non-empty names. A name that the file gives is never taken by one that we make up."""
    given = [clean_name(cell) for cell in header]
    taken = set(given)
    names: dict[str, None] = {}
    changes = []
    for position, original in enumerate(given, 1):
        name = original
        if not name or name in names:
            stem, number = (original, 2) if original else ("column", position)
            while (name := f"{stem}_{number}") in taken:
                number += 1
            taken.add(name)
            changes.append(name)
        names[name] = None
    if changes:
        report.notice(f"columns with an empty or repeated name are now called {quote_all(changes)}.")
    if all(map(is_number, given)) and given and not all(map(_YEAR.fullmatch, given)):
        report.notice(f"the first row, {quote(', '.join(given))}, was taken as the column names. Is a header missing?")
    return list(names)
