"""Tells the library's values apart without importing the library."""

from functools import lru_cache

# Python's name, where Safe-DS has another.
CLASS_NAMES = {"ArimaModelRegressor": "ArimaRegressor"}

_HOMES = ("safeds.", "safeds_jupyter.library.tables")


def kinds_of(value: object) -> tuple[str, ...]:
    """The Safe-DS names of the library's classes that the value belongs to, the most specific first."""
    return _public_classes(type(value).__mro__)


@lru_cache(maxsize=1024)
def _public_classes(classes: tuple[type, ...]) -> tuple[str, ...]:
    names = [each.__name__ for each in classes if each.__module__.startswith(_HOMES)]
    return tuple(CLASS_NAMES.get(name, name) for name in names if not name.startswith("_"))
