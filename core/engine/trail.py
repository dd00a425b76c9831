"""The undo log, which is also the index of reasons."""

from __future__ import annotations

from typing import final

from ..base.domain import Domain
from .intvar import IntVar, count_bits


@final
class Entry:
    """The domain that ``var`` had before ``cause`` narrowed it, at decision ``level``.

    ``previous`` is the position of the variable's entry before this one, or -1. No two changes
    have the same ``serial``, so it tells whether a position still holds the same one.
    """

    def __init__(self, var: IntVar, cause: int) -> None:
        self.var = var
        self.bits = var.bits
        self.wide = var.wide
        self.min = var.min
        self.max = var.max
        self.cause = cause
        self.previous = self.level = self.serial = -1

    def before(self) -> Domain:
        wide = self.wide
        return self.var.domain_of(self.bits) if wide is None else wide

    def size_before(self) -> int:
        wide = self.wide
        return count_bits(self.bits) if wide is None else wide.size


@final
class Reversible:
    """An integer, or a bitset, that backtracking restores. Change it with ``Trail.assign``."""

    def __init__(self, value: int) -> None:
        self.value = value


@final
class Trail:
    """Changes in the order that they were made, divided into decision levels."""

    def __init__(self) -> None:
        # Entries past ``length`` are spare, and are reused so that a search does not allocate.
        self.entries: list[Entry] = []
        self.length = 0
        self.level = 0
        self.serial = 0
        self._cells: list[Reversible] = []
        self._saved: list[int] = []
        self._entry_marks: list[int] = []
        self._cell_marks: list[int] = []

    def record(self, var: IntVar, cause: int) -> None:
        """Note the domain of ``var``, which is about to shrink."""
        if self.length == len(self.entries):
            self.entries.append(Entry(var, cause))
        entry = self.entries[self.length]
        entry.var = var
        entry.bits = var.bits
        entry.wide = var.wide
        entry.min = var.min
        entry.max = var.max
        entry.cause = cause
        entry.previous = var.last
        entry.level = self.level
        self.serial = entry.serial = self.serial + 1
        var.last = self.length
        self.length += 1

    def assign(self, cell: Reversible, value: int) -> None:
        if value != cell.value:
            self._cells.append(cell)
            self._saved.append(cell.value)
            cell.value = value

    def push(self) -> None:
        """Open a decision level."""
        self.level += 1
        self._entry_marks.append(self.length)
        self._cell_marks.append(len(self._cells))

    def pop(self) -> None:
        """Undo everything since the matching :meth:`push`."""
        self.level -= 1
        mark = self._entry_marks.pop()
        while self.length > mark:
            self.length -= 1
            entry = self.entries[self.length]
            var = entry.var
            var.bits = entry.bits
            var.wide = entry.wide
            var.min = entry.min
            var.max = entry.max
            var.last = entry.previous
            var.fixed = False
        for _ in range(len(self._cells) - self._cell_marks.pop()):
            cell = self._cells.pop()
            cell.value = self._saved.pop()
