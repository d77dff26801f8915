"""Serves the table explorer: pages of a sorted and filtered table, and profiles of its columns."""

from .pages import outline, page
from .profiles import profile

__all__ = ["outline", "page", "profile"]
