"""The atoms of each variable, which are made when they are first needed."""

from __future__ import annotations

from typing import final

from ...base.domain import Domain
from ...engine.intvar import WORD_LIMIT, IntVar
from ...engine.trail import Entry
from .atom import Atom, pair


@final
class Vocabulary:
    """One variable's atoms. A ``small`` variable keeps them by the ranks of its values. A larger
    one keeps its bounds in order, and its few other ranges in a dictionary."""

    def __init__(self, var: IntVar) -> None:
        self.var = var
        self.small = var.span <= WORD_LIMIT
        self.root = Entry(var, 0)
        """The domain before any decision. What is true of it needs no atom."""
        self.seen = 0
        """The serial of the trail's last entry when its watchers were last woken."""
        self.used = False
        self.chosen: Atom | None = None
        """During an analysis, the first of its atoms in the nogood."""
        self._points: list[Atom | None] = [None] * var.span if self.small else []
        self._prefixes: list[Atom | None] = []
        self._bounds: list[Atom] = []
        self._ranges: dict[tuple[int, int], Atom] = {}

    def settle(self) -> None:
        """The present domain holds for the rest of the search."""
        self.root = Entry(self.var, 0)

    def equal(self, value: int) -> Atom:
        return self.point(self.var.rank(value)) if self.small else self.between(value, value)

    def point(self, rank: int) -> Atom:
        """That a small variable has the value of that rank."""
        atom = self._points[rank]
        if atom is None:
            self.used = True
            if self.var.span == 2 and rank == 0:
                atom = self.point(1).negation
            else:
                atom = pair(self.var, self.var.value_at(rank), self.var.value_at(rank))
            self._points[rank] = atom
        return atom

    def at_most(self, high: int) -> Atom:
        """``high`` must leave some initial values on each side."""
        var = self.var
        if not self.small:
            at = self._bound_from(high)
            if at == len(self._bounds) or self._bounds[at].high != high:
                self.used = True
                self._bounds.insert(at, pair(var, var.offset, high))
            return self._bounds[at]
        count = var.rank(high + 1)
        if count == 1:
            return self.point(0)
        if count == var.span - 1:
            return self.point(count).negation
        if not self._prefixes:
            self._prefixes = [None] * var.span
        atom = self._prefixes[count]
        if atom is None:
            self.used = True
            atom = self._prefixes[count] = pair(var, var.offset, var.value_at(count - 1))
        return atom

    def at_least(self, low: int) -> Atom:
        return self.at_most(low - 1).negation

    def between(self, low: int, high: int) -> Atom:
        """For a large variable."""
        if low <= self.var.offset:
            return self.at_most(high)
        if high >= self.var.variable.domain.max:
            return self.at_least(low)
        atom = self._ranges.get((low, high))
        if atom is None:
            self.used = True
            atom = self._ranges[low, high] = pair(self.var, low, high)
        return atom

    def holes(self, values: Domain) -> list[Atom]:
        """For a large variable: that it is in none of the gaps of ``values``."""
        gaps = self.root.before().clip(values.min, values.max) - values
        return [self.between(low, high).negation for low, high in gaps.ranges()]

    def list_woken(self, entry: Entry, woken: list[Atom]) -> None:
        """Add the watched atoms that are true now, and were not before ``entry``."""
        var = self.var
        if not self.small:
            self._list_woken_of_large(entry, woken)
            return
        removed = entry.bits ^ var.bits if var.span > 2 else 0
        while removed:
            atom = self._points[(removed & -removed).bit_length() - 1]
            removed &= removed - 1
            if atom is not None and atom.negation.watches is not None:
                woken.append(atom.negation)
        if var.fixed:
            atom = self._points[var.bits.bit_length() - 1]
            if atom is None and var.span == 2:
                atom = self.point(var.bits.bit_length() - 1)
            if atom is not None and atom.watches is not None:
                woken.append(atom)
        if self._prefixes:
            for count in range(
                (entry.bits & -entry.bits).bit_length(), (var.bits & -var.bits).bit_length()
            ):
                atom = self._prefixes[count]
                if atom is not None and atom.negation.watches is not None:
                    woken.append(atom.negation)
            for count in range(var.bits.bit_length(), entry.bits.bit_length()):
                atom = self._prefixes[count]
                if atom is not None and atom.watches is not None:
                    woken.append(atom)

    def pairs(self) -> list[Atom]:
        """One atom of each pair."""
        listed = [
            atom for atom in self._points + self._prefixes if atom is not None and atom.inside
        ]
        return listed + self._bounds + list(self._ranges.values())

    def keep_marked(self, mark: int) -> None:
        """Drop the atoms of a large variable unless one of the pair has ``mark``."""
        self._bounds = [atom for atom in self._bounds if mark in (atom.mark, atom.negation.mark)]
        self._ranges = {
            key: atom
            for key, atom in self._ranges.items()
            if mark in (atom.mark, atom.negation.mark)
        }

    def _list_woken_of_large(self, entry: Entry, woken: list[Atom]) -> None:
        var, bounds = self.var, self._bounds
        if entry.min < var.min:
            for at in range(self._bound_from(entry.min), len(bounds)):
                if bounds[at].high >= var.min:
                    break
                if bounds[at].negation.watches is not None:
                    woken.append(bounds[at].negation)
        if var.max < entry.max:
            for at in range(self._bound_from(var.max), len(bounds)):
                if bounds[at].high >= entry.max:
                    break
                if bounds[at].watches is not None:
                    woken.append(bounds[at])
        if self._ranges:
            for atom in self._ranges.values():
                for side in (atom, atom.negation):
                    if side.watches is not None and side.true() and not side.true_before(entry):
                        woken.append(side)

    def _bound_from(self, high: int) -> int:
        """The position of the first bound that is at least ``high``."""
        bounds = self._bounds
        first, last = 0, len(bounds)
        while first < last:
            middle = (first + last) >> 1
            if bounds[middle].high < high:
                first = middle + 1
            else:
                last = middle
        return first
