"""The rosters that ship with the program."""

from __future__ import annotations

import datetime

from .document import Roster, Shift, blank
from .rules import (
    OFF_NAME,
    AnyRule,
    Cover,
    Fair,
    Hours,
    Pattern,
    Request,
    Run,
    Succession,
    Total,
    Weekends,
    WholeWeekends,
)

_MONDAY = datetime.date(2027, 3, 1)
_WEEKDAYS, _WEEKEND = (0, 1, 2, 3, 4), (5, 6)
_HOUR = 60
_OFF = (OFF_NAME,)


def _dates(*days: int) -> tuple[datetime.date, ...]:
    return tuple(_MONDAY + datetime.timedelta(day) for day in days)


def ward() -> Roster:
    people = ("Amara", "Ben", "Chloe", "Dev", "Elin", "Farid", "Grace", "Hugo", "Ines", "Jonas")
    shifts = (
        Shift("Early", 8 * _HOUR, 6 * _HOUR, colour=3),
        Shift("Late", 8 * _HOUR, 14 * _HOUR, colour=2),
        Shift("Night", 8 * _HOUR, 22 * _HOUR, colour=0),
    )
    early, late, night = ("Early",), ("Late",), ("Night",)
    rules: list[AnyRule] = [
        Cover(shifts=early, least=3, most=3, weekdays=_WEEKDAYS),
        Cover(shifts=early, least=2, most=2, weekdays=_WEEKEND),
        Cover(shifts=late, least=2, most=2),
        Cover(shifts=night, least=1, most=1),
        Hours(least=56 * _HOUR, most=80 * _HOUR, people=people[:8]),
        Hours(most=24 * _HOUR, weekly=True, people=people[8:]),
        Run(least=2, most=5),
        Run(shifts=night, most=3),
        Succession(after=(night,), shifts=("Early", "Late")),
        Succession(after=(late,), shifts=early),
        Weekends(most=1),
        Request(people=("Ines",), shifts=night, wanted=False),
        Request(people=("Chloe",), shifts=_OFF, dates=_dates(7, 8, 9)),
        Run(shifts=_OFF, least=2, people=("Amara", "Dev", "Elin", "Hugo"), weight=3),
        Fair(shifts=night, spread=1, people=people[:8], weight=5),
        Request(people=("Ben",), shifts=_OFF, dates=_dates(4, 5, 6), weight=2),
        Request(people=("Grace",), shifts=early, weekdays=(2,), weight=1),
    ]
    return blank(_MONDAY, 14, people, shifts, rules).replace(title="Small ward", noun="nurses")


def cafe() -> Roster:
    people = ("Kira", "Luis", "Maya", "Noor", "Otto", "Pia")
    shifts = (
        Shift("Morning", 6 * _HOUR + 30, 7 * _HOUR, colour=3),
        Shift("Lunch", 4 * _HOUR, 11 * _HOUR, colour=2),
        Shift("Closing", 6 * _HOUR, 13 * _HOUR, colour=4),
    )
    morning, lunch, closing = ("Morning",), ("Lunch",), ("Closing",)
    rules: list[AnyRule] = [
        Cover(shifts=morning, least=1, most=1),
        Cover(shifts=lunch, least=1, most=1, weekdays=_WEEKDAYS),
        Cover(shifts=lunch, least=2, most=2, weekdays=_WEEKEND),
        Cover(shifts=closing, least=1, most=1),
        Hours(least=24 * _HOUR, most=32 * _HOUR, weekly=True, people=people[:2]),
        Hours(least=10 * _HOUR, most=20 * _HOUR, weekly=True, people=people[2:]),
        Total(shifts=_OFF, least=2, weekly=True),
        Request(people=("Otto",), shifts=_OFF, weekdays=(1, 3)),
        Request(people=("Pia",), shifts=morning, wanted=False),
        Succession(after=(closing,), shifts=morning, weight=4),
        WholeWeekends(weight=2),
        Fair(weekends=True, spread=1, weight=3),
        Request(people=("Maya",), shifts=_OFF, dates=_dates(5, 6), weight=5),
    ]
    return blank(_MONDAY, 14, people, shifts, rules).replace(title="Café", noun="people")


def guards(number: int = 11) -> Roster:
    """Eleven is the fewest that works."""
    shifts = (
        Shift("Day", 12 * _HOUR, 7 * _HOUR, colour=3),
        Shift("Night", 12 * _HOUR, 19 * _HOUR, colour=0),
    )
    day, night = ("Day",), ("Night",)
    rules: list[AnyRule] = [
        Cover(shifts=day, least=4),
        Cover(shifts=night, least=2),
        Total(shifts=night, least=2, most=2),
        Pattern(expression="Off", mode="never-first"),
        Run(shifts=_OFF, most=1),
        Succession(after=(night,), shifts=_OFF, required=True),
        Succession(after=(day, day, day), shifts=_OFF, required=True),
        Succession(after=(day, day), shifts=night),
        Succession(after=(_OFF, day), shifts=_OFF),
        Pattern(expression="Day Off", mode="never-first"),
    ]
    people = [f"Guard {each}" for each in range(1, number + 1)]
    title = "Guards" if number == 11 else f"{number} guards"
    return blank(_MONDAY, 10, people, shifts, rules).replace(title=title, noun="guards")
