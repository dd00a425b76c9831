"""A constraint that can be switched off, so that a search can take it as an assumption."""

from __future__ import annotations

from collections.abc import Sequence
from typing import final

from ...base.reason import Why
from ...base.terms import Constraint, Variable
from ...engine.intvar import IntVar
from ...engine.store import Propagator, Store


@final
class Guarded(Constraint):
    """``constraint`` holds if ``switch`` is 1. Unlike an implication it never prunes the switch,
    and it runs the constraint's own propagators at their own speed."""

    def __init__(self, constraint: Constraint, switch: Variable) -> None:
        super().__init__([*constraint.scope, switch])
        self.constraint = constraint
        self.switch = switch

    def holds(self, values: Sequence[int]) -> bool:
        return not values[self.switch.index] or self.constraint.holds(values)

    def post(self, store: Store) -> None:
        for propagator in store.collect(self.constraint):
            store.add(_Guard(propagator, store.var(self.switch)))

    def explain(self, why: Why) -> bool:
        if not why.refutes(self.constraint):
            return False
        why.at_least(self.switch, 1)
        return True


@final
class _Guard(Propagator):
    def __init__(self, inner: Propagator, switch: IntVar) -> None:
        super().__init__([*inner.watched, switch], inner.event, inner.cost, inner.idempotent)
        self.inner = inner
        self.switch = switch

    def propagate(self, store: Store) -> bool:
        return self.switch.min == 0 or self.inner.propagate(store)
