"""What to say about a value of the library: its size, or the settings it was made with."""

from typing import Any

from .kinds import kinds_of
from .spelling import safe_ds_name

ENUMS = frozenset({"Strategy", "Kernel", "Penalty"})

# Where the library keeps a setting under another name than that of its parameter.
_ATTRIBUTES = {
    "neuron_count": "_output_size",
    "overwrite_activation_function": "_activation_function",
    "image_size": "_input_size",
}


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def extent_of(value: Any) -> str | None:
    """The size of a value that holds data. None for one that is described by its settings."""
    kinds = kinds_of(value)
    if "Table" in kinds:
        rows, columns = value._data_frame.shape
        return f"{counted(rows, 'row')} × {counted(columns, 'column')}"
    if "TabularDataset" in kinds or "TimeSeriesDataset" in kinds:
        return extent_of(value.to_table())
    if "Column" in kinds:
        return counted(value.row_count, "row")
    if "Schema" in kinds or "Row" in kinds:
        return counted(value.column_count, "column")
    if "Image" in kinds:
        return f"{value.width} × {value.height} pixels"
    if "ImageList" in kinds or "ImageDataset" in kinds:
        return counted(len(value), "image")
    return None


def class_name_of(value: object) -> str:
    """For a variant of an enum, that of the variant."""
    kind = kinds_of(value)[0]
    return type(value).__name__.lstrip("_") if kind in ENUMS else kind


def settings_of(value: object) -> dict[str, object]:
    """The arguments that the value's constructor got, by their Safe-DS names."""
    code = getattr(type(value).__init__, "__code__", None)
    parameters = code.co_varnames[1 : code.co_argcount + code.co_kwonlyargcount] if code else ()
    state = vars(value)
    attributes = {name: f"_{name}" if f"_{name}" in state else _ATTRIBUTES.get(name) for name in parameters}
    return {safe_ds_name(name): state[attribute] for name, attribute in attributes.items() if attribute in state}
