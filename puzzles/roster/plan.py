"""A roster's rules with names and dates resolved to indices, shared by all that read them."""

from __future__ import annotations

import datetime
from functools import cached_property, lru_cache
from itertools import groupby
from typing import NamedTuple

from ..files.times import day_name
from .document import Cell, Roster, Shift
from .rules import AnyRule, Cover, Fair, Hours, OnDays, OnShifts, Pattern, Total
from .sequences import missed_once, values_named
from .wording import sentence

SATURDAY = 5


class Scope(NamedTuple):
    """What one rule speaks of."""

    people: tuple[int, ...]
    days: tuple[int, ...]
    values: frozenset[int]


class Period(NamedTuple):
    """Days over which a person's shifts or hours are added up, and the limits for them."""

    days: tuple[int, ...]
    least: int
    most: int | None
    where: str


class Plan:
    """Everything about a roster but its cells, so it lasts while the user paints."""

    def __init__(
        self,
        start: datetime.date,
        days: int,
        people: tuple[str, ...],
        shifts: tuple[Shift, ...],
        names: tuple[str, ...],
        rules: tuple[AnyRule, ...],
        away: tuple[Cell, ...],
    ) -> None:
        self.away: dict[int, set[int]] = {}
        for person, day in away:
            self.away.setdefault(person, set()).add(day)
        self.people = people
        self.names = names
        self.rules = rules
        self.minutes = (0, *(shift.minutes for shift in shifts))
        self.dates = [start + datetime.timedelta(day) for day in range(days)]
        self.day_names = [day_name(date) for date in self.dates]
        self.weeks = [
            tuple(week)
            for _, week in groupby(range(days), lambda day: (day + start.weekday()) // 7)
        ]
        ends = (
            tuple(day for day in week if self.dates[day].weekday() >= SATURDAY)
            for week in self.weeks
        )
        self.weekends = [weekend for weekend in ends if weekend]
        self._person_at = {name: at for at, name in enumerate(people)}
        self._everybody, self._every_day = tuple(range(len(people))), tuple(range(days))
        self.scopes = [self._scope(rule) for rule in rules]
        self.of_person: list[list[int]] = [[] for _ in people]
        """The rules that one person's row alone keeps or breaks."""
        self.of_day: list[list[int]] = [[] for _ in range(days)]
        self.of_team: list[int] = []
        self._periods: dict[int, list[Period]] = {}
        for index, (rule, scope) in enumerate(zip(rules, self.scopes, strict=True)):
            if isinstance(rule, Fair):
                self.of_team.append(index)
            elif isinstance(rule, Cover):
                for day in scope.days:
                    self.of_day[day].append(index)
            else:
                # A pattern for a row's start, end or whole says nothing of a row with a gap.
                excused = self.away if isinstance(rule, Pattern) and missed_once(rule) else {}
                for person in scope.people:
                    if person not in excused:
                        self.of_person[person].append(index)

    @cached_property
    def sentences(self) -> list[str]:
        return [sentence(rule) for rule in self.rules]

    def sentence_for(self, index: int, person: int) -> str:
        """A rule that lists several people, as it reads for one of them."""
        rule = self.rules[index]
        if len(rule.people) < 2 or isinstance(rule, Cover | Fair):
            return self.sentences[index]
        return sentence(rule.replace(people=(self.people[person],)))

    def cell_name(self, person: int, day: int) -> str:
        return f"{self.people[person]} on {self.day_names[day]}"

    def present(self, person: int, days: tuple[int, ...]) -> tuple[int, ...]:
        """Those of ``days`` on which the person is not away."""
        away = self.away.get(person)
        return tuple(day for day in days if day not in away) if away else days

    def stints(self, person: int) -> list[tuple[int, ...]]:
        """The stretches between a person's absences. Sequence rules hold within each."""
        groups = groupby(self._every_day, self.away.get(person, set()).__contains__)
        return [tuple(days) for away, days in groups if not away]

    def periods(self, index: int, person: int) -> list[Period]:
        """For a rule on totals or hours. The least shrinks in proportion to the days away."""
        if index not in self._periods:
            self._periods[index] = self._whole_periods(index)
        if person not in self.away:
            return self._periods[index]
        periods = []
        for period in self._periods[index]:
            days = self.present(person, period.days)
            least = period.least * len(days) // len(period.days) if period.days else period.least
            periods.append(period._replace(days=days, least=least))
        return periods

    def _whole_periods(self, index: int) -> list[Period]:
        """A week that is cut short by the roster's ends has no minimum."""
        rule, days = self.rules[index], self.scopes[index].days
        assert isinstance(rule, Total | Hours)
        chosen = set(days)
        weeks = [
            Period(
                tuple(day for day in week if day in chosen),
                rule.least if len(week) == 7 else 0,
                rule.most,
                f" in the week of {self.day_names[week[0]]}",
            )
            for week in (self.weeks if rule.weekly else ())
        ]
        return weeks or [Period(days, rule.least, rule.most, "")]

    def weekend_windows(self, most: int, in_a_row: bool) -> list[range]:
        """The stretches of ``weekends`` of which at most ``most`` may be worked."""
        count = len(self.weekends)
        if not in_a_row:
            return [range(count)]
        return [range(first, first + most + 1) for first in range(count - most)]

    def _scope(self, rule: AnyRule) -> Scope:
        people = tuple(sorted({self._person_at[name] for name in rule.people})) or self._everybody
        days = self._every_day
        if isinstance(rule, OnDays) and (rule.weekdays or rule.dates):
            chosen = {(date - self.dates[0]).days for date in rule.dates}
            if rule.weekdays:
                chosen.update(day for day in days if self.dates[day].weekday() in rule.weekdays)
            days = tuple(sorted(day for day in chosen if 0 <= day < len(days)))
        shifts = rule.shifts if isinstance(rule, OnShifts) else ()
        return Scope(people, days, values_named(shifts, self.names))


_plan = lru_cache(maxsize=8)(Plan)


def plan_of(roster: Roster) -> Plan:
    return _plan(
        roster.start,
        roster.days,
        roster.people,
        roster.shifts,
        roster.names,
        roster.rules,
        roster.away,
    )
