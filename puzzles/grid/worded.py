"""A constraint of the library that gives its reasons in the words of a clue."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ...core import Constraint, Domain, Variable
from ...core.base.reason import Why
from ...core.engine.store import Store
from .rules.conditions.base import Cells, Condition, Seen
from .rules.frame import Frame


class Worded(Constraint):
    """It filters, and states its facts to clause learning, just as ``inner`` does."""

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
        subject, causes = why.subject, self._causes(why)
        why.current(self._cells[cell] for cell in causes)
        seen = Seen(self._frame, lambda cell: why.before(self._cells[cell]).values())
        if subject is None:
            why.say(self.condition.fault(seen, causes))
            return True
        words = partial(self.condition.because, seen, subject.index, causes=causes)
        because = words(why.value)
        alike = (value for value in seen.candidates(subject.index) if words(value) == because)
        covered = [value for value in alike if self._refuted(why, causes, value)]
        why.within(subject, Domain.of([why.value, *covered]))
        why.say(because)
        return True

    def _causes(self, why: Why) -> Cells:
        """Cells whose candidates are enough for the reason. A person is told of no spare one."""
        narrowed = [each for each in why.others(self.scope) if why.before(each) != each.domain]
        kept = tuple(dict.fromkeys(each.index for each in narrowed))
        for cell in sorted(kept, key=lambda cell: -why.before(self._cells[cell]).size):
            fewer = tuple(other for other in kept if other != cell)
            kept = fewer if self._refuted(why, fewer, why.value) else kept
        return kept

    def _refuted(self, why: Why, known: Cells, value: int) -> bool:
        trial = Why(
            lambda each: why.before(each) if each.index in known else each.domain, wordy=False
        )
        trial.suppose(why.subject, value)
        return self.inner.explain(trial)

    def describe(self) -> str:
        return self.condition.demand
