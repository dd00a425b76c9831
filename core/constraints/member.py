"""A variable takes one of some values: the user's entries, pins and strikes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..base.domain import Domain
from ..base.reason import Why
from ..base.terms import Constraint, Variable
from ..base.wording import values_of
from ..engine.intvar import WORD_LIMIT, IntVar
from ..engine.queue import UNARY
from ..engine.store import Propagator, Store


class Member(Constraint):
    """``variable`` is one of ``values``."""

    def __init__(self, variable: Variable, values: Iterable[int]) -> None:
        super().__init__([variable])
        self.variable = variable
        self.values = Domain.of(values)
        self._bits = -1

    def holds(self, values: Sequence[int]) -> bool:
        return values[self.variable.index] in self.values

    def post(self, store: Store) -> None:
        store.add(_Restrict(store.var(self.variable), self.values))

    def explain(self, why: Why) -> bool:
        variable = self.variable
        if variable.domain.size <= WORD_LIMIT:
            if self._bits < 0:
                self._bits = variable.domain.bits_of(self.values)
            if why.bits(variable) & self._bits:
                return False
            why.outside_bits(variable, self._bits)
        elif why.domain(variable) & self.values:
            return False
        else:
            why.outside(variable, self.values)
        if why.wordy:
            why.say(self.describe() if self.rule.background else self.rule.text)
        return True

    def negation(self) -> Constraint:
        return Member(self.variable, self.variable.domain - self.values)

    def describe(self) -> str:
        return f"{self.variable.name} is {values_of(self.variable, self.values) or 'impossible'}"


class _Restrict(Propagator):
    def __init__(self, var: IntVar, values: Domain) -> None:
        super().__init__([], cost=UNARY)
        self.var = var
        self.values = values

    def propagate(self, store: Store) -> bool:
        return store.keep(self.var, self.values)
