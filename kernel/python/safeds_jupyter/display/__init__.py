"""How values look in a notebook. Importing this package imports nothing heavy."""

from .progress import Progress, set_publisher
from .rendering import print_value, render, summarize

__all__ = ["Progress", "print_value", "render", "set_publisher", "summarize"]
