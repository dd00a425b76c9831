"""Domain consistency for alldifferent (Régin, 1994)."""

from __future__ import annotations

from ...base.domain import Domain
from ...engine.intvar import IntVar
from ...engine.queue import COSTLY, ON_DOMAIN
from ...engine.store import Propagator, Store
from .matching import Node, ValueGraph


class SharedRegin(Propagator):
    """For variables with one initial domain. The matching is repaired from run to run.

    The pairwise propagator has always run first, so fixed variables are left out of the graph.
    """

    def __init__(self, cells: list[IntVar]) -> None:
        super().__init__(cells, ON_DOMAIN, COSTLY, idempotent=True)
        self.nodes = [Node(0) for _ in cells]
        self.graph = ValueGraph(cells[0].span)

    def propagate(self, store: Store) -> bool:
        undecided: list[Node] = []
        for cell, node in zip(self.watched, self.nodes):  # noqa: B905 - strict is not compiled
            if not cell.fixed:
                node.values = cell.bits
                undecided.append(node)
        if not self.graph.match(undecided):
            return False
        self.graph.split(undecided)
        for cell, node in zip(self.watched, self.nodes):  # noqa: B905
            if not cell.fixed and not store.keep_bits(cell, node.component):
                return False
        return True


class Regin(Propagator):
    """For any variables. Values are numbered afresh in each run.

    A variable with more values than there are variables is in no Hall set, so it stays out of
    the graph and only loses what Hall sets use up. That keeps wide domains cheap.
    """

    def __init__(self, cells: list[IntVar]) -> None:
        super().__init__(cells, ON_DOMAIN, COSTLY, idempotent=True)

    def propagate(self, store: Store) -> bool:
        undecided = [cell for cell in self.watched if not cell.fixed]
        small = [cell for cell in undecided if cell.size <= len(undecided)]
        large = [cell for cell in undecided if cell.size > len(undecided)]
        numbering = Numbering()
        nodes: list[Node] = []
        for cell in small:
            store.poll(cell.size)
            nodes.append(Node(numbering.bits_of(cell.values())))
        graph = ValueGraph(len(numbering.values))
        if not graph.match(nodes):
            return False
        tight = graph.split(nodes)
        if not tight:
            return True
        for cell, node in zip(small, nodes, strict=True):
            store.poll(len(small))
            lost = node.values & ~node.component
            if lost and not store.exclude(cell, numbering.domain_of(lost)):
                return False
        used_up = numbering.domain_of(tight)
        return all(store.exclude(cell, used_up) for cell in large)


class Numbering:
    """Gives each value a bit, in the order that they are met."""

    def __init__(self) -> None:
        self.values: list[int] = []
        self._bits: dict[int, int] = {}

    def bits_of(self, values: list[int]) -> int:
        bits = 0
        for value in values:
            if value not in self._bits:
                self._bits[value] = 1 << len(self.values)
                self.values.append(value)
            bits |= self._bits[value]
        return bits

    def domain_of(self, bits: int) -> Domain:
        return Domain.of([value for place, value in enumerate(self.values) if bits >> place & 1])
