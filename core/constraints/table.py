"""A relation given by its rows, filtered by Compact-Table (Demeulenaere et al., 2016)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..base.domain import Domain
from ..base.english import counted, listing
from ..base.reason import Why
from ..base.terms import Constraint, Variable
from ..base.wording import bracketed, states
from ..engine.consistency import Consistency
from ..engine.intvar import WORD_LIMIT, IntVar
from ..engine.queue import LINEAR, ON_DOMAIN
from ..engine.store import Propagator, Store
from ..engine.trail import Reversible
from .logic.sandbox import explain_by_relaxing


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
        columns = [_Column(store.var(variable), supports) for variable, supports in self._columns()]
        rows = sum(columns[0].supports.values()).bit_length() if columns else len(self.rows)
        store.add(_CompactTable(columns, rows, self.forbidden))

    def negation(self) -> Constraint:
        return Table(self.scope, self.rows, not self.forbidden)

    def explain(self, why: Why) -> bool:
        """Each row has a value that is gone."""
        if self.forbidden:
            return explain_by_relaxing(why, self, Consistency.DOMAIN)
        if self not in why.memo:
            why.memo[self] = self._columns()
        columns: list[tuple[Variable, dict[int, int]]] = why.memo[self]
        mark, blamed = why.mark(), []
        live = sum(columns[0][1].values()) if columns else len(self.rows)
        # Fixed variables rule out most rows with one fact, and the subject's fact is free.
        for turn in range(3):
            for variable, supports in columns:
                if live and turn == (
                    0 if variable is why.subject else 1 if why.fixed(variable) else 2
                ):
                    gone = [
                        v
                        for v, rows in supports.items()
                        if rows & live and not why.has(variable, v)
                    ]
                    if gone:
                        why.outside(variable, Domain.of(gone))
                        live &= ~sum([supports[value] for value in gone])
                        blamed.append(variable)
        if live:
            why.rewind(mark)
        elif why.wordy:
            told = listing(
                states(why.domain, [each for each in why.others(self.scope) if each in blamed])
            )
            verb = "is left" if why.subject is None else "allows it"
            why.say(f"no row of {self.name} {verb}{f' while {told}' if told else ''}")
        return not live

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

    def _columns(self) -> list[tuple[Variable, dict[int, int]]]:
        """Each variable, and for each of its values the bitset of the rows that have it."""
        rows = self._possible_rows()
        columns: list[tuple[Variable, dict[int, int]]] = []
        for variable, place in {each: at for at, each in enumerate(self.scope)}.items():
            holders: dict[int, list[int]] = {}
            for number, row in enumerate(rows):
                holders.setdefault(row[place], []).append(number)
            columns.append((variable, {value: _bitset(each) for value, each in holders.items()}))
        return columns


class _Column:
    """A variable, and for each of its values the bitset of the rows that have it."""

    def __init__(self, cell: IntVar, supports: dict[int, int]) -> None:
        self.cell = cell
        self.size = Reversible(0)
        """The size of the domain when the live rows last took account of it."""
        self.supports = supports
        small = cell.span <= WORD_LIMIT
        self._by_bit = [supports.get(value, 0) for value in cell.variable.domain] if small else []
        """The supports again, so that a domain in one word is never made into a list."""

    def rows(self) -> int:
        """The rows whose value is left."""
        rows, bits = 0, self.cell.bits
        if self._by_bit:
            while bits:
                rows |= self._by_bit[(bits & -bits).bit_length() - 1]
                bits &= bits - 1
        else:
            for value in self.values():
                rows |= self.supports[value]
        return rows

    def keep_those_in(self, rows: int, store: Store) -> None:
        kept = bits = self.cell.bits
        if self._by_bit:
            while bits:
                lowest = bits & -bits
                bits ^= lowest
                if not self._by_bit[lowest.bit_length() - 1] & rows:
                    kept ^= lowest
            store.keep_bits(self.cell, kept)
        else:
            values = [value for value in self.values() if self.supports[value] & rows]
            if len(values) < self.cell.size:
                store.keep(self.cell, Domain.of(values))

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
                live &= column.rows()
                store.trail.assign(column.size, column.cell.size)
        store.trail.assign(self.live, live)
        return self._avoid(store, live) if self.forbidden else self._support(store, live)

    def _support(self, store: Store, live: int) -> bool:
        if not live:
            return False
        for column in self.columns:
            if not column.cell.fixed:
                column.keep_those_in(live, store)
                store.trail.assign(column.size, column.cell.size)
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
