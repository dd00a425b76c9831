"""What the periods before a roster hand on to it. Their days are numbered back from -1."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from fractions import Fraction
from itertools import takewhile
from typing import NamedTuple

from .document import Line

SATURDAY = 5


class History(NamedTuple):
    """One person's cells up to the day before ``start``."""

    start: datetime.date
    cells: Line = ()

    def on(self, day: int) -> int | None:
        return self.cells[day] if -len(self.cells) <= day < 0 else None

    @property
    def lead_in(self) -> tuple[int, ...]:
        """The days since the last one that was away or is not known."""
        known = takewhile(lambda value: value is not None, reversed(self.cells))
        return tuple(value or 0 for value in known)[::-1]

    @property
    def weekend_begun(self) -> bool:
        """Whether the roster starts on the Sunday after a Saturday at work."""
        return self.start.weekday() == SATURDAY + 1 and bool(self.on(-1))

    @property
    def weekends(self) -> list[bool]:
        """Whether each weekend was worked, latest first. One under way counts if it is begun."""
        last = -self.start.weekday() - 2
        saturdays = range(last, -len(self.cells) - 2, -7)
        over = [bool(self.on(day) or self.on(day + 1)) for day in saturdays]
        return [True, *over] if self.weekend_begun else over

    def count(self, values: frozenset[int]) -> int:
        return sum(map(self.cells.count, values))


def carried(
    counts: Mapping[int, int], histories: Mapping[int, History], shares: Mapping[int, Fraction]
) -> dict[int, int]:
    """What each person brings to a fair share, given their ``counts`` in the past.

    Days away, and those before somebody joined, count at the team's average, or the person would
    have to catch up on them.
    """
    known = {at: len(each.cells) - each.cells.count(None) for at, each in histories.items()}
    served = sum(known[person] * shares[person] for person in counts)
    if not served:
        return dict.fromkeys(counts, 0)
    span, rate = max(len(each.cells) for each in histories.values()), sum(counts.values()) / served
    return {
        person: count + round(rate * shares[person] * (span - known[person]))
        for person, count in counts.items()
    }
