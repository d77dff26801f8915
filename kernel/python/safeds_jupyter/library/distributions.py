"""
Plots of how the values of each column are distributed.

The library squeezes all box plots of a table into one small picture. Its histograms have no axis, only the middle of
each bin as a label, and of many texts they draw the first in the alphabet rather than the common ones.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import polars as pl
from matplotlib.axes import Axes
from matplotlib.dates import date2num
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from safeds._utils import _figure_to_image
from safeds.data.image.containers import Image
from safeds.data.tabular.containers import Table
from safeds.data.tabular.plotting import ColumnPlotter, TablePlotter

from ..display.shortening import clip
from ..values import to_text

PLOTS_IN_A_ROW = 3
INCHES_PER_PLOT = 3
# Longer labels would leave no room for the bars.
MAX_LABEL_LENGTH = 20
# If the labels together are longer than this, they are slanted so that they do not overlap.
MAX_LEVEL_LABELS_LENGTH = 24
# In steps. Months differ in length, but count as evenly spaced.
MAX_GRID_DEVIATION = 0.2
# Beyond this, a float cannot hold the edge between two whole numbers.
MAX_GRID_VALUE = 2**51


def histogram(plotter: ColumnPlotter, max_bin_count: int, theme: str) -> Image:
    return histograms(plotter._column.to_table().plot, max_bin_count, theme)


def histograms(plotter: TablePlotter, max_bin_count: int, theme: str) -> Image:
    if max_bin_count < 1:
        raise ValueError(f"`maxBinCount` must be at least 1, but is {max_bin_count}.")
    if not plotter._table.column_count:
        raise ValueError("The table has no columns.")
    return _one_for_each(plotter._table, theme, partial(_draw_histogram, max_bin_count=max_bin_count))


def box_plots(plotter: TablePlotter, theme: str) -> Image:
    return _one_for_each_numeric(plotter._table, theme, partial(Axes.boxplot, patch_artist=True, widths=0.5))


def violin_plots(plotter: TablePlotter, theme: str) -> Image:
    return _one_for_each_numeric(plotter._table, theme, Axes.violinplot)


def _one_for_each_numeric(table: Table, theme: str, draw_numbers: Callable[..., object]) -> Image:
    def draw(axes: Axes, values: pl.Series) -> None:
        if len(values):
            draw_numbers(axes, values.cast(pl.Float64).to_numpy())
        axes.set_xticks([])

    numeric = table.remove_non_numeric_columns()
    if not numeric.column_count:
        raise ValueError("The table has no column of numbers.")
    return _one_for_each(numeric, theme, draw)


def _one_for_each(table: Table, theme: str, draw: Callable[[Axes, pl.Series], None]) -> Image:
    """`draw` gets the values of a column without those that have no place on an axis."""
    width = min(table.column_count, PLOTS_IN_A_ROW)
    height = math.ceil(table.column_count / width)
    size = (width * INCHES_PER_PLOT, height * INCHES_PER_PLOT) if table.column_count > 1 else None
    # Without the second setting, what stands between two dollar signs would be typeset as a formula.
    with plt.style.context(["dark_background" if theme == "dark" else "default", {"text.parse_math": False}]):
        figure = Figure(figsize=size, layout="tight")
        for position, column in enumerate(table._data_frame, 1):
            values = column.alias("value").drop_nulls()
            finite = values.filter(values.is_finite()) if values.dtype.is_float() else values
            draw(figure.add_subplot(height, width, position, title=column.name), finite)
        return _figure_to_image(figure)


def _draw_histogram(axes: Axes, values: pl.Series, max_bin_count: int) -> None:
    axes.yaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    if (values.dtype.is_numeric() or values.dtype in (pl.Date, pl.Datetime)) and values.n_unique() > max_bin_count:
        _draw_bins(axes, values, max_bin_count)
    else:
        _draw_counts(axes, values, max_bin_count)


def _draw_bins(axes: Axes, values: pl.Series, max_bin_count: int) -> None:
    if values.dtype.is_numeric():
        values = values.cast(pl.Float64)
        axes.xaxis.set_major_formatter("{x:,.12g}" if values.abs().gt(9999).any() else "{x:.12g}")
    else:
        values = pl.Series(date2num(values.to_numpy()))  # type: ignore[no-untyped-call]
        axes.xaxis_date()
    axes.hist(values.to_numpy(), bins=_bins_for(values, max_bin_count), edgecolor="black")
    labels = axes.get_xticklabels()
    slant = _slant([label.get_text() for label in labels])
    for label in labels:
        label.set(**slant)


def _bins_for(values: pl.Series, max_bin_count: int) -> list[float] | int:
    """Ten bins over twelve months would give two of them a false peak, so a bin spans a whole number of steps."""
    distinct = values.unique().sort()
    step = _step_of(distinct)
    if step is None:
        return max_bin_count
    step_count = round((distinct[-1] - distinct[0]) / step) + 1
    steps_per_bin = math.ceil(step_count / max_bin_count)
    bin_count = math.ceil(step_count / steps_per_bin)
    return [distinct[0] + (index * steps_per_bin - 0.5) * step for index in range(bin_count + 1)]


def _step_of(distinct: pl.Series) -> float | None:
    """The spacing of the grid on which the sorted values lie, if there is one."""
    if len(distinct) < 2 or distinct.abs().gt(MAX_GRID_VALUE).any():
        return None
    offsets = distinct - distinct[0]
    step: float = offsets[-1] / (len(offsets) - 1)
    if ((offsets / step - pl.int_range(len(offsets), eager=True)).abs() < MAX_GRID_DEVIATION).all():
        return step
    return float(np.gcd.reduce(offsets.cast(pl.Int64).to_numpy())) if (offsets % 1 == 0).all() else None


def _draw_counts(axes: Axes, values: pl.Series, max_bar_count: int) -> None:
    counts = values.value_counts().sort("count", "value", descending=[True, False])
    if len(counts) > max_bar_count:
        axes.set_xlabel(f"the {max_bar_count} most common of {len(counts):,} values")
        counts = counts.head(max_bar_count)
    else:
        counts = counts.sort("value")
    labels = [clip(to_text(value), MAX_LABEL_LENGTH) for value in counts["value"].to_list()]
    axes.bar(range(len(labels)), counts["count"].to_list(), edgecolor="black")
    axes.set_xticks(range(len(labels)), labels, **_slant(labels))


def _slant(labels: list[str]) -> dict[str, Any]:
    is_crowded = sum(map(len, labels)) > MAX_LEVEL_LABELS_LENGTH
    return {"rotation": 45, "horizontalalignment": "right", "rotation_mode": "anchor"} if is_crowded else {}
