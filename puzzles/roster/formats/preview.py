"""A roster as the import dialog shows it."""

from __future__ import annotations

from ....core.base.english import counted
from ...files.questions import Preview
from ...files.times import day_name
from ..document import Roster
from ..wording import period_name
from .writers import grid


def preview(roster: Roster) -> Preview:
    head, *body = grid(roster)
    side = len(head) - roster.days
    days = [day_name(roster.date(day)) for day in range(roster.days)]
    counts = counted(len(roster.people), "person", "people"), counted(len(roster.shifts), "shift")
    return Preview(
        ", ".join([period_name(roster.start, roster.date(roster.days - 1)), *counts]),
        [*map(str, head[:side]), *days],
        [["" if cell is None else str(cell) for cell in row] for row in body],
        {
            (person, side + day): roster.shifts[value - 1].colour
            for person, line in enumerate(roster.cells)
            for day, value in enumerate(line)
            if value
        },
    )
