"""One time is at least some gap after another, with reasons that speak of time."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.reason import Why
from ...base.terms import Constraint, Variable
from ...engine.intvar import IntVar
from ...engine.queue import CHEAP, ON_BOUNDS
from ...engine.store import Propagator, Store
from ..pair import explain_order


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

    def explain(self, why: Why) -> bool:
        if not explain_order(why, self.before, self.after, self.gap):
            return False
        if why.wordy and why.subject is not None:
            later = why.subject is self.after
            other = self.before if later else self.after
            time = other.show(why.min(other) if later else why.max(other))
            side = "" if why.fixed(other) else " or later" if later else " or earlier"
            why.say(f"{self.rule.text}, and {other.name} is {time}{side}")
        return True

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
