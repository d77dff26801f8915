"""A bar that shows how far a long statement has come."""

import os
import sys
import time
from collections.abc import Callable

from .markup import FAINT, Bundle, element, text_element

Publisher = Callable[[Bundle, str, bool], object]
"""Gets a bundle, the id of its display, and whether it replaces that display."""

# Often enough to look alive, and seldom enough to cost nothing.
SECONDS_BETWEEN_UPDATES = 0.25


def _write_to_stderr(bundle: Bundle, _display_id: str, _is_update: bool) -> None:
    print(bundle["text/plain"], file=sys.stderr)


_publish: Publisher = _write_to_stderr


def set_publisher(publisher: Publisher) -> None:
    global _publish
    _publish = publisher


class Progress:
    def __init__(self, title: str, total: int, unit: str) -> None:
        self._title, self._total, self._unit = title, total, unit
        self._done = 0
        # Not from `random`, which is seeded alike for every statement.
        self._id = os.urandom(8).hex()
        self._show("", is_update=False)

    def advance(self, detail: str) -> None:
        self._done += 1
        if self._done == self._total or time.monotonic() >= self._next_update:
            self._show(f", {detail}", is_update=True)

    def _show(self, detail: str, *, is_update: bool) -> None:
        text = f"{self._title}: {self._unit} {self._done} of {self._total}{detail}"
        bar = f'<progress value="{self._done}" max="{self._total}"></progress>'
        html = element("div", f"{bar} {text_element('span', text, FAINT)}")
        _publish({"text/plain": text, "text/html": html}, self._id, is_update)
        self._next_update = time.monotonic() + SECONDS_BETWEEN_UPDATES
