"""The plots for which the library mishandles an argument, or ordinary data."""

from typing import Any

import matplotlib.pyplot as plt
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from safeds._utils import _figure_to_image
from safeds.data.image.containers import Image
from safeds.data.tabular.containers import Table
from safeds.data.tabular.plotting import TablePlotter

from ..values import to_code, to_text

# With more levels, the boxes are too small to read.
MAX_TREE_DEPTH = 4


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


def decision_tree(model: Any) -> Image:
    """The library calls the features `x[0]`, `x[1]` and so on, and leaves out the classes."""
    from sklearn.tree import plot_tree

    names = model.get_feature_names()
    tree = model._wrapped_model
    classes = [to_text(each) for each in tree.classes_.tolist()] if hasattr(tree, "classes_") else None
    depth = min(tree.get_depth(), MAX_TREE_DEPTH)
    with plt.style.context(["default", {"text.parse_math": False}]):
        figure = Figure(figsize=(max(6, 1.2 * 2**depth), 1.5 * (depth + 1)), layout="tight")
        # Scikit-learn measures texts, for which it needs a canvas.
        FigureCanvasAgg(figure)
        plot_tree(tree, ax=figure.add_subplot(), max_depth=depth, feature_names=names, class_names=classes, filled=True)
        return _figure_to_image(figure)


def _check_axes(table: Table, x_name: str, y_names: list[str]) -> None:
    """The library's whole message is the name of the column."""
    x_type = table.get_column_type(x_name)
    if not (x_type.is_numeric or x_type.is_temporal):
        raise TypeError(f"The x axis needs numbers or dates, but the column {to_code(x_name)} has the type {x_type}.")
    if not y_names:
        raise ValueError("`yNames` needs at least one column.")
