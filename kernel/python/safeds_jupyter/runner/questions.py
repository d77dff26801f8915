"""What the kernel may ask at any time, also while a statement runs."""

from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING

import msgspec

from .. import display, library
from .background import THREAD_PREFIX, Activity
from .channel import Channel
from .protocol import Answer, Ask, Docstring, Input, ListFolder, Outline, Page, Peek, Profile, Question, Refusal, Render
from .store import Store

if TYPE_CHECKING:
    import polars as pl

# Enough that sorting a large table and profiling it leave a thread for the editor.
THREAD_COUNT = 4


class Questions:
    def __init__(self, channel: Channel, store: Store, activity: Activity) -> None:
        self._channel = channel
        self._store = store
        self._activity = activity
        self._threads = ThreadPoolExecutor(THREAD_COUNT, THREAD_PREFIX)

    def take(self, ask: Ask) -> None:
        self._threads.submit(self._reply, ask)

    def _reply(self, ask: Ask) -> None:
        with self._activity.busy():
            try:
                self._channel.send(Answer(ask.id, self._answer(msgspec.json.decode(ask.question, type=Question))))
            except BaseException as error:  # A panic of polars is no Exception.
                self._channel.send(Refusal(ask.id, str(error) or type(error).__name__))

    def _answer(self, question: Question) -> object:
        match question:
            case Docstring(module, name):
                return library.docstring(module, name)
            case Render(value):
                return display.render(self._store.result(value))

        from .. import files

        match question:
            case Peek(path, file_format, options):
                return files.peek(path, file_format, options)
            case ListFolder(path):
                return files.list_folder(path)

        from .. import explorer

        match question:
            case Outline(value):
                return explorer.outline(self._frame(value))
            case Page(value, view, start, count, columns):
                return explorer.page(self._frame(value), view, start, count, columns)
            case Profile(value, column):
                return explorer.profile(self._frame(value), column)

    def _frame(self, value: Input) -> "pl.DataFrame":
        frame = library.frame_of(self._store.result(value))
        if frame is None:
            raise TypeError("This value is not a table.")
        return frame
