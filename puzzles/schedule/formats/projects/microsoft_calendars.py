"""Reads the calendars of Microsoft Project XML, each of which may build on another."""

from __future__ import annotations

import datetime
from calendar import monthrange
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ....files import times
from ....files.errors import InputError
from ....files.times import DAY
from ...calendars import OFFICE_HOURS, OFFICE_WEEK, Calendar, Hours, Week, merged
from ...working_time import PUBLIC_HOLIDAY_YEARS, Exceptional
from .plan import Losses, holidays_of, moment_in, number_in

_DAYS = 7
_SATURDAY = 5
_LAST = 4
_YEARLY, _YEARLY_BY_POSITION, _MONTHLY, _MONTHLY_BY_POSITION, _WEEKLY, _EVERY_FEW_DAYS = range(2, 8)
_WEEKDAYS_ONLY = 8
_MOST_BASES = 50
_MOST_DAYS = 1_000_000
"""In the exceptions of all the calendars of a file together."""


class _Resolved(NamedTuple):
    week: Week
    days: dict[datetime.date, Exceptional]

    def on(self, day: datetime.date) -> Hours:
        return self.days[day].hours if day in self.days else self.week[day.weekday()]


class Calendars:
    """Those of one file, from the day ``first`` on."""

    def __init__(self, root: Element, first: datetime.date, losses: Losses) -> None:
        self._elements = {whole(each, "UID"): each for each in root.iterfind("Calendars/Calendar")}
        self._first = first - datetime.timedelta(1)
        self._last = first + datetime.timedelta(366 * PUBLIC_HOLIDAY_YEARS)
        self._known: dict[int, _Resolved] = {}
        self._days_left = _MOST_DAYS
        self._project = self._resolve(whole(root, "CalendarUID", 1))
        self._losses = losses
        if not any(self._project.week):
            raise InputError("the project’s calendar has no working day in its week")
        calendar = Calendar(self._project.week, holidays=holidays_of(self._project.days))
        day = whole(root, "MinutesPerDay") or calendar.minutes_a_day
        usual = day == calendar.minutes_a_day or not 0 < day <= DAY
        self.project = calendar if usual else calendar.replace(day_length=day)

    def own(self, element: Element, name: str) -> Calendar | None:
        """What the calendar of a task or a resource adds to the project's, if anything."""
        if (identifier := whole(element, "CalendarUID", -1)) not in self._elements:
            return None
        own, project = self._resolve(identifier), self._project
        if not any(own.week):
            self._losses.add("left out a calendar with no working day in its week, for", name)
            return None
        week = () if own.week == project.week else own.week
        shared = {day: each for day, each in project.days.items() if not (week and each.hours)}
        inherited = _Resolved(own.week, shared)
        days = {
            day: own.days.get(day) or Exceptional(own.on(day), "")
            for day in own.days.keys() | shared.keys()
            if own.on(day) != inherited.on(day)
        }
        return Calendar(week, holidays=holidays_of(days)) if week or days else None

    def _resolve(self, identifier: int, depth: int = 0) -> _Resolved:
        if depth > _MOST_BASES:
            raise InputError(f"a calendar may build on up to {_MOST_BASES} others")
        if identifier not in self._known:
            self._known[identifier] = _Resolved(OFFICE_WEEK, {})  # also for a base that is itself
            if (element := self._elements.get(identifier)) is not None:
                base = self._resolve(whole(element, "BaseCalendarUID", -1), depth + 1)
                self._known[identifier] = self._read(element, base)
        return self._known[identifier]

    def _read(self, element: Element, base: _Resolved) -> _Resolved:
        """Exceptions count before special weeks, and those of one day before those that recur."""
        week = _week(element, base.week)
        days: dict[datetime.date, Exceptional] = {}
        for each in element.iterfind("WorkWeeks/WorkWeek"):
            special, name = _week(each, week), each.findtext("Name", "").strip()
            for day in self._dates(self._period(each)):
                if special[day.weekday()] != week[day.weekday()]:
                    days[day] = Exceptional(special[day.weekday()], name)
        days |= base.days
        older = [
            each for each in element.iterfind("WeekDays/WeekDay") if not whole(each, "DayType")
        ]
        newer = sorted(element.iterfind("Exceptions/Exception"), key=_is_plain)
        for each in newer or older:
            exceptional = Exceptional(_hours(each), each.findtext("Name", "").strip())
            days |= dict.fromkeys(self._dates(_recurrences(each, self._period(each))), exceptional)
        return _Resolved(week, days)

    def _period(self, element: Element) -> range:
        """As ordinals."""
        first, last = _date(element, "FromDate"), _date(element, "ToDate")
        if first is None:
            return range(0)
        first, last = max(first, self._first), min(last or first, self._last)
        return range(first.toordinal(), last.toordinal() + 1)

    def _dates(self, ordinals: Sequence[int]) -> Iterator[datetime.date]:
        self._days_left -= len(ordinals)
        if self._days_left < 0:
            raise InputError(f"the calendars’ exceptions cover more than {_MOST_DAYS:,} days")
        return map(datetime.date.fromordinal, ordinals)


