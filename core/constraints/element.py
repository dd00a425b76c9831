"""Looking up an array at a variable position (Van Hentenryck and Carillon, 1988)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..base.domain import Domain
from ..base.english import sequence
from ..base.reason import Why
from ..base.terms import Constraint, Variable, distinct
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

    def explain(self, why: Why) -> bool:
        """No position that the index has left holds a value that the result has left."""
        index, result = self.index, self.result
        places = why.domain(index) & self.positions
        entries = [self.array[place - self.first] for place in places.values()]
        found = Domain.of_ranges([run for each in entries for run in _values(each, why).ranges()])
        wanted = why.domain(result)
        if found & wanted:
            return False
        if found and wanted.min > found.max:
            wanted = Domain.between(
                wanted.min if why.subject is result else found.max + 1, result.domain.max
            )
        elif found and wanted.max < found.min:
            wanted = Domain.between(
                result.domain.min, wanted.max if why.subject is result else found.min - 1
            )
        elif why.subject is not result and found.size <= wanted.size:
            wanted = result.domain - found
        why.within(result, wanted if places else result.domain)
        for entry in entries:
            if isinstance(entry, Variable):
                why.outside(entry, wanted)
        offering = [
            self.first + at
            for at, each in enumerate(self.array)
            if not places
            or (each.domain & wanted if isinstance(each, Variable) else each in wanted)
        ]
        why.outside(index, Domain.of(offering) - places)
        if why.wordy and why.subject is not None:
            why.say(self._words(why, why.subject, entries, values_of(result, found)))
        return True

    def describe(self) -> str:
        entries = [
            e.name if isinstance(e, Variable) else shown([self.result], e) for e in self.array
        ]
        return f"{sequence(entries)}[{self.index.name}] = {self.result.name}"

    def _words(self, why: Why, subject: Variable, entries: list[int | Variable], found: str) -> str:
        index, result = self.index, self.result
        if subject is index and not entries:
            return f"{self.name} has no such position"
        if subject is index:
            entry = entries[0]
            picked = f"{entry.name}, which is {found}," if isinstance(entry, Variable) else found
            because = f"{index.name} = {index.show(why.value)} picks {picked} but {result.name}"
            return f"{because} is {values_of(result, why.domain(result))}"
        if subject is result:
            places = values_of(index, why.domain(index))
            return f"{index.name} is {places}, which picks {found or 'nothing'}"
        return f"{index.name} picks {subject.name}, which must equal {result.name}"


def _values(entry: int | Variable, why: Why) -> Domain:
    return why.domain(entry) if isinstance(entry, Variable) else Domain.between(entry, entry)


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
