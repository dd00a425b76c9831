"""A task, and what is known of it at one moment."""

from __future__ import annotations

from typing import final

from ...base.domain import Domain
from ...base.reason import Domains, Why
from ...base.terms import Variable
from ...engine.intvar import IntVar
from ...engine.store import Store


def as_variable(term: Variable | int) -> Variable:
    """A constant becomes a fixed variable of no model, which has the index -1."""
    if isinstance(term, Variable):
        return term
    return Variable(-1, Domain.between(term, term), str(term), "", True, str)


def domain_of(domains: Domains, variable: Variable) -> Domain:
    return variable.domain if variable.index < 0 else domains(variable)


def cell_of(store: Store, variable: Variable) -> IntVar:
    return IntVar(variable) if variable.index < 0 else store.var(variable)


@final
class Bounds:
    """The range of a task's start, and the least that it lasts and takes."""

    def __init__(self, earliest: int, latest: int, shortest: int, longest: int, demand: int):
        self.earliest_start = earliest
        self.latest_start = latest
        self.duration = max(shortest, 0)
        self.demand = max(demand, 0)
        self.earliest_end = earliest + self.duration
        self.latest_end = latest + max(longest, 0)
        self.energy = self.duration * self.demand

    def runs_at(self, time: int) -> bool:
        """Whether ``time`` is in its compulsory part: it runs then, whatever its start."""
        return self.latest_start <= time < self.earliest_end


@final
class Task:
    """Takes ``demand`` from ``start`` until just before ``start + duration``."""

    def __init__(self, start: Variable, duration: Variable, demand: Variable, name: str) -> None:
        self.start = start
        self.duration = duration
        self.demand = demand
        self.name = name

    def bounds(self, domains: Domains) -> Bounds:
        """A task with an empty domain, as at a dead end, counts as taking nothing."""
        start = domain_of(domains, self.start)
        duration = domain_of(domains, self.duration)
        demand = domain_of(domains, self.demand)
        if not (start.size and duration.size and demand.size):
            return Bounds(self.start.domain.min, self.start.domain.max, 0, 0, 0)
        return Bounds(start.min, start.max, duration.min, duration.max, demand.min)

    def seen_by(self, why: Why) -> Bounds:
        start, duration = self.start, self.duration
        return Bounds(
            least(why, start),
            most(why, start),
            least(why, duration),
            most(why, duration),
            least(why, self.demand),
        )


def least(why: Why, term: Variable) -> int:
    return term.domain.min if term.index < 0 else why.min(term)


def most(why: Why, term: Variable) -> int:
    return term.domain.max if term.index < 0 else why.max(term)


@final
class Activity:
    """A task while a search runs."""

    def __init__(self, store: Store, task: Task) -> None:
        self.start = cell_of(store, task.start)
        self.duration = cell_of(store, task.duration)
        self.demand = cell_of(store, task.demand)

    def bounds(self) -> Bounds:
        start, duration = self.start, self.duration
        return Bounds(start.min, start.max, duration.min, duration.max, self.demand.min)


def forbid(store: Store, start: IntVar, low: int, high: int, holes: bool) -> bool:
    """Rule out the starts from ``low`` to ``high``: without ``holes``, only if a bound moves."""
    if low > high:
        return True
    if not holes and start.min < low and high < start.max:
        return True
    wide = start.wide
    if wide is None:
        return store.keep_bits(start, ~((1 << start.rank(high + 1)) - (1 << start.rank(low))))
    return wide.clip(low, high).size == 0 or store.exclude(start, Domain.between(low, high))
