"""Where one thing that can turn may stand relative to another, as a union of convex regions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, final

from ..base.domain import Domain
from ..base.reason import Why
from ..base.terms import Constraint, Variable
from ..engine.consistency import Consistency
from ..engine.intvar import IntVar
from ..engine.queue import LINEAR, ON_DOMAIN
from ..engine.store import Propagator, Store
from .logic.sandbox import explain_by_relaxing

Case = tuple[tuple[int, int, int], ...]
"""A convex region: the offsets that have ``a * dx + b * dy <= c`` for each ``(a, b, c)``."""

_MOST_TURN_PAIRS = 64
"""With more still open, some pair suits nearly any offset, and merely listing the cases is slow."""


class Placement(NamedTuple):
    x: Variable
    y: Variable
    turn: Variable


class RelativePosition(Constraint):
    """The offset of ``subject`` from ``other`` lies in one of ``cases(its turn, the other's)``.

    With no ``other`` the offset is from the origin, whose turn is 0. Nothing is required when
    ``waived`` is 1. ``cases`` is called only when needed, and once for each pair of turns.
    """

    def __init__(
        self,
        subject: Placement,
        other: Placement | None,
        cases: Callable[[int, int], Sequence[Case]],
        waived: Variable | None = None,
    ) -> None:
        scope = [subject.x, subject.y, subject.turn]
        if other is not None:
            scope += [other.x, other.y, other.turn]
        super().__init__(scope if waived is None else [*scope, waived])
        self.subject = subject
        self.other = other
        self.waived = waived
        self._source = cases
        self._known: dict[tuple[int, int], list[Case]] = {}

    def cases(self, turn: int, other_turn: int) -> list[Case]:
        known = self._known.get((turn, other_turn))
        if known is None:
            known = self._known[turn, other_turn] = list(self._source(turn, other_turn))
        return known

    def holds(self, values: Sequence[int]) -> bool:
        if self.waived is not None and values[self.waived.index]:
            return True
        dx, dy, other_turn = values[self.subject.x.index], values[self.subject.y.index], 0
        if self.other is not None:
            dx -= values[self.other.x.index]
            dy -= values[self.other.y.index]
            other_turn = values[self.other.turn.index]
        for case in self.cases(values[self.subject.turn.index], other_turn):
            if all(a * dx + b * dy <= c for a, b, c in case):
                return True
        return False

    def post(self, store: Store) -> None:
        store.add(_Constructive(self, store.vars_of(self.scope)))

    def explain(self, why: Why) -> bool:
        if why.wordy and why.subject is not None:
            waiving = why.subject is self.waived
            why.say(f"No place is left where {self.name} holds" if waiving else self.rule.text)
        return explain_by_relaxing(why, self, Consistency.DOMAIN)

    def describe(self) -> str:
        relation = "" if self.other is None else f" relative to {self.other.x.item}"
        return f"{self.subject.x.item} is in an allowed place{relation}"


@final
class _Offsets:
    """A box of offsets."""

    def __init__(self, left: int, right: int, top: int, bottom: int) -> None:
        self.left = left
        self.right = right
        self.top = top
        self.bottom = bottom

    def narrow(self, case: Case) -> bool:
        """Shrink towards the part that is in ``case``. False if there is none."""
        for a, b, c in case:
            slack = c - a * (self.left if a > 0 else self.right)
            slack -= b * (self.top if b > 0 else self.bottom)
            if slack < 0:
                return False
            if a > 0:
                self.right = min(self.right, self.left + slack // a)
            elif a < 0:
                self.left = max(self.left, self.right - slack // -a)
            if b > 0:
                self.bottom = min(self.bottom, self.top + slack // b)
            elif b < 0:
                self.top = max(self.top, self.bottom - slack // -b)
        return True


class _Constructive(Propagator):
    """Constructive disjunction (Van Hentenryck, Saraswat and Deville, 1998): each case is
    narrowed on its own, and a value stays if some case keeps it."""

    def __init__(self, source: RelativePosition, watched: list[IntVar]) -> None:
        super().__init__(watched, ON_DOMAIN, LINEAR)
        self.source = source
        self.paired = source.other is not None
        self.waived: IntVar | None = None if source.waived is None else watched[-1]

    def propagate(self, store: Store) -> bool:
        cells, waived = self.watched, self.waived
        if waived is not None and waived.min == 1:
            return True
        if self.paired and cells[2].size * cells[5].size > _MOST_TURN_PAIRS:
            return True
        undecided = waived is not None and not waived.fixed
        own = _Offsets(cells[0].min, cells[0].max, cells[1].min, cells[1].max)
        other = _Offsets(0, 0, 0, 0)
        if self.paired:
            other = _Offsets(cells[3].min, cells[3].max, cells[4].min, cells[4].max)
        kept: list[list[tuple[int, int]]] = [[] for _ in range(6)]
        other_turns = cells[5].values() if self.paired else [0]
        for turn in cells[2].values():
            for other_turn in other_turns:
                for case in self.source.cases(turn, other_turn):
                    box = _Offsets(
                        own.left - other.right,
                        own.right - other.left,
                        own.top - other.bottom,
                        own.bottom - other.top,
                    )
                    if not (box.narrow(case) and box.narrow(case)):
                        continue
                    if undecided:
                        return True
                    kept[0].append((other.left + box.left, other.right + box.right))
                    kept[1].append((other.top + box.top, other.bottom + box.bottom))
                    kept[2].append((turn, turn))
                    kept[3].append((own.left - box.right, own.right - box.left))
                    kept[4].append((own.top - box.bottom, own.bottom - box.top))
                    kept[5].append((other_turn, other_turn))
        if waived is not None and undecided:
            return store.assign(waived, 1)
        for at in range(6 if self.paired else 3):
            if not store.keep(cells[at], Domain.of_ranges(kept[at])):
                return False
        return True
