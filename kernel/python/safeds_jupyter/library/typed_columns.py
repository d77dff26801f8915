"""Given a `type`, the library's `Column` makes a missing value of whatever does not fit it."""

from functools import wraps
from typing import Any


class UnfitTypeError(ValueError):
    pass


def refuse_unfit_values(column_class: Any) -> None:
    library_init = column_class.__init__

    @wraps(library_init)
    def initialize(self: Any, name: str, data: Any, *, type: Any = None) -> None:
        library_init(self, name, data, type=type)
        if type is None:
            return
        for row in self._series.alias("").is_null().arg_true():
            if data[row] is not None:
                from ..values import to_code

                raise UnfitTypeError(f"The value {to_code(data[row])} does not fit the type {type}. Use another type.")

    column_class.__init__ = initialize
