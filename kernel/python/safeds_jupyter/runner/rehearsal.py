"""Reads and shows a table before the user does. The first time takes several times as long as any later one."""

from pathlib import Path

from .. import display, library
from .measures import measure

_SAMPLE = str(Path(__file__).with_name("rehearsal.csv"))


def rehearse() -> None:
    from ..library import tables

    table = library.materialize(tables.from_csv_file(_SAMPLE, None, None, None))
    measure(table)
    display.render(table)
