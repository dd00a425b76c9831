"""Works out from a task list how it counts time, and when it begins."""

from __future__ import annotations

import datetime
import re
from contextlib import suppress
from dataclasses import replace

from ....files import times, words
from ....files.dates import ask_order
from ....files.errors import InputError, on_line, quoted
from ...calendars import Calendar
from ...clock import Clock
from .lengths import has_months
from .timing import Timing, is_number
from .units import bare_unit, coarsest_unit, has_units, named_unit
from .weeks import fits_by_week, is_an_export, working_week
from .written import OPENINGS, Cells, Times, cells_under, starts_in

_SERIAL_DATE = re.compile(r"4\d{4}([.,]\d+)?")


def find_timing(found: Times, calendar: Calendar | None) -> Timing:
    """``calendar`` is any that the list states."""
    if found.moments and not found.dated and "unit" not in found.settings:
        _refuse_serial_dates(found.moments)
    for line, text in found.written:
        if has_months(text):
            found.source.warn(f"a month, as on line {line}, is taken to be four weeks")
            break
    bare = bare_unit(found)
    if "unit" in found.settings:
        unit = named_unit(found.settings["unit"])
    else:
        unit = "steps" if bare is None and not has_units(found) else coarsest_unit(found, bare)
    if unit == "days" and not found.dated and "unit" not in found.settings and is_an_export(found):
        unit = "working days"  # so that a week is five of them
    if unit == "steps":
        return Timing(Clock())
    readings = {}
    for order in (True, False):
        with suppress(InputError):
            date, minute = found.beginning(found.begins or starts_in(found.tables), order)
            readings[order] = Timing(Clock(unit, date, minute), bare, order, found.of_day)
    order = _order(found, readings)
    timing = _begun(found, Timing(Clock(unit), bare, order, found.of_day, "unit" in found.settings))
    if "unit" not in found.settings and calendar is None and timing.clock.dated:
        calendar = working_week(found, timing)
    with on_line(None):
        return timing.under(calendar)


def _order(found: Times, readings: dict[bool, Timing]) -> bool:
    """Day first or month first: the one under which the durations fit, or the plan is short."""
    texts = [text for _, text in found.moments if not is_number(text)]
    fits = {order: max(fits_by_week(found, each).values()) for order, each in readings.items()}

    def span(order: bool) -> int:
        dates = (times.date_readings(text, found.year).get(order) for text in texts)
        days = [day.toordinal() for day in dates if day]
        return max(days, default=0) - min(days, default=0)

    english = words.language_of({*found.tasks.header.cells}) == "en"
    guess = max(readings, key=lambda each: (fits[each], -span(each) * english), default=True)
    sure = fits.get(guess, 0) > fits.get(not guess, 0) or (guess and not english)
    return ask_order(found.source, texts, found.year, guess, lambda: sure)


def _begun(found: Times, timing: Timing) -> Timing:
    """At the first start, unless a task with no start is due before that."""

    def at(openings: Cells) -> Timing:
        date, minute = found.beginning(openings, timing.day_first)
        return replace(timing, clock=timing.clock.replace(date=date, minute=minute))

    if found.begins:
        return at(found.begins)
    tasks = found.tasks
    starts = starts_in(found.tables)
    free = [row for row in tasks.rows if not any(tasks.cell(row, each) for each in OPENINGS)]
    free = [row for row in free if tasks.cell(row, "duration")]
    guess = at(starts)
    for line, text in cells_under({"tasks": replace(tasks, rows=free)}, ("deadline", "end")):
        with on_line(line):
            if starts and (due := guess.time(text, end=True)) is not None and due <= 0:
                guess, starts = at([]), []
    if not found.dated or (starts and not free):
        return guess
    said = (
        "some tasks have"
        if len(free) < len(tasks.rows) or starts_in(found.tables)
        else "the tasks have"
    )
    warning = (
        f"{said} no start, so the schedule is taken to begin at {guess.clock.show(0)}. "
        "A setting called Begins changes that"
    )
    if starts or guess.clock.date is None:
        if starts_in(found.tables):
            found.source.warn(warning)
        return guess
    first = found.source.ask("table", "first day", "First day", {}, str(guess.clock.date), warning)
    return replace(guess, clock=guess.clock.replace(date=datetime.date.fromisoformat(first)))


def _refuse_serial_dates(moments: Cells) -> None:
    if all(_SERIAL_DATE.fullmatch(text) for _, text in moments):
        line, text = moments[0]
        cause = f"{quoted(text)} looks like a spreadsheet's number for a date. Format it as a date"
        raise InputError(cause, line)
