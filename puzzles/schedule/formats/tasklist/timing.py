"""Reads the times and lengths of a task list, once it is known how the list counts."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from ....files import times, words
from ....files.times import DAY
from ...calendars import Calendar
from ...clock import MINUTES, Clock
from ...working_time import working_time
from .lengths import is_elapsed, plain_length

_NUMBER = re.compile(r"[+-]?[\d.,' ]+([eE][+-]\d\d)?")


@dataclass(frozen=True)
class Timing:
    """A number alone is a length of ``bare`` minutes. In a column of times it counts from the
    beginning, unless the list has times ``of_day``."""

    clock: Clock
    bare: int | None = None
    day_first: bool | None = None
    of_day: bool = False
    exact: bool = False
    """Whether the list states its unit, as ours do, so that no time needs interpreting."""

    def under(self, calendar: Calendar | None) -> Timing:
        return replace(self, clock=self.clock.replace(calendar=calendar))

    def length(self, text: str) -> int:
        return self.clock.counting(is_elapsed(text)).parse_length(plain_length(text), self.bare)

    def time(self, text: str, end: bool = False) -> int | None:
        if not text or words.means(text, "nothing") or text in ("NV", "NC", "ND", "NOD"):
            return None  # the last are Microsoft Project's "NA" in other languages
        if not self.of_day and is_number(text):
            return self.length(text)
        return self.clock.parse(text, end, self.day_first)

    def fits(self, start: int, end: int, length: str, written_end: str) -> bool:
        """Whether a task's dates are as far apart as its duration says."""
        clock = self.clock.counting(is_elapsed(length))
        spare = working_time(clock).between(start, end) - self.length(length)
        if clock.daily or clock.date is None or times.split_time(written_end)[1]:
            return spare == 0
        return 0 <= spare < 2 * clock.worked(DAY) // MINUTES[clock.unit] - 1


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None and not times.date_readings(text)
