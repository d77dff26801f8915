"""
When a value does not fit a column, the library fails only later, and blames a column named "literal". A number that
almost fits is bent in silence: 1.5 becomes 1, and 0 the first day of 1970. And the values that stand for
gaps, and NaN, count in its statistics.
"""

from copy import copy

import polars as pl
from safeds._validation import _check_columns_exist
from safeds.data.tabular import transformation
from safeds.data.tabular.containers import Table

from ..values import to_code
from .materializing import materialize

_MAKE_FLOATS = " For fractions, first use `transformColumns({}, (cell) -> cell * 1.0)`."


class SimpleImputer(transformation.SimpleImputer):  # type: ignore[misc]
    def fit(self, table: Table) -> transformation.SimpleImputer:
        names = self._chosen_names(materialize(table))
        schema = table._lazy_frame.collect_schema()
        for name in names:
            _check_fits(name, schema[name], self.value_to_replace, "`valueToReplace`")
        result = SimpleImputer(self.strategy, selector=names, value_to_replace=self.value_to_replace)
        result._replacement = {name: self._replacement_for(table._data_frame[name]) for name in names}
        for name in names:
            _check_fits(name, schema[name], result._replacement[name], "The constant")
        return result

    def _chosen_names(self, table: Table) -> list[str]:
        """The library chooses and checks the columns, for which one row is enough. A mode would fail on a gap in it."""
        strategy = self.Strategy.constant(None) if self.strategy == self.Strategy.mode() else self.strategy
        chooser = transformation.SimpleImputer(strategy, selector=self._selector)
        return list(chooser.fit(table.slice_rows(length=1))._selector)

    def _replacement_for(self, column: pl.Series) -> object:
        known = column.filter(~self._gaps_in(column)).drop_nans()
        if self.strategy == self.Strategy.mode() and not known.count():
            return None
        return self.strategy._get_replacement(Table._from_polars_data_frame(known.to_frame()))[column.name]

    def transform(self, table: Table) -> Table:
        if not self.is_fitted:
            return super().transform(table)
        _check_columns_exist(table, self._selector)
        schema = table._lazy_frame.collect_schema()
        # A column cannot hold a value that it would bend, so it has nothing to replace.
        names = [name for name in self._selector if not _is_bent(self.value_to_replace, schema[name])]
        for name in names:
            constant = self._replacement[name]
            if _is_bent(constant, schema[name]) and self._gaps_in(materialize(table)._data_frame[name]).any():
                raise UnfitValueError(
                    f"The constant {to_code(constant)} does not fit the column {to_code(name)}, which has the type "
                    f"{_name_of(schema[name])}. Use a value of that type, or leave the column out of `selector`."
                    + (_MAKE_FLOATS.format(to_code(name)) if schema[name].is_integer() else "")
                )
        narrowed = copy(self)
        narrowed._selector = names
        return transformation.SimpleImputer.transform(narrowed, table)

    def _gaps_in(self, column: pl.Series) -> pl.Series:
        if self.value_to_replace is None or _is_bent(self.value_to_replace, column.dtype):
            return column.is_null()
        return column.eq_missing(pl.Series([self.value_to_replace]).cast(column.dtype, strict=False))


class UnfitValueError(ValueError):
    pass


def _name_of(data_type: pl.DataType) -> str:
    return str(data_type.base_type()).lower()


def _is_bent(value: object, data_type: pl.DataType) -> bool:
    """A mean or a median is no plain number here, and loses its fraction as in the library."""
    if not isinstance(value, int | float):
        return False
    if data_type == pl.Boolean:
        return value not in (0, 1)
    return data_type.is_temporal() or (data_type.is_integer() and value % 1 != 0)


def _check_fits(name: str, data_type: pl.DataType, value: object, role: str) -> None:
    if not isinstance(value, str | int | float):
        return
    try:
        pl.Series([value]).cast(data_type)
    except pl.exceptions.InvalidOperationError:
        raise UnfitValueError(
            f"{role} {to_code(value)} does not fit the column {to_code(name)}, which has the type "
            f"{_name_of(data_type)}. Use a value of that type, leave the column out of `selector`, or "
            "make it text first with `transformColumns` and `.cast(ColumnType.string())`."
        ) from None
