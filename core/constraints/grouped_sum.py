"""A sum whose terms are known to differ in groups, as the cells of a row do."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..base.reason import Why
from ..base.terms import Constraint, Variable, distinct
from ..engine.consistency import Consistency
from ..engine.store import Store
from .alldifferent.constraint import AllDifferent
from .linear import Linear
from .logic.sandbox import explain_by_relaxing
from .sum_tables import TabulatedSum, tabulated


class GroupedSum(Constraint):
    """The variables of each group all differ, and ``sum(sign * sum(group)) == total``, where each
    sign is 1 or -1. It prunes more than ``parts``, which say the same apart."""

    def __init__(self, groups: Iterable[tuple[int, Iterable[Variable]]], total: int) -> None:
        self.groups = [(sign, list(variables)) for sign, variables in groups]
        super().__init__([variable for _, variables in self.groups for variable in variables])
        if len(distinct(self.scope)) < len(self.scope) or not all(
            abs(sign) == 1 and each for sign, each in self.groups
        ):
            raise ValueError("each variable must be in one group, whose sign is 1 or -1")
        self.total = total
        self.sum = Linear(
            [(sign, each) for sign, variables in self.groups for each in variables], "==", total
        )
        self.parts: list[Constraint] = [self.sum]
        self.parts += [
            AllDifferent(variables) for _, variables in self.groups if len(variables) > 1
        ]

    def holds(self, values: Sequence[int]) -> bool:
        return all(part.holds(values) for part in self.parts)

    def post(self, store: Store) -> None:
        if tabulated(self.scope):
            store.add(
                TabulatedSum(
                    [(sign, store.vars_of(each)) for sign, each in self.groups], self.total
                )
            )
        else:
            for part in self.parts:
                part.post(store)

    def explain(self, why: Why) -> bool:
        if why.wordy:
            why.say(self.rule.text)
        return why.refutes(self.sum) or explain_by_relaxing(why, self, Consistency.DOMAIN)

    def describe(self) -> str:
        return self.sum.describe()
