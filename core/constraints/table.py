"""A relation given by its rows, filtered by Compact-Table (Demeulenaere et al., 2016)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..base.domain import Domain
from ..base.english import counted, listing
from ..base.terms import Constraint, Domains, Reason, Variable, current, distinct
from ..base.wording import bracketed, states
from ..engine.intvar import IntVar
from ..engine.queue import LINEAR, ON_DOMAIN
from ..engine.store import Propagator, Store
from ..engine.trail import Reversible


class Table(Constraint):
    """The values of ``variables`` are one of ``rows``, or with ``forbidden``, none of them."""

    def __init__(
        self, variables: Iterable[Variable], rows: Iterable[Iterable[int]], forbidden: bool = False
    ) -> None:
        super().__init__(variables)
        self.rows: dict[tuple[int, ...], None] = {tuple(row): None for row in rows}
        """An ordered set."""
        self.forbidden = forbidden
        for row in self.rows:
            if len(row) != len(self.scope):
                wanted = counted(len(self.scope), "value")
                raise ValueError(f"the row {list(row)} should have {wanted}")

    def holds(self, values: Sequence[int]) -> bool:
        row = tuple([values[variable.index] for variable in self.scope])
        return (row in self.rows) != self.forbidden

    def post(self, store: Store) -> None:
        rows = self._possible_rows()
        places = {variable.index: place for place, variable in enumerate(self.scope)}
        columns = [
            _Column(store.var(variable), [row[places[variable.index]] for row in rows])
            for variable in distinct(self.scope)
        ]
        store.add(_CompactTable(columns, len(rows), self.forbidden))

    def negation(self) -> Constraint:
        return Table(self.scope, self.rows, not self.forbidden)

    def explain(self, domains: Domains, variable: Variable, value: int) -> Reason:
        if self.forbidden:
            return super().explain(domains, variable, value)
        place = [other.index for other in self.scope].index(variable.index)
        rows = [row for row in self._possible_rows() if row[place] == value]
        if not rows:
            return Reason(f"no row of {self.name} allows it")
        blamed = self._blame(domains, rows, place)
        because = f"no row of {self.name} allows it while {listing(states(domains, blamed))}"
        return Reason(because, current(domains, blamed))

    def explain_failure(self, domains: Domains) -> Reason:
        blamed = [] if self.forbidden else self._blame(domains, self._possible_rows(), -1)
        if not blamed:
            return super().explain_failure(domains)
        because = f"no row of {self.name} is left while {listing(states(domains, blamed))}"
        return Reason(because, current(domains, blamed))

    def describe(self) -> str:
        which = "none" if self.forbidden else "one"
        return f"{bracketed(self.scope)} is {which} of {counted(len(self.rows), 'row')}"

    def _possible_rows(self) -> list[tuple[int, ...]]:
        """Those within the initial domains that give a repeated variable one value."""
        rows = list(self.rows)
        firsts: dict[int, int] = {}
        for place, variable in enumerate(self.scope):
            first = firsts.setdefault(variable.index, place)
            rows = [
                row for row in rows if row[place] == row[first] and row[place] in variable.domain
            ]
        return rows

    def _blame(self, domains: Domains, rows: list[tuple[int, ...]], spared: int) -> list[Variable]:
        """Variables whose domains between them rule out all of ``rows``."""
        blamed: list[Variable] = []
        for place, variable in enumerate(self.scope):
            if place != spared:
                domain = domains(variable)
                left = [row for row in rows if row[place] in domain]
                if len(left) < len(rows):
                    blamed.append(variable)
                    rows = left
        return blamed


class _Column:
    """A variable, and for each of its values the bitset of the rows that have it."""

    def __init__(self, cell: IntVar, entries: list[int]) -> None:
        self.cell = cell
        self.size = Reversible(0)
        """The size of the domain when the live rows last took account of it."""
        holders: dict[int, list[int]] = {}
        for row, value in enumerate(entries):
            holders.setdefault(value, []).append(row)
        self.supports = {value: _bitset(rows) for value, rows in holders.items()}

    def values(self) -> list[int]:
        """The values left that are in some row."""
        if self.cell.size <= len(self.supports):
            return [value for value in self.cell.values() if value in self.supports]
        return [value for value in self.supports if self.cell.has(value)]


def _bitset(rising: list[int]) -> int:
    octets = bytearray(rising[-1] // 8 + 1)
    for position in rising:
        octets[position // 8] |= 1 << position % 8
    return int.from_bytes(octets, "little")


class _CompactTable(Propagator):
    """Keeps the bitset of the rows whose values are all still possible.

    Of forbidden rows, a value goes when it is in as many as the other variables have combinations
    (Verhaeghe, Lecoutre and Schaus, 2017).
    """

    def __init__(self, columns: list[_Column], rows: int, forbidden: bool) -> None:
        cells = [column.cell for column in columns]
        super().__init__(cells, ON_DOMAIN, LINEAR, idempotent=not forbidden)
        self.columns = columns
        self.forbidden = forbidden
        self.live = Reversible((1 << rows) - 1)

    def propagate(self, store: Store) -> bool:
        live = self.live.value
        for column in self.columns:
            if column.cell.size != column.size.value:
                rows = 0
                for value in column.values():
                    rows |= column.supports[value]
                live &= rows
                store.trail.assign(column.size, column.cell.size)
        store.trail.assign(self.live, live)
        return self._avoid(store, live) if self.forbidden else self._support(store, live)

    def _support(self, store: Store, live: int) -> bool:
        if not live:
            return False
        for column in self.columns:
            if not column.cell.fixed:
                kept = [value for value in column.values() if column.supports[value] & live]
                if len(kept) < column.cell.size:
                    store.keep(column.cell, Domain.of(kept))
                    store.trail.assign(column.size, len(kept))
        return True

    def _avoid(self, store: Store, live: int) -> bool:
        combinations = 1
        for column in self.columns:
            combinations *= column.size.value
        rows = live.bit_count()
        if rows == combinations:
            return False
        for column in self.columns:
            others = combinations // column.size.value
            if others <= rows:
                for value in column.values():
                    if (column.supports[value] & live).bit_count() == others:
                        store.remove(column.cell, value)
        return True
