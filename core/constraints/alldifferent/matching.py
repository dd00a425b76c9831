"""The value graph: a maximum matching and its strongly connected components, on bitsets."""

from __future__ import annotations

from typing import final


@final
class Node:
    """A variable of the value graph. ``values`` is a bitset, and ``match`` one bit of it or 0."""

    def __init__(self, values: int) -> None:
        self.values = values
        self.match = 0
        self.component = 0
        """The values of its strongly connected component: those that it may keep."""
        self.parent: Node | None = None
        self.below: Node | None = None


@final
class ValueGraph:
    """The bipartite graph of variables and values.

    A matched value stands for its variable, so an arc runs from each matched value to every
    other value that its variable could move to.
    """

    def __init__(self, width: int) -> None:
        self._owners: list[Node] = [Node(0)] * (width + 1)
        self.matched = 0
        self.seen = 0
        """After a failed :meth:`match`, values too few for the variables that need them."""

    def owner(self, bit: int) -> Node:
        """The variable matched to the value ``bit``."""
        return self._owners[bit.bit_length()]

    def match(self, nodes: list[Node]) -> bool:
        """Give every node a value of its own, keeping what still holds of its last one."""
        self.matched = 0
        for node in nodes:
            if node.match & node.values & ~self.matched:
                self._pair(node, node.match)
            else:
                node.match = 0
        for node in nodes:  # noqa: SIM110 - compiled, a loop is faster than all()
            if not node.match and not self._augment(node):
                return False
        return True

    def _pair(self, node: Node, bit: int) -> None:
        node.match = bit
        self._owners[bit.bit_length()] = node
        self.matched |= bit

    def _augment(self, root: Node) -> bool:
        """Search depth first for an alternating path from ``root`` to a free value, and flip it."""
        self.seen = 0
        root.parent = None
        node: Node | None = root
        while node is not None:
            free = node.values & ~self.matched
            if free:
                bit = free & -free
                while node is not None:
                    released = node.match
                    self._pair(node, bit)
                    bit = released
                    node = node.parent
                return True
            fresh = node.values & ~self.seen
            if fresh:
                self.seen |= fresh & -fresh
                child = self.owner(fresh & -fresh)
                child.parent = node
                node = child
            else:
                node = node.parent
        return False

    def split(self, nodes: list[Node]) -> int:
        """Set each matched node's ``component``, and return the values that Hall sets use up.

        An edge is in some maximum matching if it lies on an alternating path from a free value
        or on an alternating cycle (Berge).
        """
        tight = self.matched
        growing = True
        while growing:
            growing = False
            for node in nodes:
                if node.match & tight and node.values & ~tight:
                    tight ^= node.match
                    growing = True
        for node in nodes:
            node.component = ~tight
        unvisited = tight
        while unvisited:
            unvisited = self._components_from(unvisited & -unvisited, unvisited)
        return tight

    def _components_from(self, start: int, unvisited: int) -> int:
        """Gabow's path-based search. Returns the values that are still unvisited.

        The leaders of the unfinished components form a stack through ``below``.
        """
        node = self.owner(start)
        node.parent = node.below = None
        node.component = pending = start
        unvisited ^= start
        leader = node
        while True:
            fresh = node.values & unvisited
            if fresh:
                bit = fresh & -fresh
                unvisited ^= bit
                pending |= bit
                child = self.owner(bit)
                child.parent = node
                child.below = leader
                child.component = bit
                node = leader = child
                continue
            while node.values & pending & ~leader.component and leader.below is not None:
                leader.below.component |= leader.component
                leader = leader.below
            if leader is node:
                pending ^= node.component
                self._finish(node.component)
                leader = node.below or node
            if node.parent is None:
                return unvisited
            node = node.parent

    def _finish(self, component: int) -> None:
        rest = component
        while rest:
            self.owner(rest & -rest).component = component
            rest &= rest - 1
