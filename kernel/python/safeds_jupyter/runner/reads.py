"""The files that the running statement reads, where their paths were not known before it ran."""

from typing import TypeVar

Paths = TypeVar("Paths")

_paths: dict[str, None] = {}


def note_read(paths: Paths) -> Paths:
    """Generated code passes a path, or a list of paths, through this."""
    for path in paths if isinstance(paths, list) else [paths]:
        if isinstance(path, str):
            _paths[path] = None
    return paths


def take_reads() -> list[str]:
    paths = list(_paths)
    _paths.clear()
    return paths
