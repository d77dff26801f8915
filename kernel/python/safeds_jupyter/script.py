"""Does for an exported script what the runner does for a notebook, so that both give the same results."""

import sys
from pathlib import Path
from typing import TypeVar, cast

from safeds_jupyter import display, library

Value = TypeVar("Value")


def start() -> None:
    library.activate()
    # A user's modules are beside the data, wherever the script is.
    sys.path.append(str(Path.cwd()))
    library.seed()


def complete(value: Value) -> Value:
    """Ends a statement: computes its lazy tables, and seeds the random generators for the next one."""
    completed = tuple(map(library.materialize, value)) if type(value) is tuple else library.materialize(value)
    library.seed()
    return cast(Value, completed)


def show(*results: object) -> None:
    for result in complete(results):
        print(display.render(result)["text/plain"])
