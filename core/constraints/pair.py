"""Two variables differ, or one is less than the other, with reasons in a puzzle's own words."""

from __future__ import annotations

from collections.abc import Sequence

from ..base.reason import at_least, at_most
from ..base.terms import Constraint, Domains, Reason, Variable, current
from ..engine.intvar import IntVar
from ..engine.queue import CHEAP, ON_BOUNDS, ON_FIX
from ..engine.store import Propagator, Store


class Differ(Constraint):
    """``first != second``. ``relation`` says what each is to the other: "next door"."""

    def __init__(self, first: Variable, second: Variable, relation: str) -> None:
        if first is second:
            raise ValueError(f"{first.name} cannot differ from itself")
        super().__init__([first, second])
        self.first = first
        self.second = second
        self.relation = relation

    def holds(self, values: Sequence[int]) -> bool:
        return values[self.first.index] != values[self.second.index]

    def post(self, store: Store) -> None:
        store.add(_Differ(store.var(self.first), store.var(self.second)))

    def explain(self, domains: Domains, variable: Variable, value: int) -> Reason:
        other = self.second if variable is self.first else self.first
        because = f"{other.name}, {self.relation}, is {other.show(value)}"
        return Reason(because, current(domains, [other]))

    def describe(self) -> str:
        return f"{self.first.name} ≠ {self.second.name}"


class Less(Constraint):
    """``low < high``. ``how`` says what makes it so: "on the thermometer"."""

    def __init__(self, low: Variable, high: Variable, how: str) -> None:
        if low is high:
            raise ValueError(f"{low.name} cannot be less than itself")
        super().__init__([low, high])
        self.low = low
        self.high = high
        self.how = how

    def holds(self, values: Sequence[int]) -> bool:
        return values[self.low.index] < values[self.high.index]

    def post(self, store: Store) -> None:
        store.add(_Less(store.var(self.low), store.var(self.high)))

    def explain(self, domains: Domains, variable: Variable, value: int) -> Reason:
        if variable is self.high:
            other, bound = self.low, domains(self.low).min
            fact, limit, side = at_least(other, bound), "at least ", "smaller"
        else:
            other, bound = self.high, domains(self.high).max
            fact, limit, side = at_most(other, bound), "at most ", "greater"
        known = f"{'' if domains(other).fixed else limit}{other.show(bound)}"
        return Reason(f"{other.name} is {known} and must be {side} {self.how}", (fact,))

    def describe(self) -> str:
        return f"{self.low.name} < {self.high.name}"


class _Differ(Propagator):
    def __init__(self, first: IntVar, second: IntVar) -> None:
        super().__init__([first, second], ON_FIX, CHEAP, idempotent=True)
        self.first = first
        self.second = second

    def propagate(self, store: Store) -> bool:
        if self.first.fixed:
            return store.remove(self.second, self.first.min)
        return not self.second.fixed or store.remove(self.first, self.second.min)


class _Less(Propagator):
    def __init__(self, low: IntVar, high: IntVar) -> None:
        super().__init__([low, high], ON_BOUNDS, CHEAP, idempotent=True)
        self.low = low
        self.high = high

    def propagate(self, store: Store) -> bool:
        return store.at_least(self.high, self.low.min + 1) and store.at_most(
            self.low, self.high.max - 1
        )
