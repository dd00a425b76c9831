"""The flow network of the global cardinality constraint (Régin, 1996), on bitsets."""

from __future__ import annotations

from typing import final

from ...engine.store import Store


@final
class Flow:
    """Each variable sends one unit to one of its ``options``, and slot ``s`` takes from
    ``lows[s]`` to ``highs[s]`` units. A slot stands for a value, and a set of slots is a bitset.

    In the residual graph an arc leads from a variable's slot to each of its other options.
    """

    def __init__(self, variables: int, lows: list[int], highs: list[int]) -> None:
        self.lows = lows
        self.highs = highs
        self.options = [0] * variables
        self.chosen = [-1] * variables
        self.loads = [0] * len(lows)
        self.store: Store | None = None
        """The one to poll, when a propagator is running."""
        self.cut = 0
        """After a failed :meth:`repair`, the slots that prove it."""
        self.overfull = False
        """Whether too many variables are confined to ``cut``. If not, too few can reach it."""

    def repair(self) -> bool:
        """Find a feasible flow, keeping what still holds of the last one."""
        loads = self.loads = [0] * len(self.lows)
        for variable, slot in enumerate(self.chosen):
            if slot >= 0 and self.options[variable] >> slot & 1 and loads[slot] < self.highs[slot]:
                loads[slot] += 1
            else:
                self.chosen[variable] = -1
        self.overfull = True
        for variable in range(len(self.chosen)):
            if self.chosen[variable] < 0 and not self._place(variable, 0):
                return False
        self.overfull = False
        for slot in range(len(loads)):
            while loads[slot] < self.lows[slot]:
                if not self._attract(slot):
                    return False
        return True

    def components(self) -> list[int]:
        """For each slot, its strongly connected component of the residual graph.

        A variable can use exactly those options that are in the component of its own slot.
        """
        sink = len(self.loads)
        arcs = [0] * (sink + 1)
        for variable, slot in enumerate(self.chosen):
            arcs[slot] |= self.options[variable]
        for slot, load in enumerate(self.loads):
            if load < self.highs[slot]:
                arcs[slot] |= 1 << sink
            if load > self.lows[slot]:
                arcs[sink] |= 1 << slot
        return _strong_components(arcs)

    def most(self, slot: int) -> int:
        """The greatest load that a feasible flow gives ``slot``. The flow stays feasible."""
        while self.loads[slot] < self.highs[slot] and self._attract(slot):
            pass
        return self.loads[slot]

    def least(self, slot: int) -> int:
        """The least load that a feasible flow gives ``slot``. The flow stays feasible."""
        for variable in range(len(self.chosen)):
            movable = self.chosen[variable] == slot and self.loads[slot] > self.lows[slot]
            if movable and self._place(variable, 1 << slot):
                self.loads[slot] -= 1
        return self.loads[slot]

    def _poll(self) -> None:
        if self.store is not None:
            self.store.poll(len(self.chosen) >> 2)

    def _place(self, root: int, barred: int) -> bool:
        """Search breadth first for a chain of moves that ends in a slot with room, and make it."""
        seen = barred
        entered_by: dict[int, int] = {}
        movers = [root]
        while movers:
            self._poll()
            frontier = 0
            for variable in movers:
                fresh = self.options[variable] & ~seen
                seen |= fresh
                frontier |= fresh
                while fresh:
                    slot = (fresh & -fresh).bit_length() - 1
                    fresh &= fresh - 1
                    entered_by[slot] = variable
                    if self.loads[slot] < self.highs[slot]:
                        self.loads[slot] += 1
                        while slot in entered_by:
                            mover = entered_by[slot]
                            self.chosen[mover], slot = slot, self.chosen[mover]
                        return True
            movers = [at for at, own in enumerate(self.chosen) if own >= 0 and frontier >> own & 1]
        self.cut = seen
        return False

    def _attract(self, target: int) -> bool:
        """Bring a unit to ``target``, by a chain of moves from a slot that can spare one."""
        seen = frontier = 1 << target
        leaving: dict[int, tuple[int, int]] = {}
        while frontier:
            self._poll()
            reached = 0
            for variable, slot in enumerate(self.chosen):
                wanted = self.options[variable] & frontier
                if not wanted or seen >> slot & 1:
                    continue
                seen |= 1 << slot
                reached |= 1 << slot
                leaving[slot] = (variable, wanted.bit_length() - 1)
                if self.loads[slot] > self.lows[slot]:
                    self.loads[slot] -= 1
                    self.loads[target] += 1
                    while slot != target:
                        mover, slot = leaving[slot]
                        self.chosen[mover] = slot
                    return True
            frontier = reached
        self.cut = seen
        return False


def _strong_components(arcs: list[int]) -> list[int]:
    """Gabow's path-based search. ``unfinished`` is its stack of components still growing."""
    components = [0] * len(arcs)
    unvisited = (1 << len(arcs)) - 1
    pending = 0
    path: list[int] = []
    leaders: list[int] = []
    unfinished: list[int] = []
    while unvisited or path:
        fresh = arcs[path[-1]] & unvisited if path else unvisited
        if fresh:
            bit = fresh & -fresh
            unvisited ^= bit
            pending |= bit
            path.append(bit.bit_length() - 1)
            leaders.append(path[-1])
            unfinished.append(bit)
            continue
        node = path.pop()
        while arcs[node] & pending & ~unfinished[-1]:
            leaders.pop()
            merged = unfinished.pop()
            unfinished[-1] |= merged
        if leaders[-1] == node:
            leaders.pop()
            component = rest = unfinished.pop()
            pending ^= component
            while rest:
                components[(rest & -rest).bit_length() - 1] = component
                rest &= rest - 1
    return components
