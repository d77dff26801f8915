"""A text that cannot be converted gives a missing value. If that befalls a whole column, the library says nothing."""

import warnings
from contextlib import suppress

import polars as pl
from safeds.data.tabular.containers import Cell
from safeds.data.tabular.query import StringOperations

from ..values import to_code
from .cell_sources import current_source
from .materializing import materialize

# One success among the first rows settles it, so a conversion that works is not done twice.
_SAMPLE_ROWS = 100
# Enough to recognise a text by.
_EXAMPLE_LENGTH = 60

_REMOVE_THE_REST = "Remove what is not part of the number first, with `.str.replaceAll` or `.str.strip`."


def to_float(texts: StringOperations) -> Cell:
    return warn_if_emptied(texts, texts.to_float(), "toFloat", f"{_REMOVE_THE_REST} The decimal mark must be a point.")


def to_int(texts: StringOperations, base: object) -> Cell:
    return warn_if_emptied(texts, texts.to_int(base=base), "toInt", f"{_REMOVE_THE_REST} For fractions, use `toFloat`.")


def warn_if_emptied(texts: StringOperations, converted: Cell, function: str, advice: str) -> Cell:
    """Returns `converted`."""
    source = current_source()
    if source is None:
        return converted
    # Finished in place, so that the steps before are not computed again for the result.
    frame = materialize(source)._lazy_frame
    # A faulty formula is reported when it is computed.
    with suppress(pl.exceptions.PolarsError, ValueError):
        if _is_empty(frame.head(_SAMPLE_ROWS), converted) and _is_empty(frame, converted):
            text = texts._expression.cast(pl.String)
            example = frame.select(text.filter(text.str.strip_chars() != "").first()).collect().item()
            if example is not None:
                shown = to_code(example[:_EXAMPLE_LENGTH])
                message = f"`{function}` can read none of the texts, such as {shown}, so every result is missing."
                warnings.warn(EmptiedColumnWarning(f"{message} {advice}"), stacklevel=2)
    return converted


class EmptiedColumnWarning(UserWarning):
    pass


def _is_empty(frame: pl.LazyFrame, cell: Cell) -> bool:
    return bool(frame.select(cell._polars_expression.count()).collect().item() == 0)
