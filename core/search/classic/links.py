"""Variables and constraints as the classic algorithms see them.

Nothing here wakes anything else: an algorithm decides which constraint to consult, and when.
"""

from __future__ import annotations

from itertools import product
from typing import Final, final

from ...base.domain import EMPTY, Domain
from ...engine.intvar import IntVar, count_bits
from ...engine.store import Propagator, Store
from ...engine.trail import Reversible

_MOST_TUPLES_LISTED: Final = 20_000
_MOST_VALUES_TRIED: Final = 8
_LONGEST_TESTED_WHOLE: Final = 3


@final
class Cell:
    """A variable. It is a past one once ``assigned``, and a future one until then."""

    def __init__(self, var: IntVar) -> None:
        self.var = var
        self.index = var.index
        self.auxiliary = var.variable.auxiliary
        self.links: list[Link] = []
        self.assigned = False
        self.degree = 0
        """While it is a future variable, the weight of its links to other such."""
        self.culprits = Reversible(0)
        """Its conflict set: a bit for each depth whose decision helped to narrow it."""


class Link:
    """A constraint on ``cells``. ``values`` is the assignment that the whole network shares."""

    def __init__(self, store: Store, values: list[int], index: int, cells: list[Cell]) -> None:
        self.store = store
        self.values = values
        self.index = index
        self.constraint = store.model.constraints[index]
        self.cells = cells
        self.future = len(cells)
        self.weight = 1

    def holds(self) -> bool:
        self.store.checks += 1
        return self.constraint.holds(self.values)

    def look_ahead(self, cell: Cell) -> bool:
        """Take from future variables the values that ``cell``, just assigned, rules out."""
        raise NotImplementedError

    def look_ahead_from_past(self) -> bool:
        """Look ahead from all of its variables that are assigned."""
        return all(self.look_ahead(cell) for cell in self.cells if cell.assigned)

    def look_back(self, cell: Cell) -> bool:
        """Test ``cell``, just assigned, against the past. Only auxiliary variables are narrowed,
        since that is how their values are worked out."""
        raise NotImplementedError

    def premises(self, cell: Cell) -> int:
        """The decisions on which looking ahead from ``cell`` rests."""
        return cell.culprits.value

    def unsupported(self, target: Cell, source: Cell | None) -> Domain:
        """The values of ``target`` that have no support in ``source``, or in all the others."""
        raise NotImplementedError

    def conflicts(self, cell: Cell) -> int:
        """How many conflicts ``cell`` has here with variables that have a value."""
        return 0 if self.future or self.holds() else 1

    def mending_value(self, cell: Cell) -> int:
        """A value of ``cell`` that suits the values of the others, or else the one it has."""
        return self.values[cell.index]


@final
class Pair(Link):
    """A binary constraint on small domains.

    What a value allows is remembered as a bitset. Checks are counted as if it were not.
    """

    def __init__(self, store: Store, values: list[int], index: int, cells: list[Cell]) -> None:
        super().__init__(store, values, index, cells)
        self.first = cells[0]
        self.second = cells[1]
        self._rows: list[int] = []

    def look_ahead(self, cell: Cell) -> bool:
        other = self._other(cell)
        if other.assigned:
            return True
        self.store.checks += other.var.size
        return self.store.keep_bits(other.var, self._allowed(cell, cell.var.bits.bit_length() - 1))

    def look_back(self, cell: Cell) -> bool:
        other = self._other(cell)
        if other.assigned:
            return self.holds()
        return not other.auxiliary or self.look_ahead(cell)

    def unsupported(self, target: Cell, source: Cell | None) -> Domain:
        offered = self._other(target).var.bits
        lost = 0
        for position in range(target.var.span):
            if target.var.bits >> position & 1:
                supports = self._allowed(target, position) & offered
                # The scan for a support stops at the first.
                self.store.checks += count_bits(offered & (supports ^ (supports - 1)))
                if not supports:
                    lost |= 1 << position
        return target.var.domain_of(lost) if lost else EMPTY

    def mending_value(self, cell: Cell) -> int:
        other = self._other(cell)
        self.store.checks += cell.var.size
        bits = cell.var.bits & self._allowed(other, other.var.rank(self.values[other.index]))
        if not bits:
            return self.values[cell.index]
        return cell.var.value_at((bits & -bits).bit_length() - 1)

    def _other(self, cell: Cell) -> Cell:
        return self.second if cell is self.first else self.first

    def _allowed(self, cell: Cell, position: int) -> int:
        """The bits of the other variable that go with the value at ``position`` of ``cell``."""
        if not self._rows:
            self._rows = [-1] * (self.first.var.span + self.second.var.span)
        row = position if cell is self.first else self.first.var.span + position
        bits = self._rows[row]
        if bits < 0:
            other, values = self._other(cell), self.values
            mine, theirs = values[cell.index], values[other.index]
            values[cell.index] = cell.var.value_at(position)
            bits = 0
            for place in range(other.var.span):
                values[other.index] = other.var.value_at(place)
                if self.constraint.holds(values):
                    bits |= 1 << place
            values[cell.index], values[other.index] = mine, theirs
            self._rows[row] = bits
            self.store.poll(other.var.span)
        return bits


