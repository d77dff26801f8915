"""The library's summary fails as a whole on one column of durations, lists or records."""

import polars as pl
from safeds.data.tabular.containers import Column, Table

from .materializing import materialize


def summarize_statistics(data: Table | Column) -> Table:
    table = materialize(data.to_table() if isinstance(data, Column) else data)
    frame = table._data_frame
    awkward = [column for column in frame if column.dtype == pl.Duration or column.dtype.is_nested()]
    if not awkward:
        return table.summarize_statistics()
    summary = Table._from_polars_data_frame(frame.with_columns(map(_stand_in, awkward))).summarize_statistics()
    statistics = summary._data_frame
    mended = [_with_extremes(statistics[column.name], statistics.to_series(0), column) for column in awkward]
    return Table._from_polars_data_frame(statistics.with_columns(mended))


def _stand_in(column: pl.Series) -> pl.Series:
    """Texts that are equal, and missing, where the values are."""
    return column.rank("dense").cast(pl.String)


def _with_extremes(values: pl.Series, statistics: pl.Series, column: pl.Series) -> pl.Series:
    has_order = column.dtype == pl.Duration and column.count()
    extremes = {name: str(getattr(column, name)()) if has_order else None for name in ("min", "max")}
    return pl.Series(column.name, [extremes.get(name, value) for name, value in zip(statistics, values, strict=True)])
