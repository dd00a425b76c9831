"""A precedence whose gap counts only some units of time, such as those that are worked."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Final, final

from ...base.domain import Domain
from ...base.reason import Why
from ...base.terms import Constraint, Variable
from ...engine.intvar import IntVar
from ...engine.queue import CHEAP, ON_BOUNDS, ON_DOMAIN
from ...engine.store import Propagator, Store

_NEVER: Final = 1 << 60


@final
class WorkingUnits:
    """The units of time that count. Many constraints can share them."""

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.starts = [low for low, _ in domain.ranges()]
        self.totals = [0]
        """The units before each of ``starts``, and then all."""
        for low, high in domain.ranges():
            self.totals.append(self.totals[-1] + high - low + 1)

    def count(self, time: int) -> int:
        """How many are before ``time``."""
        begun = bisect_right(self.starts, time)
        if begun == 0:
            return 0
        return min(self.totals[begun - 1] + time - self.starts[begun - 1], self.totals[begun])

    def reached(self, count: int) -> int:
        """The first time that has ``count`` before it."""
        if count <= 0:
            return -_NEVER
        if count > self.domain.size:
            return _NEVER
        within = bisect_left(self.totals, count) - 1
        return self.starts[within] + count - self.totals[within]


@final
class Guard:
    """The condition that ``variable`` is one of ``values``."""

    def __init__(self, variable: Variable, values: Domain) -> None:
        self.variable = variable
        self.values = values


class WorkingGap(Constraint):
    """At least ``gap`` of ``units`` lie from one time to another, if the ``guard`` holds. Each
    time is a variable plus a constant, and all the variables differ. The gap may be negative."""

    def __init__(
        self,
        before: tuple[Variable, int],
        after: tuple[Variable, int],
        gap: int,
        units: WorkingUnits,
        guard: Guard | None = None,
    ) -> None:
        self.before, self.before_offset = before
        self.after, self.after_offset = after
        self.gap = gap
        self.units = units
        self.guard = guard
        scope = [self.before, self.after] + ([] if guard is None else [guard.variable])
        if len({variable.index for variable in scope}) < len(scope):
            raise ValueError(f"{self.before.name} and {self.after.name} must be different")
        super().__init__(scope)

    def earliest_after(self, before: int) -> int:
        units = self.units
        work = units.count(before + self.before_offset) + self.gap
        return units.reached(work) - self.after_offset

    def latest_before(self, after: int) -> int:
        units = self.units
        work = units.count(after + self.after_offset) - self.gap
        return units.reached(work + 1) - 1 - self.before_offset

    def holds(self, values: Sequence[int]) -> bool:
        if self.guard is not None and values[self.guard.variable.index] not in self.guard.values:
            return True
        first = values[self.before.index] + self.before_offset
        last = values[self.after.index] + self.after_offset
        domain = self.units.domain
        return domain.clip(first, last - 1).size - domain.clip(last, first - 1).size >= self.gap

    def post(self, store: Store) -> None:
        store.add(_Push(self, store))

    def explain(self, why: Why) -> bool:
        before, after, guard = self.before, self.after, self.guard
        low, high = why.min(before), why.max(after)
        if self.earliest_after(low) <= high:
            return False
        if guard is not None:
            if why.domain(guard.variable) - guard.values:
                return False
            why.within(guard.variable, guard.values)
        edge = low if why.subject is before else self.latest_before(high) + 1
        why.at_least(before, max(edge, before.domain.min))
        why.at_most(after, min(self.earliest_after(edge) - 1, after.domain.max))
        if why.wordy:
            clauses = [self.rule.text]
            if why.subject is not before:
                side = "" if why.fixed(before) else " or later"
                clauses.append(f"{before.name} is {before.show(low)}{side}")
            if why.subject is not after:
                side = "" if why.fixed(after) else " or earlier"
                clauses.append(f"{after.name} is {after.show(high)}{side}")
            why.say(", and ".join(clauses))
        return True

    def describe(self) -> str:
        return f"{self.gap} working units or more from {self.before.name} to {self.after.name}"


class _Push(Propagator):
    def __init__(self, gap: WorkingGap, store: Store) -> None:
        guard = gap.guard
        wake = ON_BOUNDS if guard is None else ON_DOMAIN
        super().__init__(store.vars_of(gap.scope), wake, CHEAP, idempotent=True)
        self.gap = gap
        self.before = store.var(gap.before)
        self.after = store.var(gap.after)
        self.switch: IntVar | None = None if guard is None else store.var(guard.variable)
        self.on = Domain() if guard is None else guard.values

    def propagate(self, store: Store) -> bool:
        gap, switch = self.gap, self.switch
        earliest = gap.earliest_after(self.before.min)
        if switch is not None and switch.domain() - self.on:
            return earliest <= self.after.max or store.exclude(switch, self.on)
        if not store.at_least(self.after, min(earliest, self.after.max + 1)):
            return False
        return store.at_most(self.before, min(gap.latest_before(self.after.max), self.before.max))
