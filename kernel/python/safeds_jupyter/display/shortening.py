"""Keeps enormous values from freezing the browser."""

from ..library.descriptions import counted
from ..values import code_pieces

# A text may be a whole document. Nobody reads a list of that length.
MAX_TEXT_LENGTH = 2**20
MAX_CODE_LENGTH = 50_000
# What is shown of a value beyond its limit.
EXCERPT_LENGTH = 2000


def clip(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def code_start(value: object, length: int) -> str:
    """The value's code, or more than `length` characters of its start."""
    pieces, total = [], 0
    for piece in code_pieces(value):
        pieces.append(piece)
        total += len(piece)
        if total > length:
            break
    return "".join(pieces)


def shortened_code(value: object) -> str:
    limit = MAX_TEXT_LENGTH if isinstance(value, str) else MAX_CODE_LENGTH
    code = code_start(value, limit)
    if len(code) <= limit:
        return code
    size = f": it has {length_of(value)}" if isinstance(value, str | list | dict) else ""
    return f"{clip(code, EXCERPT_LENGTH)}\n(This value is shortened{size}. `print` writes all of it.)"


def length_of(value: str | list[object] | dict[object, object]) -> str:
    return counted(len(value), "character" if isinstance(value, str) else "element")
