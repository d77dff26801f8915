"""From the cells below a header to a table: the steps that CSV files and Excel sheets share."""

import polars as pl

from .column_types import Locator, NumberStyle, assign_types
from .header import Row, name_columns
from .messages import Report, quote

_TOTAL_LABELS = {"total", "totals", "grand total", "sum", "summe", "gesamt", "insgesamt", "totale", "totaal", "合计"}
_MAX_SPACER_ROWS = 5


def tidy(cells: pl.DataFrame, header: Row, style: NumberStyle, locate: Locator, report: Report) -> pl.DataFrame:
    """`cells` has a column for each cell of the header, and null where the file has nothing."""
    is_kept = _rows_with_content(cells)
    body = cells if is_kept.all() else cells.filter(is_kept)
    kept = [(name, column) for name, column in zip(header, body, strict=True) if name.strip() or column.count()]
    names = name_columns([name for name, _ in kept], report)
    body = pl.DataFrame([column.alias(name) for name, (_, column) in zip(names, kept, strict=True)])

    def locate_kept(row: int) -> str:
        return locate(is_kept.arg_true()[row])

    table = assign_types(body, style, locate_kept, report)
    _report_dropped_rows(is_kept, locate, report)
    _report_total_row(table, locate_kept, report)
    return table


def _rows_with_content(cells: pl.DataFrame) -> pl.Series:
    is_filled = cells.select(pl.any_horizontal(pl.all().is_not_null())).to_series()
    if cells.width > 1:
        return is_filled
    # With one column, an empty line is how a missing value is written; only those at the end mean nothing.
    return _up_to_last(is_filled)


def _up_to_last(is_set: pl.Series) -> pl.Series:
    return is_set.reverse().cum_max().reverse()


def _report_dropped_rows(is_kept: pl.Series, locate: Locator, report: Report) -> None:
    """A few empty rows, or one after each row, are layout. More may stand for rows whose values are all missing."""
    if is_kept.all() or not (is_kept & is_kept.shift()).any():
        return
    dropped = (~is_kept & _up_to_last(is_kept)).arg_true()
    if len(dropped) > _MAX_SPACER_ROWS:
        report.notice(f"{len(dropped):,} empty rows were dropped; the first is {locate(dropped[0])}.")


def _report_total_row(table: pl.DataFrame, locate: Locator, report: Report) -> None:
    if table.height < 2 or not any(dtype.is_numeric() for dtype in table.dtypes):
        return
    for column in table:
        label = column[-1]
        if isinstance(label, str) and label.rstrip(":").casefold() in _TOTAL_LABELS and (column == label).sum() == 1:
            report.notice(
                f"{locate(table.height - 1)} says {quote(label)} and is read as a row like any other. "
                "If it sums up the others, drop it with sliceRows(end = -1)."
            )
            return
