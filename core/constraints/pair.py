"""Two variables differ, or one is less than the other, with reasons in a puzzle's own words."""

from __future__ import annotations

from collections.abc import Sequence

from ..base.reason import Why
from ..base.terms import Constraint, Variable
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

    def explain(self, why: Why) -> bool:
        value = why.min(self.first)
        if not (why.fixed(self.first) and why.fixed(self.second) and why.min(self.second) == value):
            return False
        why.equals(self.first, value)
        why.equals(self.second, value)
        if why.wordy and why.subject is not None:
            other = self.second if why.subject is self.first else self.first
            why.say(f"{other.name}, {self.relation}, is {other.show(value)}")
        return True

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

    def explain(self, why: Why) -> bool:
        if not explain_order(why, self.low, self.high, 1):
            return False
        if why.wordy and why.subject is self.high:
            self._say(why, self.low, why.min(self.low), "at least ", "smaller")
        elif why.wordy and why.subject is self.low:
            self._say(why, self.high, why.max(self.high), "at most ", "greater")
        return True

    def _say(self, why: Why, other: Variable, bound: int, limit: str, side: str) -> None:
        known = f"{'' if why.fixed(other) else limit}{other.show(bound)}"
        why.say(f"{other.name} is {known} and must be {side} {self.how}")

    def describe(self) -> str:
        return f"{self.low.name} < {self.high.name}"


def explain_order(why: Why, before: Variable, after: Variable, gap: int) -> bool:
    """Why ``before + gap <= after`` cannot hold. Any slack weakens the fact that is not the
    subject's."""
    low, high = why.min(before), why.max(after)
    if low + gap <= high:
        return False
    edge = low if why.subject is before else high - gap + 1
    why.at_least(before, edge)
    why.at_most(after, edge + gap - 1)
    return True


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
