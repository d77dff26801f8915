"""Everything that shows as rows and columns. Only the cells that are shown are looked at."""

import math
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import polars as pl

from ..library.descriptions import counted, extent_of
from ..library.kinds import kinds_of
from ..values import to_code, to_text
from .markup import FAINT, LEFT, RIGHT, Bundle, element, note, table, text_element
from .shortening import clip, code_start

# A table of up to this many rows is shown whole. A longer one shows a few at each end.
MAX_ROWS = 20
ROWS_AT_EACH_END = 5
MAX_COLUMNS = 40
COLUMNS_AT_EACH_END = 15
# A schema is asked for to see every column.
MAX_SCHEMA_ROWS = 200
MAX_CELL_LENGTH = 60
SIGNIFICANT_DIGITS = 6

_GAP = "…"


@dataclass(frozen=True)
class _Column:
    name: str
    subtitles: list[str]
    cells: list[str | None]
    is_right_aligned: bool = False


def render_grid(value: Any) -> Bundle:
    kinds = kinds_of(value)
    if "Table" in kinds:
        return _render_frame(value._data_frame, f"{extent_of(value)}")
    if "Column" in kinds:
        return _render_frame(value._series.to_frame(), f"Column of {extent_of(value)}")
    if "Schema" in kinds or "Row" in kinds:
        return _render_schema(value if "Schema" in kinds else value.schema, f"{kinds[0]} of {extent_of(value)}")
    if "GroupedTable" in kinds:
        caption = f"{extent_of(value._table)} in groups. Go on with count, sum, mean, median, min or max."
        return _render_frame(value._table._data_frame, caption, dict.fromkeys(value._selector, "key"), "")
    return _render_dataset(value)


def _render_dataset(dataset: Any) -> Bundle:
    kind = kinds_of(dataset)[0]
    roles = {dataset.target.name: "target", **dict.fromkeys(dataset.extras.column_names, "extra")}
    frame = dataset.to_table()._data_frame
    facts = [
        f"{kind} of {counted(frame.height, 'row')}",
        counted(frame.width - len(roles), "feature"),
        f"target {to_code(dataset.target.name)}",
    ]
    if kind == "TimeSeriesDataset":
        facts += [f"window size {dataset.window_size}", f"forecast horizon {dataset.forecast_horizon}"]
    return _render_frame(frame, ", ".join(facts), roles, "feature")


