"""
When a value does not fit a column, the library fails only later, and blames a column named "literal". A number that
almost fits is bent in silence: 1.5 becomes 1, and 0 the first day of 1970.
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
        fitted = super().fit(table)
        schema = table._lazy_frame.collect_schema()
        for name in fitted._selector:
            _check_fits(name, schema[name], self.value_to_replace, "`valueToReplace`")
            _check_fits(name, schema[name], fitted._replacement[name], "The constant")
        result = SimpleImputer(self.strategy, selector=fitted._selector, value_to_replace=self.value_to_replace)
        result._replacement = fitted._replacement
        return result

    def transform(self, table: Table) -> Table:
        if not self.is_fitted:
            return super().transform(table)
        _check_columns_exist(table, self._selector)
        schema = table._lazy_frame.collect_schema()
        # A column cannot hold a value that it would bend, so it has nothing to replace.
        names = [name for name in self._selector if not _is_bent(self.value_to_replace, schema[name])]
        for name in names:
            constant = self._replacement[name]
            if _is_bent(constant, schema[name]) and self._has_gaps(materialize(table)._data_frame[name]):
                raise UnfitValueError(
                    f"The constant {to_code(constant)} does not fit the column {to_code(name)}, which has the type "
                    f"{_name_of(schema[name])}. Use a value of that type, or leave the column out of `selector`."
                    + (_MAKE_FLOATS.format(to_code(name)) if schema[name].is_integer() else "")
                )
        narrowed = copy(self)
        narrowed._selector = names
        return transformation.SimpleImputer.transform(narrowed, table)

    def _has_gaps(self, column: pl.Series) -> bool:
        if self.value_to_replace is None:
            return column.has_nulls()
        return bool((column == pl.Series([self.value_to_replace]).cast(column.dtype, strict=False)).any())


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
