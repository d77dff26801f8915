"""The library's scalers divide by a column's spread, without a word if that is zero or no finite number."""

import warnings
from functools import wraps
from typing import Any

from .materializing import materialize


class UnscalableColumnWarning(UserWarning):
    pass


def warn_of_unscalable_columns(scaler: Any) -> None:
    library_fit = scaler.fit

    @wraps(library_fit)
    def fit(self: Any, table: Any) -> Any:
        from ..values import to_code

        fitted = library_fit(self, materialize(table))
        for name in fitted._selector:
            if obstacle := _obstacle_in(table._data_frame[name]):
                message = f"The column {to_code(name)} {obstacle}, or leave it out of `selector`."
                warnings.warn(UnscalableColumnWarning(message), stacklevel=2)
        return fitted

    scaler.fit = fit


def _obstacle_in(column: Any) -> str | None:
    if column.dtype.is_float() and not column.is_finite().all():
        return "holds infinity or NaN, which can spoil all its scaled values. Remove those rows first"
    if column.count() and column.min() == column.max():
        return "has the same value in every row, so scaling makes NaN of it. Remove the column"
    return None
