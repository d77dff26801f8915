"""Does for an exported script what the runner does for a notebook, so that both give the same results."""

# ruff: noqa: E402, PTH109
import os
import sys

# Python looks in the script's folder first, where a `numbers.py` would replace the module that NumPy needs.
# So the user's modules come last: those beside the data, then those beside the script.
_script_folder = [] if sys.flags.safe_path else [sys.path.pop(0)]
sys.path += [os.getcwd(), *_script_folder]

import warnings
from typing import Any, TypeVar

from safeds_jupyter import display, library

Value = TypeVar("Value")


def start() -> None:
    library.activate()
    library.seed()
    warnings.showwarning = _show_warning


def complete(value: Value) -> Value:
    """Ends a statement: computes its lazy tables, and seeds the random generators for the next one."""
    library.materialize(value)
    library.seed()
    return value


def show(*results: object) -> None:
    for result in complete(results):
        print(display.render(result)["text/plain"])


def _show_warning(message: Warning | str, category: type[Warning], filename: str, *_: Any, **__: Any) -> None:
    if text := library.explain_warning(category(message) if isinstance(message, str) else message, filename):
        print(f"warning: {text}", file=sys.stderr)
