"""Estimates the memory that a value holds."""

import pickle
import sys
from collections.abc import Collection
from itertools import islice
from types import FunctionType, ModuleType
from typing import Any

from .kinds import kinds_of

# A longer collection is judged by this many of its elements.
SAMPLE_SIZE = 200
# Bounds the time spent on a large graph of a user's objects.
MAX_OBJECTS = 50_000


def size_of(value: object) -> int:
    total = 0.0
    pending: list[tuple[Any, float]] = [(value, 1.0)]
    # Holding on to the objects keeps their ids from being used again.
    seen: dict[int, object] = {}
    while pending and len(seen) < MAX_OBJECTS:
        part, weight = pending.pop()
        if id(part) in seen:
            continue
        seen[id(part)] = part
        size, parts = _measure(part)
        total += size * weight
        sample = list(islice(parts, SAMPLE_SIZE))
        pending.extend((each, weight * len(parts) / len(sample)) for each in sample)
    return int(total)


def _measure(value: Any) -> tuple[int, Collection[Any]]:
    """The value's own size, and its parts."""
    kinds = kinds_of(value)
    package = type(value).__module__.partition(".")[0]
    if "Table" in kinds or "Column" in kinds:
        return value.__sizeof__(), ()
    if "TabularDataset" in kinds or "TimeSeriesDataset" in kinds:
        return 0, [value.to_table()]
    if package == "polars" and hasattr(value, "estimated_size"):
        return value.estimated_size(), ()
    if package in ("numpy", "torch") and hasattr(value, "nbytes"):
        return value.nbytes, ()
    if package == "sklearn" and not hasattr(value, "__dict__"):
        return _pickled_size(value), ()
    if isinstance(value, list | tuple | set | frozenset):
        return sys.getsizeof(value), value
    if isinstance(value, dict):
        return sys.getsizeof(value), value.items()
    if isinstance(value, type | ModuleType | FunctionType):
        return 0, ()
    if package == "pandas" or not hasattr(value, "__dict__"):
        return sys.getsizeof(value), ()
    return object.__sizeof__(value), vars(value).values()


def _pickled_size(value: object) -> int:
    """Trees keep their nodes in native memory. Pickling lists the arrays without copying them."""
    buffers: list[pickle.PickleBuffer] = []
    rest = pickle.dumps(value, protocol=5, buffer_callback=buffers.append)
    return len(rest) + sum(buffer.raw().nbytes for buffer in buffers)
