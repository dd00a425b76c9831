"""A flow from variables to values, sorted into what the value graph and the flow network draw."""

from __future__ import annotations

from collections.abc import Sequence

from ....core import Domain, Variable
from ....core.base.english import listing
from ....core.base.reason import Domains, Why
from ....core.base.wording import shown
from ....core.constraints.counting.network import Network
from .diagram import Stroke, TooLargeError

MOST_NODES = 64
"""On each side."""
_MOST_EDGES_WITH_PAST = 48


class Assignment:
    """Slots are the network's: one for each value of ``cover``, and a last for all other values."""

    def __init__(
        self,
        variables: Sequence[Variable],
        domains: Domains,
        limits: dict[int, tuple[int, int]],
    ) -> None:
        if len(variables) > MOST_NODES:
            raise TooLargeError(f"{len(variables):,} variables")
        if len(limits) > MOST_NODES:
            raise TooLargeError(f"{len(limits):,} values")
        self.variables = variables
        network = self.network = Network.of(variables, domains, limits)
        flow = self.flow = network.flow
        declared = Network.of(variables, lambda variable: variable.domain, limits).flow.options
        self.labels = [shown(variables, value) for value in limits]
        if any(options & network.others for options in declared):
            self.labels.append("other")
        self.feasible = flow.repair()
        self._components = flow.components() if self.feasible else []
        self.edges = self._edges(declared)
        self.failure = "" if self.feasible else self._failure(domains)

    def group_of(self, slot: int) -> int:
        """A number shared by the slots of one component, or -1 for a slot that no variable of its
        component uses."""
        if not self.feasible:
            return -1
        component = self._components[slot]
        members = [at for at, own in enumerate(self.flow.chosen) if component >> own & 1]
        return members[0] if members else -1

    def closed_groups(self) -> list[tuple[list[Variable], Domain]]:
        """The components that the sink is not in: variables, and the values that they use up."""
        sink = 1 << len(self.flow.loads)
        groups: dict[int, list[Variable]] = {}
        for variable, slot in zip(self.variables, self.flow.chosen, strict=True):
            if not self._components[slot] & (sink | self.network.others):
                groups.setdefault(self._components[slot], []).append(variable)
        return [(members, self.network.values_in(slots)) for slots, members in groups.items()]

    def blames_slot(self, slot: int) -> bool:
        return not self.feasible and bool(self.flow.cut >> slot & 1)

    def blames_variable(self, position: int) -> bool:
        options, cut = self.flow.options[position], self.flow.cut
        return not self.feasible and bool(
            not options & ~cut if self.flow.overfull else options & cut
        )

    def doomed(self) -> str:
        """The edges that are about to go, as "x = 1 or y = 2"."""
        edges = [edge for edge in self.edges if edge[2] is Stroke.DOOMED]
        told = [f"{self.variables[at].name} = {self.labels[slot]}" for at, slot, _ in edges]
        return listing(told, "or")

    def _edges(self, declared: list[int]) -> list[tuple[int, int, Stroke]]:
        """``(variable, slot, stroke)``, in the order to draw them."""
        with_past = sum(options.bit_count() for options in declared) <= _MOST_EDGES_WITH_PAST
        edges = []
        for at, options in enumerate(self.flow.options):
            chosen = self.flow.chosen[at]
            for slot in range(len(self.labels)):
                if slot == chosen:
                    edges.append((at, slot, Stroke.CHOSEN))
                elif options >> slot & 1:
                    usable = not self.feasible or self._components[chosen] >> slot & 1
                    edges.append((at, slot, Stroke.POSSIBLE if usable else Stroke.DOOMED))
                elif with_past and declared[at] >> slot & 1:
                    edges.append((at, slot, Stroke.GONE))
        order = [Stroke.GONE, Stroke.POSSIBLE, Stroke.DOOMED, Stroke.CHOSEN]
        return sorted(edges, key=lambda edge: order.index(edge[2]))

    def _failure(self, domains: Domains) -> str:
        for variable in self.variables:
            if not domains(variable):
                return f"{variable.name} has no value left"
        why = Why(lambda variable: variable.domain)
        self.network.explain_cut(why, self.variables, "")
        return why.because
