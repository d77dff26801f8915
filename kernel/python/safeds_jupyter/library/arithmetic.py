"""
Polars calculates in the type of its operands, and wraps around in silence: a month has 8 bits and an index no sign, so
`month * 30` would be negative and `index - 1` four billion. Where a result has such a type, we calculate in 64 bits.

Its NaN, as from `0 / 0`, is greater than every number and is no missing value. We give a missing value instead.
"""

import math
from collections.abc import Callable
from functools import wraps
from types import ModuleType
from typing import Any

from .cell_types import stand_in, type_of
from .time_zones import in_one_zone

Operation = Callable[..., Any]

_GROWING_OPERATORS = ("add", "radd", "sub", "rsub", "mul", "rmul", "pow", "rpow")
# A quotient is a float, and a remainder is smaller than its divisor.
_DIVIDING_OPERATORS = ("truediv", "rtruediv", "mod", "rmod")
# Those that are undefined for some number, if only for infinity.
_PARTIAL_FUNCTIONS = ("acos", "acosh", "asin", "atanh", "cos", "ln", "log", "log10", "sin", "sqrt", "tan")


def mend_operators(module: ModuleType) -> None:
    """The named methods, such as `add`, call the operators."""

    def mend(names: tuple[str, ...], shield: Callable[[Operation], Operation]) -> None:
        for name in names:
            setattr(module._LazyCell, f"__{name}__", shield(getattr(module._LazyCell, f"__{name}__")))

    mend((*_GROWING_OPERATORS, "neg"), _widening)
    mend(_DIVIDING_OPERATORS, _typed)
    mend(_GROWING_OPERATORS + _DIVIDING_OPERATORS, _without_nan)
    mend(("pow",), _with_negative_exponents)
    mend(("sub", "rsub"), _across_zones)


def mend_math(module: ModuleType) -> None:
    operations = module._LazyMathOperations
    operations.abs = _widening(operations.abs)
    for name in _PARTIAL_FUNCTIONS:
        setattr(operations, name, _without_nan(getattr(operations, name)))


def nan_as_missing(expression: Any) -> Any:
    """`fill_nan` names its input twice, which would double a formula with each step."""
    return expression.replace(math.nan, None)


def _widening(operation: Operation) -> Operation:
    @wraps(operation)
    def calculate(*operands: Any) -> Any:
        result_type = type_of(operation(*map(stand_in, operands)))
        if result_type is not None and _is_narrow(result_type):
            return operation(*_widened(operands))
        result = operation(*operands)
        result._known_type = result_type
        return result

    return calculate


def _typed(operation: Operation) -> Operation:
    @wraps(operation)
    def calculate(*operands: Any) -> Any:
        result = operation(*operands)
        result._known_type = type_of(operation(*map(stand_in, operands)))
        return result

    return calculate


def _without_nan(operation: Operation) -> Operation:
    @wraps(operation)
    def calculate(*operands: Any, **named: Any) -> Any:
        result = operation(*operands, **named)
        result._known_type = type_of(result)
        if result._known_type is not None and result._known_type.is_float():
            result._expression = nan_as_missing(result._expression)
        return result

    return calculate


def _with_negative_exponents(power: Operation) -> Operation:
    """Polars refuses them for a whole number."""

    @wraps(power)
    def calculate(base: Any, exponent: Any) -> Any:
        return power(base, float(exponent) if isinstance(exponent, int) and exponent < 0 else exponent)

    return calculate


def _across_zones(subtract: Operation) -> Operation:
    @wraps(subtract)
    def calculate(cell: Any, other: Any) -> Any:
        return subtract(cell, other) if isinstance(other, int | float) else subtract(*in_one_zone(cell, other))

    return calculate


def _is_narrow(data_type: Any) -> bool:
    import polars as pl

    return bool(data_type.is_unsigned_integer()) or data_type in (pl.Int8, pl.Int16, pl.Int32)


def _widened(operands: tuple[Any, ...]) -> list[Any]:
    import polars as pl
    from safeds.data.tabular.containers._cell import _to_polars_expression
    from safeds.data.tabular.containers._lazy_cell import _LazyCell

    receiver, *others = operands
    return [
        type(receiver)(receiver._expression.cast(pl.Int64)),
        *(_LazyCell(_to_polars_expression(other).cast(pl.Int64)) for other in others),
    ]
