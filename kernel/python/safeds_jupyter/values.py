"""Values in Safe-DS spelling. For constants, this is exactly how the compiler prints them."""

import datetime
import re
from collections.abc import Iterable, Iterator
from typing import Any

from .library.descriptions import ENUMS, class_name_of, extent_of, settings_of
from .library.kinds import kinds_of

_ESCAPES = {"\\": "\\", '"': '"', "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v", "\0": "0"}
_NEEDS_ESCAPE = re.compile('[\\\\"\0-\x1f\x7f-\x9f\ud800-\udfff]')
# A long text is quoted in pieces, so that showing its start does not cost all of it.
_PIECE_LENGTH = 10_000


def to_text(value: object) -> str:
    """As in a template string: a text has no quotes, and a date is written as people read it."""
    if isinstance(value, str | datetime.date | datetime.time | datetime.timedelta):
        return str(value)
    return to_code(value)


def to_code(value: object) -> str:
    return "".join(code_pieces(value))


def join(values: Iterable[object], separator: str) -> str:
    return separator.join(map(_part_of_text, values))


class CellInTextError(TypeError):
    pass


def _part_of_text(value: object) -> str:
    kinds = kinds_of(value)
    if "Cell" in kinds or "Row" in kinds:
        raise CellInTextError(
            "A template string or `join` makes one text, but a cell has a value for each row. Join cells with `+`, as "
            'in `row["a"] + Cell.constant("-x")`. A cell of numbers needs `.cast(ColumnType.string())` first.'
        )
    return to_text(value)


def code_pieces(value: Any, outer: tuple[int, ...] = ()) -> Iterator[str]:
    """`to_code` bit by bit, for those who need only its start."""
    if value is None:
        yield "null"
    elif isinstance(value, bool):
        yield "true" if value else "false"
    elif isinstance(value, int):
        yield int.__repr__(value)
    elif isinstance(value, float):
        yield float.__repr__(value)
    elif isinstance(value, str):
        yield from _quoted(value)
    elif id(value) in outer:
        # A user's Python can make a list that holds itself.
        yield "…"
    else:
        yield from _compound(value, (*outer, id(value)))


def _compound(value: Any, outer: tuple[int, ...]) -> Iterator[str]:
    if isinstance(value, list) or type(value) is tuple:
        yield from _listed("[", (code_pieces(each, outer) for each in value), "]")
    elif isinstance(value, dict):
        yield from _listed("{", (_entry(key, each, outer) for key, each in value.items()), "}")
    elif kinds_of(value):
        yield from _of_library(value, outer)
    elif isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        yield _temporal(value)
    elif type(value).__module__ == "numpy" and hasattr(value, "tolist") and value.dtype.kind in "biufU":
        yield from code_pieces(value.tolist(), outer)
    elif callable(value) and hasattr(value, "__code__"):
        yield "<callable>"
    elif (text := str(value)) == object.__repr__(value):
        # Python would add the object's address, which differs from run to run.
        yield f"<{type(value).__name__}>"
    else:
        yield text


def _quoted(text: str) -> Iterator[str]:
    yield '"'
    for start in range(0, len(text), _PIECE_LENGTH):
        yield _NEEDS_ESCAPE.sub(_escaped, text[start : start + _PIECE_LENGTH])
    yield '"'


def _escaped(match: re.Match[str]) -> str:
    return "\\" + _ESCAPES.get(match[0], f"u{ord(match[0]):04x}")


def _listed(opening: str, items: Iterable[Iterable[str]], closing: str) -> Iterator[str]:
    yield opening
    for index, item in enumerate(items):
        if index:
            yield ", "
        yield from item
    yield closing


def _entry(key: object, value: object, outer: tuple[int, ...]) -> Iterator[str]:
    yield from code_pieces(key, outer)
    yield ": "
    yield from code_pieces(value, outer)


def _of_library(value: Any, outer: tuple[int, ...]) -> Iterator[str]:
    kind = kinds_of(value)[0]
    if extent := extent_of(value):
        yield f"<{kind} {to_code(value.name)}: {extent}>" if kind == "Column" else f"<{kind}: {extent}>"
    elif kind == "ColumnType":
        yield str(value)
    elif kind == "Cell" or kind.endswith("Operations"):
        yield f"<{kind}: {value._expression}>"
    else:
        yield class_name_of(value)
        settings = settings_of(value)
        if settings or kind not in ENUMS:
            yield from _listed("(", ([name, " = ", *code_pieces(each, outer)] for name, each in settings.items()), ")")


def _temporal(value: datetime.date | datetime.time | datetime.timedelta) -> str:
    if isinstance(value, datetime.timedelta):
        sign = -1 if value.days < 0 else 1
        minutes, seconds = divmod(abs(value).seconds, 60)
        amounts = (abs(value).days, *divmod(minutes, 60), seconds, abs(value).microseconds)
        units = zip(("days", "hours", "minutes", "seconds", "microseconds"), amounts, strict=True)
        return f"Duration({', '.join(f'{unit} = {sign * amount}' for unit, amount in units if amount)})"

    name = (
        "Datetime" if isinstance(value, datetime.datetime) else "Date" if isinstance(value, datetime.date) else "Time"
    )
    units_known = [unit for unit in ("year", "month", "day", "hour", "minute", "second") if hasattr(value, unit)]
    arguments = [str(getattr(value, unit)) for unit in units_known]
    if microsecond := getattr(value, "microsecond", 0):
        arguments.append(f"microsecond = {microsecond}")
    zone = getattr(value, "tzinfo", None)
    return f"{name}({', '.join(arguments)})" + (f" in {zone}" if zone else "")
