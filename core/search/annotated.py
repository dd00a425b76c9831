"""Follows the search order that a model asks for."""

from __future__ import annotations

from collections.abc import Callable
from random import Random
from typing import final

from ..base.strategy import Branching, ValueChoice, VariableChoice
from ..engine.intvar import IntVar
from ..engine.store import Store
from ..engine.trail import Reversible


@final
class Decision:
    """That ``var`` lies from ``low`` to ``high``: a single value, or one end of its domain."""

    def __init__(self, var: IntVar, low: int, high: int) -> None:
        self.var = var
        self.low = low
        self.high = high


@final
class Stage:
    """One ``Branching`` while a search runs. ``degree`` gives the number of a variable's
    constraints, or if asked, their weight."""

    def __init__(
        self,
        store: Store,
        branching: Branching,
        degree: Callable[[IntVar, bool], int],
        random: Random,
    ) -> None:
        self._store = store
        self._vars = store.vars_of(branching.variables)
        self._variable = branching.choose_variable
        self._value = branching.choose_value
        self._degree = degree
        self._random = random
        self._start = Reversible(0)

    def decision(self, auxiliary: bool) -> Decision | None:
        """Auxiliary variables are passed over unless ``auxiliary``."""
        best: IntVar | None = None
        least = 0.0
        start = self._start.value
        while start < len(self._vars) and self._vars[start].fixed:
            start += 1
        self._store.trail.assign(self._start, start)
        for position in range(start, len(self._vars)):
            var = self._vars[position]
            if var.fixed or (var.variable.auxiliary and not auxiliary):
                continue
            if self._variable is VariableChoice.INPUT_ORDER:
                return self._split(var)
            score = self._score(var)
            if best is None or score < least:
                best, least = var, score
        return None if best is None else self._split(best)

    def _score(self, var: IntVar) -> float:
        choice = self._variable
        if choice is VariableChoice.FIRST_FAIL:
            return float(var.size)
        if choice is VariableChoice.SMALLEST:
            return float(var.min)
        if choice is VariableChoice.LARGEST:
            return float(-var.max)
        if choice is VariableChoice.ANTI_FIRST_FAIL:
            return float(-var.size)
        if choice is VariableChoice.MAX_REGRET:
            return float(var.min - var.domain().nth(1))
        if choice is VariableChoice.DOM_W_DEG:
            return var.size / max(1, self._degree(var, True))
        degree = self._degree(var, False)
        return (
            float(-degree) if choice is VariableChoice.OCCURRENCE else var.size + 1 / (degree + 2)
        )

    def _split(self, var: IntVar) -> Decision:
        choice, middle = self._value, (var.min + var.max) // 2
        if choice is ValueChoice.MIN:
            return Decision(var, var.min, var.min)
        if choice is ValueChoice.MAX:
            return Decision(var, var.max, var.max)
        if choice is ValueChoice.REVERSE_SPLIT:
            return Decision(var, middle + 1, var.max)
        if choice is ValueChoice.SPLIT:
            return Decision(var, var.min, middle)
        domain = var.domain()
        if choice is ValueChoice.INTERVAL:
            return Decision(var, var.min, domain.edges[1] - 1 if len(domain.edges) > 2 else middle)
        if choice is ValueChoice.MIDDLE:
            below, above = domain.clip(var.min, middle).max, domain.clip(middle + 1, var.max).min
            value = below if below + above >= var.min + var.max else above
        elif choice is ValueChoice.MEDIAN:
            value = domain.nth((domain.size - 1) // 2)
        else:
            value = domain.nth(self._random.randrange(domain.size))
        return Decision(var, value, value)
