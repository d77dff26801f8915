"""The type of a cell, found without reading any data."""

from typing import Any

from .cell_sources import current_source


def type_of(operand: Any) -> Any:
    """The polars type of a cell or a constant. None for a faulty formula, which fails when it is computed."""
    import polars as pl
    from safeds.data.tabular.containers._cell import _to_polars_expression

    if (known_type := getattr(operand, "_known_type", None)) is not None:
        return known_type
    source = current_source()
    frame = pl.LazyFrame() if source is None else source._lazy_frame
    try:
        return next(iter(frame.select(_to_polars_expression(operand)).collect_schema().values()), None)
    except pl.exceptions.PolarsError:
        return None


def stand_in(operand: Any) -> Any:
    """Without it, each step of a long formula would infer the types of all steps before."""
    import polars as pl

    known_type = getattr(operand, "_known_type", None)
    return operand if known_type is None else type(operand)(pl.lit(None, known_type))
