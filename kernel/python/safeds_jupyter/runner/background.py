"""The runner's threads beside the main one, and how they share Python's import system with it."""

import gc
import importlib._bootstrap
import os
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from .interrupts import Interrupts

THREAD_PREFIX = "safeds-background"
# The cells of "Run All" follow each other more closely than this, and should not find an import in their way.
QUIET_SECONDS = 0.1
# A task that takes longer than this may be waiting for a paused import in a way that cannot be seen from here.
BRIEF_SECONDS = 0.25
POLL_SECONDS = 0.005
# How long a statement waits for the interpreter lock while a chore computes. The default is 5 ms.
SWITCH_SECONDS = 0.0005
# An import that makes more objects than this has loaded a library.
LIBRARY_OBJECTS = 10_000


def is_background() -> bool:
    return threading.current_thread().name.startswith(THREAD_PREFIX)


class Activity:
    """Knows whether the user is waiting for the runner, and does chores when not."""

    def __init__(self) -> None:
        self._task_starts: dict[object, float] = {}
        self._quiet_from = 0.0
        self._importers: set[object] = set()
        self._chore_thread: threading.Thread | None = None

    @contextmanager
    def busy(self) -> Iterator[None]:
        task = object()
        self._task_starts[task] = time.monotonic()
        try:
            yield
        finally:
            self._quiet_from = time.monotonic() + QUIET_SECONDS
            del self._task_starts[task]

    def do_while_idle(self, chores: Iterable[Callable[[], object]]) -> None:
        self._chore_thread = threading.Thread(target=self._do, args=[chores], name=THREAD_PREFIX, daemon=True)
        self._chore_thread.start()

    @contextmanager
    def importing(self) -> Iterator[None]:
        """Pauses a chore for as long as brief tasks keep coming, unless one of them waits for the chore's import."""
        if threading.current_thread() is self._chore_thread:
            while not self._is_idle() and not self._importers and not self._has_long_task():
                time.sleep(POLL_SECONDS)
            yield
            return
        importer = object()
        self._importers.add(importer)
        try:
            yield
        finally:
            self._importers.remove(importer)

    def _do(self, chores: Iterable[Callable[[], object]]) -> None:
        usual_interval = sys.getswitchinterval()
        sys.setswitchinterval(SWITCH_SECONDS)
        for chore in chores:
            while not self._is_idle():
                time.sleep(QUIET_SECONDS)
            # What fails here fails again in the cell that needs it, where the user can see it.
            with suppress(Exception):
                chore()
        sys.setswitchinterval(usual_interval)

    def _has_long_task(self) -> bool:
        return any(time.monotonic() - start > BRIEF_SECONDS for start in list(self._task_starts.values()))

    def _is_idle(self) -> bool:
        return not self._task_starts and time.monotonic() >= self._quiet_from


def take_turns_importing(activity: Activity, interrupts: Interrupts, is_local: Callable[[str], bool]) -> None:
    """
    Lets only one of the runner's threads import installed modules at a time, and not be interrupted in it.

    Python locks single modules. Two threads that enter a package such as scikit-learn at different modules
    see each other's half-imported ones and fail, and an interrupted import breaks NumPy for good.
    There is no public hook that runs before those locks are taken.
    """
    machinery: Any = importlib._bootstrap
    find_and_load = machinery._find_and_load
    turn = threading.RLock()

    def find_and_load_in_turn(name: str, *arguments: object) -> object:
        is_ours = threading.current_thread() is threading.main_thread() or is_background()
        if not is_ours or name in sys.modules or is_local(name):
            return find_and_load(name, *arguments)
        with activity.importing(), turn, interrupts.deferred(), _sparing_collections():
            return find_and_load(name, *arguments)

    machinery._find_and_load = find_and_load_in_turn
    if sys.platform != "win32":
        os.register_at_fork(after_in_child=lambda: setattr(machinery, "_find_and_load", find_and_load))


@contextmanager
def _sparing_collections() -> Iterator[None]:
    """A tenth of the time that a cell waits for scikit-learn would go into looking for garbage among its modules."""
    if is_background() or not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        if gc.get_count()[0] > LIBRARY_OBJECTS:
            # Together, these put all objects into the oldest generation without a look at them.
            gc.freeze()
            gc.unfreeze()
        gc.enable()
