"""
A text that cannot be converted gives a missing value, and the library says nothing.

To count those, we convert at once. The cell then holds the results, so that nothing is converted twice.
"""

import warnings
from collections.abc import Callable

import polars as pl
from safeds._utils import _safe_collect_lazy_frame
from safeds.data.tabular.containers import Cell
from safeds.data.tabular.containers._lazy_cell import _LazyCell
from safeds.data.tabular.query import StringOperations

from ..values import to_code
from .arithmetic import nan_as_missing
from .cell_sources import current_source
from .materializing import materialize

Reader = Callable[[pl.Series], pl.Series]

# Enough to recognise a text by.
_EXAMPLE_LENGTH = 60

_REMOVE_THE_REST = "Remove what is not part of the number first, with `.str.replaceAll` or `.str.strip`."


class ConversionWarning(UserWarning):
    pass


def to_float(texts: StringOperations) -> Cell:
    read = reader_from(lambda each: _LazyCell(nan_as_missing(each.to_float()._polars_expression)))
    return convert(texts, read, "toFloat", f"{_REMOVE_THE_REST} The decimal mark must be a point.")


def to_int(texts: StringOperations, base: object) -> Cell:
    read = reader_from(lambda each: each.to_int(base=base))
    return convert(texts, read, "toInt", f"{_REMOVE_THE_REST} For fractions, use `toFloat`.")


def convert(texts: StringOperations, read: Reader, function: str, advice: str) -> Cell:
    column = _computed(texts._expression)
    values = read(column)
    if values.has_nulls():
        _warn_of_unread(column, values, function, advice)
    return _LazyCell(_as_formula(values.alias(column.name)))


def reader_from(conversion: Callable[[StringOperations], Cell]) -> Reader:
    return lambda column: _computed(conversion(_LazyCell(_as_formula(column)).str)._polars_expression)


def example_of(texts: pl.Series) -> str:
    return to_code(texts[0][:_EXAMPLE_LENGTH])


def _computed(formula: pl.Expr) -> pl.Series:
    """A constant gives a single value."""
    source = current_source()
    # Finished in place, so that the steps before are not computed again for the result.
    frame = pl.LazyFrame() if source is None else materialize(source)._lazy_frame
    column: pl.Series = _safe_collect_lazy_frame(frame.select(formula)).to_series()
    return column


def _as_formula(values: pl.Series) -> pl.Expr:
    """Polars repeats a constant for every row only if it knows that it is one."""
    return pl.lit(values).first() if len(values) == 1 else pl.lit(values)


def _warn_of_unread(column: pl.Series, values: pl.Series, function: str, advice: str) -> None:
    pairs = values.to_frame("value").with_columns(text=_as_formula(column))
    texts = pairs.filter(pl.col("value").is_null())["text"].cast(pl.String)
    unread = texts.filter(texts.str.strip_chars() != "")
    if unread.is_empty():
        return
    example = example_of(unread)
    if values.count():
        share = f"{len(unread):,} of {len(unread) + values.count():,}"
        results = "its result is" if len(unread) == 1 else "their results are"
        message = f"`{function}` cannot read {share} texts, such as {example}, so {results} missing."
    else:
        message = f"`{function}` can read none of the texts, such as {example}, so every result is missing."
    warnings.warn(ConversionWarning(f"{message} {advice}"), stacklevel=2)
