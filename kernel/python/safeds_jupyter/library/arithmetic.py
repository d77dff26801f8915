"""
Polars calculates in the type of its operands, and wraps around in silence: a month has 8 bits and an index no sign, so
`month * 30` would be negative and `index - 1` four billion. Where a result has such a type, we calculate in 64 bits.
"""

from collections.abc import Callable
from functools import wraps
from types import ModuleType
from typing import Any

from .cell_sources import current_source

# A quotient is a float, and a remainder is smaller than its divisor.
_OPERATORS = ("add", "radd", "sub", "rsub", "mul", "rmul", "pow", "rpow", "neg")


def widen_operators(module: ModuleType) -> None:
    """The named methods, such as `add`, call the operators."""
    for name in _OPERATORS:
        setattr(module._LazyCell, f"__{name}__", _widening(getattr(module._LazyCell, f"__{name}__")))


def widen_math(module: ModuleType) -> None:
    module._LazyMathOperations.abs = _widening(module._LazyMathOperations.abs)


def _widening(operation: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(operation)
    def calculate(*operands: Any) -> Any:
        result_type = _type_of(operation(*map(_stand_in, operands)))
        if result_type is not None and _is_narrow(result_type):
            return operation(*_widened(operands))
        result = operation(*operands)
        result._known_type = result_type
        return result

    return calculate


def _stand_in(operand: Any) -> Any:
    """Without it, each step of a long formula would infer the types of all steps before."""
    import polars as pl

    known_type = getattr(operand, "_known_type", None)
    return operand if known_type is None else type(operand)(pl.lit(None, known_type))


def _type_of(cell: Any) -> Any:
    """Reads no data. None for a faulty formula, which fails when it is computed."""
    import polars as pl

    source = current_source()
    frame = pl.LazyFrame() if source is None else source._lazy_frame
    try:
        return next(iter(frame.select(cell._expression).collect_schema().values()), None)
    except pl.exceptions.PolarsError:
        return None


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
