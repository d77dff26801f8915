"""The plots for which the library mishandles an argument, or ordinary data."""

from safeds.data.image.containers import Image
from safeds.data.tabular.containers import Table
from safeds.data.tabular.plotting import ColumnPlotter, TablePlotter

from ..values import to_code


def histogram(plotter: ColumnPlotter, max_bin_count: int, theme: str) -> Image:
    """The library drops the theme on its way to `histograms`."""
    return histograms(plotter._column.to_table().plot, max_bin_count, theme)


def histograms(plotter: TablePlotter, max_bin_count: int, theme: str) -> Image:
    """The library fails on a column named "count", such as `groupRowsBy` makes. A space does not show in a title."""
    table = plotter._table
    if table.has_column("count"):
        table = table.rename_column("count", "count ")
    return table.plot.histograms(max_bin_count=max_bin_count, theme=theme)


def histogram_2d(plotter: TablePlotter, x_name: str, y_name: str, **options: object) -> Image:
    """The library fails on a missing value, which its other plots leave out."""
    _check_axes(plotter._table, x_name, [y_name])
    complete = plotter._table.select_columns(list({x_name, y_name})).remove_rows_with_missing_values()
    return complete.plot.histogram_2d(x_name, y_name, **options)


def line_plot(plotter: TablePlotter, x_name: str, y_names: list[str], **options: object) -> Image:
    """The library changes the list of names, which may be the value of a placeholder."""
    _check_axes(plotter._table, x_name, y_names)
    return plotter.line_plot(x_name, list(y_names), **options)


def scatter_plot(plotter: TablePlotter, x_name: str, y_names: list[str], theme: str) -> Image:
    """As for `line_plot`."""
    _check_axes(plotter._table, x_name, y_names)
    return plotter.scatter_plot(x_name, list(y_names), theme=theme)


def _check_axes(table: Table, x_name: str, y_names: list[str]) -> None:
    """The library's whole message is the name of the column."""
    x_type = table.get_column_type(x_name)
    if not (x_type.is_numeric or x_type.is_temporal):
        raise TypeError(f"The x axis needs numbers or dates, but the column {to_code(x_name)} has the type {x_type}.")
    if not y_names:
        raise ValueError("`yNames` needs at least one column.")
