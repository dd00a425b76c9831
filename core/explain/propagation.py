"""What propagation alone leaves of a model, with reasons on request."""

from __future__ import annotations

from functools import cached_property

from ..base.control import Control
from ..base.domain import EMPTY, Domain
from ..base.terms import Variable
from ..engine.consistency import Consistency
from ..engine.store import Store
from ..modelling.model import Model
from .history import Explanation, History
from .step import Step, StepKind


class Propagation:
    """The fixpoint of a model's constraints, or the state in which one of them failed."""

    def __init__(self, store: Store, consistent: bool) -> None:
        self.store = store
        self.consistent = consistent

    def domain(self, variable: Variable) -> Domain:
        if not self.consistent and self.store.emptied == variable.index:
            return EMPTY
        return self.store.var(variable).domain()

    def why(self, variable: Variable, value: int) -> Explanation | None:
        """Why ``value`` is gone, or None if it is not."""
        return self.history.why(variable, value)

    def failure(self) -> list[Explanation]:
        """Why propagation failed. Empty if it did not."""
        return [] if self.consistent else self.history.explain(len(self.history.steps) - 1)

    @cached_property
    def history(self) -> History:
        """The trail, as steps. They can be sent to another process that has the same model."""
        store = self.store
        later: dict[int, Domain] = {}
        steps = []
        for entry in reversed(store.trail.entries[: store.trail.length]):
            index = entry.var.index
            after = later[index] if index in later else entry.var.domain()
            later[index] = entry.before()
            steps.append(Step(StepKind.PRUNING, index, later[index], after, entry.cause))
        steps.reverse()
        if not self.consistent:
            last = EMPTY if store.emptied < 0 else store.vars[store.emptied].domain()
            steps.append(Step(StepKind.DEAD_END, store.emptied, last, EMPTY, store.cause))
        return History(store.model, steps)


def propagate(
    model: Model, consistency: Consistency = Consistency.DOMAIN, control: Control | None = None
) -> Propagation:
    """Propagate with no search. Raises :class:`Interrupted` if ``control`` expires first."""
    store = Store(model, consistency, control)
    store.post_all()
    return Propagation(store, store.fixpoint())
