"""The meaning of alldifferent, and the choice among its propagators."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...base.reason import Why
from ...base.terms import Constraint, Variable
from ...base.wording import names
from ...engine.consistency import Consistency
from ...engine.intvar import BITSET_LIMIT
from ...engine.store import Store
from . import reasons
from .bounds import HallIntervals
from .pairwise import Contradiction, Pairwise, SharedPairwise
from .regin import Regin, SharedRegin


class AllDifferent(Constraint):
    """No two of ``variables`` are equal. ``consistency`` overrules the level of the search."""

    def __init__(
        self, variables: Iterable[Variable], consistency: Consistency | None = None
    ) -> None:
        super().__init__(variables)
        self.consistency = consistency
        scope = self.variables = list(self.scope)
        self.repeats = len({variable.index for variable in scope}) < len(scope)
        self.shared = len({variable.domain for variable in scope}) == 1
        self.permutation = self.shared and scope[0].domain.size == len(scope)
        """Whether every value has to be used."""

    def holds(self, values: Sequence[int]) -> bool:
        return len({values[variable.index] for variable in self.scope}) == len(self.scope)

    def post(self, store: Store) -> None:
        if self.repeats:
            store.add(Contradiction([]))
            return
        level = self.consistency or store.consistency
        cells = store.vars_of(self.scope)
        bitsets = self.shared and cells[0].wide is None
        if bitsets:
            singles = self.permutation and level in (Consistency.SINGLES, Consistency.DOMAIN)
            store.add(SharedPairwise(cells, singles))
        else:
            store.add(Pairwise(cells))
        if level is Consistency.BOUNDS:
            store.add(HallIntervals(cells))
        elif level is Consistency.DOMAIN:
            store.add(SharedRegin(cells) if bitsets else Regin(cells))

    def explain(self, why: Why) -> bool:
        if self.repeats or not self.scope:
            return self.repeats
        where = f" in {self.rule.name}" if why.wordy and self.rule.name else ""
        if reasons.explain_clash(why, self.variables, where):
            return True
        narrow = self.shared and self.variables[0].domain.size <= BITSET_LIMIT
        return reasons.HallSets(
            why, self.variables, narrow, narrow and self.permutation, where
        ).explain()

    def describe(self) -> str:
        return f"{names(self.scope)} all differ"
