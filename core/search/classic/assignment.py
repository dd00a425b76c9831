"""A complete assignment that a local search changes, and the conflicts in it."""

from __future__ import annotations

from typing import final

from ...base.rule import DEFINITION
from .links import Cell, Clique, Link
from .network import Network


@final
class Slot:
    """A variable's part in the assignment."""

    def __init__(self, cell: Cell) -> None:
        self.cell = cell
        self.conflicts = 0
        self.definition: Link | None = None
        """For an auxiliary variable, the constraint that gives its value."""
        self.defines: list[Slot] = []
        self.reach: Reach | None = None


@final
class Reach:
    """What a move of one variable touches: the auxiliary variables that follow it, in the order
    to work them out, and each link to check with the variable to check it for."""

    def __init__(self, start: Slot) -> None:
        found = {start.cell.index: start}
        waiting = [start]
        for slot in waiting:
            for follower in slot.defines:
                if follower.cell.index not in found:
                    found[follower.cell.index] = follower
                    waiting.append(follower)
        self.followers = [found[index] for index in sorted(found) if found[index] is not start]
        self.links: list[Link] = []
        self.cells: list[Cell] = []
        seen: set[int] = set()
        for slot in waiting:
            for link in slot.cell.links:
                if isinstance(link, Clique) or link.index not in seen:
                    seen.add(link.index)
                    self.links.append(link)
                    self.cells.append(slot.cell)


@final
class Assignment:
    """An auxiliary variable follows the variables that define it, or else no single move could
    ever mend a constraint on an expression."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.values = network.values
        self.slots = [Slot(cell) for cell in network.cells]
        self.total = 0
        """How many constraints are broken. A clique counts once for each equal pair."""
        self._broken: set[int] = set()
        for link in network.links:
            if link.constraint.rule is DEFINITION:
                self._define(link)
        for link in network.links:
            self._define(link)

    def reach(self, slot: Slot) -> Reach:
        reach = slot.reach
        if reach is None:
            reach = slot.reach = Reach(slot)
        return reach

    def cost(self, slot: Slot, value: int) -> int:
        """The conflicts that ``slot`` and its followers would have if it took ``value``."""
        reach, values = self.reach(slot), self.values
        present = values[slot.cell.index]
        saved = [values[follower.cell.index] for follower in reach.followers]
        values[slot.cell.index] = value
        for follower in reach.followers:
            values[follower.cell.index] = self._defined_value(follower)
        conflicts = 0
        for place, link in enumerate(reach.links):
            self.network.store.poll(len(link.cells))
            conflicts += link.conflicts(reach.cells[place])
        for place, follower in enumerate(reach.followers):
            values[follower.cell.index] = saved[place]
        values[slot.cell.index] = present
        return conflicts

    def move(self, slot: Slot, value: int) -> None:
        self._put(slot.cell, value)
        for follower in self.reach(slot).followers:
            self._put(follower.cell, self._defined_value(follower))

    def recount(self) -> None:
        """Count the conflicts afresh, once every variable has a value."""
        for slot in self.slots:
            slot.conflicts = 0
        self._broken.clear()
        self.total = ends = 0
        for link in self.network.links:
            self.network.store.poll(len(link.cells))
            if isinstance(link, Clique):
                for cell in link.cells:
                    equal = link.conflicts(cell)
                    self.slots[cell.index].conflicts += equal
                    ends += equal
            else:
                self._recheck(link)
        self.total += ends // 2

    def _define(self, link: Link) -> None:
        """The newest auxiliary variable of a constraint is taken to be its result, which rules
        out circular definitions."""
        newest = max([cell.index if cell.auxiliary else -1 for cell in link.cells], default=-1)
        if newest >= 0 and not isinstance(link, Clique) and self.slots[newest].definition is None:
            self.slots[newest].definition = link
            for cell in link.cells:
                if cell.index != newest:
                    self.slots[cell.index].defines.append(self.slots[newest])

    def _defined_value(self, slot: Slot) -> int:
        link = slot.definition
        if link is None or link.holds():
            return self.values[slot.cell.index]
        return link.mending_value(slot.cell)

    def _put(self, cell: Cell, value: int) -> None:
        old = self.values[cell.index]
        if value == old:
            return
        self.values[cell.index] = value
        for link in cell.links:
            self.network.store.poll(len(link.cells))
            if not isinstance(link, Clique):
                self._recheck(link)
                continue
            for other in link.cells:
                theirs = self.values[other.index]
                if other is not cell and theirs in (old, value):
                    change = 1 if theirs == value else -1
                    self.slots[other.index].conflicts += change
                    self.slots[cell.index].conflicts += change
                    self.total += change

    def _recheck(self, link: Link) -> None:
        broken = not link.future and not link.holds()
        if broken == (link.index in self._broken):
            return
        if broken:
            self._broken.add(link.index)
        else:
            self._broken.remove(link.index)
        change = 1 if broken else -1
        self.total += change
        for cell in link.cells:
            self.slots[cell.index].conflicts += change
