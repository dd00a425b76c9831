"""Works out from a task list how it counts time, and reads its times accordingly."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from ....files import times, words
from ....files.dates import ask_order, is_date, weekday_in, years_near
from ....files.errors import InputError, on_line, quoted
from ....files.rows import Row
from ....files.source import Source
from ....files.times import DAY, HOUR, WEEK
from ...calendars import OFFICE_HOURS, OFFICE_WEEK, Calendar
from ...clock import MINUTES, Clock, Unit
from ...working_time import working_time
from .headings import Sort, Table
from .lengths import has_months, is_elapsed, plain_length

_Cells = list[tuple[int, str]]
_NUMBER = re.compile(r"[+-]?[\d.,' ]+([eE][+-]\d\d)?")
_SERIAL_DATE = re.compile(r"4\d{4}([.,]\d+)?")
_LAG = re.compile(r"(?:[+-]|\.\.) ?(\d+(?:[.,]\d+)? ?[^\W\d]*)(?=$|[;,.? ])|[=>](P-?\d+\w)")
_OPENINGS = ("start", "earliest", "from")
_CLOSINGS = ("end", "deadline", "until", "constraint-date")
_UNITS = {"minutes": 1, "hours": HOUR, "days": DAY, "weeks": WEEK}
_WEEKS = {
    "every day": None,
    "Monday to Friday": Calendar(OFFICE_WEEK),
    "Monday to Saturday": Calendar((*[OFFICE_HOURS] * 6, ())),
}
_TELLING_DATES = 10
"""So many dates would hardly all miss the weekends by chance."""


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

    def length(self, text: str) -> int:
        return self.clock.counting(is_elapsed(text)).parse_length(plain_length(text), self.bare)

    def time(self, text: str, end: bool = False) -> int | None:
        if not text or words.means(text, "nothing") or text in ("NV", "NC", "ND", "NOD"):
            return None  # the last are Microsoft Project's "NA" in other languages
        if not self.of_day and _is_number(text):
            return self.length(text)
        return self.clock.parse(text, end, self.day_first)

    def fits(self, start: int, end: int, length: str, written_end: str) -> bool:
        """Whether a task's dates are as far apart as its duration says."""
        clock = self.clock.counting(is_elapsed(length))
        spare = working_time(clock).between(start, end) - self.length(length)
        if clock.daily or clock.date is None or times.split_time(written_end)[1]:
            return spare == 0
        return 0 <= spare < 2 * clock.worked(DAY) // MINUTES[clock.unit] - 1


def find_timing(
    source: Source,
    tables: dict[Sort, Table],
    settings: dict[str, Row],
    title: str,
    calendar: Calendar | None,
) -> Timing:
    """``settings`` has a row of one cell for each of them. ``calendar`` is any that is stated."""
    return _Finder(source, tables, settings, title).timing(calendar)


