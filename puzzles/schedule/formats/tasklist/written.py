"""All the times that are written in a task list, each with its line."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator

from ....files import times, words
from ....files.dates import is_date, weekday_in, years_near
from ....files.errors import on_line
from ....files.rows import Row
from ....files.source import Source
from ....files.times import DAY
from .headings import Sort, Table
from .lengths import plain_length
from .timing import is_number

Cells = list[tuple[int, str]]
_LAG = re.compile(r"(?:[+-]|\.\.) ?(\d+(?:[.,]\d+)? ?[^\W\d]*)(?=$|[;,.? ])|[=>](P-?\d+\w)")
OPENINGS = ("start", "earliest", "from")
_CLOSINGS = ("end", "deadline", "until", "constraint-date")


class Times:
    """``moments`` has the dates and times, and ``lengths`` and ``lags`` are in plain words."""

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
        found = [
            *self.begins,
            *cells_under(tables, OPENINGS),
            *cells_under(tables, _CLOSINGS),
            *finish,
        ]
        self.moments = [each for each in found if re.search(r"\d|noon|midnight", each[1], re.I)]
        self.of_day = any(times.split_time(text)[1] for _, text in self.moments)
        self.dated = any(not is_number(text) for _, text in self.moments)
        self.written = list(cells_under({"tasks": self.tasks}, ("duration",)))
        self.lengths = [(line, plain_length(text)) for line, text in self.written]
        self.lags = [
            (line, plain_length(lag or iso))
            for line, text in cells_under({"tasks": self.tasks}, ("after", "before"))
            for lag, iso in _LAG.findall(text)
            if is_number(lag) or times.unit_in(plain_length(lag or iso))
        ]
        self.year = self._year(title)

    def _year(self, title: str) -> int:
        """That of the dates that give none."""
        texts = [text for _, text in self.moments]
        full = [day.year for text in texts for day in times.date_readings(text).values()]
        short = [text for text in texts if not is_number(text) and is_date(text)]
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

    def beginning(
        self, openings: Cells, day_first: bool | None
    ) -> tuple[datetime.date | None, int]:
        """The first of ``openings``. With only deadlines to go by, today if that is sooner."""
        opened = list(self._parts(openings, day_first))
        if dated := [(day, minute % DAY) for day, _, minute in opened if day]:
            return min(dated)
        days = [day for day, _, _ in self._parts(self.moments, day_first) if day]
        first = min(*days, datetime.date.today()) if days else None
        return first, min((minute % DAY for _, day, minute in opened if day == 0), default=0)

    def _parts(
        self, cells: Cells, day_first: bool | None
    ) -> Iterator[tuple[datetime.date | None, int, int]]:
        """The date or else the number of the day, and the time of day, of each."""
        latest = None
        for line, text in (each for each in cells if not words.means(each[1], "nothing")):
            with on_line(line):
                date, time = times.split_time(text)
                if is_number(text):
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


def starts_in(tables: dict[Sort, Table]) -> Cells:
    """The times at which something may begin. The start of time off is not one."""
    return [
        (row.line, text)
        for table in tables.values()
        for row in table.rows
        for meaning in OPENINGS
        if (text := table.cell(row, meaning))
        and not (meaning == "from" and table.cell(row, "capacity") == "0")
    ]


def cells_under(tables: dict[Sort, Table], meanings: tuple[str, ...]) -> Iterator[tuple[int, str]]:
    for table in tables.values():
        for meaning in meanings:
            yield from (
                (row.line, text) for row in table.rows if (text := table.cell(row, meaning))
            )
