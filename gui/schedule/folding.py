"""Which tasks have a row, when some summaries are folded."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...puzzles.schedule.document import MOST_TASKS, Schedule

_SPARE_ROWS = 2
"""After the tasks come the row that adds one, and all that is below it."""


class Folding(NamedTuple):
    """``positions`` has the task in each row, and ``rows`` the row of each task. A task that is
    folded away shares its summary's."""

    folded: Collection[str] = ()
    positions: Sequence[int] = range(MOST_TASKS + _SPARE_ROWS)
    rows: Sequence[int] = range(MOST_TASKS + _SPARE_ROWS)

    def hides(self, position: int) -> bool:
        return self.positions[self.rows[position]] != position


def fold(schedule: Schedule, names: Collection[str]) -> Folding:
    if not names:
        return Folding()
    summaries = {
        at: inside
        for at, inside in schedule.summaries().items()
        if schedule.tasks[at].name in names
    }
    if not summaries:
        return Folding()
    positions, rows, hidden_until = list[int](), [], 0
    for position in range(len(schedule.tasks) + _SPARE_ROWS):
        if position >= hidden_until:
            positions.append(position)
            hidden_until = summaries[position].stop if position in summaries else 0
        rows.append(len(positions) - 1)
    return Folding({schedule.tasks[at].name for at in summaries}, positions, rows)
