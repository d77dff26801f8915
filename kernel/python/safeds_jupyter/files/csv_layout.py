"""Works out from the start of a CSV file where its header is and what separates its fields."""

import csv
import io
import re
from dataclasses import dataclass
from itertools import islice

from .header import Row, extent, filled, find_header, is_number
from .messages import Report, quote

# In order of preference: the earlier ones are rarer inside values.
_SEPARATORS = "\t;|,"
NO_SEPARATOR = "\x1f"
_ROWS_TO_JUDGE_BY = 200

csv.field_size_limit(2**31 - 1)


@dataclass(frozen=True)
class Layout:
    separator: str
    skipped: list[Row]
    header: Row
    """Padded with empty names where the rows have empty fields beyond it."""
    lines_before_data: int
    agreement: float
    """The share of rows that have as many fields as the header."""


def detect_layout(sample: str, separator: str | None, report: Report) -> Layout:
    """`sample` has line feeds as its line ends."""
    declared = re.match(r'"?sep=(.)"?[,;\t]*\n', sample, re.IGNORECASE)
    if declared:
        sample = sample[declared.end() - 1 :]
    known = separator or (declared and declared[1])
    if known and (len(known) != 1 or not known.isascii() or known in '"\r\n'):
        raise report.error(
            f'the separator must be one plain character, such as "," or "\\t", not {quote(known)}.', option="separator"
        )

    candidates = known or [each for each in _SEPARATORS if each in sample]
    layouts = [layout for each in candidates if (layout := _layout_with(sample, each))]
    if not known:
        layouts = [layout for layout in layouts if len(layout.header) > 1 and _is_convincing(layout, sample)]
        layouts = layouts or [layout for layout in [_layout_with(sample, NO_SEPARATOR)] if layout]
    if not layouts:
        raise report.error("the file is empty.")
    return max(
        layouts, key=lambda each: (round(each.agreement, 1), not any(map(filled, each.skipped)), len(each.header))
    )


def _is_convincing(layout: Layout, sample: str) -> bool:
    """A lone comma in "height, in m" or a bar in a name does not make columns that no row has."""
    first_lines = sample.split("\n", layout.lines_before_data + _ROWS_TO_JUDGE_BY)[layout.lines_before_data :]
    return layout.agreement > 0 or not any(first_lines) or any(layout.separator in line for line in first_lines)


def _layout_with(sample: str, separator: str) -> Layout | None:
    reader = csv.reader(io.StringIO(sample), delimiter=separator)
    rows, end_lines = [], []
    for row in islice(reader, _ROWS_TO_JUDGE_BY):
        rows.append(row)
        end_lines.append(reader.line_num)
    index = find_header(rows)
    if index is None:
        return None

    header_text = "\n".join(
        sample.split("\n", end_lines[index])[end_lines[index - 1] if index else 0 : end_lines[index]]
    )
    header = split_record(header_text, separator)
    below = [row for row in rows[index + 1 :] if filled(row)]
    if len(header) > 1:
        header += [""] * max((len(row) - len(header) for row in rows if extent(row) <= len(header)), default=0)
    agreeing = sum(extent(row) <= len(header) and len(row) >= extent(header) for row in below)
    # "Zoë;1,75" split at the comma has a number in what would be a name.
    doubt = 0.2 if index and any(map(is_number, header)) else 0
    return Layout(
        separator, list(rows[:index]), header, end_lines[index], (agreeing / len(below) if below else 1) - doubt
    )


def split_record(text: str, separator: str) -> list[str]:
    return next(csv.reader([text], delimiter=separator, skipinitialspace=separator != " "), [])
