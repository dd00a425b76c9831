"""Any Python function as a constraint, with generic arc consistency."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Final

from ..base.domain import Domain
from ..base.reason import Why
from ..base.terms import Constraint, Variable, distinct
from ..base.wording import bracketed
from ..engine.consistency import Consistency
from ..engine.intvar import IntVar
from ..engine.queue import COSTLY, ON_DOMAIN
from ..engine.store import Propagator, Store
from .logic.sandbox import explain_by_relaxing

_MOST_COMBINATIONS: Final = 100_000
_MOST_COMBINATIONS_TO_RELAX: Final = 1000


class Predicate(Constraint):
    """``function(*values)`` is true, given the value of each of ``variables`` in order."""

    def __init__(
        self, variables: Iterable[Variable], function: Callable[..., object], description: str = ""
    ) -> None:
        super().__init__(variables)
        self.function = function
        self.description = description

    def holds(self, values: Sequence[int]) -> bool:
        return bool(self.function(*[values[variable.index] for variable in self.scope]))

    def post(self, store: Store) -> None:
        store.add(SeekSupports(self, store.vars_of(distinct(self.scope)), _MOST_COMBINATIONS))

    def explain(self, why: Why) -> bool:
        return explain_by_relaxing(why, self, Consistency.DOMAIN, _MOST_COMBINATIONS_TO_RELAX)

    def negation(self) -> Constraint:
        return Predicate(self.scope, _Opposite(self.function), f"not ({self.describe()})")

    def describe(self) -> str:
        name: str = getattr(self.function, "__name__", "")
        arguments = bracketed(self.scope)[1:-1]
        return self.description or f"{name if name.isidentifier() else 'test'}({arguments})"


class _Opposite:
    def __init__(self, function: Callable[..., object]) -> None:
        self.function = function

    def __call__(self, *values: int) -> bool:
        return not self.function(*values)


class SeekSupports(Propagator):
    """GAC-3 with residual supports (Lecoutre and Hemery, 2007). It knows only ``holds``.

    It waits while the domains allow more than ``limit`` combinations.
    """

    def __init__(self, constraint: Constraint, cells: list[IntVar], limit: int) -> None:
        super().__init__(cells, ON_DOMAIN, COSTLY, idempotent=True)
        self.relation = constraint
        self.limit = limit
        self.residues: list[dict[int, list[int]]] = [{} for _ in cells]
        """For each variable and value, the last support found. Backtracking need not undo it."""

    def propagate(self, store: Store) -> bool:
        cells = self.watched
        combinations, length = 1, 0
        for cell in cells:
            combinations *= cell.size
            length = max(length, cell.index + 1)
            if combinations > self.limit:
                return True
        assignment = [0] * length
        if combinations == 1:
            return self._accepts(store, [cell.min for cell in cells], assignment)
        choices = [cell.values() for cell in cells]
        for position, cell in enumerate(cells):
            kept: list[int] = []
            for value in cell.values():
                choices[position] = [value]
                if self._still_supported(position, value) or self._seek(store, choices, assignment):
                    kept.append(value)
            choices[position] = kept
            if len(kept) < cell.size and not store.keep(cell, Domain.of(kept)):
                return False
        return True

    def _still_supported(self, position: int, value: int) -> bool:
        residue = self.residues[position].get(value)
        return residue is not None and all(
            cell.has(residue[at]) for at, cell in enumerate(self.watched)
        )

    def _seek(self, store: Store, choices: list[list[int]], assignment: list[int]) -> bool:
        """Step through the combinations like an odometer."""
        wheels = [0] * len(choices)
        row = [values[0] for values in choices]
        while not self._accepts(store, row, assignment):
            at = len(choices) - 1
            while at >= 0 and wheels[at] == len(choices[at]) - 1:
                wheels[at] = 0
                row[at] = choices[at][0]
                at -= 1
            if at < 0:
                return False
            wheels[at] += 1
            row[at] = choices[at][wheels[at]]
        for position, value in enumerate(row):
            self.residues[position][value] = row
        return True

    def _accepts(self, store: Store, row: list[int], assignment: list[int]) -> bool:
        store.poll()
        for position, cell in enumerate(self.watched):
            assignment[cell.index] = row[position]
        return self.relation.holds(assignment)
