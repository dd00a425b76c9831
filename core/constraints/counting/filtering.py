"""The propagators of the global cardinality constraint and its relatives."""

from __future__ import annotations

from typing import Final

from ...base.domain import Domain
from ...engine.consistency import Consistency
from ...engine.intvar import IntVar
from ...engine.queue import COSTLY, LINEAR, ON_DOMAIN
from ...engine.store import Propagator, Store
from .network import Network

_MOST_ARCS_FOR_EXACT_COUNTS: Final = 600


class FlowFilter(Propagator):
    """Removes each value that no feasible flow uses. The flow is repaired from run to run."""

    def __init__(self, cells: list[IntVar], network: Network, counts: list[IntVar]) -> None:
        alone = not counts and len({cell.index for cell in cells}) == len(cells)
        super().__init__(cells + counts, ON_DOMAIN, COSTLY, idempotent=alone)
        self.cells = cells
        self.network = network
        self.counts = counts
        self.observed = [0] * len(cells)
        """The bitset of each domain when its options were last worked out."""

    def propagate(self, store: Store) -> bool:
        network, flow = self.network, self.network.flow
        flow.store = store
        for position, cell in enumerate(self.cells):
            store.poll(len(network.cover))
            if cell.wide is not None or cell.bits != self.observed[position]:
                self.observed[position] = cell.bits
                network.observe(position, cell.domain())
        for slot, count in enumerate(self.counts):
            flow.lows[slot], flow.highs[slot] = count.min, count.max
        if not flow.repair():
            return False
        components = flow.components()
        for position, cell in enumerate(self.cells):
            store.poll(len(network.cover))
            lost = flow.options[position] & ~components[flow.chosen[position]]
            if lost & network.others and not store.keep(cell, network.covered):
                return False
            if lost and not store.exclude(cell, network.values_in(lost)):
                return False
        return not self.counts or self._narrow_counts(store)

    def _narrow_counts(self, store: Store) -> bool:
        """The least and the greatest flow through each value (Quimper et al., 2004)."""
        flow = self.network.flow
        if sum([options.bit_count() for options in flow.options]) > _MOST_ARCS_FOR_EXACT_COUNTS:
            return True
        return all(
            count.fixed or store.clip(count, flow.least(slot), flow.most(slot))
            for slot, count in enumerate(self.counts)
        )


def crowded_values(domains: list[Domain], capacity: int) -> list[int]:
    """The values that could fill up. Those of a variable with many values cannot all do so."""
    few = [domain for domain in domains if domain.size * capacity <= len(domains)]
    return Domain.of_ranges([run for domain in few for run in domain.ranges()]).values()


class Capacities(Propagator):
    """For one capacity on every value. The network is built afresh in each run, from the values
    that could fill up, which keeps wide domains cheap."""

    def __init__(self, cells: list[IntVar], capacity: int, consistency: Consistency) -> None:
        self.by_flow = consistency in (Consistency.BOUNDS, Consistency.DOMAIN)
        super().__init__(cells, ON_DOMAIN, COSTLY if self.by_flow else LINEAR)
        self.capacity = capacity

    def propagate(self, store: Store) -> bool:
        cells = self.watched
        if not self.by_flow:
            return self._count_fixed(store)
        cover = crowded_values([cell.domain() for cell in cells], self.capacity)
        network = Network(len(cells), cover, [0] * len(cover), [self.capacity] * len(cover))
        return FlowFilter(cells, network, []).propagate(store)

    def _count_fixed(self, store: Store) -> bool:
        loads: dict[int, int] = {}
        for cell in self.watched:
            if cell.fixed:
                loads[cell.min] = loads.get(cell.min, 0) + 1
        if any(load > self.capacity for load in loads.values()):
            return False
        full = Domain.of([value for value, load in loads.items() if load == self.capacity])
        undecided = [cell for cell in self.watched if not cell.fixed]
        return all(store.exclude(cell, full) for cell in undecided)
