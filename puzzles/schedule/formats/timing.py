"""Works out from a task list how it counts time, and reads its times accordingly."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ...files import times
from ...files.errors import InputError, on_line, quoted
from ...files.tables import Row
from ...files.times import DAY, HOUR
from ..clock import MINUTES, Clock, Unit
from .headings import Sort, Table

_Cells = list[tuple[int, str]]
_NUMBER = re.compile(r"[+-]?[\d.,' ]+([eE][+-]\d\d)?")
_SERIAL_DATE = re.compile(r"4\d{4}([.,]\d+)?")
_OPENINGS = ("start", "earliest", "from")
_CLOSINGS = ("end", "deadline", "until")


@dataclass(frozen=True)
class Timing:
    """A number alone is a length of ``bare`` minutes. In a column of times it counts from the
    beginning, unless the list has times ``of_day``."""

    clock: Clock
    bare: int | None = None
    day_first: bool | None = None
    of_day: bool = False

    def length(self, text: str) -> int:
        return self.clock.parse_length(text.rstrip("?"), self.bare)

    def time(self, text: str, end: bool = False) -> int | None:
        if not text:
            return None
        if not self.of_day and _is_number(text):
            return self.length(text)
        return self.clock.parse(text, end, self.day_first)


def find_timing(tables: dict[Sort, Table], settings: dict[str, Row], warnings: list[str]) -> Timing:
    """``settings`` has a row of one cell for each of them."""
    tasks = tables["tasks"]
    begins = [(row.line, row.cells[0]) for name, row in settings.items() if name == "begins"]
    moments = [*begins, *_cells(tables, _OPENINGS), *_cells(tables, _CLOSINGS)]
    moments += [(row.line, row.cells[0]) for name, row in settings.items() if name == "finish by"]
    of_day = any(times.split_time(text)[1] for _, text in moments)
    dated = any(not _is_number(text) for _, text in moments)
    if moments and not dated and "unit" not in settings:
        _refuse_serial_dates(moments)
    lengths = list(_cells({"tasks": tasks}, ("duration",)))
    bare = times.unit_in(tasks.heading("duration"))
    numbers = [(line, text) for line, text in lengths if _is_number(text)]
    if bare is None and len(numbers) == len(lengths) and not dated and "unit" not in settings:
        for line, text in numbers:
            if times.parse_number(text, line).denominator != 1:
                cause = f"the duration {quoted(text)} needs a unit, as in “Duration (hours)”"
                raise InputError(cause, line)
        return Timing(Clock())
    if "unit" in settings:
        unit = _named_unit(settings["unit"])
    else:
        if bare is None and numbers:
            spelt = next(filter(None, (times.unit_in(text) for _, text in lengths)), None)
            bare = spelt or (DAY if dated and not of_day else 1)
            word = {1: "minutes", HOUR: "hours", DAY: "days"}.get(bare, "weeks")
            warnings.append(f"Durations with no unit are read as {word}. The heading can name one.")
        unit = _coarsest(tasks, lengths, moments, bare, of_day)
    if unit == "steps":
        return Timing(Clock())
    day_first = times.settle_day_first((text for _, text in moments), 2000)

    def beginning_at(first: _Cells, warnings: list[str]) -> Timing:
        date, minute = _beginning(first, moments, day_first, of_day, warnings)
        return Timing(Clock(unit, date, minute), bare, day_first, of_day)

    if begins:
        return beginning_at(begins, warnings)
    starts = _starts(tables)
    free = [row for row in tasks.rows if not any(tasks.cell(row, each) for each in _OPENINGS)]
    if not (starts and free):
        return beginning_at(starts, warnings)
    guess = beginning_at(starts, [])
    for line, text in _cells({"tasks": Table(tasks.header, tasks.columns, free)}, ("deadline",)):
        with on_line(line):
            if (guess.time(text, end=True) or 0) <= 0:
                guess = beginning_at([], [])
                break
    if dated:
        warnings.append(
            f"Some tasks have no start, so the schedule is taken to begin at {guess.clock.show(0)}."
            " Add a setting called Begins to change that."
        )
    return guess


def _starts(tables: dict[Sort, Table]) -> _Cells:
    """The times at which something may begin. The start of time off is not one."""
    return [
        (row.line, text)
        for table in tables.values()
        for row in table.rows
        for meaning in _OPENINGS
        if (text := table.cell(row, meaning))
        and not (meaning == "from" and table.cell(row, "capacity") == "0")
    ]


def _is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None and not times.date_readings(text)


def _refuse_serial_dates(moments: _Cells) -> None:
    if all(_SERIAL_DATE.fullmatch(text) for _, text in moments):
        line, text = moments[0]
        cause = f"{quoted(text)} looks like a spreadsheet's number for a date. Format it as a date"
        raise InputError(cause, line)


def _cells(tables: dict[Sort, Table], meanings: tuple[str, ...]) -> Iterator[tuple[int, str]]:
    for table in tables.values():
        for meaning in meanings:
            yield from (
                (row.line, text) for row in table.rows if (text := table.cell(row, meaning))
            )


def _named_unit(row: Row) -> Unit:
    for unit in MINUTES:
        if unit == row.cells[0].lower():
            return unit
    raise InputError(f"the unit is one of {', '.join(MINUTES)}", row.line)


def _coarsest(
    tasks: Table, lengths: _Cells, moments: _Cells, bare: int | None, of_day: bool
) -> Unit:
    """The unit that the list speaks in, or a finer one if something is a fraction of it."""
    counted = [
        *lengths,
        *((line, text) for line, text in moments if _is_number(text) and not of_day),
    ]
    amounts = [times.parse_duration(text.rstrip("?"), bare or 1, line) for line, text in counted]
    named = [times.unit_in(text) or (bare if _is_number(text) else 1) or 1 for _, text in counted]
    for line, text in _cells({"tasks": tasks}, ("after", "before")):
        for lag in re.findall(
            r"(?:[+-]|\.\.) ?(\d+(?:[.,]\d+)? ?(?:[mhdw][a-z]*)?)(?=$|[;,.])", text
        ):
            if times.unit_in(lag) or _is_number(lag):
                amounts.append(times.parse_duration(lag, bare or min(named, default=1), line))
    for line, text in moments:
        if time := times.split_time(text)[1]:
            amounts.append(Fraction(times.parse_time(time, line)))
    finest = min(named, default=bare or 1)
    if finest >= DAY and not of_day and all(amount % DAY == 0 for amount in amounts):
        return (
            "working days"
            if re.search("work|business", tasks.heading("duration"), re.I)
            else "days"
        )
    return (
        "hours" if finest >= HOUR and all(amount % HOUR == 0 for amount in amounts) else "minutes"
    )


def _beginning(
    openings: _Cells, moments: _Cells, day_first: bool | None, of_day: bool, warnings: list[str]
) -> tuple[datetime.date | None, int]:
    """The first of ``openings``. With only deadlines to go by, it is today if that is sooner."""
    full = (times.date_readings(text) for _, text in moments)
    today = datetime.date.today()
    year = min((day.year for readings in full for day in readings.values()), default=today.year)

    def dates(cells: _Cells) -> Iterator[tuple[datetime.date | None, int, int]]:
        for line, text in cells:
            with on_line(line):
                date, time = times.split_time(text)
                if _is_number(text) and not times.date_readings(text):
                    yield None, 0, times.parse_time(text) if of_day else 0
                elif numbered := re.fullmatch(r"day ?(\d{1,9}),?", date):
                    yield None, int(numbered[1]) - 1, times.parse_time(time or "0")
                else:
                    day = times.parse_date(date, day_first, year) if date else None
                    yield day, 0, times.parse_time(time or "0")

    opened = list(dates(openings))
    if dated := [(day, minute % DAY) for day, _, minute in opened if day]:
        return min(dated)
    first = min((day for day, _, _ in dates(moments) if day), default=None)
    if first is not None:
        first = min(first, today)
        warnings.append(f"No task has a start, so the schedule begins on {first}.")
    return first, min((minute % DAY for _, day, minute in opened if day == 0), default=0)
