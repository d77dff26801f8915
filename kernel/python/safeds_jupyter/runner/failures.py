"""What a user is told when a statement fails or warns."""

import sys

from .. import library
from .protocol import Failure, Frame

MAX_MESSAGE_LENGTH = 10_000

OUT_OF_MEMORY = (
    "The statement ran out of memory. "
    "Work with fewer rows or columns, or lower SAFEDS_MEMORY_BUDGET so that fewer values are kept."
)


def describe(error: BaseException, frames: list[Frame], *, interrupted: bool) -> Failure:
    # Libraries turn an interrupt into errors of their own, so only the request tells that it was one.
    if interrupted or isinstance(error, KeyboardInterrupt):
        return Failure("interrupt", KeyboardInterrupt.__name__, "Interrupted.", frames)
    return Failure("error", type(error).__name__, shorten(_explain(error)), frames)


def shorten(message: str) -> str:
    if len(message) <= MAX_MESSAGE_LENGTH:
        return message
    return f"{message[:MAX_MESSAGE_LENGTH]}… (shortened from {len(message):,} characters)"


def _explain(error: BaseException) -> str:
    if isinstance(error, MemoryError):
        return OUT_OF_MEMORY
    if isinstance(error, SystemExit):
        return f"The Python code called exit({'' if error.code is None else repr(error.code)})."
    try:
        explanation = library.explain(error)
    except Exception:
        # The error's own __str__ can be what is broken.
        return type(error).__name__
    if isinstance(error, ModuleNotFoundError) and explanation == str(error):
        return (
            f'{explanation}. Install its package for the Python at "{sys.executable}". '
            'If Safe-DS itself needs it, "safeds doctor" gives the command to install it.'
        )
    return explanation
