"""What we add to tables, and our own reading and writing: the library's is lazy, and can empty the file it reads."""

from collections.abc import Callable
from typing import cast

import polars as pl
from safeds._validation import _check_bounds, _check_columns_are_numeric, _check_columns_exist, _ClosedBound
from safeds.data.tabular.containers import Table

from .. import files
from ..files.column_types import nameless
from ..values import to_code

Selector = str | list[str]


def from_csv_file(path: str, separator: str | None, encoding: str | None, decimal_mark: str | None) -> Table:
    return Table._from_polars_data_frame(files.read_csv(path, separator, encoding, decimal_mark))


def from_excel_file(path: str, sheet: str | int | None) -> Table:
    return Table._from_polars_data_frame(files.read_excel(path, sheet))


def from_json_file(path: str) -> Table:
    return Table._from_polars_data_frame(files.read_json(path))


def from_parquet_file(path: str) -> Table:
    return Table._from_polars_data_frame(files.read_parquet(path))


def to_csv_file(table: Table, path: str) -> None:
    files.write_csv(table._data_frame, path)


def to_json_file(table: Table, path: str) -> None:
    files.write_json(table._data_frame, path)


def to_parquet_file(table: Table, path: str) -> None:
    files.write_parquet(table._data_frame, path)


def slice_rows(table: Table, start: int, length: int | None, end: int | None) -> Table:
    if end is None:
        return table.slice_rows(start=start, length=length)
    if length is not None:
        raise ValueError("`sliceRows` got both `length` and `end`. Give only one of them.")
    if start < 0 or end < 0:
        start, end, _ = slice(start, end).indices(table.row_count)
    return table.slice_rows(start=start, length=max(0, end - start))


def remove_rows_with_outliers(table: Table, selector: Selector | None, z_score_threshold: float) -> Table:
    """The library finds no outlier in a column with infinity or NaN, and takes a column's only value for one."""
    _check_bounds("z_score_threshold", z_score_threshold, lower_bound=_ClosedBound(0))
    names = table.column_names if selector is None else _existing_names(table, selector)
    frame = table._data_frame
    is_outlier = pl.repeat(False, frame.height, eager=True)
    for name in names:
        if frame.schema[name].is_numeric():
            is_outlier |= _outliers_in(nameless(frame[name]).cast(pl.Float64), z_score_threshold)
    return Table._from_polars_data_frame(frame.filter(~is_outlier))


def _outliers_in(column: pl.Series, z_score_threshold: float) -> pl.Series:
    finite = column.filter(column.is_finite())
    is_outlier = column.is_infinite()
    if finite.min() != finite.max():
        is_outlier |= (column.fill_nan(None) - finite.mean()).abs() > z_score_threshold * cast(float, finite.std())
    return is_outlier.fill_null(False)


class GroupedTable:
    def __init__(self, table: Table, selector: Selector) -> None:
        self._table = table
        self._selector = _existing_names(table, selector)
        if not self._selector:
            raise ValueError("`groupRowsBy` needs at least one column to group by.")

    def count(self) -> Table:
        if "count" in self._selector:
            raise ValueError(
                'The rows are grouped by a column "count", which is also the name of the result. Rename it.'
            )
        return self._aggregate({"count": pl.len().cast(pl.Int64)})

    def sum(self, selector: Selector) -> Table:
        return self._calculate("sum", selector, self._sum_of)

    def mean(self, selector: Selector) -> Table:
        return self._calculate("mean", selector, lambda name: pl.col(name).mean())

    def median(self, selector: Selector) -> Table:
        return self._calculate("median", selector, lambda name: pl.col(name).median())

    def min(self, selector: Selector) -> Table:
        return self._aggregate({name: pl.col(name).min() for name in self._value_names(selector)})

    def max(self, selector: Selector) -> Table:
        return self._aggregate({name: pl.col(name).max() for name in self._value_names(selector)})

    def _sum_of(self, name: str) -> pl.Expr:
        column = pl.col(name)
        # Polars adds 32-bit integers in 32 bits, where they overflow in silence.
        is_narrow = self._table.get_column_type(name)._polars_data_type in (pl.Int32, pl.UInt32)
        return (column.cast(pl.Int64) if is_narrow else column).sum()

    def _calculate(self, statistic: str, selector: Selector, expression_for: Callable[[str], pl.Expr]) -> Table:
        names = self._value_names(selector)
        _check_columns_are_numeric(self._table, names, operation=f"calculate the {statistic}")
        return self._aggregate({name: expression_for(name) for name in names})

    def _value_names(self, selector: Selector) -> list[str]:
        names = _existing_names(self._table, selector)
        if keys := [name for name in names if name in self._selector]:
            raise ValueError(f"The rows are grouped by {to_code(keys[0])}, so the result has this column already.")
        return names

    def _aggregate(self, results: dict[str, pl.Expr]) -> Table:
        groups = self._table._lazy_frame.group_by(self._selector)
        return Table._from_polars_lazy_frame(groups.agg(**results).sort(self._selector, nulls_last=True))


def _existing_names(table: Table, selector: Selector) -> list[str]:
    names = [selector] if isinstance(selector, str) else list(dict.fromkeys(selector))
    _check_columns_exist(table, names)
    return names
