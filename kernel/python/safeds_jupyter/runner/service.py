"""Joins the parts of the runner."""

import sys
from pathlib import Path
from queue import SimpleQueue
from typing import NoReturn

import msgspec

from .. import library, memory
from .background import Activity, take_turns_importing
from .channel import Channel
from .interrupts import Interrupts
from .local_modules import LocalModules
from .protocol import Ask, Greeting, Interrupt, KernelMessage, Run
from .questions import Questions
from .statements import Statements
from .store import Store

# A chain of segments that call each other is a chain of Python calls.
RECURSION_LIMIT = 12_000


def serve(greeting_json: bytes) -> NoReturn:
    greeting = msgspec.json.decode(greeting_json, type=Greeting)
    sys.setrecursionlimit(RECURSION_LIMIT)
    interrupts = Interrupts()
    activity = Activity()
    channel = Channel(greeting)
    store = Store(memory.budget())
    modules = LocalModules(Path.cwd())
    statements = Statements(channel, store, modules, interrupts)
    questions = Questions(channel, store, activity)
    runs: SimpleQueue[Run] = SimpleQueue()

    def receive(message: KernelMessage) -> None:
        match message:
            case Run():
                interrupts.reset()
                runs.put(message)
            case Interrupt():
                interrupts.request()
            case Ask():
                questions.take(message)

    library.activate()
    take_turns_importing(activity, interrupts, modules.owns)
    channel.listen(receive)
    if greeting.warm_up:
        activity.do_while_idle(library.warm_up())

    while True:
        run = runs.get()
        with activity.busy():
            statements.run(run)