def _render_schema(schema: Any, caption: str) -> Bundle:
    names, types = schema._schema.names(), schema._schema.dtypes()
    shown = _shown(len(names), MAX_SCHEMA_ROWS, MAX_SCHEMA_ROWS // 2)
    columns = [
        _Column("column", [], [_GAP if index is None else _one_line(names[index]) for index in shown]),
        _Column("type", [], [_GAP if index is None else _type_name(types[index]) for index in shown]),
    ]
    return _bundle(shown, columns, caption)


def _render_frame(
    frame: pl.DataFrame, caption: str, roles: Mapping[str, str] | None = None, usual_role: str = ""
) -> Bundle:
    rows = _shown(frame.height, MAX_ROWS, ROWS_AT_EACH_END)
    columns: list[_Column] = []
    for index in _shown(frame.width, MAX_COLUMNS, COLUMNS_AT_EACH_END):
        if index is None:
            columns.append(_Column(_GAP, [""] * len(columns[0].subtitles), [_GAP] * len(rows)))
            caption += f" ({counted(frame.width - 2 * COLUMNS_AT_EACH_END, 'column')} not shown)"
            continue
        series = frame.to_series(index)
        subtitles = [_type_name(series.dtype), *([roles.get(series.name, usual_role)] if roles else [])]
        if None in rows:
            cells = [*_cells(series.head(ROWS_AT_EACH_END)), _GAP, *_cells(series.tail(ROWS_AT_EACH_END))]
        else:
            cells = _cells(series)
        columns.append(_Column(_one_line(series.name), subtitles, cells, series.dtype.is_numeric()))
    return _bundle(rows, columns, caption)


def _shown(count: int, limit: int, at_each_end: int) -> list[int | None]:
    """The indices to show, with None for the gap."""
    return [*range(count)] if count <= limit else [*range(at_each_end), None, *range(count - at_each_end, count)]


def _type_name(dtype: pl.DataType) -> str:
    return str(dtype.base_type()).lower()


def _cells(series: pl.Series) -> list[str | None]:
    if series.dtype in (pl.Date, pl.Datetime, pl.Time):
        # Python has no year 10000.
        series = series.alias("").dt.to_string("iso").str.replace(r"\.0+\b", "")
    return [None if value is None else _cell_text(value) for value in series.to_list()]


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return _rounded(value)
    return _one_line(code_start(value, MAX_CELL_LENGTH) if isinstance(value, list | dict) else to_text(value))


def _rounded(number: float) -> str:
    """Keeps every digit before the point, and at least two after it."""
    if math.isnan(number):
        return "NaN"
    if abs(number) >= 10 ** (SIGNIFICANT_DIGITS - 2):
        return repr(round(number, 2)) if abs(number) < 1e15 else f"{number:.{SIGNIFICANT_DIGITS}g}"
    return repr(float(f"{number:.{SIGNIFICANT_DIGITS}g}"))


def _one_line(text: str) -> str:
    text = clip(text, MAX_CELL_LENGTH)
    if text.isprintable():
        return text
    return "".join(to_code(each)[1:-1] if unicodedata.category(each) in ("Cc", "Cs") else each for each in text)


def _bundle(rows: list[int | None], columns: list[_Column], caption: str) -> Bundle:
    if not columns:
        return {"text/plain": caption, "text/html": note(caption)}
    numbers = _Column("", [""] * len(columns[0].subtitles), [_GAP if row is None else str(row) for row in rows], True)
    return {
        "text/plain": f"{_as_text([numbers, *columns])}\n{caption}",
        "text/html": element("div", _as_html(numbers, columns) + note(caption)),
    }


def _as_html(numbers: _Column, columns: list[_Column]) -> str:
    head = "<th></th>" + "".join(map(_heading, columns))
    body = "".join(
        element("tr", text_element("th", f"{number}", FAINT) + "".join(_cell(column, row) for column in columns))
        for row, number in enumerate(numbers.cells)
    )
    return table(element("tr", head, "white-space:nowrap"), body)


def _heading(column: _Column) -> str:
    lines = [text_element("span", column.name)]
    lines += [text_element("small", each, *([] if each in ("target", "key") else [FAINT])) for each in column.subtitles]
    return element("th", "<br>".join(lines), RIGHT if column.is_right_aligned else LEFT, "vertical-align:top")


def _cell(column: _Column, row: int) -> str:
    text = column.cells[row]
    styles = [RIGHT if column.is_right_aligned else LEFT, "white-space:pre"]
    if text is None:
        return text_element("td", "null", *styles, FAINT, "font-style:italic")
    return text_element("td", text, *styles)


def _as_text(columns: list[_Column]) -> str:
    padded = []
    for column in columns:
        head = [column.name, *column.subtitles]
        cells = ["null" if cell is None else cell for cell in column.cells]
        width = max(map(_width, head + cells))
        rule = "-" * width if column is not columns[0] else ""
        padded.append([_pad(text, width, column.is_right_aligned) for text in [*head, rule, *cells]])
    return "\n".join("  ".join(line).rstrip() for line in zip(*padded, strict=True))


def _pad(text: str, width: int, is_right_aligned: bool) -> str:
    space = " " * (width - _width(text))
    return space + text if is_right_aligned else text + space


def _width(text: str) -> int:
    """In the cells of a terminal."""
    if text.isascii():
        return len(text)
    return sum(
        2 if unicodedata.east_asian_width(each) in "WF" else 1 for each in text if not unicodedata.combining(each)
    )
