"""Equivalence of two constraints, and the truth of one as a variable."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.domain import Domain
from ...base.english import listing
from ...base.reason import Domains, Why
from ...base.terms import Constraint, Variable
from ...base.wording import states
from ...engine.queue import CHEAP, ON_DOMAIN
from ...engine.store import Propagator, Store
from ..member import Member
from .connectives import Connective, opposite, rule_out
from .sandbox import refuted
from .trial import trial_of


class Iff(Connective):
    """``left`` and ``right`` both hold, or neither does."""

    def __init__(self, left: Constraint, right: Constraint) -> None:
        super().__init__([left, right])

    def with_parts(self, parts: list[Constraint]) -> Constraint:
        return Iff(parts[0], parts[1])

    def holds(self, values: Sequence[int]) -> bool:
        return self.parts[0].holds(values) == self.parts[1].holds(values)

    def post(self, store: Store) -> None:
        store.add(_Agree(self, store))

    def explain_parts(self, why: Why, thoroughly: bool) -> bool:
        """One side is false and the other true."""
        parts, opposites, mark = self.parts, self.opposites(), why.mark()
        if rule_out(why, parts[0], thoroughly) and rule_out(why, opposites[1], thoroughly):
            return True
        why.rewind(mark)
        if rule_out(why, opposites[0], thoroughly) and rule_out(why, parts[1], thoroughly):
            return True
        why.rewind(mark)
        return False

    def negation(self) -> Constraint:
        return Iff(opposite(self.parts[0]), self.parts[1])

    def words(self, domains: Domains, variable: Variable, value: int) -> str:
        left, right = self.parts
        for known, other in [(left, right), (right, left)]:
            if not any(each is variable for each in other.scope):
                continue
            if refuted(known, domains):
                return self.forcing(opposite(known).phrase(), [opposite(other)], domains, variable)
            if refuted(opposite(known), domains):
                return self.forcing(known.phrase(), [other], domains, variable)
        return super().words(domains, variable, value)

    def describe(self) -> str:
        return f"{self.parts[0].phrase()} exactly when {self.parts[1].phrase()}"


class Reified(Iff):
    """``truth``, whose values are 0 and 1, is 1 exactly when ``constraint`` holds."""

    def __init__(self, constraint: Constraint, truth: Variable) -> None:
        if truth.domain - Domain.between(0, 1):
            raise ValueError(f"{truth.name} has values other than 0 and 1")
        super().__init__(Member(truth, [1]), constraint)
        self.truth = truth

    def with_parts(self, parts: list[Constraint]) -> Constraint:
        return Reified(parts[1], self.truth)

    def words(self, domains: Domains, variable: Variable, value: int) -> str:
        part = self.parts[1]
        if variable is not self.truth or any(each is variable for each in part.scope):
            return super().words(domains, variable, value)
        because = f"{part.phrase()} {'cannot hold' if value else 'is sure to hold'}"
        if part.scope:
            because += f" while {listing(states(domains, part.scope))}"
        return because


class _Agree(Propagator):
    """Once either side is decided, the other is made to match."""

    def __init__(self, iff: Iff, store: Store) -> None:
        super().__init__(store.vars_of(iff.scope), ON_DOMAIN, CHEAP)
        left, right = iff.parts
        self.left = trial_of(left, store)
        self.not_left = trial_of(opposite(left), store)
        self.right = trial_of(right, store)
        self.not_right = trial_of(opposite(right), store)

    def propagate(self, store: Store) -> bool:
        if not self.left.possible(store):
            return self.not_right.enforce(store)
        if not self.not_left.possible(store):
            return self.right.enforce(store)
        if not self.right.possible(store):
            return self.not_left.enforce(store)
        return self.not_right.possible(store) or self.left.enforce(store)
