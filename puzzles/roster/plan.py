"""A roster's rules with names and dates resolved to indices, shared by all that read them."""

from __future__ import annotations

import datetime
import math
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import groupby, takewhile
from typing import NamedTuple

from ..files.times import day_name
from .document import Cell, Contract, Holiday, Past, Roster, Shift
from .history import SATURDAY, History, carried
from .rules import AnyRule, Cover, Fair, Hours, OnDays, OnShifts, Pattern, Total, Weekends
from .sequences import missed_once, values_named
from .wording import in_hours, percent, sentence, shift_unit, terms

Days = tuple[int, ...]
FULL_TIME = Fraction(1)


class Scope(NamedTuple):
    """What one rule speaks of."""

    people: tuple[int, ...]
    days: Days
    values: frozenset[int]


class Period(NamedTuple):
    """Days over which a person's shifts or hours are added up, and the limits for them."""

    days: Days
    least: int
    most: int | None
    where: str


class WeekendLimit(NamedTuple):
    weekends: list[Days]
    most: int
    where: str


class Stint(NamedTuple):
    """A stretch between a person's absences, and the cells of the past that run into it."""

    days: Days
    before: tuple[int, ...]


class Portion(NamedTuple):
    """One person's part in a fair share. Levels are in full-time terms, rounded either way."""

    carried: int
    share: Fraction

    def lowest_level(self, count: int) -> int:
        return math.floor((self.carried + count - 1) / self.share) + 1

    def highest_level(self, count: int) -> int:
        return math.ceil((self.carried + count + 1) / self.share) - 1

    def margins(self, spread: int) -> tuple[int, int]:
        """For a share of n/d, the limits on d × count - n × the team's lowest level."""
        numerator, denominator = self.share.as_integer_ratio()
        rounding, brought = denominator - 1, denominator * self.carried
        return -rounding - brought, numerator * spread + rounding - brought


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
        contracts: tuple[Contract, ...],
        holidays: tuple[Holiday, ...],
        previous: tuple[Past, ...],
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
        self.holidays = {(each.date - start).days: each.name for each in holidays}
        """By day, which may lie outside the roster."""
        held = {each.person: each for each in contracts}
        self.contracts = [held.get(name) or Contract(name) for name in people]
        self.shares = [Fraction(each.share).limit_denominator(1000) for each in self.contracts]
        pasts = {each.person: each.cells for each in previous}
        self.histories = [History(start, pasts.get(name, ())) for name in people]
        self.lead_ins = [history.lead_in for history in self.histories]
        self.weeks = [
            tuple(week)
            for _, week in groupby(range(days), lambda day: (day + start.weekday()) // 7)
        ]
        ends = (
            tuple(day for day in week if self.dates[day].weekday() >= SATURDAY)
            for week in self.weeks
        )
        self.weekends = [weekend for weekend in ends if weekend]
        sundays = (day for day, date in enumerate(self.dates) if date.weekday() > SATURDAY)
        self.whole_weekends = [(day - 1, day) for day in sundays]
        """Each Sunday with its Saturday, which may be the last day of the past."""
        self._person_at = {name: at for at, name in enumerate(people)}
        self._everybody, self._every_day = tuple(range(len(people))), tuple(range(days))
        self.scopes = [self._scope(rule) for rule in rules]
        self.of_person: list[list[int]] = [[] for _ in people]
        """The rules that one person's row alone keeps or breaks."""
        self.of_day: list[list[int]] = [[] for _ in range(days)]
        self.of_team: list[int] = []
        self._periods: dict[tuple[int, int | None, float], list[Period]] = {}
        self._portions: dict[int, dict[int, Portion]] = {}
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

    @cached_property
    def terms(self) -> list[str]:
        return [terms(contract) for contract in self.contracts]

    def sentence_for(self, index: int, person: int) -> str:
        """A rule that lists several people, as it reads for one of them."""
        rule = self.rules[index]
        if len(rule.people) < 2 or isinstance(rule, Cover | Fair):
            return self.sentences[index]
        return sentence(rule.replace(people=(self.people[person],)))

    def cell_name(self, person: int, day: int) -> str:
        return f"{self.people[person]} on {self.day_names[day]}"

    def name_of(self, day: int) -> str:
        """Of a day that may be before the first."""
        return self.day_names[day] if day >= 0 else day_name(self._date(day))

    def present(self, person: int, days: Days) -> Days:
        """Those of ``days`` on which the person is not away."""
        away = self.away.get(person)
        return tuple(day for day in days if day not in away) if away else days

    def stints(self, person: int) -> list[Stint]:
        """Sequence rules hold within each."""
        groups = groupby(self._every_day, self.away.get(person, set()).__contains__)
        stretches = (tuple(days) for away, days in groups if not away)
        return [Stint(days, () if days[0] else self.lead_ins[person]) for days in stretches]

    def periods(self, index: int, person: int) -> list[Period]:
        """For a rule on totals or hours."""
        special = person in self.away or self.histories[person].cells
        key = (index, person if special else None, self.contracts[person].share)
        if key not in self._periods:
            rule = self.rules[index]
            assert isinstance(rule, Total | Hours)
            spans = self.weeks if rule.weekly else [self._every_day]
            self._periods[key] = [self._period(index, person, each) for each in spans]
        return self._periods[key]

    def weekends_of(self, person: int) -> list[Days]:
        """The weekends, less a first one that the person's past has already counted."""
        return self.weekends[self.histories[person].weekend_begun :]

    def weekend_limits(self, rule: Weekends, person: int) -> list[WeekendLimit]:
        if not rule.in_a_row:
            return [WeekendLimit(self.weekends, rule.most, "")]
        weekends, limits = self.weekends_of(person), []
        run = len(list(takewhile(bool, self.histories[person].weekends)))
        for first in range(-min(run, rule.most), len(weekends) - rule.most):
            window = weekends[max(0, first) : first + rule.most + 1]
            where = f" in a row from {self.day_names[window[0][0]]}"
            if first < 0:
                where += f", after {-first} in the previous period"
            limits.append(WeekendLimit(window, len(window) - 1, where))
        return limits

    def portions(self, index: int) -> dict[int, Portion]:
        """For each person in a fair share."""
        if index not in self._portions:
            rule, (people, _, values) = self.rules[index], self.scopes[index]
            assert isinstance(rule, Fair)
            shares = {at: self.shares[at] if rule.pro_rata else FULL_TIME for at in people}
            histories = {at: self.histories[at] for at in people}
            counts = {
                at: sum(each.weekends) if rule.weekends else each.count(values)
                for at, each in histories.items()
            }
            brought = carried(counts, histories, shares)
            self._portions[index] = {at: Portion(brought[at], shares[at]) for at in people}
        return self._portions[index]

    def _period(self, index: int, person: int, span: Days) -> Period:
        """The least shrinks in proportion to the days away. A week has none if it is cut short by
        the roster's end, or by its start where the past does not make it whole."""
        rule, history = self.rules[index], self.histories[person]
        assert isinstance(rule, Total | Hours)
        least, most, where = rule.least, rule.most, ""
        earlier = range(-self.dates[span[0]].weekday() if rule.weekly else 0, 0)
        known = [day for day in earlier if history.on(day) is not None]
        if rule.weekly:
            where = f" in the week of {self.day_names[span[0]]}"
            if len(span) + len(known) != 7:
                least = 0
        if rule.pro_rata and (share := self.shares[person]) != 1:
            least, most = math.floor(least * share), most and math.ceil(most * share)
            where += f" at {percent(float(share))} of full time"
        if isinstance(rule, Hours):
            done = sum(self.minutes[history.on(day) or 0] for day in known)
            what = f"{in_hours(done)} hours"
        else:
            values = self.scopes[index].values
            done = sum(history.on(day) in values for day in known if self._applies(rule, day))
            what = f"{done} {shift_unit(rule.shifts, done)}"
        if done:
            least, most = max(0, least - done), most and max(0, most - done)
            where += f", after {what} in the previous period"
        chosen = tuple(day for day in self.scopes[index].days if span[0] <= day <= span[-1])
        days = self.present(person, chosen)
        return Period(days, least * len(days) // len(chosen) if chosen else least, most, where)

    def _scope(self, rule: AnyRule) -> Scope:
        people = tuple(sorted({self._person_at[name] for name in rule.people})) or self._everybody
        if roles := set(rule.roles):
            people = tuple(at for at in people if not roles.isdisjoint(self.contracts[at].roles))
        days = self._every_day
        if isinstance(rule, OnDays) and rule.dates and not rule.weekdays:
            listed = {(date - self.dates[0]).days for date in rule.dates}
            days = tuple(sorted(day for day in listed if 0 <= day < len(days)))
        if isinstance(rule, OnDays) and (rule.weekdays or rule.since or rule.holidays != "too"):
            days = tuple(day for day in days if self._applies(rule, day))
        shifts = rule.shifts if isinstance(rule, OnShifts) else ()
        return Scope(people, days, values_named(shifts, self.names))

    def _applies(self, rule: OnDays, day: int) -> bool:
        if rule.holidays == ("except" if day in self.holidays else "only"):
            return False
        date = self._date(day)
        if rule.since and date < rule.since:
            return False
        return date.weekday() in rule.weekdays or date in rule.dates or rule.on_any_day

    def _date(self, day: int) -> datetime.date:
        return self.dates[0] + datetime.timedelta(day)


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
        roster.contracts,
        roster.holidays,
        roster.previous,
    )
