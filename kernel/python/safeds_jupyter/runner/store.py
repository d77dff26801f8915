"""Kept values by key, under a memory budget."""

from collections import Counter, OrderedDict
from collections.abc import Container, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass

from .protocol import Input

# Small values never reach the budget, so their number is bounded too.
MAX_UNNAMED_VALUES = 1_000


class ValueGoneError(Exception):
    def __init__(self) -> None:
        super().__init__("This value is no longer in memory. Run its cell again.")


@dataclass(frozen=True, slots=True)
class Entry:
    results: tuple[object, ...]
    # The size of each piece of memory that the results hold. Entries that share a piece call it the same.
    pieces: Mapping[Hashable, int]
    recomputable: bool


class Store:
    """Only the main thread changes the store; others may call `result`."""

    def __init__(self, budget: int) -> None:
        self.budget = budget
        self.size = 0
        self._entries: dict[str, Entry] = {}
        self._names: set[str] = set()
        # The keys of the entries, least recently used first.
        self._named: OrderedDict[str, None] = OrderedDict()
        self._unnamed: OrderedDict[str, None] = OrderedDict()
        self._holders: Counter[Hashable] = Counter()

    def rename(self, name: Iterable[str], unname: Iterable[str]) -> None:
        for key in name:
            self._names.add(key)
            self._touch(key)
        for key in unname:
            self._names.discard(key)
            self._touch(key)

    def put(self, key: str, entry: Entry) -> None:
        self.drop(key)
        self._entries[key] = entry
        self._touch(key)
        for piece, size in entry.pieces.items():
            self._holders[piece] += 1
            if self._holders[piece] == 1:
                self.size += size

    def use(self, key: str) -> tuple[object, ...]:
        self._touch(key)
        return self._entry(key).results

    def result(self, value: Input) -> object:
        return self._entry(value.key).results[value.index]

    def drop(self, key: str) -> None:
        entry = self._entries.pop(key, None)
        if entry is None:
            return
        self._named.pop(key, None)
        self._unnamed.pop(key, None)
        for piece, size in entry.pieces.items():
            self._holders[piece] -= 1
            if self._holders[piece] == 0:
                del self._holders[piece]
                self.size -= size

    def evict(self, needed: Container[str]) -> list[str]:
        """Drops values until the limits hold or nothing more may go, and returns their keys."""
        evicted = []
        while (key := next((key for key in self._candidates() if key not in needed), None)) is not None:
            self.drop(key)
            evicted.append(key)
        return evicted

    def evict_unnamed(self, needed: Container[str]) -> list[str]:
        evicted = [key for key in self._unnamed if key not in needed]
        for key in evicted:
            self.drop(key)
        return evicted

    def _candidates(self) -> Iterator[str]:
        if self.size > self.budget or len(self._unnamed) > MAX_UNNAMED_VALUES:
            yield from self._unnamed
        if self.size > self.budget:
            # Dropping a number would free nothing, and could cost a long computation.
            worthwhile = self.budget // 1000
            for key in self._named:
                entry = self._entries[key]
                if entry.recomputable and sum(entry.pieces.values()) > worthwhile:
                    yield key

    def _entry(self, key: str) -> Entry:
        try:
            return self._entries[key]
        except KeyError:
            raise ValueGoneError from None

    def _touch(self, key: str) -> None:
        if key in self._entries:
            self._named.pop(key, None)
            self._unnamed.pop(key, None)
            (self._named if key in self._names else self._unnamed)[key] = None
