"""Scikit-learn refuses NaN and infinity without naming a column, and the library looks only for missing values."""

from collections.abc import Callable
from functools import wraps
from types import ModuleType
from typing import Any

# What finds each kind of value, and how to get rid of it.
_UNUSABLE = {
    "NaN": (
        "is_nan",
        "A scaler makes it of a column whose values are all equal; remove such a column. Otherwise, "
        "`transformColumns({0}, (cell) -> cell + 0)` turns NaN into missing values, which you can fill or remove.",
    ),
    "infinity": (
        "is_infinite",
        "It often comes from a division by zero. Remove those rows, as with "
        "`removeRowsByColumn({0}, (cell) -> cell.math.abs() > 1e308)`.",
    ),
}


class UnusableNumberError(ValueError):
    pass


def name_unusable_columns(module: ModuleType) -> None:
    model = module.SupervisedModel
    model.fit = _naming(model.fit, lambda _model, table: table.column_names)
    model.predict = _naming(model.predict, lambda fitted, _table: fitted.get_feature_names())


def _naming(method: Callable[..., Any], used_names: Callable[[Any, Any], list[str]]) -> Callable[..., Any]:
    @wraps(method)
    def run(model: Any, *arguments: Any, **named: Any) -> Any:
        try:
            return method(model, *arguments, **named)
        except Exception as error:
            (data,) = (*arguments, *named.values())
            for word in _UNUSABLE:
                if f"contains {word}" in str(error):
                    table = data.features.add_columns(data.target) if hasattr(data, "features") else data
                    _refuse(table._data_frame.select(used_names(model, table)), word)
            raise

    return run


def _refuse(frame: Any, word: str) -> None:
    from ..values import to_code

    test, advice = _UNUSABLE[word]
    names = [to_code(each.name) for each in frame if each.dtype.is_float() and getattr(each, test)().any()]
    if names:
        raise UnusableNumberError(
            f"A model needs ordinary numbers, but these columns hold {word}: {', '.join(names)}. "
            + advice.format(names[0])
        ) from None
