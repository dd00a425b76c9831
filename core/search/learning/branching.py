"""What a learning search tries next, and when it begins again."""

from __future__ import annotations

from typing import Final, final

from ...engine.store import Store
from ..annotated import Decision
from ..options import Options, VariableOrder
from ..ordering import Ordering
from .activity import Activity
from .atom import Atom
from .vocabulary import Vocabulary

_RESTART_UNIT: Final = 100


@final
class Brancher:
    """The most active atom, as it was in the best solution (Demirović, Chu and Stuckey, 2018) or
    else as it last was. Until conflicts have made some active, the usual ordering chooses.

    A model's own strategy takes every other run, as in Chuffed. An order that was asked for
    takes them all.
    """

    def __init__(
        self, store: Store, options: Options, vocabularies: list[Vocabulary], activity: Activity
    ) -> None:
        self.ordering = Ordering(store, options)
        self.restarts = 0
        self._store = store
        self._vocabularies = vocabularies
        self._activity = activity
        self._free = options.variable_order is VariableOrder.DOM_WDEG
        self._may_restart = self._free and options.restarts
        self._alternates = self._may_restart and bool(store.model.strategy)
        self.ordering.annotated |= self._alternates
        self._next_restart = _RESTART_UNIT
        self._best: list[int] = []
        self._stride = 0
        """How much better the next solution is asked to be. It doubles while that succeeds."""

    def decision(self) -> Atom | None:
        """None if every variable is fixed."""
        if self._stride > 1 and (probe := self._probe()) is not None:
            return probe
        if self._free and not self.ordering.annotated:
            atom = self._activity.most_active(self._store.trail.level)
            if atom is not None:
                wanted = atom.allows(self._best[atom.var.index]) if self._best else atom.phase
                return atom if wanted else atom.negation
        choice = self.ordering.decision()
        if choice is None:
            return None
        var = choice.var
        if (
            self._best
            and self._free
            and not self.ordering.annotated
            and var.has(self._best[var.index])
        ):
            choice = Decision(var, self._best[var.index], self._best[var.index])
        words = self._vocabularies[var.index]
        if words.small and choice.low == choice.high:
            return words.equal(choice.low)
        return words.at_most(choice.high) if choice.high < var.max else words.at_least(choice.low)

    def improved(self, values: list[int]) -> None:
        self._best = values
        self._stride = max(1, 2 * self._stride) if self._free else 0

    def restart_is_due(self, failures: int) -> bool:
        """Runs are as long as Luby's sequence says (Luby, Sinclair and Zuckerman, 1993)."""
        if failures < self._next_restart or not self._may_restart:
            return False
        self.restarts += 1
        self._next_restart = failures + _RESTART_UNIT * luby(self.restarts + 1)
        self._stride = 0
        self.ordering.annotated = self._alternates and not self.ordering.annotated
        return True

    def _probe(self) -> Atom | None:
        goal = self._store.model.objective
        if goal is None:
            return None
        words = self._vocabularies[goal.variable.index]
        var, best = words.var, self._best[goal.variable.index]
        target = best + self._stride if goal.maximise else best - self._stride
        if not words.root.min <= target <= words.root.max:
            self._stride //= 4
        elif goal.maximise and var.min < target <= var.max:
            return words.at_least(target)
        elif not goal.maximise and var.min <= target < var.max:
            return words.at_most(target)
        return None


def luby(index: int) -> int:
    """1, 1, 2, 1, 1, 2, 4, 1, ... from index 1."""
    while index & (index + 1):
        index -= (1 << (index.bit_length() - 1)) - 1
    return (index + 1) >> 1
