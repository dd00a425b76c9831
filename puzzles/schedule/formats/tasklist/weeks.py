"""The days of the week that a task list works on, as its dates and durations show."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from ....files import times, words
from ....files.errors import InputError
from ....files.rows import Row
from ....files.times import DAY
from ...calendars import OFFICE_HOURS, OFFICE_WEEK, Calendar
from ...clock import MINUTES
from ...working_time import working_time
from .lengths import is_elapsed
from .timing import Timing
from .written import Times, cells_under

_WEEKS = {
    "every day": None,
    "Monday to Friday": Calendar(OFFICE_WEEK),
    "Monday to Saturday": Calendar((*[OFFICE_HOURS] * 6, ())),
}
_TELLING_DATES = 10
"""So many dates would hardly all miss the weekends by chance."""


def working_week(found: Times, timing: Timing) -> Calendar | None:
    """The working week that the dates show. Where they show none, every day is worked."""
    units = [times.unit_in(text) or timing.bare or 1 for _, text in found.lengths]
    fits = fits_by_week(found, timing)
    office = timing.under(_WEEKS["Monday to Friday"])
    tied = [name for name in _WEEKS if fits[name] == max(fits.values())]
    guess, doubt = tied[0], ""
    said = any(words.mentions(text, "working") for _, text in found.written)
    said = said or words.mentions(found.tasks.heading("duration"), "working")
    if "Monday to Friday" in tied and (said or is_an_export(found)):
        guess = "Monday to Friday"
    elif len(tied) == len(_WEEKS) and (timing.clock.daily or max(units, default=0) >= DAY):
        spans = list(_spans(found, timing))
        days = {timing.clock.date_of(time) for span in spans for time in (span[0], span[1] - 1)}
        weekend = any(day and day.weekday() > 4 for day in days)
        weekdays = working_time(office.clock.replace(unit="days"))
        size = DAY // MINUTES[timing.clock.unit]
        crosses = any(
            weekdays.between(a // size, b // size) < b // size - a // size for a, b in spans
        )
        if not found.lengths and crosses and not weekend and len(days) >= _TELLING_DATES:
            guess = "Monday to Friday"
            found.source.warn("no task starts or ends at a weekend, so weekends are time off")
        elif found.lengths and crosses and not is_elapsed(found.tasks.heading("duration")):
            doubt = "weekends are counted as work. If they are not, head the durations “Workdays”"
    options = {name: name[0].upper() + name[1:] for name in _WEEKS}
    return _WEEKS[found.source.ask("table", "week", "Work goes on", options, guess, doubt)]


def fits_by_week(found: Times, timing: Timing) -> dict[str, int]:
    """How many tasks have dates that agree with their durations, under each working week."""
    counts = dict.fromkeys(_WEEKS, 0)
    if "end" not in found.tasks.columns:
        return counts
    for name, calendar in _WEEKS.items() if timing.clock.dated else [("every day", None)]:
        worked = timing.under(calendar)
        for row, start, end in _dates(found, worked):
            with suppress(InputError):
                if end is not None and (length := found.tasks.cell(row, "duration")):
                    counts[name] += worked.fits(start, end, length, found.tasks.cell(row, "end"))
    return counts


def is_an_export(found: Times) -> bool:
    """Whether it is from a planning program, whose days are working days."""
    columns = found.tasks.columns
    links = (text for _, text in cells_under({"tasks": found.tasks}, ("after",)))
    marked = any(re.search(r"\d-\w\w[=>]P", text) for text in links)
    marked = marked or any(text.endswith("?") or is_elapsed(text) for _, text in found.written)
    listed = len(words.split(found.tasks.heading("needs"))) > 1 and words.heads(
        found.tasks.heading("needs"), "resource"
    )
    planned = {"start", "end", "duration"} <= columns.keys()
    return marked or (planned and (listed or not columns.keys().isdisjoint({"level", "outline"})))


def _dates(found: Times, timing: Timing) -> Iterator[tuple[Row, int, int | None]]:
    for row in found.tasks.rows:
        with suppress(InputError):
            if (start := timing.time(found.tasks.cell(row, "start"))) is not None:
                yield row, start, timing.time(found.tasks.cell(row, "end"), end=True)


def _spans(found: Times, timing: Timing) -> Iterator[tuple[int, int]]:
    for row, start, end in _dates(found, timing):
        with suppress(InputError):
            yield start, end or start + timing.length(found.tasks.cell(row, "duration"))
