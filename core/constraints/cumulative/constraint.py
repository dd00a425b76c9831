"""The meanings of cumulative and disjunctive, and the choice among their propagators."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations

from ...base.english import listing
from ...base.reason import Domains, Why
from ...base.terms import Constraint, Variable
from ...engine.consistency import Consistency
from ...engine.intvar import IntVar
from ...engine.queue import UNARY
from ...engine.store import Propagator, Store
from .edge_finding import EdgeFinding
from .energy import MOST_TASKS, EnergyCheck
from .pairs import Pairs
from .profile import Segment, compulsory_part, stack
from .reasons import NOBODY, Situation
from .tasks import Activity, Task, as_variable, cell_of
from .timetable import Timetable


class Cumulative(Constraint):
    """At no time do the running tasks demand more than ``capacity``.

    A task runs from its start until just before start + duration. No duration or demand is
    negative, and if there is a task, nor is the capacity. Reasons call the tasks by ``names``, or
    else by their starts, and word demands with ``show_amount``. A capacity that varies over time
    is stated with fixed tasks that take what is missing; an empty name marks these as downtime.

    It always filters by compulsory parts. At bounds consistency it adds edge finding, and at
    domain consistency it also removes starts from the inside of a domain. A learning search has the
    energetic check in place of those two.
    """

    def __init__(
        self,
        starts: Iterable[Variable | int],
        durations: Iterable[Variable | int],
        demands: Iterable[Variable | int],
        capacity: Variable | int,
        *,
        names: Sequence[str] = (),
        show_amount: Callable[[int], str] = str,
    ) -> None:
        columns = [[as_variable(term) for term in terms] for terms in (starts, durations, demands)]
        if len({len(column) for column in columns}) != 1:
            raise ValueError("each task needs one start, one duration and one demand")
        self.tasks: list[Task] = []
        for at, start in enumerate(columns[0]):
            unnamed = start.name if start.index >= 0 else f"task {at + 1}"
            name = names[at] if names else unnamed
            self.tasks.append(Task(start, columns[1][at], columns[2][at], name))
        self.capacity = as_variable(capacity)
        self.show_amount = show_amount
        self.sizes = [*columns[1], *columns[2], self.capacity] if self.tasks else []
        """The terms that may not be negative."""
        self._signed = [size for size in self.sizes if size.domain.min < 0]
        terms = [*columns[0], *columns[1], *columns[2], self.capacity]
        super().__init__({term.index: term for term in terms if term.index >= 0}.values())

    def holds(self, values: Sequence[int]) -> bool:
        if any(_value(size, values) < 0 for size in self.sizes):
            return False
        runs = [
            (_value(task.start, values), _value(task.duration, values), _value(task.demand, values))
            for task in self.tasks
        ]
        capacity = _value(self.capacity, values)
        for time, _, _ in runs:
            used = sum([demand for start, length, demand in runs if start <= time < start + length])
            if used > capacity:
                return False
        return True

    def post(self, store: Store) -> None:
        if not self.tasks:
            return
        if self._signed:
            store.add(_NotNegative([cell_of(store, size) for size in self._signed]))
        watched = store.vars_of(self.scope)
        activities = [Activity(store, task) for task in self.tasks]
        store.add(self._filter(store, watched, activities))
        if store.consistency not in (Consistency.BOUNDS, Consistency.DOMAIN):
            return
        if not store.learns:
            store.add(EdgeFinding(watched, activities, cell_of(store, self.capacity)))
        elif len(activities) <= MOST_TASKS:
            store.add(EnergyCheck(watched, activities, cell_of(store, self.capacity)))

    def compulsory_parts(self, domains: Domains) -> list[Segment | None]:
        """For each of ``tasks``, what it takes whatever its start, if anything."""
        return [compulsory_part(task.bounds(domains)) for task in self.tasks]

    def profile(self, domains: Domains) -> list[Segment]:
        """The sum of the compulsory parts where it is not zero, in order of time."""
        return stack(self.compulsory_parts(domains))

    def explain(self, why: Why) -> bool:
        """The simplest argument that a task does not fit, the subject's if there is one."""
        subject = why.subject
        for size in self._signed:
            if why.max(size) < 0 if size.index >= 0 else size.domain.max < 0:
                if size.index >= 0:
                    why.at_most(size, -1)
                if why.wordy:
                    why.say("durations, demands and capacities are never negative")
                return True
        situation = Situation(
            why, self.tasks, self.capacity, self.rule.name or "the resource", self.show_amount
        )
        suspects = [
            at
            for at, task in enumerate(self.tasks)
            if subject is task.start
            or subject is task.duration
            or subject is task.demand
            or subject is self.capacity
        ]
        for position in suspects:
            if self._blocked(situation, position):
                return True
        for position in suspects:
            if situation.crowded(position):
                return True
        if situation.overloaded():
            return True
        for position in range(0 if suspects else len(self.tasks)):
            if self._blocked(situation, position):
                return True
        return (len(self.tasks) <= MOST_TASKS and situation.overworked()) or situation.crowded(
            NOBODY
        )

    def describe(self) -> str:
        return f"{self._names} use at most {self.capacity.name} at a time"

    @property
    def _names(self) -> str:
        return listing([task.name for task in self.tasks]) or "no tasks"

    def _filter(
        self, store: Store, watched: list[IntVar], activities: list[Activity]
    ) -> Propagator:
        holes = _makes_holes(store)
        return Timetable(watched, activities, cell_of(store, self.capacity), holes)

    def _blocked(self, situation: Situation, position: int) -> bool:
        return situation.too_large(position) or situation.occupied(position)


class Disjunctive(Cumulative):
    """No two tasks overlap. One of no duration may be anywhere, even inside another, unless the
    constraint is ``strict``."""

    def __init__(
        self,
        starts: Iterable[Variable | int],
        durations: Iterable[Variable | int],
        *,
        strict: bool = False,
        names: Sequence[str] = (),
    ) -> None:
        listed = list(starts)
        super().__init__(listed, durations, [1] * len(listed), 1, names=names)
        self.strict = strict

    def holds(self, values: Sequence[int]) -> bool:
        runs = [(_value(task.start, values), _value(task.duration, values)) for task in self.tasks]
        if any(length < 0 for _, length in runs):
            return False
        solid = [(start, start + length) for start, length in runs if length or self.strict]
        return all(one[1] <= two[0] or two[1] <= one[0] for one, two in combinations(solid, 2))

    def describe(self) -> str:
        return f"{self._names} do not overlap"

    def _filter(
        self, store: Store, watched: list[IntVar], activities: list[Activity]
    ) -> Propagator:
        return Pairs(watched, activities, self.strict, _makes_holes(store))

    def _blocked(self, situation: Situation, position: int) -> bool:
        return situation.collides(position, self.strict)


class _NotNegative(Propagator):
    def __init__(self, sizes: list[IntVar]) -> None:
        super().__init__([], cost=UNARY)
        self.sizes = sizes

    def propagate(self, store: Store) -> bool:
        return all(store.at_least(size, 0) for size in self.sizes)


def _makes_holes(store: Store) -> bool:
    return store.consistency is Consistency.DOMAIN and not store.learns


def _value(variable: Variable, values: Sequence[int]) -> int:
    return variable.domain.min if variable.index < 0 else values[variable.index]
