"""The messages between the kernel and the runner. Their TypeScript twin is kernel/src/runner/protocol.ts."""

from typing import Any

import msgspec

Json = dict[str, Any]


def _camel_case(name: str) -> str:
    return name[0].lower() + name[1:]


class _Data(msgspec.Struct, rename="camel"):
    pass


class Greeting(_Data):
    secret: str
    marker: str
    warm_up: bool


class Input(_Data):
    key: str
    index: int


class Program(_Data):
    source: str
    entry: str
    inputs: list[Input]
    modules: dict[str, str]


class Step(_Data):
    key: str
    show: bool
    recomputable: bool
    program: Program | None = None


class _Question(_Data, tag_field="topic", tag=_camel_case):
    pass


class Peek(_Question):
    path: str
    format: str
    options: dict[str, str | int]


class ListFolder(_Question):
    path: str


class Docstring(_Question):
    module: str
    name: str


class Render(_Question):
    value: Input


class Outline(_Question):
    value: Input


class Page(_Question):
    value: Input
    view: Json
    start: int
    count: int
    columns: list[str]


class Profile(_Question):
    value: Input
    column: str


Question = Peek | ListFolder | Docstring | Render | Outline | Page | Profile


class Message(_Data, tag=_camel_case):
    pass


class Run(Message):
    steps: list[Step]
    name: list[str]
    unname: list[str]


class Interrupt(Message):
    pass


class Ask(Message):
    id: int
    # Decoded later, so that a faulty question is refused alone.
    question: msgspec.Raw


KernelMessage = Run | Interrupt | Ask


class GeneratedFrame(_Data, tag_field="kind", tag="generated"):
    key: str
    line: int
    column: int | None
    end_line: int
    end_column: int | None


class PythonFrame(_Data, tag_field="kind", tag="python"):
    path: str
    line: int
    function: str
    text: str


Frame = GeneratedFrame | PythonFrame


class Failure(_Data):
    kind: str
    name: str
    message: str
    frames: list[Frame]


class Summary(_Data):
    kind: str
    text: str
    size: int
    table: Json | None


class Started(Message):
    step: int


class Display(Message):
    data: Json
    id: str | None
    update: bool


class Warned(Message, tag="warning"):
    message: str
    frames: list[Frame]


class Computed(Message):
    seconds: float
    summaries: list[Summary]
    files: list[str]


class Result(Message):
    index: int
    data: Json


class Evicted(Message):
    keys: list[str]


class Ended(Message):
    failure: Failure | None


class Answer(Message):
    id: int
    value: Any


class Refusal(Message):
    id: int
    message: str
