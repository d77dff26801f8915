"""A cell of the library is a formula that knows nothing of its table. This tells our shields which one it is for."""

from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from types import ModuleType
from typing import Any

_TABLE_METHODS = (
    "add_computed_column",
    "count_rows_if",
    "filter_rows",
    "filter_rows_by_column",
    "remove_rows",
    "remove_rows_by_column",
    "sort_rows",
    "transform_columns",
)
_COLUMN_METHODS = ("all", "any", "count_if", "none", "transform")

_source: ContextVar[Any] = ContextVar("source", default=None)


def current_source() -> Any:
    """The table or column whose lambda is running, or None."""
    return _source.get()


def track_tables(module: ModuleType) -> None:
    _track(module.Table, _TABLE_METHODS)


def track_columns(module: ModuleType) -> None:
    _track(module.Column, _COLUMN_METHODS)


def _track(container: type, names: tuple[str, ...]) -> None:
    for name in names:
        setattr(container, name, _as_source(getattr(container, name)))


def _as_source(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def tracked(self: Any, *arguments: Any, **named: Any) -> Any:
        token = _source.set(self)
        try:
            return method(self, *arguments, **named)
        finally:
            _source.reset(token)

    return tracked
