"""How far apart two variables are, at domain consistency."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Final, Literal, final

from ..base.domain import Domain
from ..base.reason import Why
from ..base.terms import Constraint, Variable
from ..base.wording import states
from ..engine.intvar import IntVar
from ..engine.queue import CHEAP, ON_BOUNDS, ON_DOMAIN
from ..engine.store import Propagator, Store
from .member import Member

Comparison = Literal["<", "<=", "==", "!=", ">=", ">"]
_SIGNS: Final = {"<": "<", "<=": "≤", "==": "=", "!=": "≠", ">=": "≥", ">": ">"}
_WORDS: Final = {
    "<": "be less than",
    "<=": "be at most",
    "==": "be exactly",
    "!=": "not be",
    ">=": "be at least",
    ">": "be more than",
}
_MOST_VALUES_TABULATED: Final = 128


class Distance(Constraint):
    """``abs(x - y) <relation> k``."""

    def __init__(self, x: Variable, y: Variable, relation: Comparison, k: int) -> None:
        if relation not in _SIGNS:
            raise ValueError(f"{relation!r} is not one of {', '.join(_SIGNS)}")
        super().__init__([x] if x is y else [x, y])
        self.x = x
        self.y = y
        self.relation: Comparison = relation
        self.k = k

    def holds(self, values: Sequence[int]) -> bool:
        distance = abs(values[self.x.index] - values[self.y.index])
        if distance == self.k:
            return self.relation in ("<=", "==", ">=")
        if distance < self.k:
            return self.relation in ("<", "<=", "!=")
        return self.relation in (">", ">=", "!=")

    def differences(self) -> Domain:
        """The values that ``x - y``, and so ``y - x``, may take."""
        return _differences(self.x.domain, self.y.domain, self.relation, self.k)

    def post(self, store: Store) -> None:
        if self.x is self.y:
            Member(self.x, self.x.domain if 0 in self.differences() else Domain()).post(store)
            return
        x, y = store.var(self.x), store.var(self.y)
        if max(x.span, y.span) > _MOST_VALUES_TABULATED:
            store.add(_ByRanges(x, y, self.differences()))
            return
        of_x = _supports(self.x.domain, self.y.domain, self.relation, self.k)
        of_y = _supports(self.y.domain, self.x.domain, self.relation, self.k)
        apart = self.relation in (">", ">=")
        for source, target, supports in ((x, y, of_x), (y, x, of_y)):
            store.add(
                _ByEnds(source, target, supports) if apart else _ByValues(source, target, supports)
            )

    def explain(self, why: Why) -> bool:
        if self.x is self.y:
            return False
        own, other = (self.y, self.x) if why.subject is self.y else (self.x, self.y)
        differences = self.differences().ranges()
        reached = _reach(why.domain(own), differences)
        if reached & why.domain(other):
            return False
        why.outside(other, reached)
        why.outside(own, _reach(other.domain - reached, differences))
        if why.wordy:
            joint = ", but" if why.subject is None else " and"
            told = " and ".join(states(why.domain, why.others(self.scope)))
            why.say(f"{self._demand()}{joint} {told}")
        return True

    def describe(self) -> str:
        return f"|{self.x.name} - {self.y.name}| {_SIGNS[self.relation]} {self.k}"

    def _demand(self) -> str:
        return f"{self.x.name} and {self.y.name} must {_WORDS[self.relation]} {self.k} apart"


def _differences(first: Domain, second: Domain, relation: str, k: int) -> Domain:
    farthest = max(first.max - second.min, second.max - first.min)
    distances: list[tuple[int, int]] = []
    if relation in ("<", "<=", "!="):
        distances.append((0, min(k - 1, farthest)))
    if relation in ("<=", "==", ">=") and 0 <= k <= farthest:
        distances.append((k, k))
    if relation in (">", ">=", "!="):
        distances.append((max(k + 1, 0), farthest))
    return Domain.of_ranges(distances + [(-high, -low) for low, high in distances])


@lru_cache(maxsize=4096)
def _supports(source: Domain, target: Domain, relation: str, k: int) -> list[int]:
    """For each value of ``source``, the bits of the values of ``target`` that go with it.

    Thousands of constraints typically share a few domains and distances, and so their tables.
    """
    layout = IntVar(Variable(0, target, "", "", False, str))
    differences = _differences(source, target, relation, k).ranges()
    table: list[int] = []
    for value in source.values():
        bits = 0
        for low, high in differences:
            bits |= (1 << layout.rank(value + high + 1)) - (1 << layout.rank(value + low))
        table.append(bits)
    return table


@final
class _ByEnds(Propagator):
    """A value that is far enough from any value of ``source`` is so from one of its ends."""

    def __init__(self, source: IntVar, target: IntVar, supports: list[int]) -> None:
        super().__init__([source], ON_BOUNDS, CHEAP, idempotent=True)
        self.source = source
        self.target = target
        self.supports = supports

    def propagate(self, store: Store) -> bool:
        bits = self.source.bits
        least = self.supports[(bits & -bits).bit_length() - 1]
        return store.keep_bits(self.target, least | self.supports[bits.bit_length() - 1])


@final
class _ByValues(Propagator):
    """Keeps the union of the supports of the values of ``source``."""

    def __init__(self, source: IntVar, target: IntVar, supports: list[int]) -> None:
        super().__init__([source], ON_DOMAIN, CHEAP, idempotent=True)
        self.source = source
        self.target = target
        self.supports = supports

    def propagate(self, store: Store) -> bool:
        bits = self.source.bits
        unsupported = self.target.bits
        while bits and unsupported:
            unsupported &= ~self.supports[(bits & -bits).bit_length() - 1]
            bits &= bits - 1
        return store.keep_bits(self.target, ~unsupported)


@final
class _ByRanges(Propagator):
    """For large domains: each range of one variable supports a few ranges of the other."""

    def __init__(self, x: IntVar, y: IntVar, differences: Domain) -> None:
        super().__init__([x, y], ON_DOMAIN, CHEAP, idempotent=True)
        self.differences = differences.ranges()

    def propagate(self, store: Store) -> bool:
        x, y = self.watched
        return store.keep(x, _reach(y.domain(), self.differences)) and store.keep(
            y, _reach(x.domain(), self.differences)
        )


def _reach(source: Domain, differences: list[tuple[int, int]]) -> Domain:
    return Domain.of_ranges(
        [(low + least, high + most) for low, high in source.ranges() for least, most in differences]
    )
