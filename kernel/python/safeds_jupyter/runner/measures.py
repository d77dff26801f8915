"""What the kernel and the store learn about the results of a statement."""

from collections.abc import Hashable
from contextlib import suppress
from typing import TYPE_CHECKING

from .. import display, library
from .protocol import Summary

if TYPE_CHECKING:
    import polars as pl


def measure(result: object) -> tuple[Summary, dict[Hashable, int]]:
    """The summary, and the size of each piece of memory that the result holds."""
    kind, text = display.summarize(result)
    frame = library.frame_of(result)
    if frame is None:
        size = library.size_of(result)
        return Summary(kind, text, size, None), {id(result): size}

    from .. import files

    pieces = {_buffer_of(column) or (id(result), column.name): int(column.estimated_size()) for column in frame}
    return Summary(kind, text, sum(pieces.values()), files.describe_frame(frame)), pieces


def _buffer_of(column: "pl.Series") -> Hashable:
    """Tables that derive from each other share unchanged columns. Polars tells the address of numeric ones."""
    if column.dtype.is_numeric() and column.n_chunks() == 1:
        with suppress(Exception):
            return column._get_buffer_info()
    return None
