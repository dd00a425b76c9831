"""Tabu search for completing a latin square.

Each row is kept a permutation, and two of its cells swap values to cut the clashes in columns. A
swap may break the domains that propagation left, which connects the search space, but among equal
swaps the one that respects them best is taken.
"""

from __future__ import annotations

from random import Random
from typing import Final, final

from ....core.constraints.alldifferent.matching import Node, ValueGraph

_FAR: Final = 1 << 30
_CLASH_WEIGHT: Final = 8
"""Makes one clash outweigh any change in the number of values outside their domains."""
_MOST_CELLS_TRIED: Final = 48
"""With more clashing cells than this, a sample of them has a good swap and is far quicker."""
_MOST_DRIFT: Final = 12
"""With this many clashes more than the best square has, the search returns to it."""


@final
class _Option:
    """One value in one cell."""

    def __init__(self, tally: _Tally, outside: int) -> None:
        self.tally = tally
        self.outside = outside
        self.tabu_until = 0


@final
class _Tally:
    """How often a value occurs in a column."""

    def __init__(self) -> None:
        self.count = 0


@final
class _Cell:
    def __init__(self, index: int, mask: int, options: list[_Option]) -> None:
        self.index = index
        self.mask = mask
        self.options = options
        self.value = self.best = 0
        """Its value, as a position among the values that its row lacks."""
        self.held = options[0]
        self.row: list[_Cell] = []
        self.column: list[_Cell] = []
        self.symbols: list[int] = []
        self.slot = -1
        """Its place in the list of clashing cells, or -1."""


