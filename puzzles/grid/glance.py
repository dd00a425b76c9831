"""What each condition of a clue makes of the values in its own cells, and of nothing else.

A condition whose cells are all filled is judged by its naive meaning. Any other is propagated by
itself, so no rule needs a second filter for the sake of conflicts and candidates.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import combinations
from operator import itemgetter
from typing import NamedTuple

from .filtering import Filter, Masks
from .formulation import constraints_of
from .houses import Layout
from .rules.clue import Clue
from .rules.conditions.base import Cells, Condition, Distinct, Seen
from .rules.frame import Frame

_MOST_REMEMBERED = 64


class Fault(NamedTuple):
    clue: Clue
    condition: Condition
    message: str
    culprits: Cells


class Objection(NamedTuple):
    condition: Condition
    because: str
    causes: Cells


class Glance:
    """Values are indexed by cell, with 0 for an empty one."""

    def __init__(self, layout: Layout) -> None:
        self._judges = [
            _judge(layout.frame, clue, condition)
            for clue, condition in layout.conditions
            if type(condition) is not Distinct  # which is all in the layout's groups
        ]

    def faults(self, values: Sequence[int]) -> Iterator[Fault]:
        """The conditions that no way of filling their own empty cells could meet."""
        for judge in self._judges:
            if judge.masks(values) is None:
                culprits = judge.blame(values, lambda masks: masks is None)
                message = judge.condition.fault(judge.seen(values, culprits), culprits)
                yield Fault(judge.clue, judge.condition, message, culprits)

    def narrow(self, values: Sequence[int], candidates: list[int]) -> None:
        """A condition that is broken has been reported, and rules nothing out."""
        for judge in self._judges:
            for cell, mask in zip(judge.condition.cells, judge.masks(values) or (), strict=False):
                candidates[cell] &= mask

    def objection(self, values: Sequence[int], cell: int, value: int) -> Objection | None:
        """The first condition that rules ``value`` out of ``cell``."""
        values = [0 if at == cell else each for at, each in enumerate(values)]
        judges = (judge for judge in self._judges if cell in judge.condition.cells)
        return next(filter(None, (judge.objection(values, cell, value) for judge in judges)), None)


class _Judge:
    """One condition, and what it has lately been found to allow."""

    def __init__(self, frame: Frame, clue: Clue, condition: Condition) -> None:
        self.frame = frame
        self.clue = clue
        self.condition = condition
        self._own = itemgetter(*condition.cells)
        self._known: dict[object, Masks | None] = {}

    def masks(self, values: Sequence[int]) -> Masks | None:
        """What it allows in each of its cells, or None if it is broken."""
        key = self._own(values)
        if key not in self._known:
            if len(self._known) == _MOST_REMEMBERED:
                self._known.clear()
            self._known[key] = self._filtered(values)
        return self._known[key]

    def objection(self, values: Sequence[int], cell: int, value: int) -> Objection | None:
        place = self.condition.cells.index(cell)

        def rules_out(masks: Masks | None) -> bool:
            return bool(masks and not masks[place] >> (value - 1) & 1)

        if not rules_out(self.masks(values)):
            return None
        causes = self.blame(values, rules_out)
        because = self.condition.because(self.seen(values, causes), cell, value, causes)
        return Objection(self.condition, because, causes)

    def blame(self, values: Sequence[int], shows: Callable[[Masks | None], bool]) -> Cells:
        """Filled cells that are enough to show something, with none to spare."""
        filled = tuple(cell for cell in self.condition.cells if values[cell])
        if self.condition.adds_up:
            return filled
        fewer = list(values)
        for cell in filled:
            fewer[cell] = 0
            if not shows(self.masks(fewer)):
                fewer[cell] = values[cell]
        return tuple(cell for cell in filled if fewer[cell])

    def seen(self, values: Sequence[int], cells: Cells) -> Seen:
        return Seen(self.frame, lambda at: [values[at]] if at in cells else self.frame.values)

    def _filtered(self, values: Sequence[int]) -> Masks | None:
        frame, condition = self.frame, self.condition
        filled = [cell for cell in condition.cells if values[cell]]
        complete = len(filled) == len(condition.cells)
        if complete and condition.holds(values):
            return ()
        grouped = isinstance(condition, Distinct)
        repeats = (pair for pair in combinations(filled, 2) if values[pair[0]] == values[pair[1]])
        if any(grouped or frame.sees(*pair) for pair in repeats):
            return ()  # the repeat is the conflict, and its group reports it
        if complete:
            return None
        every = (1 << frame.size) - 1
        return self._filter(tuple([1 << values[cell] >> 1 or every for cell in condition.cells]))

    @cached_property
    def _filter(self) -> Filter:
        constraints = constraints_of(self.frame, self.clue, self.condition)
        return Filter(self.frame, self.condition.cells, constraints)


_judge = lru_cache(maxsize=4096)(_Judge)
glance_of = lru_cache(maxsize=8)(Glance)
