"""A view is the sort and the filters that the user has chosen. It comes down to a list of row numbers."""

import datetime
import json
import operator
import threading
import weakref
from collections.abc import Callable, Mapping
from typing import Any

import polars as pl

from ..files import kind_of, nameless

View = Mapping[str, Any]

# Scrolling asks for the same view again and again; a few explorers may be open side by side.
_KEPT_VIEWS = 4
_COMPARISONS = {name: getattr(operator, name) for name in ("eq", "ne", "lt", "le", "gt", "ge")}


def _parse_number(text: str) -> int | float:
    try:
        return int(text) if abs(int(text)) < 2**64 else float(text)
    except ValueError:
        return float(text)


_PARSERS: dict[str, tuple[Callable[[str], object], str]] = {
    "int": (_parse_number, "a number"),
    "float": (float, "a number"),
    "boolean": (lambda text: bool(["false", "true"].index(text.lower())), "true or false"),
    "date": (datetime.date.fromisoformat, "a date like 2024-01-31"),
    "datetime": (datetime.datetime.fromisoformat, "a date and time like 2024-01-31 14:30"),
    "time": (datetime.time.fromisoformat, "a time like 14:30"),
}

_lock = threading.Lock()
_recent: list[tuple[weakref.ref[pl.DataFrame], str, pl.Series]] = []


def row_numbers(frame: pl.DataFrame, view: View) -> pl.Series | None:
    """The rows of the view in order, or None if that is all of them as they are."""
    if not view["sort"] and not view["filters"]:
        return None
    key = json.dumps(view, sort_keys=True)
    with _lock:
        found = next((rows for owner, known, rows in _recent if owner() is frame and known == key), None)
        if found is None:
            found = _compute(frame, view)
            alive = [entry for entry in _recent if entry[0]() is not None]
            _recent[:] = [*alive, (weakref.ref(frame), key, found)][-_KEPT_VIEWS:]
        return found


def column_of(frame: pl.DataFrame, name: str) -> pl.Series:
    if name not in frame.columns:
        raise ValueError(f"The table has no column {json.dumps(name)}.")
    return nameless(frame.get_column(name))


def _compute(frame: pl.DataFrame, view: View) -> pl.Series:
    rows = pl.int_range(frame.height, dtype=pl.UInt32, eager=True)
    for each in view["filters"]:
        column = column_of(frame, each["column"]).gather(rows)
        try:
            rows = rows.filter(_matches(column, each["operator"], each["value"]))
        except ValueError as error:
            raise ValueError(f"Column {json.dumps(each['column'], ensure_ascii=False)} {error}.") from None
    if not view["sort"]:
        return rows
    keys = [column_of(frame, each["column"]).gather(rows).alias(str(index)) for index, each in enumerate(view["sort"])]
    if any(key.dtype == pl.Object for key in keys):
        raise ValueError("A column of Python objects has no order.")
    descending = [each["descending"] for each in view["sort"]]
    ordered = pl.DataFrame([*keys, rows.alias("row")]).sort(
        [key.name for key in keys], descending=descending, maintain_order=True
    )
    return ordered.get_column("row")


def _matches(column: pl.Series, relation: str, text: str) -> pl.Series:
    if relation in ("missing", "notMissing"):
        return column.is_null() if relation == "missing" else column.is_not_null()
    if relation in ("contains", "startsWith"):
        if column.dtype != pl.String:
            raise ValueError("does not hold text")
        return column.str.contains(text, literal=True) if relation == "contains" else column.str.starts_with(text)
    # As in a cell formula. For polars, NaN is greater than every number.
    if column.dtype.is_float() and relation not in ("eq", "ne"):
        column = column.fill_nan(None)
    comparison = _COMPARISONS[relation](pl.lit(column), pl.lit(_parse(column, text)))
    return pl.select(comparison).to_series()


def _parse(column: pl.Series, text: str) -> object:
    kind = "float" if column.dtype.is_decimal() else kind_of(column.dtype)
    if kind == "text" or column.dtype in (pl.Categorical, pl.Enum):
        return text
    if kind not in _PARSERS:
        raise ValueError("can only be filtered by whether a value is missing")
    parse, expected = _PARSERS[kind]
    try:
        value = parse(text.strip())
    except ValueError:
        raise ValueError(f"needs {expected}, not {json.dumps(text, ensure_ascii=False)}") from None
    if isinstance(value, datetime.datetime) and isinstance(column.dtype, pl.Datetime):
        return pl.Series([value.replace(tzinfo=None)]).dt.replace_time_zone(column.dtype.time_zone).item()
    return value