@final
class TabuSearch:
    """``masks`` are the cells' domains after propagation, with bit ``v`` for value ``v + 1``."""

    def __init__(self, size: int, masks: list[int], seed: int) -> None:
        self.swaps = self.checks = 0
        self._size = size
        self._masks = masks
        self._random = Random(seed)
        self._noise = self._random.randrange(1, 1 << 30)
        self._cells: list[_Cell] = []
        self._rows: list[list[_Cell]] = []
        self._clashing: list[_Cell] = []
        self._clashes = self._fewest = 0
        self._at_best = False
        tallies = [[_Tally() for _ in range(size)] for _ in range(size)]
        columns: list[list[_Cell]] = [[] for _ in range(size)]
        for row in range(size):
            self._add_row(row, tallies, columns)
        for cell in self._cells:
            self._clashes += cell.held.tally.count
            cell.held.tally.count += 1
        self.scramble()

    def values(self) -> tuple[int, ...]:
        values = [mask.bit_length() for mask in self._masks]
        for cell in self._cells:
            values[cell.index] = cell.symbols[cell.value] + 1
        return tuple(values)

    def scramble(self) -> None:
        """Start afresh. Each row becomes a random permutation within its domains, and where it
        can, one that clashes with none of the rows before it."""
        used = [0] * self._size
        for row in self._random.sample(self._rows, len(self._rows)):
            free = [cell.mask & ~used[cell.index % self._size] for cell in row]
            bits = self._permutation(row, free) or self._permutation(row, [c.mask for c in row])
            for cell, bit in zip(row, bits, strict=True):
                cell.best = cell.symbols.index(bit.bit_length() - 1)
                used[cell.index % self._size] |= bit
        self._restore()
        self._fewest = self._clashes

    def _permutation(self, row: list[_Cell], masks: list[int]) -> list[int]:
        """A bit of each mask, all different, or nothing if that cannot be done."""
        nodes = [Node(mask) for mask in masks]
        for node, cell in zip(nodes, row, strict=True):
            node.match = 1 << self._random.choice(cell.symbols)
        matched = ValueGraph(self._size).match(self._random.sample(nodes, len(nodes)))
        return [node.match for node in nodes] if matched else []

    def run(self, swaps: int) -> bool:
        """Make up to ``swaps`` swaps. True once no column has a clash."""
        for _ in range(swaps):
            if not self._clashes:
                break
            self.swaps += 1
            self._step()
            if self._clashes <= self._fewest:
                self._fewest = self._clashes
                self._at_best = True
            elif self._clashes > self._fewest + _MOST_DRIFT:
                self._restore()
        return not self._clashes

    def _add_row(self, row: int, tallies: list[list[_Tally]], columns: list[list[_Cell]]) -> None:
        masks = self._masks[row * self._size : (row + 1) * self._size]
        lacking = 0
        for column, mask in enumerate(masks):
            if mask & (mask - 1):
                lacking |= mask
            else:
                tallies[column][mask.bit_length() - 1].count = 1
        symbols = [value for value in range(self._size) if lacking >> value & 1]
        cells: list[_Cell] = []
        for column, mask in enumerate(masks):
            if mask & (mask - 1):
                options = [_Option(tallies[column][v], 1 - (mask >> v & 1)) for v in symbols]
                cell = _Cell(row * self._size + column, mask, options)
                cell.row, cell.column, cell.symbols = cells, columns[column], symbols
                cells.append(cell)
                columns[column].append(cell)
        self._rows.append(cells)
        self._cells.extend(cells)

    def _step(self) -> None:
        """Make the best swap that is not tabu, or that beats the best square yet."""
        first: _Cell | None = None
        second: _Cell | None = None
        least, ties = _FAR, 0
        record = (self._fewest - self._clashes) * _CLASH_WEIGHT + _CLASH_WEIGHT // -2
        now = self.swaps
        count = len(self._clashing)
        start = self._below(count)
        for at in range(min(count, _MOST_CELLS_TRIED)):
            cell = self._clashing[(start + at) % count]
            self.checks += len(cell.row)
            leaving = (cell.held.tally.count - 2) * _CLASH_WEIGHT + cell.held.outside
            for other in cell.row:
                if other is cell:
                    continue
                mine, theirs = cell.options[other.value], other.options[cell.value]
                clashes = mine.tally.count + theirs.tally.count - other.held.tally.count
                cost = clashes * _CLASH_WEIGHT - leaving
                if cost > least + 1:
                    continue
                cost += mine.outside + theirs.outside - other.held.outside
                tabu = mine.tabu_until > now or theirs.tabu_until > now
                if cost > least or (tabu and cost > record):
                    continue
                ties = 1 if cost < least else ties + 1
                least = cost
                if ties == 1 or self._below(ties) == 0:
                    first, second = cell, other
        if first is not None and second is not None:
            self._swap(first, second, worse=least > _CLASH_WEIGHT // 2)

    def _swap(self, first: _Cell, second: _Cell, worse: bool) -> None:
        if worse and self._at_best:
            self._at_best = False
            for cell in self._cells:
                cell.best = cell.value
        until = self.swaps + 2 * self._clashes // 5 + 1 + self._below(10)
        first.held.tabu_until = until
        if second.slot >= 0:
            second.held.tabu_until = until
        value = first.value
        self._assign(first, second.value)
        self._assign(second, value)
        self._relist(first.column)
        self._relist(second.column)

    def _restore(self) -> None:
        for cell in self._cells:
            self._assign(cell, cell.best)
        self._relist(self._cells)

    def _assign(self, cell: _Cell, value: int) -> None:
        cell.held.tally.count -= 1
        self._clashes -= cell.held.tally.count
        cell.value = value
        cell.held = cell.options[value]
        self._clashes += cell.held.tally.count
        cell.held.tally.count += 1

    def _relist(self, cells: list[_Cell]) -> None:
        clashing = self._clashing
        for cell in cells:
            if cell.held.tally.count > 1:
                if cell.slot < 0:
                    cell.slot = len(clashing)
                    clashing.append(cell)
            elif cell.slot >= 0:
                last = clashing.pop()
                if last is not cell:
                    last.slot = cell.slot
                    clashing[cell.slot] = last
                cell.slot = -1

    def _below(self, limit: int) -> int:
        """A cheap random number (Park and Miller), since ties are broken millions of times."""
        self._noise = self._noise * 48271 % 2147483647
        return (self._noise >> 8) % limit
