"""The cells that are on screen, as text: JSON could carry neither NaN nor 64-bit integers."""

import math
from typing import Any

import polars as pl

from ..files import kind_of
from ..values import to_text
from .views import View, column_of, row_numbers

MAX_PAGE_ROWS = 1000
MAX_PAGE_COLUMNS = 200
MAX_CELL_LENGTH = 1000


def outline(frame: pl.DataFrame) -> dict[str, Any]:
    columns = [
        {
            "name": name,
            "type": str(dtype.base_type()).lower(),
            "kind": kind_of(dtype),
            "timeZone": getattr(dtype, "time_zone", None),
        }
        for name, dtype in frame.schema.items()
    ]
    return {"rowCount": frame.height, "columns": columns}


def page(frame: pl.DataFrame, view: View, start: int, count: int, columns: list[str]) -> dict[str, Any]:
    if not (start >= 0 and 0 <= count <= MAX_PAGE_ROWS and len(columns) <= MAX_PAGE_COLUMNS):
        raise ValueError(f"A page has at most {MAX_PAGE_ROWS} rows and {MAX_PAGE_COLUMNS} columns.")
    order = row_numbers(frame, view)
    if order is None:
        numbers = list(range(start, min(start + count, frame.height)))
        parts = [column_of(frame, name).slice(start, count) for name in columns]
    else:
        rows = order.slice(start, count)
        numbers = rows.to_list()
        parts = [column_of(frame, name).gather(rows) for name in columns]
    return {
        "rowCount": frame.height if order is None else len(order),
        "rowNumbers": numbers,
        "cells": [cell_texts(part) for part in parts],
    }


def cell_texts(column: pl.Series) -> list[str | None]:
    # As a Python float, the Float32 0.1 would show as 0.10000000149011612.
    values = column.cast(pl.String).cast(pl.Float64) if column.dtype == pl.Float32 else column
    return [None if value is None else _text(value) for value in values.to_list()]


def _text(value: object) -> str:
    if isinstance(value, float) and math.isnan(value):
        return "NaN"
    text = to_text(value)
    return text if len(text) <= MAX_CELL_LENGTH else text[:MAX_CELL_LENGTH] + "…"
