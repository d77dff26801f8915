"""When a value does not fit a column, the library fails only later, and blames a column named "literal"."""

import polars as pl
from safeds.data.tabular import transformation
from safeds.data.tabular.containers import Table

from ..values import to_code


class SimpleImputer(transformation.SimpleImputer):  # type: ignore[misc]
    def fit(self, table: Table) -> transformation.SimpleImputer:
        fitted = super().fit(table)
        schema = table._lazy_frame.collect_schema()
        for name in fitted._selector:
            _check_fits(name, schema[name], self.value_to_replace, "`valueToReplace`")
            _check_fits(name, schema[name], fitted._replacement[name], "The constant")
        return fitted


class UnfitValueError(ValueError):
    pass


def _check_fits(name: str, data_type: pl.DataType, value: object, role: str) -> None:
    if not isinstance(value, str | int | float):
        return
    try:
        pl.Series([value]).cast(data_type)
    except pl.exceptions.InvalidOperationError:
        raise UnfitValueError(
            f"{role} {to_code(value)} does not fit the column {to_code(name)}, which has the type "
            f"{str(data_type.base_type()).lower()}. Use a value of that type, leave the column out of `selector`, or "
            "make it text first with `transformColumns` and `.cast(ColumnType.string())`."
        ) from None
