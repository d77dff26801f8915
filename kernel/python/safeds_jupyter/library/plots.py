"""The plots whose arguments the library mishandles."""

from safeds.data.image.containers import Image
from safeds.data.tabular.plotting import ColumnPlotter, TablePlotter


def histogram(plotter: ColumnPlotter, max_bin_count: int, theme: str) -> Image:
    """The library drops the theme on its way to `histograms`."""
    return plotter._column.to_table().plot.histograms(max_bin_count=max_bin_count, theme=theme)


def line_plot(
    plotter: TablePlotter, x_name: str, y_names: list[str], show_confidence_interval: bool, theme: str
) -> Image:
    return plotter.line_plot(x_name, _own_copy(y_names), show_confidence_interval=show_confidence_interval, theme=theme)


def scatter_plot(plotter: TablePlotter, x_name: str, y_names: list[str], theme: str) -> Image:
    return plotter.scatter_plot(x_name, _own_copy(y_names), theme=theme)


def _own_copy(y_names: list[str]) -> list[str]:
    """The library adds the x column to this list, which may be a placeholder's, and leaves it there on an error."""
    if not y_names:
        raise ValueError("`yNames` needs at least one column.")
    return list(y_names)
