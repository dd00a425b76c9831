"""alldifferent as a clique of disequalities: a fixed variable's value leaves the others."""

from __future__ import annotations

from ...engine.intvar import IntVar
from ...engine.queue import CHEAP, ON_DOMAIN, ON_FIX
from ...engine.store import Propagator, Store
from ...engine.trail import Reversible


class Contradiction(Propagator):
    """Stands for a constraint that can never hold."""

    def propagate(self, store: Store) -> bool:
        return False


class Pairwise(Propagator):
    """For any variables. Those already dealt with are kept at the front of ``cells``."""

    def __init__(self, cells: list[IntVar]) -> None:
        super().__init__(cells, ON_FIX, CHEAP)
        self.cells = cells.copy()
        self.done = Reversible(0)

    def propagate(self, store: Store) -> bool:
        cells = self.cells
        done = self.done.value
        for position in range(done, len(cells)):
            cell = cells[position]
            if not cell.fixed:
                continue
            cells[position] = cells[done]
            cells[done] = cell
            done += 1
            store.poll(len(cells))
            value = cell.min
            for other in range(done, len(cells)):
                if not store.remove(cells[other], value):
                    return False
        store.trail.assign(self.done, done)
        return True


class SharedPairwise(Propagator):
    """For variables with one initial domain, whose bitsets can be combined directly.

    With ``singles``, every value must be used, so one with a single place left is put there.
    """

    def __init__(self, cells: list[IntVar], singles: bool) -> None:
        super().__init__(cells, ON_DOMAIN if singles else ON_FIX, CHEAP, idempotent=True)
        self.singles = singles
        self.cells = cells
        self.used_up = 0
        """The values of the variables that were fixed before any decision, and left ``cells``."""
        self.every_value = (1 << cells[0].span) - 1

    def propagate(self, store: Store) -> bool:
        if not self._filter(store):
            return False
        if not store.trail.level:
            for cell in self.cells:
                self.used_up |= cell.bits if cell.fixed else 0
            self.cells = [cell for cell in self.cells if not cell.fixed]
        return True

    def _filter(self, store: Store) -> bool:
        while True:
            taken, once, twice = self.used_up, 0, 0
            for cell in self.cells:
                bits = cell.bits
                if not cell.fixed:
                    twice |= once & bits
                    once |= bits
                elif taken & bits:
                    return False
                else:
                    taken |= bits
            if taken & once:
                store.poll(len(self.cells))
                for cell in self.cells:
                    if not cell.fixed and not store.keep_bits(cell, ~taken):
                        return False
                continue
            if not self.singles:
                return True
            if taken | once != self.every_value:
                return False
            lonely = once ^ twice
            if not lonely:
                return True
            for cell in self.cells:
                mine = cell.bits & lonely
                if mine and not store.keep_bits(cell, mine & -mine):
                    return False
