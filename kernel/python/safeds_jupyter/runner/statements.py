"""Runs the steps of a plan on the main thread."""

import os
import time
import warnings
from collections import Counter
from collections.abc import Container, Hashable
from typing import Any

import psutil

from .. import display, library
from . import failures
from .background import is_background
from .channel import Channel
from .frames import FrameReader
from .interrupts import Interrupts
from .local_modules import GENERATED_PREFIX, LocalModules
from .measures import measure
from .protocol import (
    Computed,
    Display,
    Ended,
    Evicted,
    Failure,
    Json,
    Message,
    Program,
    Result,
    Run,
    Started,
    Step,
    Warned,
)
from .reads import take_reads
from .store import Entry, Store

# A warning with a different number in it for every row would bury the output.
MAX_WARNINGS = 20
# What the process may hold beyond its budget: Python, the libraries, and memory that is free but not yet returned.
OVERHEAD_BYTES = 512 * 1024**2


class Statements:
    def __init__(self, channel: Channel, store: Store, modules: LocalModules, interrupts: Interrupts) -> None:
        self._channel = channel
        self._store = store
        self._modules = modules
        self._interrupts = interrupts
        self._process = psutil.Process()
        self._frames = FrameReader("", modules)
        self._warned: set[str] = set()

        # Python would show a warning only for the first statement that causes it.
        warnings.simplefilter("always", append=True)
        warnings.showwarning = self._show_warning
        display.set_publisher(self._publish)

    def run(self, run: Run) -> None:
        self._store.rename(run.name, run.unname)
        needed = Counter(key for step in run.steps for key in _keys_needed_by(step))
        failure = None
        for index, step in enumerate(run.steps):
            self._send(Started(index))
            if failure := self._run_step(step):
                break
            for key in _keys_needed_by(step):
                needed[key] -= 1
                if needed[key] == 0:
                    del needed[key]
            self._evict(needed)
        self._send(Ended(failure))

    def _run_step(self, step: Step) -> Failure | None:
        self._frames = FrameReader(step.program.source if step.program else "", self._modules)
        self._warned.clear()
        try:
            results = self._compute(step, step.program) if step.program else self._store.use(step.key)
            for index, result in enumerate(results if step.show else ()):
                with self._interrupts.allowed():
                    self._send(Result(index, display.render(result)))
        except BaseException as error:
            return failures.describe(error, self._frames.of_error(error), interrupted=self._interrupts.requested)
        return None

    def _compute(self, step: Step, program: Program) -> tuple[object, ...]:
        self._store.drop(step.key)
        inputs = [self._store.use(each.key)[each.index] for each in program.inputs]
        namespace: dict[str, Any] = {"__name__": "__main__", "__builtins__": self._modules.builtins}
        take_reads()
        self._modules.select(program.modules)
        # An earlier statement's Python may have left the folder, and relative paths start there.
        os.chdir(self._modules.folder)

        with self._interrupts.allowed():
            if program.modules:
                library.seed()  # A module may draw numbers while it is imported.
            exec(compile(program.source, GENERATED_PREFIX + step.key, "exec", dont_inherit=True), namespace)
            library.seed()
            start = time.perf_counter()
            results = tuple(library.materialize(result) for result in namespace[program.entry](*inputs))
            seconds = time.perf_counter() - start

        measures = [measure(result) for result in results]
        pieces: dict[Hashable, int] = {piece: size for _, held in measures for piece, size in held.items()}
        self._send(Computed(seconds, [summary for summary, _ in measures], take_reads()))
        self._store.put(step.key, Entry(results, pieces, step.recomputable))
        return results

    def _evict(self, needed: Container[str]) -> None:
        evicted = self._store.evict(needed)
        # Sizes are estimates: a slice of one row keeps its whole table alive.
        if self._process.memory_info().rss > self._store.budget + OVERHEAD_BYTES:
            evicted += self._store.evict_unnamed(needed)
        if evicted:
            self._send(Evicted(evicted))

    def _show_warning(self, message: Warning | str, category: type[Warning], filename: str, *_: Any, **__: Any) -> None:
        if is_background() or len(self._warned) >= MAX_WARNINGS:
            return
        text = library.explain_warning(category(message) if isinstance(message, str) else message, filename)
        if text is not None and text not in self._warned:
            self._warned.add(text)
            self._send(Warned(failures.shorten(text), self._frames.of_caller()))

    def _publish(self, bundle: Json, display_id: str, is_update: bool) -> None:
        self._send(Display(bundle, display_id, is_update))

    def _send(self, event: Message) -> None:
        with self._interrupts.deferred():
            self._channel.send_event(event)


def _keys_needed_by(step: Step) -> list[str]:
    return [each.key for each in step.program.inputs] if step.program else [step.key]
