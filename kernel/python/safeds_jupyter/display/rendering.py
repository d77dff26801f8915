"""Chooses how to show a value."""

import base64
import sys
from typing import Any, NamedTuple

from ..library.descriptions import extent_of
from ..library.kinds import kinds_of
from ..values import to_text
from .markup import Bundle
from .models import render_model
from .shortening import clip, code_start, length_of, shortened_code

# What fits a line of the inspector.
SUMMARY_LENGTH = 60

_GRID_KINDS = frozenset({"Table", "Column", "Schema", "Row", "TabularDataset", "TimeSeriesDataset", "GroupedTable"})
_IMAGE_KINDS = frozenset({"Image", "ImageList", "ImageDataset"})
# How a user's own Python objects offer themselves to Jupyter.
_RICH_METHODS = {
    "text/html": "_repr_html_",
    "text/markdown": "_repr_markdown_",
    "text/latex": "_repr_latex_",
    "image/svg+xml": "_repr_svg_",
    "image/png": "_repr_png_",
    "image/jpeg": "_repr_jpeg_",
}


class Summary(NamedTuple):
    kind: str
    text: str


def render(value: Any) -> Bundle:
    kinds = kinds_of(value)
    if not _GRID_KINDS.isdisjoint(kinds):
        from .grids import render_grid

        return render_grid(value)
    if not _IMAGE_KINDS.isdisjoint(kinds):
        from .images import render_images

        return render_images(value)
    if _is_model(value):
        return render_model(value)
    return {"text/plain": shortened_code(value), **({} if kinds else _own_renderings(value))}


def summarize(value: Any) -> Summary:
    kinds = kinds_of(value)
    if extent := extent_of(value):
        return Summary("table" if "Table" in kinds else "image" if "Image" in kinds else "value", extent)
    if _is_model(value):
        return Summary("value", "fitted" if value.is_fitted else "not fitted")
    code = code_start(value, SUMMARY_LENGTH)
    if len(code) > SUMMARY_LENGTH and isinstance(value, list | dict):
        return Summary("value", clip(f"{length_of(value)}: {code}", SUMMARY_LENGTH))
    return Summary("value", clip(code.replace("\n", " "), SUMMARY_LENGTH))


def print_value(value: object) -> None:
    is_grid = not _GRID_KINDS.isdisjoint(kinds_of(value))
    sys.stdout.write((render(value)["text/plain"] if is_grid else to_text(value)) + "\n")


def _is_model(value: object) -> bool:
    return bool(kinds_of(value)) and hasattr(value, "is_fitted")


def _own_renderings(value: object) -> Bundle:
    bundle = {}
    for mime_type, name in _RICH_METHODS.items():
        method = getattr(type(value), name, None)
        data = method(value) if method else None
        # The second part would be metadata.
        data = data[0] if isinstance(data, tuple) else data
        if isinstance(data, str | bytes):
            bundle[mime_type] = data if isinstance(data, str) else base64.b64encode(data).decode()
    return bundle