def whole(element: Element, tag: str, default: int = 0) -> int:
    """Also for yes and no, which some programs write as words."""
    text = element.findtext(tag, "").strip()
    return round(number_in({"true": "1", "false": "0"}.get(text, text), tag, default))


def _date(element: Element, tag: str) -> datetime.date | None:
    moment = moment_in(element.findtext(f"TimePeriod/{tag}", "").strip()[:10], tag)
    return moment.date() if moment else None


def _week(element: Element, base: Week) -> Week:
    """Project numbers the days from 1, which is Sunday."""
    week = list(base)
    for each in element.iterfind(".//WeekDay" if element.tag == "WorkWeek" else "WeekDays/WeekDay"):
        if 1 <= (number := whole(each, "DayType")) <= _DAYS:
            week[(number - 2) % _DAYS] = _hours(each)
    return tuple(week)


def _hours(element: Element) -> Hours:
    stretches = []
    for each in element.iterfind("WorkingTimes/WorkingTime"):
        texts = [each.findtext(tag, "").strip()[:5] for tag in ("FromTime", "ToTime")]
        if all(texts):
            start, stop = map(times.parse_time, texts)
            stretches.append((start, stop if stop > start else stop + DAY))
    return (merged(stretches) or OFFICE_HOURS) if whole(element, "DayWorking") else ()


def _is_plain(exception: Element) -> bool:
    sort = whole(exception, "Type", 1)
    return not _YEARLY <= sort <= _WEEKDAYS_ONLY and whole(exception, "Period", 1) <= 1


def _recurrences(exception: Element, days: range) -> list[int]:
    """Those of ``days``, which are ordinals, on which an exception falls."""
    sort, every = whole(exception, "Type", 1), max(whole(exception, "Period", 1), 1)
    first = _date(exception, "FromDate")
    if first is None or not days:
        return []
    if _YEARLY <= sort <= _MONTHLY_BY_POSITION:
        months = range(_month_number(days[0]), _month_number(days[-1]) + 1)
        if sort in (_YEARLY, _YEARLY_BY_POSITION):
            month = whole(exception, "Month")
            wanted = [each for each in months if each % 12 == month]
        else:
            origin = _month_number(first.toordinal())
            wanted = [each for each in months if not (each - origin) % every]
        return [day for day in _in_months(exception, sort, wanted) if day in days]
    if sort == _WEEKLY:
        mask, week = whole(exception, "DaysOfWeek"), first.toordinal() // _DAYS  # from Sundays
        return [at for at in days if mask >> at % _DAYS & 1 and not (at // _DAYS - week) % every]
    if sort == _WEEKDAYS_ONLY:
        return [day for day in days if (day - 1) % _DAYS < _SATURDAY]
    step = every if sort == _EVERY_FEW_DAYS else 1
    return list(days[(first.toordinal() - days.start) % step :: step])


def _month_number(ordinal: int) -> int:
    day = datetime.date.fromordinal(ordinal)
    return day.year * 12 + day.month - 1


def _in_months(exception: Element, sort: int, months: list[int]) -> Iterator[int]:
    """The ordinal of one day in each: by its number, or such as the second Monday."""
    number, item, position = (
        whole(exception, tag) for tag in ("MonthDay", "MonthItem", "MonthPosition")
    )
    weekdays = {0: range(_DAYS), 1: range(_SATURDAY), 2: range(_SATURDAY, _DAYS)}
    wanted = weekdays.get(item, [(item - 4) % _DAYS])  # 3 is Sunday
    for year, month in (divmod(each, 12) for each in months):
        weekday, length = monthrange(year, month + 1)
        first = datetime.date(year, month + 1, 1).toordinal()
        if sort in (_YEARLY_BY_POSITION, _MONTHLY_BY_POSITION):
            days = [day for day in range(length) if (weekday + day) % _DAYS in wanted]
            yield first + days[position if 0 <= position < _LAST else -1]
        elif number > 0:
            yield first + min(number, length) - 1
