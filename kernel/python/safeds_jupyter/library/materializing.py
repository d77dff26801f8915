"""The library's tables are lazy plans. A placeholder must hold a finished value, which no later event can change."""

from typing import TYPE_CHECKING, Any, TypeVar

from .kinds import kinds_of

if TYPE_CHECKING:
    import polars as pl

Value = TypeVar("Value")

_SCALARS = frozenset({bool, int, float, str, type(None)})


def materialize(value: Value) -> Value:
    """Computes, in place, every table and column in the value. Whatever is derived from them starts from the result."""
    pending: list[Any] = [value]
    seen = set()
    while pending:
        part = pending.pop()
        if type(part) not in _SCALARS and id(part) not in seen:
            seen.add(id(part))
            pending.extend(_complete(part))
    return value


def frame_of(value: Any) -> "pl.DataFrame | None":
    return value._data_frame if "Table" in kinds_of(value) else None


def _complete(value: Any) -> list[Any]:
    """Returns the parts that are still to do."""
    kinds = kinds_of(value)
    if "Table" in kinds:
        value._lazy_frame = value._data_frame.lazy()
    elif "Column" in kinds:
        value._lazy_frame = value._series.to_frame().lazy()
    elif "TabularDataset" in kinds or "TimeSeriesDataset" in kinds:
        # Each of the three parts has a copy of the table's plan, and would run it again.
        table = materialize(value._table)
        value._features = table.select_columns(value._features.column_names)
        value._target = table.get_column(value._target.name)
        value._extras = table.select_columns(value._extras.column_names)
        return [value._features, value._target, value._extras]
    elif kinds:
        return list(vars(value).values())
    elif isinstance(value, list | tuple):
        return list(value)
    elif isinstance(value, dict):
        return [*value.keys(), *value.values()]
    return []
