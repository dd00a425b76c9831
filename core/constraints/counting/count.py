"""How many variables take one of some values."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Final

from ...base.domain import Domain
from ...base.reason import Why
from ...base.terms import SIGNS, Constraint, Variable, distinct
from ...base.wording import bracketed, names, shown, values_of
from ...engine.intvar import IntVar
from ...engine.queue import LINEAR, ON_DOMAIN
from ...engine.store import Propagator, Store
from ..linear import Relation, checked
from ..logic.connectives import And

_NEVER: Final = 0
_MAYBE: Final = 1
_SURELY: Final = 2


class Count(Constraint):
    """``(how many of variables are one of values) <relation> number``."""

    def __init__(
        self,
        variables: Iterable[Variable],
        values: int | Iterable[int],
        relation: Relation,
        number: int | Variable,
    ) -> None:
        self.variables = list(variables)
        self.values = Domain.of([values] if isinstance(values, int) else values)
        self.relation: Relation = checked(relation)
        self.number = number
        super().__init__(self.variables + ([number] if isinstance(number, Variable) else []))

    def holds(self, values: Sequence[int]) -> bool:
        found = len([each for each in self.variables if values[each.index] in self.values])
        number = values[self.number.index] if isinstance(self.number, Variable) else self.number
        if self.relation == "<=":
            return found <= number
        if self.relation == ">=":
            return found >= number
        return (found == number) == (self.relation == "==")

    def post(self, store: Store) -> None:
        store.add(_Tally(self, store))

    def negation(self) -> Constraint:
        variables, values, number = self.variables, self.values, self.number
        if self.relation in ("==", "!="):
            return Count(variables, values, "!=" if self.relation == "==" else "==", number)
        if isinstance(number, Variable):
            reverse = Count(variables, values, ">=" if self.relation == "<=" else "<=", number)
            return And([reverse, Count(variables, values, "!=", number)])
        if self.relation == "<=":
            return Count(variables, values, ">=", number + 1)
        return Count(variables, values, "<=", number - 1)

    def explain(self, why: Why) -> bool:
        """Too many are sure to count, or too few are able to."""
        number = self.number
        least = why.min(number) if isinstance(number, Variable) else number
        most = why.max(number) if isinstance(number, Variable) else number
        sure: list[Variable] = []
        unable: list[Variable] = []
        for variable in self.variables:
            domain = why.domain(variable)
            inside = (domain & self.values).size
            if inside == domain.size:
                sure.append(variable)
            elif not inside:
                unable.append(variable)
        able = len(self.variables) - len(unable)
        if self.relation in ("<=", "==") and len(sure) > most:
            for variable in sure[: max(0, most + 1)]:
                why.within(variable, self.values)
            if isinstance(number, Variable):
                why.at_most(number, most)
            if why.wordy:
                self._say_too_many(why, why.others(sure), most)
        elif self.relation in (">=", "==") and able < least:
            for variable in unable[: max(0, len(self.variables) - least + 1)]:
                why.outside(variable, self.values)
            if isinstance(number, Variable):
                why.at_least(number, least)
            if why.wordy:
                self._say_too_few(why, why.others(unable), least)
        else:
            return False
        return True

    def describe(self) -> str:
        counted = f"the count of {self._shown} in {bracketed(self.variables)}"
        return f"{counted} {SIGNS[self.relation]} {self.number}"

    @property
    def _shown(self) -> str:
        known = [each for each in self.variables if not self.values - each.domain.hull()]
        if known and self.values:
            return values_of(known[0], self.values)
        return shown(self.variables, self.values.min) if self.values.fixed else repr(self.values)

    def _say_too_many(self, why: Why, sure: list[Variable], most: int) -> None:
        because = f"{names(sure) or 'none'} {'are' if len(sure) > 1 else 'is'} {self._shown}"
        if self.number is not why.subject:
            because = f"{because} already, and " if sure else ""
            because += f"{self.name} allows {f'at most {most}' if sure else 'no more'}"
        why.say(because)

    def _say_too_few(self, why: Why, unable: list[Variable], least: int) -> None:
        left_out = set(unable)
        able = [each for each in self.variables if each not in left_out]
        because = f"{f'only {names(able)}' if able else 'none'} can be {self._shown}"
        if self.number is not why.subject:
            because += f", and {self.name} needs {least}"
        why.say(because, able)


class AtMost(Count):
    """No more than ``limit`` of ``variables`` are one of ``values``."""

    def __init__(
        self, variables: Iterable[Variable], values: int | Iterable[int], limit: int | Variable
    ) -> None:
        super().__init__(variables, values, "<=", limit)


class _Tally(Propagator):
    """The count lies between the sure and the able. If only one end of that range is allowed,
    the undecided variables all go the same way."""

    def __init__(self, count: Count, store: Store) -> None:
        watched = store.vars_of(distinct(count.scope))
        super().__init__(watched, ON_DOMAIN, LINEAR, idempotent=len(watched) == len(count.scope))
        self.cells = store.vars_of(count.variables)
        self.values = count.values
        self.masks = [cell.bits_of(count.values) if cell.wide is None else 0 for cell in self.cells]
        self.relation = count.relation
        number = count.number
        self.number: IntVar | None = store.var(number) if isinstance(number, Variable) else None
        self.constant = 0 if isinstance(number, Variable) else number

    def propagate(self, store: Store) -> bool:
        sure = able = 0
        for position in range(len(self.cells)):
            state = self._state(position)
            if state != _NEVER:
                able += 1
                if state == _SURELY:
                    sure += 1
        number = self.number
        if number is not None and not self._narrow(store, number, sure, able):
            return False
        least = self.constant if number is None else number.min
        most = self.constant if number is None else number.max
        low, high = sure, able
        if self.relation != "!=":
            low = low if self.relation == "<=" else max(low, least)
            high = high if self.relation == ">=" else min(high, most)
        elif least == most:
            low += 1 if low == least else 0
            high -= 1 if high == least else 0
        if low > high:
            return False
        return sure == able or (high > sure and low < able) or self._settle(store, low == able)

    def _state(self, position: int) -> int:
        cell = self.cells[position]
        wide = cell.wide
        if wide is None:
            inside = cell.bits & self.masks[position]
            return _NEVER if not inside else _SURELY if inside == cell.bits else _MAYBE
        inside = (wide & self.values).size
        return _NEVER if not inside else _SURELY if inside == wide.size else _MAYBE

    def _narrow(self, store: Store, number: IntVar, sure: int, able: int) -> bool:
        if self.relation == "!=":
            return sure < able or store.remove(number, sure)
        low = number.min if self.relation == ">=" else sure
        return store.clip(number, low, number.max if self.relation == "<=" else able)

    def _settle(self, store: Store, inside: bool) -> bool:
        undecided = [cell for at, cell in enumerate(self.cells) if self._state(at) == _MAYBE]
        if inside:
            return all(store.keep(cell, self.values) for cell in undecided)
        return all(store.exclude(cell, self.values) for cell in undecided)
