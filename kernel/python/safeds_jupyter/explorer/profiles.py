"""What a column holds at a glance: its gaps, its variety and its distribution."""

from typing import Any

import polars as pl

from .pages import cell_texts
from .views import column_of

BAR_COUNT = 12

Bar = dict[str, Any]


def profile(frame: pl.DataFrame, column: str) -> dict[str, Any]:
    whole = column_of(frame, column).alias("value")
    if whole.dtype == pl.Object:
        whole = pl.Series("value", cell_texts(whole), pl.String)
    values = whole.drop_nulls()
    distinct = values.n_unique() if len(values) else 0
    is_ordered = values.dtype.is_numeric() or values.dtype.is_temporal()
    if not distinct:
        histogram = []
    elif is_ordered and distinct > BAR_COUNT:
        histogram = _ranges(values)
    else:
        histogram = _commonest(values, by_value=is_ordered)
    return {"missingShare": whole.null_count() / max(len(whole), 1), "distinctCount": distinct, "histogram": histogram}


def _commonest(values: pl.Series, *, by_value: bool) -> list[Bar]:
    counts = values.value_counts()
    if by_value:
        counts = counts.sort("value")
    else:
        ranks = ["count"] if values.dtype.is_nested() else ["count", "value"]
        counts = counts.top_k(BAR_COUNT, by=ranks, reverse=[False, True][: len(ranks)])
        counts = counts.sort(ranks, descending=[True, False][: len(ranks)])
    labels = cell_texts(counts["value"])
    return [{"label": label, "count": count} for label, count in zip(labels, counts["count"], strict=True)]


def _ranges(values: pl.Series) -> list[Bar]:
    """Bars of equal width over the finite values."""
    numbers = (values.to_physical() if values.dtype.is_temporal() else values).cast(pl.Float64)
    numbers = numbers.filter(numbers.is_finite())
    low, high = numbers.to_frame().select(low=pl.min("value"), high=pl.max("value")).row(0)
    # Dividing first keeps the difference of huge floats finite.
    width = high / BAR_COUNT - low / BAR_COUNT or 1
    bars = (numbers / width - low / width).floor().clip(0, BAR_COUNT - 1).cast(pl.UInt8)
    counts = dict(bars.value_counts().iter_rows())

    edges = pl.Series([low + width * index for index in range(BAR_COUNT)] + [high])
    if values.dtype.is_temporal():
        labels = cell_texts(edges.cast(pl.Int64).cast(values.dtype))
    else:
        labels = [f"{edge:.6g}" if abs(edge) < 1e6 or abs(edge) > 1e19 else f"{edge:.0f}" for edge in edges]
    return [
        {"label": f"{labels[index]} to {labels[index + 1]}", "count": counts.get(index, 0)}
        for index in range(BAR_COUNT)
    ]
