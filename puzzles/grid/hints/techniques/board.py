"""The position that techniques search: houses, peers and candidates, as bitsets."""

from __future__ import annotations

from typing import Any, final

from .....core.base.control import Control, Interrupted
from .....core.engine.intvar import count_bits
from .....core.modelling.model import Model
from ..step import Candidates, Cells, Deduction
from .bits import bit, members, set_of, values_in


@final
class Unit:
    """A house, with its cells as a bitset too."""

    def __init__(self, sort: str, name: str, cells: Cells) -> None:
        self.sort = sort
        self.name = name
        self.cells = cells
        self.order = list(cells)
        self.bits = set_of(self.order)
        self.line = sort in ("row", "column", "diagonal")
        self.crossing: list[Unit] = []
        """The other houses with which it shares two cells or more."""


@final
class Geometry:
    """What stays the same while a puzzle is solved.

    ``model`` is that of the empty grid, and ``sources`` has its rules one by one. That is a
    ``Sources``, which is not imported here so that no change to a rule needs a new build.
    """

    def __init__(
        self,
        symbols: list[str],
        houses: list[Unit],
        peers: list[list[int]],
        model: Model,
        sources: Any,
        ruled: list[int],
    ) -> None:
        self.size = len(symbols)
        self.symbols = symbols
        self.houses = sorted(houses, key=_is_line)
        """Boxes first, since that is where people look first."""
        self.rows = [house for house in houses if house.sort == "row"]
        self.columns = [house for house in houses if house.sort == "column"]
        self.bits = [1 << cell for cell in range(len(peers))]
        """Each cell as a set. Past 62 bits, looking one up is quicker than shifting."""
        self.peer_lists = peers
        self.peers = [set_of(cells) for cells in peers]
        self.model = model
        self.sources = sources
        self.houses_of: list[list[Unit]] = [[] for _ in peers]
        for house in self.houses:
            house.crossing = [
                other
                for other in houses
                if other is not house and count_bits(other.bits & house.bits) > 1
            ]
            for cell in house.order:
                self.houses_of[cell].append(house)
        self.ruled = set_of(ruled)
        """The cells that some rule other than a house speaks of."""

    def houses_with(self, cells: int) -> list[Unit]:
        """The houses that hold every one of ``cells``."""
        return [h for h in self.houses_of[cells.bit_length() - 1] if cells & h.bits == cells]


def _is_line(house: Unit) -> bool:
    return house.line


@final
class Board:
    """The candidates, both by cell and by value. A filled cell has none."""

    def __init__(self, geometry: Geometry, values: list[int], control: Control) -> None:
        self.geometry = geometry
        self.size = size = geometry.size
        self.control = control
        self.solution: list[int] | None = None
        """Set only if it is known to be the only one."""
        self.values = values.copy()
        self.empty = values.count(0)
        self.masks = [0] * len(values)
        places: list[list[int]] = [[] for _ in range(size + 1)]
        for cell, value in enumerate(values):
            if not value:
                mask = (1 << size) - 1
                for peer in geometry.peer_lists[cell]:
                    if values[peer]:
                        mask &= ~bit(values[peer])
                self.masks[cell] = mask
                for candidate in values_in(mask):
                    places[candidate].append(cell)
        self.where = [set_of(cells) for cells in places]
        """For each value, the cells that have it as a candidate."""

    def apply(self, step: Deduction) -> None:
        for cell, value in step.remove:
            self.remove(cell, value)
        for cell, value in step.place:
            self.place(cell, value)

    def remove(self, cell: int, value: int) -> None:
        if self.has(cell, value):
            self.masks[cell] ^= bit(value)
            self.where[value] ^= self.geometry.bits[cell]

    def place(self, cell: int, value: int) -> None:
        for other in values_in(self.masks[cell]):
            self.remove(cell, other)
        keep = ~bit(value)
        for peer in self.geometry.peer_lists[cell]:
            self.masks[peer] &= keep
        self.where[value] &= ~self.geometry.peers[cell]
        self.values[cell] = value
        self.empty -= 1

    def has(self, cell: int, value: int) -> bool:
        return self.masks[cell] & bit(value) != 0

    def bivalue_cells(self) -> list[int]:
        return [cell for cell, mask in enumerate(self.masks) if count_bits(mask) == 2]

    def seeing(self, cells: int, value: int) -> int:
        """The cells with the candidate ``value`` that are peers of every one of ``cells``."""
        found = self.where[value]
        while cells and found:
            cell = cells.bit_length() - 1
            found &= self.geometry.peers[cell]
            cells ^= self.geometry.bits[cell]
        return found

    def union(self, cells: list[int]) -> int:
        """The values that any of ``cells`` can take."""
        mask = 0
        for cell in cells:
            mask |= self.masks[cell]
        return mask

    def candidates(self, cells: list[int], mask: int = -1) -> Candidates:
        """The candidates of ``cells`` that are in ``mask``."""
        return tuple([(at, value) for at in cells for value in values_in(self.masks[at] & mask)])

    def poll(self) -> None:
        if self.control.expired():
            raise Interrupted


def each(cells: int, value: int) -> Candidates:
    """``value`` in each of ``cells``."""
    return tuple([(cell, value) for cell in members(cells)])