class _Finder:
    def __init__(
        self, source: Source, tables: dict[Sort, Table], settings: dict[str, Row], title: str
    ) -> None:
        self.source = source
        self.tables = tables
        self.tasks = tables["tasks"]
        self.settings = settings
        self.begins, finish = (
            [(settings[name].line, settings[name].cells[0])] if name in settings else []
            for name in ("begins", "finish by")
        )
        found = [*self.begins, *_cells(tables, _OPENINGS), *_cells(tables, _CLOSINGS), *finish]
        self.moments = [each for each in found if re.search(r"\d|noon|midnight", each[1], re.I)]
        self.of_day = any(times.split_time(text)[1] for _, text in self.moments)
        self.dated = any(not _is_number(text) for _, text in self.moments)
        self.written = list(_cells({"tasks": self.tasks}, ("duration",)))
        self.lengths = [(line, plain_length(text)) for line, text in self.written]
        self.lags = [
            (line, plain_length(lag or iso))
            for line, text in _cells({"tasks": self.tasks}, ("after", "before"))
            for lag, iso in _LAG.findall(text)
            if _is_number(lag) or times.unit_in(plain_length(lag or iso))
        ]
        self.year = self._year(title)

    def timing(self, calendar: Calendar | None) -> Timing:
        if self.moments and not self.dated and "unit" not in self.settings:
            _refuse_serial_dates(self.moments)
        for line, text in self.written:
            if has_months(text):
                self.source.warn(f"a month, as on line {line}, is taken to be four weeks")
                break
        bare = self._bare()
        if "unit" in self.settings:
            unit = _named_unit(self.settings["unit"])
        else:
            unit = "steps" if bare is None and not self._has_units() else self._coarsest(bare)
        if unit == "steps":
            return Timing(Clock())
        readings = {}
        for order in (True, False):
            with suppress(InputError):
                date, minute = self._beginning(self.begins or _starts(self.tables), order)
                readings[order] = Timing(Clock(unit, date, minute), bare, order, self.of_day)
        order = self._order(readings)
        timing = self._begun(Timing(Clock(unit), bare, order, self.of_day, "unit" in self.settings))
        if "unit" not in self.settings and calendar is None and timing.clock.dated:
            calendar = self._week(timing)
        with on_line(None):
            return _with(timing, calendar)

    def _has_units(self) -> bool:
        return self.dated or not all(_is_number(text) for _, text in self.lengths)

    def _bare(self) -> int | None:
        """The minutes that a duration with no unit counts, unless it counts plain steps."""
        numbers = [(line, text) for line, text in self.lengths if _is_number(text)]
        named = times.unit_in(self.tasks.heading("duration"))
        if named or not numbers or "unit" in self.settings:
            return named
        spelt = (times.unit_in(text) for _, text in (*self.lengths, *self.lags))
        guess = next(filter(None, spelt), None)
        if guess is None and self.dated:
            guess = self._spanned() or (1 if self.of_day else DAY)
        if guess is None and any(times.parse_number(*each[::-1]) % 1 for each in numbers):
            guess = HOUR
        word = next((word for word, size in _UNITS.items() if size == guess), "steps")
        sure = guess in (None, self._spanned()) or (guess == DAY and self._is_an_export())
        doubt = f"durations with no unit are read as {word}. The heading can name one"
        options = {word: word.capitalize() for word in _UNITS}
        options |= {} if self._has_units() else {"steps": "Plain numbers"}
        answer = self.source.ask(
            "table", "unit", "Durations count", options, word, doubt * (not sure)
        )
        return _UNITS.get(answer)

    def _spanned(self) -> int | None:
        """The unit in which the durations agree with the starts and ends, if the list has both."""
        if not {"start", "end"} <= self.tasks.columns.keys():
            return None
        for size in (DAY, HOUR, 1):
            for order in (True, False):
                with suppress(InputError):
                    date, minute = self._beginning(_starts(self.tables), order)
                    unit: Unit = "minutes" if self.of_day else "days"
                    timing = Timing(Clock(unit, date, minute), size, order, self.of_day)
                    if 2 * max(self._fits(timing).values()) > len(self.lengths):
                        return size
        return None

    def _is_an_export(self) -> bool:
        """Whether it is from a planning program, whose days are working days."""
        columns = self.tasks.columns
        links = (text for _, text in _cells({"tasks": self.tasks}, ("after",)))
        marked = any(re.search(r"\d-\w\w[=>]P", text) for text in links)
        marked = marked or any(text.endswith("?") or is_elapsed(text) for _, text in self.written)
        listed = len(words.split(self.tasks.heading("needs"))) > 1 and words.heads(
            self.tasks.heading("needs"), "resource"
        )
        planned = {"start", "end", "duration"} <= columns.keys()
        return marked or (
            planned and (listed or not columns.keys().isdisjoint({"level", "outline"}))
        )

    def _year(self, title: str) -> int:
        """That of the dates that give none."""
        texts = [text for _, text in self.moments]
        full = [day.year for text in texts for day in times.date_readings(text).values()]
        short = [text for text in texts if not _is_number(text) and is_date(text)]
        named = re.search(r"\b20\d\d\b", title)
        today = datetime.date.today()
        if full or named or not short:
            return min(full) if full else int(named[0]) if named else today.year

        def misfit(year: int) -> tuple[bool, int]:
            days = times.date_readings(short[0], year).values()
            weekdays = words.weekdays_named(weekday_in(short[0]))
            wrong = bool(weekdays) and weekdays.isdisjoint(day.weekday() for day in days)
            return wrong, min((abs((day - today).days - 60) for day in days), default=10**6)

        years = years_near(today)
        guess = min(years, key=misfit)
        doubt = f"the dates have no year, and are taken to begin in {guess}"
        options = {str(year): str(year) for year in sorted(years)}
        return int(self.source.ask("table", "year", "Year", options, str(guess), doubt))

    def _order(self, readings: dict[bool, Timing]) -> bool:
        """Day first or month first: the one under which the durations fit, or the plan is short."""
        texts = [text for _, text in self.moments if not _is_number(text)]
        fits = {order: max(self._fits(each).values()) for order, each in readings.items()}

        def span(order: bool) -> int:
            found = (times.date_readings(text, self.year).get(order) for text in texts)
            days = [day.toordinal() for day in found if day]
            return max(days, default=0) - min(days, default=0)

        english = words.language_of({*self.tasks.header.cells}) == "en"
        guess = max(readings, key=lambda each: (fits[each], -span(each) * english), default=True)
        sure = fits.get(guess, 0) > fits.get(not guess, 0) or (guess and not english)
        return ask_order(self.source, texts, self.year, guess, lambda: sure)

    def _dates(self, timing: Timing) -> Iterator[tuple[Row, int, int | None]]:
        for row in self.tasks.rows:
            with suppress(InputError):
                if (start := timing.time(self.tasks.cell(row, "start"))) is not None:
                    yield row, start, timing.time(self.tasks.cell(row, "end"), end=True)

    def _fits(self, timing: Timing) -> dict[str, int]:
        """How many tasks have dates that agree with their durations, under each working week."""
        counts = dict.fromkeys(_WEEKS, 0)
        if "end" not in self.tasks.columns:
            return counts
        for name, calendar in _WEEKS.items() if timing.clock.dated else [("every day", None)]:
            worked = _with(timing, calendar)
            for row, start, end in self._dates(worked):
                with suppress(InputError):
                    if end is not None and (length := self.tasks.cell(row, "duration")):
                        counts[name] += worked.fits(start, end, length, self.tasks.cell(row, "end"))
        return counts

    def _week(self, timing: Timing) -> Calendar | None:
        """The working week that the dates show. Where they show none, every day is worked."""
        units = [times.unit_in(text) or timing.bare or 1 for _, text in self.lengths]
        fits = self._fits(timing)
        office = _with(timing, _WEEKS["Monday to Friday"])
        tied = [name for name in _WEEKS if fits[name] == max(fits.values())]
        guess, doubt = tied[0], ""
        said = any(words.mentions(text, "working") for _, text in self.written)
        said = said or words.mentions(self.tasks.heading("duration"), "working")
        if "Monday to Friday" in tied and (said or self._is_an_export()):
            guess = "Monday to Friday"
        elif len(tied) == len(_WEEKS) and (timing.clock.daily or max(units, default=0) >= DAY):
            spans = list(self._spans(timing))
            days = {timing.clock.date_of(time) for span in spans for time in (span[0], span[1] - 1)}
            weekend = any(day and day.weekday() > 4 for day in days)
            weekdays = working_time(office.clock.replace(unit="days"))
            size = DAY // MINUTES[timing.clock.unit]
            crosses = any(
                weekdays.between(a // size, b // size) < b // size - a // size for a, b in spans
            )
            if not self.lengths and crosses and not weekend and len(days) >= _TELLING_DATES:
                guess = "Monday to Friday"
                self.source.warn("no task starts or ends at a weekend, so weekends are time off")
            elif self.lengths and crosses and not is_elapsed(self.tasks.heading("duration")):
                doubt = (
                    "weekends are counted as work. If they are not, head the durations “Workdays”"
                )
        options = {name: name[0].upper() + name[1:] for name in _WEEKS}
        return _WEEKS[self.source.ask("table", "week", "Work goes on", options, guess, doubt)]

    def _spans(self, timing: Timing) -> Iterator[tuple[int, int]]:
        for row, start, end in self._dates(timing):
            with suppress(InputError):
                yield start, end or start + timing.length(self.tasks.cell(row, "duration"))

    def _begun(self, timing: Timing) -> Timing:
        """At the first start, unless a task with no start is due before that."""

        def at(openings: _Cells) -> Timing:
            date, minute = self._beginning(openings, timing.day_first)
            return replace(timing, clock=timing.clock.replace(date=date, minute=minute))

        if self.begins:
            return at(self.begins)
        tasks = self.tasks
        starts = _starts(self.tables)
        free = [row for row in tasks.rows if not any(tasks.cell(row, each) for each in _OPENINGS)]
        free = [row for row in free if tasks.cell(row, "duration")]
        guess = at(starts)
        for line, text in _cells({"tasks": replace(tasks, rows=free)}, ("deadline", "end")):
            with on_line(line):
                if starts and (due := guess.time(text, end=True)) is not None and due <= 0:
                    guess, starts = at([]), []
        if not self.dated or (starts and not free):
            return guess
        said = (
            "some tasks have"
            if len(free) < len(tasks.rows) or _starts(self.tables)
            else "the tasks have"
        )
        warning = (
            f"{said} no start, so the schedule is taken to begin at {guess.clock.show(0)}. "
            "A setting called Begins changes that"
        )
        if starts or guess.clock.date is None:
            if _starts(self.tables):
                self.source.warn(warning)
            return guess
        first = self.source.ask(
            "table", "first day", "First day", {}, str(guess.clock.date), warning
        )
        return replace(guess, clock=guess.clock.replace(date=datetime.date.fromisoformat(first)))

    def _coarsest(self, bare: int | None) -> Unit:
        """The unit that the list speaks in, or a finer one if something is a fraction of it."""
        counted = [*self.lengths]
        counted += [each for each in self.moments if _is_number(each[1]) and not self.of_day]
        amounts = [times.parse_duration(text, bare or 1, line) for line, text in counted]
        named = [
            times.unit_in(text) or (bare if _is_number(text) else 1) or 1 for _, text in counted
        ]
        finest = min(named, default=bare or (1 if self.of_day else DAY))
        amounts += [times.parse_duration(text, bare or finest, line) for line, text in self.lags]
        for line, text in self.moments:
            if time := times.split_time(text)[1]:
                amounts.append(Fraction(times.parse_time(time, line)))
        if finest >= DAY and not self.of_day and all(amount % DAY == 0 for amount in amounts):
            return (
                "working days"
                if words.mentions(self.tasks.heading("duration"), "working")
                else "days"
            )
        # A working day may have eight hours, so a part of a day must be whole hours of that too.
        parts = [amount / 3 for amount, size in zip(amounts, named, strict=False) if size >= DAY]
        whole = all(amount % HOUR == 0 for amount in (*amounts, *parts))
        return "hours" if finest >= HOUR and whole else "minutes"

    def _beginning(
        self, openings: _Cells, day_first: bool | None
    ) -> tuple[datetime.date | None, int]:
        """The first of ``openings``. With only deadlines to go by, today if that is sooner."""
        opened = list(self._parts(openings, day_first))
        if dated := [(day, minute % DAY) for day, _, minute in opened if day]:
            return min(dated)
        days = [day for day, _, _ in self._parts(self.moments, day_first) if day]
        first = min(*days, datetime.date.today()) if days else None
        return first, min((minute % DAY for _, day, minute in opened if day == 0), default=0)

    def _parts(
        self, cells: _Cells, day_first: bool | None
    ) -> Iterator[tuple[datetime.date | None, int, int]]:
        """The date or else the number of the day, and the time of day, of each."""
        latest = None
        for line, text in (each for each in cells if not words.means(each[1], "nothing")):
            with on_line(line):
                date, time = times.split_time(text)
                if _is_number(text):
                    yield None, 0, times.parse_time(text) if self.of_day else 0
                elif numbered := re.fullmatch(r"day ?(\d{1,9}),?", date):
                    yield None, int(numbered[1]) - 1, times.parse_time(time or "0")
                else:
                    day = times.parse_date(date, day_first, self.year) if date else None
                    if (
                        day
                        and latest
                        and day.month < latest.month - 6
                        and not times.date_readings(date)
                    ):
                        day = times.parse_date(date, day_first, self.year + 1)
                    latest = max(filter(None, (day, latest)), default=None)
                    yield day, 0, times.parse_time(time or "0")


def _with(timing: Timing, calendar: Calendar | None) -> Timing:
    return replace(timing, clock=timing.clock.replace(calendar=calendar))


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
