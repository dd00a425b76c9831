"""A constraint of the library that gives its reasons in the words of a clue."""

from __future__ import annotations

from collections.abc import Sequence

from ...core import Constraint, Domain, Variable
from ...core.base.reason import Why
from ...core.engine.store import Store
from .rules.conditions.base import Condition, Seen
from .rules.frame import Frame


class Worded(Constraint):
    """It filters, and states its facts, just as ``inner`` does."""

    def __init__(
        self, inner: Constraint, condition: Condition, frame: Frame, cells: Sequence[Variable]
    ) -> None:
        super().__init__(inner.scope)
        self.inner = inner
        self.condition = condition
        self._frame = frame
        self._cells = cells

    def holds(self, values: Sequence[int]) -> bool:
        return self.inner.holds(values)

    def post(self, store: Store) -> None:
        self.inner.post(store)

    def explain(self, why: Why) -> bool:
        if not why.wordy:
            return self.inner.explain(why)
        mark, subject = why.mark(), why.subject
        if not why.refutes(self.inner):
            why.current(self.scope)
        facts = (fact for fact in why.facts[mark:] if fact.within != fact.variable.domain)
        causes = tuple(dict.fromkeys(f.variable.index for f in facts if f.variable is not subject))
        seen = Seen(self._frame, lambda cell: why.before(self._cells[cell]).values())
        if subject is None:
            why.say(self.condition.fault(seen, causes))
            return True
        because = self.condition.because(seen, subject.index, why.value, causes)
        # The facts may cover more values than the words do.
        others = (value for value in seen.candidates(subject.index) if value != why.value)
        told = [
            v for v in others if self.condition.because(seen, subject.index, v, causes) == because
        ]
        why.within(subject, Domain.of([why.value, *told]))
        why.say(because)
        return True

    def describe(self) -> str:
        return self.condition.demand
