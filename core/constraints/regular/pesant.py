"""Domain consistency for regular (Pesant, 2004)."""

from __future__ import annotations

from typing import final

from ...base.domain import Domain
from ...engine.intvar import IntVar
from ...engine.queue import LINEAR, ON_DOMAIN
from ...engine.store import Propagator, Store
from ...engine.trail import Reversible
from .automaton import Automaton
from .layers import stepper_of


@final
class Pesant(Propagator):
    """Keeps the layered graph from run to run, on the trail.

    A forward pass drops the states that can no longer be reached, and a backward pass those that
    lead nowhere, with the values that label no arc. Each pass visits only the layers whose
    variable has changed, and those to which a loss of states spreads.
    """

    def __init__(self, cells: list[IntVar], automaton: Automaton) -> None:
        distinct = len({cell.index for cell in cells}) == len(cells)
        super().__init__(cells, ON_DOMAIN, LINEAR, idempotent=distinct)
        self.stepper = stepper_of(automaton)
        self.alphabet = Domain.of(automaton.alphabet)
        self.layers = [Reversible((1 << automaton.size) - 1) for _ in range(len(cells) + 1)]
        self.layers[0].value &= self.stepper.first
        self.layers[-1].value &= self.stepper.last
        # Domains only shrink along a branch, so an unchanged size is an unchanged domain.
        self.sizes = [Reversible(0) for _ in cells]

    def propagate(self, store: Store) -> bool:
        stale = [False] * len(self.watched)
        return self._forward(store, stale) and self._backward(store, stale)

    def _forward(self, store: Store, stale: list[bool]) -> bool:
        lost = False
        for position, cell in enumerate(self.watched):
            if not lost and cell.size == self.sizes[position].value:
                continue
            stale[position] = True
            store.poll(cell.size)
            if cell.wide is not None and not store.keep(cell, self.alphabet):
                return False
            layer = self.layers[position + 1]
            states = layer.value & self.stepper.after(self.layers[position].value, cell.values())
            if states == 0:
                return False
            lost = states != layer.value
            store.trail.assign(layer, states)
        return self.layers[0].value != 0

    def _backward(self, store: Store, stale: list[bool]) -> bool:
        lost = False
        for position in range(len(self.watched) - 1, -1, -1):
            if not (lost or stale[position]):
                continue
            cell, layer = self.watched[position], self.layers[position]
            following = self.layers[position + 1].value
            states = 0
            unsupported: list[int] = []
            for value in cell.values():
                arcs = self.stepper.backwards.get(value)
                sources = 0 if arcs is None else arcs.follow(following) & layer.value
                states |= sources
                if sources == 0:
                    unsupported.append(value)
            if states == 0:
                return False
            if unsupported:
                store.exclude(cell, Domain.of(unsupported))
            lost = states != layer.value
            store.trail.assign(layer, states)
            # A variable that occurs twice can shrink between the passes, so it is never up to date.
            if self.idempotent:
                store.trail.assign(self.sizes[position], cell.size)
        return True
