"""The undo log, which is also the index of reasons."""

from __future__ import annotations

from typing import final

from ..base.domain import Domain
from .intvar import IntVar, count_bits


@final
class Entry:
    """The domain that ``var`` had before ``cause`` narrowed it."""

    def __init__(self, var: IntVar, cause: int) -> None:
        self.var = var
        self.bits = var.bits
        self.wide = var.wide
        self.cause = cause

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
        self._cells: list[Reversible] = []
        self._saved: list[int] = []
        self._entry_marks: list[int] = []
        self._cell_marks: list[int] = []

    @property
    def level(self) -> int:
        return len(self._entry_marks)

    def record(self, var: IntVar, cause: int) -> None:
        """Note the domain of ``var``, which is about to shrink."""
        if self.length == len(self.entries):
            self.entries.append(Entry(var, cause))
        else:
            entry = self.entries[self.length]
            entry.var = var
            entry.bits = var.bits
            entry.wide = var.wide
            entry.cause = cause
        self.length += 1

    def assign(self, cell: Reversible, value: int) -> None:
        if value != cell.value:
            self._cells.append(cell)
            self._saved.append(cell.value)
            cell.value = value

    def push(self) -> None:
        """Open a decision level."""
        self._entry_marks.append(self.length)
        self._cell_marks.append(len(self._cells))

    def pop(self) -> None:
        """Undo everything since the matching :meth:`push`."""
        mark = self._entry_marks.pop()
        while self.length > mark:
            self.length -= 1
            entry = self.entries[self.length]
            var = entry.var
            var.bits = entry.bits
            var.wide = entry.wide
            var.fixed = False
        for _ in range(len(self._cells) - self._cell_marks.pop()):
            cell = self._cells.pop()
            cell.value = self._saved.pop()