@final
class Clique(Link):
    """alldifferent, read as a binary ≠ between each two of its variables."""

    def look_ahead(self, cell: Cell) -> bool:
        value = cell.var.min
        for other in self.cells:
            if not other.assigned:
                self.store.checks += other.var.size
                if not self.store.remove(other.var, value):
                    return False
        return True

    def look_back(self, cell: Cell) -> bool:
        value = self.values[cell.index]
        for other in self.cells:
            if other.assigned and other is not cell:
                self.store.checks += 1
                if self.values[other.index] == value:
                    return False
        return True

    def unsupported(self, target: Cell, source: Cell | None) -> Domain:
        assert source is not None
        least = source.var.min
        self.store.checks += target.var.size
        if not target.var.has(least):
            return EMPTY
        if source.var.fixed:
            return Domain.between(least, least)
        self.store.checks += 1
        return EMPTY

    def conflicts(self, cell: Cell) -> int:
        value = self.values[cell.index]
        equal = -1
        for other in self.cells:
            if other.assigned and self.values[other.index] == value:
                equal += 1
        self.store.checks += len(self.cells) - self.future - 1
        return equal


@final
class General(Link):
    """Any other constraint, consulted through its own propagators.

    Looking ahead is nFC2 (Bessière, Meseguer, Freuder and Larrosa, 2002): the constraint is made
    consistent on its own, and what it removes goes no further.
    """

    def __init__(self, store: Store, values: list[int], index: int, cells: list[Cell]) -> None:
        super().__init__(store, values, index, cells)
        tuples = 1
        for cell in cells:
            tuples = min(tuples * cell.var.span, _MOST_TUPLES_LISTED + 1)
        self.listable = tuples <= _MOST_TUPLES_LISTED
        self._propagators: list[Propagator] = []
        if len(cells) > 1 or not self.listable:
            self._propagators = store.post_apart(index)

    def look_ahead(self, cell: Cell) -> bool:
        return self.store.run_apart(self._propagators) if self.future else self.holds()

    def look_ahead_from_past(self) -> bool:
        return self.future == len(self.cells) or self.look_ahead(self.cells[0])

    def look_back(self, cell: Cell) -> bool:
        if all(other.assigned or other.auxiliary for other in self.cells):
            return self.look_ahead(cell)
        if len(self.cells) <= _LONGEST_TESTED_WHOLE:
            return True
        # Waiting for the last of many variables would be generate and test.
        self.store.suppose()
        possible = self.store.run_apart(self._propagators)
        self.store.retract()
        return possible

    def premises(self, cell: Cell) -> int:
        depths = 0
        for other in self.cells:
            depths |= other.culprits.value
        return depths

    def unsupported(self, target: Cell, source: Cell | None) -> Domain:
        if self.listable:
            others = [cell for cell in self.cells if cell is not target]
            lost = [value for value in target.var.values() if not self._seek(target, value, others)]
            return Domain.of(lost)
        self.store.suppose()
        kept = target.var.domain() if self.store.run_apart(self._propagators) else EMPTY
        self.store.retract()
        return target.var.domain() - kept

    def mending_value(self, cell: Cell) -> int:
        store, values = self.store, self.values
        found = present = values[cell.index]
        if cell.var.size <= _MOST_VALUES_TRIED:
            for value in cell.var.values():
                values[cell.index] = value
                if self.holds():
                    found = value
                    break
            values[cell.index] = present
            return found
        store.suppose()
        if all(
            other is cell or store.assign(other.var, values[other.index]) for other in self.cells
        ) and store.run_apart(self._propagators):
            found = cell.var.max if present > cell.var.max else cell.var.min
        store.retract()
        return found

    def _seek(self, target: Cell, value: int, others: list[Cell]) -> bool:
        """Whether some tuple of the others' values supports ``value``."""
        self.values[target.index] = value
        for row in product(*[other.var.values() for other in others]):
            for place, other in enumerate(others):
                self.values[other.index] = row[place]
            self.store.poll(len(self.cells))
            if self.holds():
                return True
        return False
