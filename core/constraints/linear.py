"""A weighted sum compared with a constant, at bounds consistency."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal

from ..engine.intvar import IntVar
from ..engine.propagator import CHEAP, LINEAR, ON_BOUNDS, ON_FIX, Propagator
from ..engine.store import Store
from ..model.constraint import Constraint
from ..model.reason import Domains, Fact, Reason, at_least, at_most
from ..model.variable import Variable
from ..model.wording import listing

Relation = Literal["<=", ">=", "==", "!="]
_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}


class Linear(Constraint):
    """``sum(coefficient * variable for coefficient, variable in terms) <relation> constant``."""

    def __init__(
        self, terms: Iterable[tuple[int, Variable]], relation: Relation, constant: int
    ) -> None:
        if relation not in _SIGNS:
            raise ValueError(f"{relation!r} is not one of {', '.join(_SIGNS)}")
        merged: dict[int, tuple[int, Variable]] = {}
        for coefficient, variable in terms:
            earlier = merged[variable.index][0] if variable.index in merged else 0
            merged[variable.index] = (earlier + coefficient, variable)
        self.terms = [term for term in merged.values() if term[0]]
        self.relation: Relation = relation
        self.constant = constant
        super().__init__([variable for _, variable in self.terms])

    def holds(self, values: Sequence[int]) -> bool:
        total = sum([weight * values[variable.index] for weight, variable in self.terms])
        if self.relation == "<=":
            return total <= self.constant
        if self.relation == ">=":
            return total >= self.constant
        return (total == self.constant) == (self.relation == "==")

    def post(self, store: Store) -> None:
        cells = store.vars_of(self.scope)
        weights = [weight for weight, _ in self.terms]
        if self.relation == "!=":
            store.add(_Differs(cells, weights, self.constant))
        if self.relation in ("<=", "=="):
            store.add(_AtMost(cells, weights, self.constant))
        if self.relation in (">=", "=="):
            store.add(_AtMost(cells, [-weight for weight in weights], -self.constant))

    def explain(self, domains: Domains, variable: Variable, value: int) -> Reason:
        signs = {"<=": [1], ">=": [-1], "==": [1, -1], "!=": []}[self.relation]
        for sign in signs:
            least = 0
            facts: list[Fact] = []
            words: list[str] = []
            for weight, other in self.terms:
                if other is variable:
                    least += sign * weight * value
                    continue
                rising = sign * weight > 0
                bound = domains(other).min if rising else domains(other).max
                least += sign * weight * bound
                facts.append(at_least(other, bound) if rising else at_most(other, bound))
                side = "" if domains(other).fixed else "at least " if rising else "at most "
                words.append(f"{other.name} is {side}{other.show(bound)}")
            if least > sign * self.constant:
                return Reason(listing([f"{self.name} must hold", *words]), tuple(facts))
        return super().explain(domains, variable, value)

    def describe(self) -> str:
        text = ""
        for weight, variable in self.terms:
            factor = "" if abs(weight) == 1 else f"{abs(weight)}·"
            text += f" {'+' if weight > 0 else '-'} {factor}{variable.name}"
        left = text.removeprefix(" +").strip() or "0"
        return f"{left} {_SIGNS[self.relation]} {self.constant}"


class _AtMost(Propagator):
    """No term may exceed its least value by more than the slack that the least sum leaves."""

    def __init__(self, cells: list[IntVar], weights: list[int], limit: int) -> None:
        super().__init__(cells, ON_BOUNDS, CHEAP if len(cells) < 4 else LINEAR, idempotent=True)
        self.weights = weights
        self.limit = limit

    def propagate(self, store: Store) -> bool:
        slack = self.limit
        for position, cell in enumerate(self.watched):
            weight = self.weights[position]
            slack -= weight * (cell.min if weight > 0 else cell.max)
        if slack < 0:
            return False
        for position, cell in enumerate(self.watched):
            if cell.fixed:
                continue
            weight = self.weights[position]
            if weight > 0:
                store.at_most(cell, cell.min + slack // weight)
            else:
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
                rest -= self.weights[position] * cell.min
            elif last >= 0:
                return True
            else:
                last = position
        if last < 0:
            return rest != 0
        weight = self.weights[last]
        return rest % weight != 0 or store.remove(self.watched[last], rest // weight)
