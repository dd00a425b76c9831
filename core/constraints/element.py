"""Looking up an array at a variable position (Van Hentenryck and Carillon, 1988)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..base.domain import Domain
from ..base.english import sequence
from ..base.reason import lacks
from ..base.terms import Constraint, Domains, Fact, Reason, Variable, current, distinct
from ..base.wording import shown, values_of
from ..engine.consistency import Consistency
from ..engine.queue import LINEAR, ON_DOMAIN
from ..engine.store import Propagator, Store


class Element(Constraint):
    """``array[index] == result``, where the first entry has the position ``first``."""

    def __init__(
        self, array: Iterable[int | Variable], index: Variable, result: Variable, first: int = 0
    ) -> None:
        self.array = list(array)
        self.index = index
        self.result = result
        self.first = first
        super().__init__([index, result, *[e for e in self.array if isinstance(e, Variable)]])

    @property
    def positions(self) -> Domain:
        return Domain.between(self.first, self.first + len(self.array) - 1)

    def holds(self, values: Sequence[int]) -> bool:
        place = values[self.index.index] - self.first
        if not 0 <= place < len(self.array):
            return False
        entry = self.array[place]
        found = values[entry.index] if isinstance(entry, Variable) else entry
        return found == values[self.result.index]

    def post(self, store: Store) -> None:
        store.add(_Lookup(self, store))

    def explain(self, domains: Domains, variable: Variable, value: int) -> Reason:
        index, result = self.index, self.result
        if variable is index and value not in self.positions:
            return Reason(f"{self.name} has no such position")
        if len(distinct(self.scope)) < len(self.scope):
            return super().explain(domains, variable, value)
        if variable is index:
            entry = self.array[value - self.first]
            found = values_of(result, _values(entry, domains))
            subject = f"{entry.name}, which is {found}," if isinstance(entry, Variable) else found
            because = f"{index.name} = {index.show(value)} picks {subject} but {result.name}"
            because += f" is {values_of(result, domains(result))}"
            facts = current(domains, [entry] if isinstance(entry, Variable) else [])
            return Reason(because, (*facts, lacks(result, _values(entry, domains))))
        if variable is result:
            return self._unreachable(domains)
        because = f"{index.name} picks {variable.name}, which must equal {result.name}"
        return Reason(because, current(domains, [index, result]))

    def describe(self) -> str:
        entries = [
            e.name if isinstance(e, Variable) else shown([self.result], e) for e in self.array
        ]
        return f"{sequence(entries)}[{self.index.name}] = {self.result.name}"

    def _unreachable(self, domains: Domains) -> Reason:
        places = domains(self.index) & self.positions
        entries = [self.array[place - self.first] for place in places]
        found = Domain.of_ranges([run for e in entries for run in _values(e, domains).ranges()])
        facts = [Fact(entry, found) for entry in entries if isinstance(entry, Variable)]
        because = f"{self.index.name} is {values_of(self.index, domains(self.index))}"
        because += f", which picks {values_of(self.result, found) or 'nothing'}"
        return Reason(because, (Fact(self.index, domains(self.index)), *facts))


def _values(entry: int | Variable, domains: Domains) -> Domain:
    return domains(entry) if isinstance(entry, Variable) else Domain.between(entry, entry)


class _Lookup(Propagator):
    """A position stays while its entry can equal the result, and the result keeps what those
    entries offer. Below domain consistency the result loses only its bounds."""

    def __init__(self, element: Element, store: Store) -> None:
        cells = store.vars_of(distinct(element.scope))
        self.exact = store.consistency is Consistency.DOMAIN
        super().__init__(cells, ON_DOMAIN, LINEAR, self.exact and len(cells) == len(element.scope))
        self.index = store.var(element.index)
        self.result = store.var(element.result)
        self.first = element.first
        self.cells = [store.var(e) if isinstance(e, Variable) else None for e in element.array]
        self.constants = [0 if isinstance(e, Variable) else e for e in element.array]

    def propagate(self, store: Store) -> bool:
        index, result = self.index, self.result
        if not store.clip(index, self.first, self.first + len(self.cells) - 1):
            return False
        results = result.domain()
        constants: set[int] = set()
        offered: list[tuple[int, int]] = []
        lost: list[int] = []
        for position in index.values():
            cell = self.cells[position - self.first]
            if cell is not None and not cell.fixed:
                shared = results & cell.domain()
                offered.extend(shared.ranges())
                if not shared:
                    lost.append(position)
                continue
            value = self.constants[position - self.first] if cell is None else cell.min
            if result.has(value):
                constants.add(value)
            else:
                lost.append(position)
        if lost and not store.exclude(index, Domain.of(lost)):
            return False
        if len(constants) < results.size:
            kept = Domain.of_ranges(offered + [(value, value) for value in constants])
            if not store.keep(result, kept if self.exact else kept.hull()):
                return False
        picked = self.cells[index.min - self.first] if index.fixed else None
        return picked is None or store.keep(picked, result.domain())
