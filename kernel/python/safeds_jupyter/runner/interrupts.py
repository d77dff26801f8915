"""Interrupts reach users' code, and never the runner's own bookkeeping."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from . import lifeline


class Interrupts:
    def __init__(self) -> None:
        self._requested = False
        self._allowed = False
        # A signal that the kernel did not ask for does nothing.
        signal.signal(signal.SIGINT, lambda *_: self._raise_if_due())

    def reset(self) -> None:
        self._requested = False

    def request(self) -> None:
        """Called on another thread. A real signal also ends a sleep, a polars query and a subprocess."""
        self._requested = True
        if sys.platform != "win32" and lifeline.leads_group():
            os.killpg(0, signal.SIGINT)
        else:
            signal.raise_signal(signal.SIGINT)

    @contextmanager
    def allowed(self) -> Iterator[None]:
        try:
            self._allowed = True
            self._raise_if_due()
            yield
        finally:
            self._allowed = False
        # Some code catches the interrupt and returns what it has, such as a half-trained model.
        if self._requested:
            raise KeyboardInterrupt

    @contextmanager
    def deferred(self) -> Iterator[None]:
        if threading.current_thread() is not threading.main_thread():
            yield
            return
        before, self._allowed = self._allowed, False
        try:
            yield
        finally:
            self._allowed = before
            self._raise_if_due()

    @property
    def requested(self) -> bool:
        return self._requested

    def _raise_if_due(self) -> None:
        if self._requested and self._allowed:
            self._allowed = False
            raise KeyboardInterrupt
