"""The date of each day of a table, from its headings and whatever its titles add."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import PurePath

from ....files import words
from ....files.dates import LEAP_YEAR, ask_order, years_near
from ....files.errors import InputError
from ....files.source import Source
from ....files.times import MONTHS, WEEKDAYS, date_readings, full_date, next_weekday
from .counting import A_DAY, Dates, counted_dates, on_or_after, on_or_before, read_dates, span_of
from .labels import Label, weekday_run
from .titles import Period, period_in


@dataclass
class Setting:
    """What is known about a table besides the headings of its days."""

    source: Source
    line: int
    titles: list[str]
    """Its own, and then the name of its sheet."""
    previous: Dates
    """The dates of the table before it."""
    follows: bool
    """Whether it has the same people as that table, and so cannot have the same days."""


def dates_of(labels: Sequence[Label], setting: Setting) -> Dates:
    """In the order of ``labels``. Days past the end of a month, such as 30 February, are cut."""
    days = _Days(labels, setting)
    if all(label.date for label in labels):
        dates = days.written(rising=True)
    elif all(label.number is not None for label in labels):
        dates = days.numbered()
    elif all(label.weekday for label in labels):
        dates = days.named()
    else:
        dates = []
    if not dates:
        raise InputError("the days are not in order, or not all written alike", setting.line)
    return days.confirmed(dates)


def listed_dates(labels: Sequence[Label], setting: Setting) -> Dates:
    """For dates that come in any order."""
    days = _Days(labels, setting)
    return days.confirmed(days.written(rising=False))


class _Days:
    def __init__(self, labels: Sequence[Label], setting: Setting) -> None:
        self.labels = labels
        self.setting = setting
        self.source = setting.source
        self.period = period_in(setting.titles)
        self.file = period_in([PurePath(self.source.name).stem.replace("_", " ")])
        self.near = setting.previous[-1] if setting.previous else datetime.date.today()
        self.guessed = ""
        """What the table does not say, if the dates are a guess."""
        self.likely = False
        """Whether that guess is borne out by the weekdays."""

    def confirmed(self, dates: Dates) -> Dates:
        """The dates, moved to begin on the day that the user says, if they are a guess."""
        first = min(dates)
        if not self.guessed and (wrong := self._misfits(dates)):
            label, date = wrong[0]
            self.guessed = (
                f"“{label.weekday.capitalize()}” heads {full_date(date)}, which is a "
                f"{WEEKDAYS[date.weekday()]}. The date is trusted"
            )
        if not self.guessed:
            return dates
        warning = f"{self.guessed}, so the roster is taken to begin on {full_date(first)}"
        key = f"first day {self.setting.previous[:1]}"
        subject = f"First day at line {self.setting.line}" if self.setting.previous else "First day"
        answer = self.source.ask(
            "table", key, subject, {}, str(first), "" if self.likely else warning
        )
        if self.likely and key not in self.source.answers:
            self.source.warn(warning)
        return [date + (datetime.date.fromisoformat(answer) - first) for date in dates]

    def written(self, *, rising: bool) -> Dates:
        texts = [label.date for label in self.labels]
        full = all(map(date_readings, texts))
        years = [LEAP_YEAR] if full else self._years()
        readings = {
            (year, order): dates
            for year in years
            for order in (True, False)
            if (dates := read_dates(texts, year, order, rising=rising))
        }
        if not readings:
            what = "not in order, or not" if rising else "not"
            raise InputError(f"the dates are {what} all written alike", self.setting.line)
        months = {month for month, _ in self.period.months}

        def misfit(reading: tuple[int, bool]) -> tuple[int, bool, int]:
            dates = readings[reading]
            untitled = bool(months) and months.isdisjoint(date.month for date in dates)
            return span_of(dates) // (3 * len(dates)), untitled, len(self._misfits(dates))

        year, guess = min(readings, key=misfit)
        rivals = [misfit(each) for each in readings if each[1] != guess]
        best = misfit((year, guess))
        sure = not rivals or (best < min(rivals) and not any(best))
        order = ask_order(self.source, texts, year, guess, lambda: sure) if rivals else guess
        year, order = min((each for each in readings if each[1] == order), key=misfit)
        if not full:
            self._note_year(readings[year, order])
        return readings[year, order]

    def numbered(self) -> Dates:
        numbers = [label.number or 0 for label in self.labels]
        previous = self.setting.previous
        stated = self._in_months(self._months(), numbers)
        if not stated and previous and (previous[-1] + A_DAY).day == numbers[0]:
            stated = counted_dates(numbers, previous[-1] + A_DAY)
        if not stated and previous and not self.setting.follows and previous[0].day == numbers[0]:
            stated = counted_dates(numbers, previous[0])
        if stated:
            return stated
        if named := self._in_months(self.file, numbers):
            self.guessed, self.likely = "only the file’s name gives the month", False
            return named
        self.guessed = "the table names no month"
        if all(label.weekday for label in self.labels):
            for months in sorted(range(-14, 15), key=lambda each: abs(each - 0.6)):
                year, month = divmod(self.near.year * 12 + self.near.month - 1 + months, 12)
                dates = counted_dates(numbers, datetime.date(year, month + 1, 1))
                if len(dates) == len(numbers) and not self._misfits(dates):
                    return dates
            return self.named()
        if all(b == a + 1 or (b == 1 and a >= 28) for a, b in pairwise(numbers)):
            numbers = list(range(len(numbers)))
        if any(late <= early for early, late in pairwise(numbers)):
            return []
        first = previous[-1] + A_DAY if previous and self.setting.follows else next_weekday()
        return [first + (number - numbers[0]) * A_DAY for number in numbers]

    def named(self) -> Dates:
        run = weekday_run([label.weekday for label in self.labels])
        if not run:
            return []
        previous = self.setting.previous
        if previous and not self.period.dates and self.setting.follows:
            first = on_or_after(previous[-1] + A_DAY, run[0])
        elif stated := self._week(self.period, run[0]):
            first = stated
        elif previous:
            first = on_or_after(previous[0], run[0])
        elif named := self._week(self.file, run[0]):
            self.guessed, first = "only the file’s name gives a date", named
        elif self.period.months:
            month, year = self.period.months[0]
            self.guessed = "the table gives only the month"
            first = on_or_after(datetime.date(year or self._years()[0], month, 1), run[0])
        else:
            self.guessed, first = "the table has no dates", next_weekday(run[0])
        return [first + (day - run[0]) * A_DAY for day in run]

    def _week(self, period: Period, weekday: int) -> datetime.date | None:
        """The first day, if a title such as "w/c 1 March" or "Week 9, 2027" gives it."""
        for text in period.dates:
            years = [LEAP_YEAR] if date_readings(text) else self._years()
            readings = [
                (year, *each) for year in years for each in date_readings(text, year).items()
            ]
            fitting = [each for each in readings if each[2].weekday() == weekday]
            if fitting:
                year, guess, date = fitting[0]
                sure = len({each[2] for each in fitting if each[0] == year}) == 1
                order = ask_order(self.source, [text], year, guess, lambda: sure)  # noqa: B023
                if not date_readings(text):
                    self._note_year([date])
                return on_or_before(date_readings(text, year).get(order, date), weekday)
        if monday := period.monday():
            return monday + weekday * A_DAY
        for text in period.dates[:1]:
            if dates := [*date_readings(text, self._years()[0]).values()]:
                self.guessed = f"the date in the title is not a {WEEKDAYS[weekday]}"
                return on_or_before(dates[0], weekday)
        return None

    def _months(self) -> Period:
        """The month over the first day, else what the titles say."""
        above = period_in(label.month for label in self.labels[:1])
        return above if above.months else self.period

    def _in_months(self, period: Period, numbers: list[int]) -> Dates:
        stated = period.months or [
            (date.month, date.year if date_readings(text) else None)
            for text in period.dates
            for date in date_readings(text, LEAP_YEAR).values()
            if date.day in (numbers[0], numbers[-1])
        ]
        if not stated:
            return []
        month, year = next((each for each in stated if each[1]), stated[0])
        spanning = len(stated) > 1 and (stated[1][0] - stated[0][0]) % 12 in (1, 2)
        if spanning or not period.months:
            month, year = stated[0][0], stated[0][1] or (year and year - (month < stated[0][0]))
        turn = next((at for at in range(1, len(numbers)) if numbers[at] < numbers[at - 1]), 0)
        # Under one month, days such as 29 30 1 2 3 are mostly in that month.
        over = period_in([self.labels[0].month]).months
        lead_in = bool(turn and period.months and not spanning and not over)
        starts = [-1, 0] if lead_in and 2 * turn < len(numbers) else [0, -1] if lead_in else [0]
        readings = [
            dates
            for each in ([year] if year else self._years())
            for back in starts
            if (dates := counted_dates(numbers, datetime.date(each, month, 1) + back * A_DAY))
        ]
        if not readings:
            return []
        dates = min(readings, key=lambda each: len(self._misfits(each)))
        if not year:
            self._note_year(dates)
        told = all(label.weekday for label in self.labels) or len(numbers) >= 28
        if lead_in and not told:
            self.guessed = f"the days are not all in {MONTHS[month - 1]}"
        elif len({each[0] for each in stated}) > 1 and not spanning and period.months:
            self.guessed = "the titles name more than one month"
        return dates

    def _years(self) -> list[int]:
        """Those that dates with no year may begin in, the likeliest first."""
        if self.period.year:
            return [self.period.year - self._begins_a_year_early()]
        if self.setting.previous:
            return [self.near.year + self._after_new_year()]
        return [self.file.year] if self.file.year else years_near(self.near + 45 * A_DAY)

    def _begins_a_year_early(self) -> bool:
        """Whether the title's year is that of the last days, as "January 2027" over 28 December."""
        first, last = (
            {date.month for date in date_readings(label.date, LEAP_YEAR).values()}
            for label in (self.labels[0], self.labels[-1])
        )
        return first == {12} and 12 not in last and (1, self.period.year) in self.period.months

    def _after_new_year(self) -> bool:
        first = date_readings(self.labels[0].date, LEAP_YEAR).values()
        months = [date.month for date in first] or [month for month, _ in self._months().months]
        return bool(months) and max(months) < self.near.month - 6

    def _note_year(self, dates: Dates) -> None:
        if not (self.period.year or self.setting.previous):
            self.guessed = "the table names no year"
            named = any(label.weekday for label in self.labels) and not self._misfits(dates)
            self.likely = bool(self.file.year) or (named and abs(dates[0] - self.near).days < 366)

    def _misfits(self, dates: Dates) -> list[tuple[Label, datetime.date]]:
        """The days whose weekday is not that of their date, in the language that has fewest."""
        named = [pair for pair in zip(self.labels, dates, strict=False) if pair[0].weekday]
        return min(
            (
                [
                    (label, date)
                    for label, date in named
                    if date.weekday() not in words.weekdays_named(label.weekday, language)
                ]
                for language in words.LANGUAGES
            ),
            key=len,
        )
