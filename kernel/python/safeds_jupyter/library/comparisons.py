"""
Polars compares a date with a number by its count of days since 1970, and a duration by its microseconds. And it takes
NaN for greater than every number.
"""

import math
from collections.abc import Callable
from functools import wraps
from types import ModuleType
from typing import Any

from .arithmetic import nan_as_missing
from .cell_types import type_of
from .time_zones import in_one_zone

# The other named methods, such as `gt`, call the operators. With a constant on the left, Python swaps the sides.
_ORDERINGS = ("__lt__", "__le__", "__ge__", "__gt__")
_COMPARISONS = (*_ORDERINGS, "__eq__", "__ne__", "eq", "neq")

_ADVICE = {
    "date": "Compare a part of it, such as `.dt.year()`, or compare it with `Cell.date(2024, 6, 1)`.",
    "datetime": "Compare a part of it, such as `.dt.year()`, or compare it with `Cell.datetime(2024, 6, 1)`.",
    "time": "Compare a part of it, such as `.dt.hour()`, or compare it with `Cell.time(8, 30, 0)`.",
    "duration": "Count it in a unit, such as `.dur.fullDays()`, or compare it with `Cell.duration(days = 3)`.",
}


class ComparisonError(TypeError):
    pass


def check_comparisons(module: ModuleType) -> None:
    for name in _ORDERINGS:
        setattr(module._LazyCell, name, _without_nan(getattr(module._LazyCell, name)))
    for name in _COMPARISONS:
        setattr(module._LazyCell, name, _checked(getattr(module._LazyCell, name)))


def _without_nan(ordering: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(ordering)
    def compare(cell: Any, other: Any) -> Any:
        return ordering(_orderable(cell), _orderable(other))

    return compare


def _orderable(operand: Any) -> Any:
    if isinstance(operand, float):
        return None if math.isnan(operand) else operand
    is_float_cell = hasattr(operand, "_expression") and (cell_type := type_of(operand)) and cell_type.is_float()
    return type(operand)(nan_as_missing(operand._expression)) if is_float_cell else operand


def _checked(comparison: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(comparison)
    def compare(cell: Any, other: Any, **options: Any) -> Any:
        return comparison(*_comparable(cell, other), **options)

    return compare


def _comparable(cell: Any, other: Any) -> tuple[Any, Any]:
    if other is None or isinstance(other, str | bool) or (cell_type := type_of(cell)) is None:
        return cell, other
    if isinstance(other, list | tuple):
        if cell_type.is_nested():
            return cell, other
        raise ComparisonError(
            "A cell holds one value, so it cannot be compared with a list. "
            'Compare it with each value, as in `row["c"] == "a" or row["c"] == "b"`.'
        )
    if (other_type := type_of(other)) is None:
        return cell, other
    for first, second in ((cell_type, other_type), (other_type, cell_type)):
        if first.is_temporal() and second.is_numeric():
            kind = first.base_type().__name__.lower()
            raise ComparisonError(f"A {kind} cannot be compared with a number. {_ADVICE[kind]}")
    return in_one_zone(cell, other) if cell_type.is_temporal() else (cell, other)
