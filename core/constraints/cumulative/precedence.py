"""One time is at least some gap after another, with reasons that speak of time."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.reason import at_least, at_most
from ...base.terms import Constraint, Domains, Reason, Variable
from ...engine.intvar import IntVar
from ...engine.queue import CHEAP, ON_BOUNDS
from ...engine.store import Propagator, Store


class Precedence(Constraint):
    """``before + gap <= after``, for two different variables. The gap may be negative."""

    def __init__(self, before: Variable, after: Variable, gap: int) -> None:
        if before is after:
            raise ValueError(f"{before.name} cannot precede itself")
        super().__init__([before, after])
        self.before = before
        self.after = after
        self.gap = gap

    def holds(self, values: Sequence[int]) -> bool:
        return values[self.before.index] + self.gap <= values[self.after.index]

    def post(self, store: Store) -> None:
        store.add(_Push(store.var(self.before), store.var(self.after), self.gap))

    def explain(self, domains: Domains, variable: Variable, value: int) -> Reason:
        other = self.before if variable is self.after else self.after
        domain = domains(other)
        if other is self.before:
            bound, side, fact = domain.min, " or later", at_least(other, domain.min)
        else:
            bound, side, fact = domain.max, " or earlier", at_most(other, domain.max)
        time = other.show(bound) + ("" if domain.fixed else side)
        return Reason(f"{self.rule.text}, and {other.name} is {time}", (fact,))

    def describe(self) -> str:
        return f"{self.before.name} + {self.gap} ≤ {self.after.name}"


class _Push(Propagator):
    def __init__(self, before: IntVar, after: IntVar, gap: int) -> None:
        super().__init__([before, after], ON_BOUNDS, CHEAP, idempotent=True)
        self.before = before
        self.after = after
        self.gap = gap

    def propagate(self, store: Store) -> bool:
        return store.at_least(self.after, self.before.min + self.gap) and store.at_most(
            self.before, self.after.max - self.gap
        )
