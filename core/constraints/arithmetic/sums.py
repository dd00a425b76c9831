"""Domain consistency for linear equations."""

from __future__ import annotations

from typing import Final

from ...base.domain import Domain
from ...engine.intvar import IntVar
from ...engine.queue import CHEAP, COSTLY, ON_DOMAIN
from ...engine.store import Propagator, Store

# The problem is NP-hard, so beyond these only the bounds are filtered.
_MOST_VALUES: Final = 400
_WIDEST_SUM: Final = 1 << 18


class Offset(Propagator):
    """``±x ± y = total``: each domain is an image of the other, however wide they are."""

    def __init__(self, cells: list[IntVar], weights: list[int], total: int) -> None:
        super().__init__(cells, ON_DOMAIN, CHEAP, idempotent=True)
        self.weights = weights
        self.total = total

    def propagate(self, store: Store) -> bool:
        return self._follow(store, 0) and self._follow(store, 1)

    def _follow(self, store: Store, side: int) -> bool:
        image = self.watched[1 - side].domain()
        if self.weights[0] == self.weights[1]:
            image = image.mirrored()
        return store.keep(self.watched[side], image.shifted(self.weights[side] * self.total))


class ExactSum(Propagator):
    """Dynamic programming over partial sums (Trick, 2003), with each layer as a bitset.

    Every term is measured from its least value. The bounds propagators have always run first.
    """

    def __init__(self, cells: list[IntVar], weights: list[int], total: int) -> None:
        super().__init__(cells, ON_DOMAIN, COSTLY, idempotent=True)
        self.weights = weights
        self.total = total

    def propagate(self, store: Store) -> bool:
        target = self.total
        size = 0
        gapless = True
        undecided: list[int] = []
        for position, cell in enumerate(self.watched):
            target -= self._least(position)
            if not cell.fixed:
                undecided.append(position)
                size += cell.size
                if size > _MOST_VALUES:
                    return True
                if abs(self.weights[position]) > 1 or cell.max - cell.min >= cell.size:
                    gapless = False
        if target < 0:
            return False
        return gapless or target > _WIDEST_SUM or self._filter(store, undecided, target)

    def _least(self, position: int) -> int:
        weight, cell = self.weights[position], self.watched[position]
        return weight * (cell.min if weight > 0 else cell.max)

    def _filter(self, store: Store, undecided: list[int], target: int) -> bool:
        # Bit r of a layer says that the terms before it can leave r still to be made up.
        layers = [1 << target]
        for position in undecided:
            weight, least = self.weights[position], self._least(position)
            reached = 0
            for value in self.watched[position].values():
                reached |= layers[-1] >> (weight * value - least)
            layers.append(reached)
        useful = layers.pop() & 1
        if not useful:
            return False
        for position in reversed(undecided):
            weight, least = self.weights[position], self._least(position)
            layer = layers.pop()
            cell = self.watched[position]
            earlier = 0
            lost: list[int] = []
            for value in cell.values():
                step = weight * value - least
                sources = (useful << step) & layer if step <= target else 0
                earlier |= sources
                if not sources:
                    lost.append(value)
            useful = earlier
            if lost:
                store.exclude(cell, Domain.of(lost))
        return True
