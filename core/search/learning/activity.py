"""Branches on the atom that has been in most conflicts lately (VSIDS), with saved phases."""

from __future__ import annotations

from typing import Final, final

from .atom import Atom

_DECAY: Final = 0.95
_ABSENT: Final = -1
_SET_ASIDE: Final = -2


@final
class Activity:
    """A heap of the atoms that have been in a conflict. One that turns out to be decided is set
    aside, with the truth that it had, until the search is back above that level."""

    def __init__(self) -> None:
        self._heap: list[Atom] = []
        self._aside: list[Atom] = []
        self._levels: list[int] = []
        self._increment = 1.0

    def bump(self, true: Atom) -> None:
        atom = true if true.inside else true.negation
        atom.phase = true.inside
        atom.activity += self._increment
        if atom.place == _ABSENT:
            self._insert(atom)
        elif atom.place >= 0:
            self._rise(atom)

    def decay(self) -> None:
        self._increment /= _DECAY
        if self._increment > 1e100:
            for atom in self._heap + self._aside:
                atom.activity *= 1e-100
            self._increment *= 1e-100

    def most_active(self, level: int) -> Atom | None:
        """Of the atoms that are neither true nor false at ``level``."""
        while self._heap:
            atom = self._heap[0]
            true = atom.true()
            if not true and not atom.false():
                return atom
            atom.phase = true
            last = self._heap.pop()
            if last is not atom:
                self._sink(last)
            atom.place = _SET_ASIDE
            self._aside.append(atom)
            self._levels.append(level)
        return None

    def backjump(self, level: int) -> None:
        while self._levels and self._levels[-1] > level:
            self._levels.pop()
            self._insert(self._aside.pop())

    def keep_marked(self, mark: int) -> None:
        """Before any decision: drop all but the pairs that have ``mark``."""
        atoms, self._heap, self._aside, self._levels = self._heap + self._aside, [], [], []
        for atom in atoms:
            atom.place = _ABSENT
            if mark in (atom.mark, atom.negation.mark):
                self._insert(atom)

    def _insert(self, atom: Atom) -> None:
        atom.place = len(self._heap)
        self._heap.append(atom)
        self._rise(atom)

    def _rise(self, atom: Atom) -> None:
        heap, place = self._heap, atom.place
        while place:
            parent = heap[(place - 1) >> 1]
            if parent.activity >= atom.activity:
                break
            heap[place] = parent
            parent.place = place
            place = (place - 1) >> 1
        heap[place] = atom
        atom.place = place

    def _sink(self, atom: Atom) -> None:
        """From the top, which it replaces."""
        heap, place = self._heap, 0
        while (below := 2 * place + 1) < len(heap):
            child = heap[below]
            if below + 1 < len(heap) and heap[below + 1].activity > child.activity:
                below += 1
                child = heap[below]
            if child.activity <= atom.activity:
                break
            heap[place] = child
            child.place = place
            place = below
        heap[place] = atom
        atom.place = place
