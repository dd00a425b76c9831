"""The absolute value of a variable."""

from __future__ import annotations

from collections.abc import Sequence

from ...base.reason import Why
from ...base.terms import Constraint, Variable
from ...engine.consistency import Consistency
from ...engine.intvar import IntVar
from ...engine.queue import CHEAP, ON_BOUNDS, ON_DOMAIN
from ...engine.store import Propagator, Store
from ..logic.sandbox import explain_by_relaxing
from .operation import keep_hull


class Absolute(Constraint):
    """``abs(variable) == result``."""

    def __init__(self, variable: Variable, result: Variable) -> None:
        super().__init__([variable, result])
        self.variable = variable
        self.result = result

    def holds(self, values: Sequence[int]) -> bool:
        return abs(values[self.variable.index]) == values[self.result.index]

    def post(self, store: Store) -> None:
        cells = store.vars_of(self.scope)
        store.add(_Folded(cells) if store.consistency is Consistency.DOMAIN else _Bounds(cells))

    def explain(self, why: Why) -> bool:
        return explain_by_relaxing(why, self, Consistency.BOUNDS) or explain_by_relaxing(
            why, self, Consistency.DOMAIN
        )

    def describe(self) -> str:
        return f"|{self.variable.name}| = {self.result.name}"


class _Folded(Propagator):
    """Works on ranges, so the width of a domain costs nothing."""

    def __init__(self, cells: list[IntVar]) -> None:
        super().__init__(cells, ON_DOMAIN, CHEAP, idempotent=True)

    def propagate(self, store: Store) -> bool:
        var, result = self.watched
        values = var.domain()
        if not store.keep(result, (values | values.mirrored()).clip(0, result.max)):
            return False
        sizes = result.domain()
        return store.keep(var, sizes | sizes.mirrored())


class _Bounds(Propagator):
    def __init__(self, cells: list[IntVar]) -> None:
        super().__init__(cells, ON_BOUNDS, CHEAP)

    def propagate(self, store: Store) -> bool:
        var, result = self.watched
        if not store.clip(result, max(0, var.min, -var.max), max(var.max, -var.min)):
            return False
        return keep_hull(store, var, [(-result.max, -result.min), (result.min, result.max)])
