"""A condition that is checked by reading cells in order, and remembering a little."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar

from .....core import Constraint, Regular, Table, Variable
from .....core.constraints.regular.automaton import explore
from ..frame import Frame
from .base import Condition

State = TypeVar("State", bound=Hashable)

_MOST_CELLS_TABULATED = 5
_MOST_ROWS = 600
_MOST_STEPS = 1500
"""Past these, a table costs more to build and to post than its extra pruning saves."""


class Pattern(Condition, Generic[State]):
    """``step`` takes ``start`` through the values of ``path`` to a state that it ``accepts``.

    It returns None as soon as the values cannot do. The states must be few: thousands at most.
    """

    def __init__(
        self,
        path: Sequence[int],
        start: State,
        step: Callable[[State, int], State | None],
        accepts: Callable[[State], bool],
        demand: str,
    ) -> None:
        super().__init__(path, demand)
        self.path = path
        self.start = start
        self.step = step
        self.accepts = accepts

    def holds(self, values: Sequence[int]) -> bool:
        state = self.start
        for cell in self.path:
            following = self.step(state, values[cell])
            if following is None:
                return False
            state = following
        return self.accepts(state)

    def constraints(self, frame: Frame, variables: Sequence[Variable]) -> list[Constraint]:
        scope = [variables[cell] for cell in self.path]
        if len(self.cells) == len(self.path) <= _MOST_CELLS_TABULATED:
            rows = few_rows(frame, self.cells, self.start, self.step, self.accepts)
            if rows is not None:
                return [Table(scope, rows)]
        return [Regular(scope, explore(self.start, frame.values, self.step, self.accepts))]


def few_rows(
    frame: Frame,
    cells: Sequence[int],
    start: State,
    step: Callable[[State, int], State | None],
    accepts: Callable[[State], bool],
) -> list[tuple[int, ...]] | None:
    """Each way to fill ``cells`` that repeats no value in a house, or None if there are many.

    A table of them knows that three cells in a row add up to at least 6, as a sum alone does not.
    """
    partial: list[tuple[tuple[int, ...], State]] = [((), start)]
    for place, cell in enumerate(cells):
        seen = [at for at in range(place) if frame.sees(cells[at], cell)]
        longer = []
        for row, state in partial:
            taken = [row[at] for at in seen]
            for value in frame.values:
                if value not in taken and (following := step(state, value)) is not None:
                    longer.append(((*row, value), following))
            if len(longer) > _MOST_STEPS:
                return None
        partial = longer
    rows = [row for row, state in partial if accepts(state)]
    return rows if len(rows) <= _MOST_ROWS else None
