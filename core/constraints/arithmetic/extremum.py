"""The least or the greatest of some variables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...base.domain import Domain
from ...base.reason import Why
from ...base.terms import Constraint, Variable, distinct
from ...base.wording import bracketed, names
from ...engine.consistency import Consistency
from ...engine.intvar import IntVar
from ...engine.queue import LINEAR, ON_BOUNDS, ON_DOMAIN
from ...engine.store import Propagator, Store
from ..pair import explain_order


class Extremum(Constraint):
    """``result`` is the greatest of ``variables`` when ``sign`` is 1, and the least when -1."""

    def __init__(self, variables: Iterable[Variable], result: Variable, sign: int) -> None:
        self.variables = distinct(variables)
        if not self.variables:
            raise ValueError("an empty list has no minimum or maximum")
        super().__init__([*self.variables, result])
        self.result = result
        self.sign = sign

    def holds(self, values: Sequence[int]) -> bool:
        found = [values[variable.index] for variable in self.variables]
        return values[self.result.index] == (max(found) if self.sign > 0 else min(found))

    def post(self, store: Store) -> None:
        cells, result = store.vars_of(self.variables), store.var(self.result)
        store.add(_Bounds(cells, result, self.sign))
        if store.consistency is Consistency.DOMAIN:
            store.add(_Holes(cells, result, self.sign))

    def explain(self, why: Why) -> bool:
        result = self.result
        for variable in self.variables:
            if self._explain_beyond(why, variable, result):
                if why.wordy and why.subject is not None:
                    self._say_bound(why, variable if why.subject is result else result)
                return True
        wanted = why.domain(result)
        if self.sign > 0 and all(why.max(each) < wanted.min for each in self.variables):
            wanted = Domain.between(wanted.min, result.domain.max)
        elif self.sign < 0 and all(why.min(each) > wanted.max for each in self.variables):
            wanted = Domain.between(result.domain.min, wanted.max)
        elif any(why.domain(each) & wanted for each in self.variables):
            return False
        why.within(result, wanted)
        for variable in self.variables:
            why.outside(variable, wanted)
        if why.wordy and why.subject is result:
            why.say(f"{result.name} is one of {names(self.variables)}, and none is that")
        elif why.wordy and why.subject is not None:
            why.say(f"no other of {names(self.variables)} can give {result.name} its value")
        return True

    def describe(self) -> str:
        function = "max" if self.sign > 0 else "min"
        return f"{function}({bracketed(self.variables)[1:-1]}) = {self.result.name}"

    def _explain_beyond(self, why: Why, variable: Variable, result: Variable) -> bool:
        if self.sign > 0:
            return explain_order(why, variable, result, 0)
        return explain_order(why, result, variable, 0)

    def _say_bound(self, why: Why, variable: Variable) -> None:
        least = (self.sign > 0) != (variable is self.result)
        limit = variable.show(why.min(variable) if least else why.max(variable))
        because = f"{variable.name} is at {'least' if least else 'most'} {limit}"
        # An auxiliary result is named after the expression, which says the rest.
        why.say(because if self.result.auxiliary else f"{self.name} must hold and {because}")


class Minimum(Extremum):
    """``min(variables) == result``."""

    def __init__(self, variables: Iterable[Variable], result: Variable) -> None:
        super().__init__(variables, result, -1)


class Maximum(Extremum):
    """``max(variables) == result``."""

    def __init__(self, variables: Iterable[Variable], result: Variable) -> None:
        super().__init__(variables, result, 1)


class _Bounds(Propagator):
    """Written for a maximum. A minimum is the same with every value multiplied by ``sign``."""

    def __init__(self, cells: list[IntVar], result: IntVar, sign: int) -> None:
        super().__init__([*cells, result], ON_BOUNDS, LINEAR)
        self.cells = cells
        self.result = result
        self.sign = sign

    def propagate(self, store: Store) -> bool:
        low, high = self._low(self.cells[0]), self._high(self.cells[0])
        for cell in self.cells:
            low, high = max(low, self._low(cell)), max(high, self._high(cell))
        if not self._clip(store, self.result, low, high):
            return False
        low, high = self._low(self.result), self._high(self.result)
        candidates = 0
        candidate = self.result
        for cell in self.cells:
            if self._high(cell) > high and not self._clip(store, cell, self._low(cell), high):
                return False
            if self._high(cell) >= low:
                candidates += 1
                candidate = cell
        return candidates != 1 or self._clip(store, candidate, low, high)

    def _low(self, var: IntVar) -> int:
        return var.min if self.sign > 0 else -var.max

    def _high(self, var: IntVar) -> int:
        return var.max if self.sign > 0 else -var.min

    def _clip(self, store: Store, var: IntVar, low: int, high: int) -> bool:
        return store.clip(var, low, high) if self.sign > 0 else store.clip(var, -high, -low)


class _Holes(Propagator):
    """What domain consistency adds to the bounds.

    The result is a value of some variable. A variable's value has support if it can be the result,
    or if another variable can be a greater result, which is in doubt only for the one that can be
    greatest.
    """

    def __init__(self, cells: list[IntVar], result: IntVar, sign: int) -> None:
        super().__init__([*cells, result], ON_DOMAIN, LINEAR)
        self.cells = cells
        self.result = result
        self.sign = sign

    def propagate(self, store: Store) -> bool:
        results = self.result.domain()
        ranges: list[tuple[int, int]] = []
        tops: list[tuple[int, int]] = []
        for position, cell in enumerate(self.cells):
            shared = results & cell.domain()
            if shared:
                ranges.extend(shared.ranges())
                tops.append((shared.max if self.sign > 0 else -shared.min, position))
        results = Domain.of_ranges(ranges)
        if not store.keep(self.result, results):
            return False
        tops.sort()
        leader = self.cells[tops[-1][1]]
        if len(tops) > 1:
            second = self.sign * tops[-2][0]
            low, high = (leader.min, second) if self.sign > 0 else (second, leader.max)
            results |= Domain.between(low, high)
        return store.keep(leader, results)
