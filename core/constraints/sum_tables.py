"""Sums of small values that differ in groups, filtered by looking sets of values up in tables.

A set of values is a bitset over a domain that all the variables share. For each number of
variables and each total, a table lists the sets that make it.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Final, final

from ..base.terms import Variable
from ..engine.intvar import IntVar
from ..engine.queue import LINEAR, ON_DOMAIN
from ..engine.store import Propagator, Store

_MOST_VALUES: Final = 12


def tabulated(variables: Sequence[Variable]) -> bool:
    """Whether they share a range of values that is short enough."""
    domains = {variable.domain for variable in variables}
    return len(domains) == 1 and all(
        each.size <= _MOST_VALUES and each == each.hull() for each in domains
    )


@final
class _Tables:
    """Values are counted from 0, as ranks."""

    def __init__(self, size: int) -> None:
        self.totals = [
            sum([rank for rank in range(size) if bits >> rank & 1]) for bits in range(1 << size)
        ]
        self.sets: list[list[list[int]]] = [
            [[] for _ in range(self.totals[-1] + 1)] for _ in range(size + 1)
        ]
        for bits, total in enumerate(self.totals):
            self.sets[bits.bit_count()][total].append(bits)


@cache
def _tables(size: int) -> _Tables:
    return _Tables(size)


@final
class _Group:
    """Variables that all differ. :meth:`read` sums up their domains for the other methods."""

    def __init__(self, cells: list[IntVar], sign: int) -> None:
        self.cells = cells
        self.sign = sign
        self.tables = _tables(cells[0].span)
        self.taken = self.union = self.twice = self.open = self.settled = 0
        self.lows = self.highs = 0
        """The sums of the open variables' own bounds."""
        self.least = self.most = 0

    def read(self) -> bool:
        """Also sets ``least`` and ``most``, the bounds of the sum. False if values run short."""
        taken = union = twice = count = lows = highs = 0
        for cell in self.cells:
            bits = cell.bits
            if not cell.fixed:
                twice |= union & bits
                union |= bits
                count += 1
                lows += cell.min
                highs += cell.max
            elif taken & bits:
                return False
            else:
                taken |= bits
        union &= ~taken
        smallest = largest = union
        for _ in range(count):
            if not smallest:
                return False
            smallest &= smallest - 1
            largest ^= 1 << (largest.bit_length() - 1)
        totals, offset = self.tables.totals, count * self.cells[0].offset
        self.taken, self.union, self.twice, self.open = taken, union, twice, count
        self.lows, self.highs, self.settled = lows - offset, highs - offset, totals[taken]
        self.least = self.settled + max(self.lows, totals[union ^ smallest])
        self.most = self.settled + min(self.highs, totals[union ^ largest])
        return True

    def narrow(self, store: Store, low: int, high: int) -> bool:
        """Keep the values of the sets that make from ``low`` to ``high``."""
        by_total = self.tables.sets[self.open]
        allowed, required = 0, -1
        for total in range(
            max(low, self.least) - self.settled, min(high, self.most) - self.settled + 1
        ):
            for bits in by_total[total]:
                if not bits & ~self.union and self._reaches_all(bits):
                    allowed |= bits
                    required &= bits
            if allowed == self.union and not required:
                break
        if required < 0:
            return False
        lonely = required & ~self.twice
        above, below = high - self.settled - self.lows, self.settled + self.highs - low
        for cell in self.cells:
            if cell.fixed:
                continue
            kept = cell.bits & lonely or allowed
            if above < cell.max - cell.min:
                kept &= (2 << (cell.min - cell.offset + above)) - 1
            if below < cell.max - cell.min:
                kept &= -(1 << (cell.max - cell.offset - below))
            if not store.keep_bits(cell, kept):
                return False
        return True

    def _reaches_all(self, bits: int) -> bool:
        for cell in self.cells:  # noqa: SIM110 - compiled, a loop is faster than all()
            if not cell.fixed and not cell.bits & bits:
                return False
        return True


@final
class TabulatedSum(Propagator):
    """``sum(sign * sum(group)) == total``. Each group makes what the others' bounds leave it."""

    def __init__(self, groups: list[tuple[int, list[IntVar]]], total: int) -> None:
        super().__init__([cell for _, cells in groups for cell in cells], ON_DOMAIN, LINEAR)
        self.groups = [_Group(cells, sign) for sign, cells in groups]
        self.total = total - sum([sign * len(cells) * cells[0].offset for sign, cells in groups])

    def propagate(self, store: Store) -> bool:
        above = self.total
        below = -self.total
        for group in self.groups:
            if not group.read():
                return False
            above -= group.least if group.sign > 0 else -group.most
            below += group.most if group.sign > 0 else -group.least
        if above < 0 or below < 0:
            return False
        for group in self.groups:
            low = group.most - (below if group.sign > 0 else above)
            high = group.least + (above if group.sign > 0 else below)
            if group.open and not group.narrow(store, low, high):
                return False
        return True
