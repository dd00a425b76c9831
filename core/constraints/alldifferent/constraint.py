"""The meaning of alldifferent, and the choice among its propagators."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...base.terms import Constraint, Domains, Reason, Variable
from ...base.wording import names
from ...engine.consistency import Consistency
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
        scope = self.scope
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

    def explain(self, domains: Domains, variable: Variable, value: int) -> Reason:
        reason = reasons.removal(
            self.scope, self.permutation, self._where, domains, variable, value
        )
        return reason or super().explain(domains, variable, value)

    def explain_failure(self, domains: Domains) -> Reason:
        reason = reasons.failure(self.scope, self.permutation, self._where, domains)
        return reason or super().explain_failure(domains)

    def describe(self) -> str:
        return f"{names(self.scope)} all differ"

    @property
    def _where(self) -> str:
        return f" in {self.rule.name}" if self.rule.name else ""
