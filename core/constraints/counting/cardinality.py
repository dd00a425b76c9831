"""Limits on how often each value occurs, all at once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Final

from ...base.domain import Domain
from ...base.english import counted, listing
from ...base.reason import Domains, Why
from ...base.terms import Constraint, Variable
from ...base.wording import bracketed, shown, states
from ...engine.consistency import Consistency
from ...engine.store import Store
from ..linear import Linear
from ..logic.connectives import Or, opposite
from .count import Count
from .filtering import Capacities, FlowFilter, crowded_values
from .network import Network

_LONGEST_NAME: Final = 40
"""A longer name would bury the reason, which names the variables anyway."""


class Occurrences(Constraint):
    """A constraint that is a flow from ``variables`` to their values."""

    def __init__(self, variables: Iterable[Variable], counts: Iterable[Variable] = ()) -> None:
        self.variables = list(variables)
        self.counters = list(counts)
        super().__init__(self.variables + self.counters)

    def limits(self, domains: Domains) -> dict[int, tuple[int, int]]:
        """The least and the greatest number of times for each value that is limited."""
        raise NotImplementedError

    def network(self, domains: Domains) -> Network:
        """What the propagator sees in ``domains``, before any flow is sent."""
        return Network.of(self.variables, domains, self.limits(domains))

    def explain(self, why: Why) -> bool:
        """A cut of the network that the flow cannot cross."""
        network = self.network(why.domain)
        if network.flow.repair():
            return False
        where = f" in {self.rule.name}" if 0 < len(self.rule.name) <= _LONGEST_NAME else ""
        network.explain_cut(why, self.variables, where)
        counts = [count for slot, count in enumerate(self.counters) if network.flow.cut >> slot & 1]
        for count in counts:
            if network.flow.overfull:
                why.at_most(count, why.max(count))
            else:
                why.at_least(count, why.min(count))
        subject = why.subject
        if why.wordy and why.others(counts):
            why.because += f" (as {listing(states(why.domain, why.others(counts)))})"
        if why.wordy and subject is not None and len(why.others(counts)) < len(counts):
            why.because = f"if {subject.name} is {subject.show(why.value)} then {why.because}"
        return True

    def _occurring(self, values: Sequence[int]) -> Counter[int]:
        return Counter([values[variable.index] for variable in self.variables])


def _uses_flow(store: Store) -> bool:
    return store.consistency in (Consistency.BOUNDS, Consistency.DOMAIN)


def _declared(variable: Variable) -> Domain:
    return variable.domain


def _times(low: int, high: int, most: int) -> str:
    if low < high >= most and low > 0:
        return f"at least {counted(low, 'time')}"
    start = "" if low == high else "at most " if low <= 0 else f"{low} to "
    return f"{start}{counted(high, 'time')}"


class GlobalCardinality(Occurrences):
    """Each value of ``bounds`` is taken by from ``low`` to ``high`` of ``variables``.

    ``bounds`` maps a value to ``(low, high)``. Other values are free.
    """

    def __init__(self, variables: Iterable[Variable], bounds: Mapping[int, Sequence[int]]) -> None:
        super().__init__(variables)
        self.bounds = {value: (low, high) for value, (low, high) in bounds.items()}

    def holds(self, values: Sequence[int]) -> bool:
        occurring = self._occurring(values)
        return all(low <= occurring[value] <= high for value, (low, high) in self.bounds.items())

    def limits(self, domains: Domains) -> dict[int, tuple[int, int]]:
        return {value: (max(0, low), max(0, high)) for value, (low, high) in self.bounds.items()}

    def counts(self) -> list[Count]:
        """The same meaning, a value at a time."""
        counts: list[Count] = []
        for value, (low, high) in self.bounds.items():
            if low > 0:
                counts.append(Count(self.variables, value, ">=", low))
            if high < len(self.variables):
                counts.append(Count(self.variables, value, "<=", high))
        return counts

    def post(self, store: Store) -> None:
        if any(max(0, low) > high for low, high in self.bounds.values()):
            Or([]).post(store)
        elif _uses_flow(store):
            store.add(FlowFilter(store.vars_of(self.variables), self.network(_declared), []))
        else:
            for count in self.counts():
                count.post(store)

    def negation(self) -> Constraint:
        return Or([opposite(count) for count in self.counts()])

    def describe(self) -> str:
        parts = [
            f"{shown(self.variables, value)} {_times(low, high, len(self.variables))}"
            for value, (low, high) in self.bounds.items()
        ]
        return f"{bracketed(self.variables)} has {listing(parts) or 'any values'}"


class Distribute(Occurrences):
    """Each value of ``counts`` is taken by as many of ``variables`` as its variable says."""

    def __init__(self, variables: Iterable[Variable], counts: Mapping[int, Variable]) -> None:
        super().__init__(variables, counts.values())
        self.counter_of = dict(counts)

    def holds(self, values: Sequence[int]) -> bool:
        occurring = self._occurring(values)
        return all(occurring[v] == values[count.index] for v, count in self.counter_of.items())

    def limits(self, domains: Domains) -> dict[int, tuple[int, int]]:
        return {
            value: (max(0, domains(count).min), max(0, domains(count).max))
            for value, count in self.counter_of.items()
        }

    def counts(self) -> list[Count]:
        """The same meaning, a value at a time."""
        return [Count(self.variables, v, "==", count) for v, count in self.counter_of.items()]

    def post(self, store: Store) -> None:
        for count in self.counts():
            count.post(store)
        cover = Domain.of(self.counter_of)
        closed = not any(variable.domain - cover for variable in self.variables)
        terms = [(1, count) for count in self.counters]
        Linear(terms, "==" if closed else "<=", len(self.variables), Consistency.BOUNDS).post(store)
        if _uses_flow(store):
            cells, counts = store.vars_of(self.variables), store.vars_of(self.counters)
            store.add(FlowFilter(cells, self.network(_declared), counts))

    def negation(self) -> Constraint:
        return Or([opposite(count) for count in self.counts()])

    def describe(self) -> str:
        parts = [
            f"{shown(self.variables, v)} {count.name} times" for v, count in self.counter_of.items()
        ]
        return f"{bracketed(self.variables)} has {listing(parts) or 'any values'}"


class AtMostEach(Occurrences):
    """Alldifferent with a capacity: no value is taken by more than ``capacity`` variables."""

    def __init__(self, variables: Iterable[Variable], capacity: int) -> None:
        if capacity < 1:
            raise ValueError("the capacity must be at least 1")
        super().__init__(variables)
        self.capacity = capacity

    def holds(self, values: Sequence[int]) -> bool:
        return all(times <= self.capacity for times in self._occurring(values).values())

    def limits(self, domains: Domains) -> dict[int, tuple[int, int]]:
        cover = crowded_values([domains(each) for each in self.variables], self.capacity)
        return dict.fromkeys(cover, (0, self.capacity))

    def post(self, store: Store) -> None:
        store.add(Capacities(store.vars_of(self.variables), self.capacity, store.consistency))

    def describe(self) -> str:
        return (
            f"{bracketed(self.variables)} has no value more than {counted(self.capacity, 'time')}"
        )
