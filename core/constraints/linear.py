"""A weighted sum compared with a constant, at bounds or domain consistency."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import gcd
from typing import Final, Literal

from ..base.english import listing
from ..base.reason import Why
from ..base.terms import SIGNS, Constraint, Variable
from ..base.wording import grouped
from ..engine.consistency import Consistency
from ..engine.intvar import IntVar
from ..engine.queue import CHEAP, LINEAR, ON_BOUNDS, ON_FIX
from ..engine.store import Propagator, Store
from .arithmetic.sums import ExactSum, Offset

Relation = Literal["<=", ">=", "==", "!="]
_MIRRORED: Final = {"≤": "≥", "≥": "≤", "=": "=", "≠": "≠"}


def times(left: int, right: int) -> int:
    """``left * right``. Compiled, a product with a negative factor is ten times as slow."""
    if left < 0:
        return -(-left * right) if right >= 0 else -left * -right
    return left * right if right >= 0 else -(left * -right)


def checked(relation: Relation) -> Relation:
    if relation not in SIGNS:
        raise ValueError(f"{relation!r} is not one of {', '.join(SIGNS)}")
    return relation


class Linear(Constraint):
    """``sum(coefficient * variable for coefficient, variable in terms) <relation> constant``.

    ``consistency`` overrules the level of the search, which matters only to an equation.
    """

    def __init__(
        self,
        terms: Iterable[tuple[int, Variable]],
        relation: Relation,
        constant: int,
        consistency: Consistency | None = None,
    ) -> None:
        merged: dict[int, tuple[int, Variable]] = {}
        for coefficient, variable in terms:
            earlier = merged[variable.index][0] if variable.index in merged else 0
            merged[variable.index] = (earlier + coefficient, variable)
        self.terms = [term for term in merged.values() if term[0]]
        self.relation: Relation = checked(relation)
        self.consistency = consistency
        self.constant = constant
        self.weights = [weight for weight, _ in self.terms]
        self.variables = [variable for _, variable in self.terms]
        super().__init__(self.variables)

    def holds(self, values: Sequence[int]) -> bool:
        total = sum([weight * values[variable.index] for weight, variable in self.terms])
        if self.relation == "<=":
            return total <= self.constant
        if self.relation == ">=":
            return total >= self.constant
        return (total == self.constant) == (self.relation == "==")

    def post(self, store: Store) -> None:
        for propagator in self.propagators(store):
            store.add(propagator)

    def propagators(self, store: Store) -> list[Propagator]:
        """They keep no state, so a reification may run them whenever it needs to."""
        cells = store.vars_of(self.scope)
        weights = [weight for weight, _ in self.terms]
        constant = self.constant
        if self.relation == "!=":
            return [_Differs(cells, weights, constant)]
        if self.relation == "<=":
            return [_AtMost(cells, weights, constant)]
        if self.relation == ">=":
            return [_AtMost(cells, [-weight for weight in weights], -constant)]
        divisor = gcd(*weights) or 1
        if constant % divisor:
            return [_AtMost([], [], -1)]
        weights = [weight // divisor for weight in weights]
        constant //= divisor
        exact = (self.consistency or store.consistency) is Consistency.DOMAIN
        if exact and len(cells) == 2 and abs(weights[0]) == abs(weights[1]):
            return [Offset(cells, weights, constant)]
        found: list[Propagator] = [
            _AtMost(cells, weights, constant),
            _AtMost(cells, [-weight for weight in weights], -constant),
        ]
        if (
            exact
            and (self.consistency or not store.learns)
            and len(cells) > 1
            and not _only_counts(cells, weights)
        ):
            found.append(ExactSum(cells, weights, constant))
        return found

    def negation(self) -> Constraint:
        if self.relation == "<=":
            return Linear(self.terms, ">=", self.constant + 1)
        if self.relation == ">=":
            return Linear(self.terms, "<=", self.constant - 1)
        opposite: Relation = "!=" if self.relation == "==" else "=="
        return Linear(self.terms, opposite, self.constant, self.consistency)

    def explain(self, why: Why) -> bool:
        relation = self.relation
        if relation == "!=":
            return self._explain_tie(why)
        if relation != ">=" and self._explain_excess(why, 1):
            return True
        if relation != "<=" and self._explain_excess(why, -1):
            return True
        return relation == "==" and self._explain_gap(why)

    def _explain_excess(self, why: Why, sign: int) -> bool:
        """Even the least sum is too great. What it has to spare weakens the facts."""
        variables, weights = self.variables, self.weights
        spare = -times(sign, self.constant) - 1
        for at, variable in enumerate(variables):
            weight = times(sign, weights[at])
            spare += times(weight, why.min(variable) if weight > 0 else why.max(variable))
        if spare < 0:
            return False
        last = -1
        for at, variable in enumerate(variables):
            weight = times(sign, weights[at])
            bound = why.min(variable) if weight > 0 else why.max(variable)
            gain = times(
                weight, bound - (why.floor(variable) if weight > 0 else why.ceiling(variable))
            )
            if variable is why.subject:
                _state_bound(why, variable, weight, 0)
            elif gain <= spare:
                spare -= gain
            else:
                if last >= 0:
                    _state_bound(why, variables[last], times(sign, weights[last]), 0)
                last = at
        if last >= 0:
            _state_bound(why, variables[last], times(sign, weights[last]), spare)
        if why.wordy:
            others = [(w, each) for w, each in self.terms if each is not why.subject]
            told = grouped([(each, _bound_words(why, each, sign * w)) for w, each in others])
            if why.subject is not None:
                why.say(listing([f"{self.name} must hold", *told]))
            elif told:
                why.say(f"{self.name} can no longer hold, as {listing(told)}")
        return True

    def _explain_tie(self, why: Why) -> bool:
        total = 0
        for at, variable in enumerate(self.variables):
            if not why.fixed(variable):
                return False
            total += self.weights[at] * why.min(variable)
        if total != self.constant:
            return False
        for variable in self.variables:
            why.equals(variable, why.min(variable))
        return True

    def _explain_gap(self, why: Why) -> bool:
        """All variables but one are fixed, and that one lacks the value that is needed."""
        rest, last = self.constant, -1
        for at, variable in enumerate(self.variables):
            if why.fixed(variable):
                rest -= self.weights[at] * why.min(variable)
            elif last >= 0:
                return False
            else:
                last = at
        if last < 0:
            return False
        needed, exact = rest // self.weights[last], rest % self.weights[last] == 0
        if exact and why.has(self.variables[last], needed):
            return False
        for at, variable in enumerate(self.variables):
            if at != last:
                why.equals(variable, why.min(variable))
            elif exact:
                why.lacks(variable, needed)
        return True

    def describe(self) -> str:
        left = [term for term in self.terms if term[0] > 0]
        right = [(-weight, variable) for weight, variable in self.terms if weight < 0]
        sign, constant = SIGNS[self.relation], self.constant
        if right and not left:
            left, right, sign, constant = right, left, _MIRRORED[sign], -constant
        if not right:
            plain = len(left) == 1 and left[0][0] == 1 and constant in left[0][1].domain
            return f"{_sum(left)} {sign} {left[0][1].show(constant) if plain else constant}"
        if (sign, constant) in (("≤", -1), ("≥", 1)):
            sign, constant = "<" if constant < 0 else ">", 0
        offset = f" {'+' if constant > 0 else '-'} {abs(constant)}" if constant else ""
        return f"{_sum(left)} {sign} {_sum(right)}{offset}"


def _state_bound(why: Why, variable: Variable, weight: int, spare: int) -> None:
    if weight > 0:
        why.at_least(variable, why.min(variable) - spare // weight)
    else:
        why.at_most(variable, why.max(variable) + spare // -weight)


def _bound_words(why: Why, variable: Variable, weight: int) -> str:
    if variable.is_boolean() and not why.fixed(variable):
        return "undecided"
    side = "" if why.fixed(variable) else "at least " if weight > 0 else "at most "
    bound = why.min(variable) if weight > 0 else why.max(variable)
    return f"{side}{variable.show(bound)}"


def _sum(terms: list[tuple[int, Variable]]) -> str:
    parts = [each.name if weight == 1 else f"{weight}·{each.name}" for weight, each in terms]
    return " + ".join(parts) or "0"


def _only_counts(cells: list[IntVar], weights: list[int]) -> bool:
    """Whether no term can have a hole, so that bounds consistency is domain consistency."""
    return all(abs(weight) == 1 for weight in weights) and all(
        cell.span <= 2 and cell.sparse is None for cell in cells
    )


class _AtMost(Propagator):
    """No term may exceed its least value by more than the slack that the least sum leaves."""

    def __init__(self, cells: list[IntVar], weights: list[int], limit: int) -> None:
        super().__init__(cells, ON_BOUNDS, CHEAP if len(cells) < 4 else LINEAR, idempotent=True)
        self.weights = weights
        self.limit = limit

    def propagate(self, store: Store) -> bool:
        slack = self.limit
        weights = self.weights
        for position, cell in enumerate(self.watched):
            weight = weights[position]
            slack -= times(weight, cell.min if weight > 0 else cell.max)
        if slack < 0:
            return False
        for position, cell in enumerate(self.watched):
            if cell.fixed:
                continue
            weight = weights[position]
            if weight > 0 and weight * (cell.max - cell.min) > slack:
                store.at_most(cell, cell.min + slack // weight)
            elif weight < 0 and -weight * (cell.max - cell.min) > slack:
                store.at_least(cell, cell.max - slack // -weight)
        return True


class _Differs(Propagator):
    """Waits until one variable is left, which loses the value that would complete the sum."""

    def __init__(self, cells: list[IntVar], weights: list[int], forbidden: int) -> None:
        super().__init__(cells, ON_FIX, CHEAP, idempotent=True)
        self.weights = weights
        self.forbidden = forbidden

    def propagate(self, store: Store) -> bool:
        rest = self.forbidden
        last = -1
        for position, cell in enumerate(self.watched):
            if cell.fixed:
                rest -= times(self.weights[position], cell.min)
            elif last >= 0:
                return True
            else:
                last = position
        if last < 0:
            return rest != 0
        weight = self.weights[last]
        return rest % weight != 0 or store.remove(self.watched[last], rest // weight)
