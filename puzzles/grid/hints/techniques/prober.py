"""Many small questions put to one store of the engine: what if this cell had that value?"""

from __future__ import annotations

from typing import final

from .....core.base.control import Control
from .....core.engine.consistency import Consistency
from .....core.engine.intvar import IntVar, count_bits
from .....core.engine.listener import DECISION
from .....core.engine.store import Store
from .....core.modelling.model import Model
from .bits import bit


@final
class Prober:
    """Assumptions are made between :meth:`push` and :meth:`pop`. Variable ``i`` is cell ``i``."""

    def __init__(self, model: Model, consistency: Consistency, control: Control) -> None:
        self.store = Store(model, consistency, control)
        self.store.post_all()
        self.guesses = 0
        """How many the latest :meth:`refutes` made."""

    def push(self) -> None:
        self.store.trail.push()

    def pop(self) -> None:
        self.store.trail.pop()

    def restrict(self, masks: list[int]) -> bool:
        """Keep each cell within its mask, and propagate. False if that fails."""
        store = self.store
        store.cause = DECISION
        for cell, mask in enumerate(masks):
            if not store.keep_bits(store.vars[cell], mask):
                store.queue.clear()
                return False
        return store.fixpoint()

    def assume(self, cell: int, value: int) -> bool:
        return self._keep(self.store.vars[cell], bit(value))

    def deny(self, cell: int, value: int) -> bool:
        return self._keep(self.store.vars[cell], ~bit(value))

    def fixed(self, cell: int) -> bool:
        return self.store.vars[cell].fixed

    def refutes(self, most_guesses: int) -> bool:
        """Whether a first-fail search proves, within ``most_guesses``, that there is no solution.

        It narrows the present level, so call it between a push and a pop.
        """
        trail = self.store.trail
        taken: list[tuple[IntVar, int]] = []
        self.guesses = 0
        while self.guesses < most_guesses:
            var = self._tightest()
            if var is None:
                break
            self.guesses += 1
            choice = var.bits & -var.bits
            taken.append((var, choice))
            trail.push()
            consistent = self._keep(var, choice)
            while not consistent:
                if not taken:
                    return True
                trail.pop()
                last, choice = taken.pop()
                consistent = self._keep(last, ~choice)
        for _ in taken:
            trail.pop()
        return False

    def _keep(self, var: IntVar, mask: int) -> bool:
        self.store.cause = DECISION
        return self.store.keep_bits(var, mask) and self.store.fixpoint()

    def _tightest(self) -> IntVar | None:
        best: IntVar | None = None
        fewest = 0
        for var in self.store.vars:
            if not var.fixed:
                count = count_bits(var.bits)
                if count == 2:
                    return var
                if best is None or count < fewest:
                    best, fewest = var, count
        return best
