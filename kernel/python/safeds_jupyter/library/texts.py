"""The library's `index_of` counts bytes, where `slice` and `length` count characters."""

import polars as pl
from safeds.data.tabular.containers import Cell
from safeds.data.tabular.containers._cell import _to_polars_expression
from safeds.data.tabular.containers._lazy_cell import _LazyCell
from safeds.data.tabular.query import StringOperations
from safeds.data.tabular.typing import ColumnType


def index_of(texts: StringOperations, substring: object) -> Cell:
    in_bytes = texts.index_of(substring)._polars_expression
    separator = _to_polars_expression(substring, type_if_none=ColumnType.string())
    # `splitn` does not repeat a constant text for a column of separators, but `+` does.
    text = texts._expression if isinstance(substring, str) else texts._expression + separator
    before = text.str.splitn(separator, 2).struct.field("field_0")
    return _LazyCell(pl.when(in_bytes > 0).then(before.str.len_chars()).otherwise(in_bytes))
