"""Counts a roster's shifts, hours and weekends against the limits of its rules."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...core.base.english import counted
from .document import OFF, Cell, Line
from .plan import Plan
from .rules import OFF_NAME, Cover, Hours, Total, Weekends
from .wording import in_hours, shift_list, shift_unit, staff


class Tally(NamedTuple):
    """One count that a rule limits. It is ``low`` now, and the empty cells can make it ``high``."""

    rule: int
    people: tuple[int, ...]
    days: tuple[int, ...]
    low: int
    high: int
    least: int
    most: int | None
    where: str = ""

    @property
    def over(self) -> int:
        return 0 if self.most is None else max(0, self.low - self.most)

    @property
    def short(self) -> int:
        """How much would still be missing if every empty cell helped."""
        return max(0, self.least - self.high)

    @property
    def cells(self) -> list[Cell]:
        return [(person, day) for person in self.people for day in self.days]


def count_range(cells: Sequence[int | None], values: frozenset[int]) -> tuple[int, int]:
    low = sum(map(cells.count, values))
    return low, low + (cells.count(None) if values else 0)


def weekend_range(row: Line, weekends: Sequence[tuple[int, ...]]) -> tuple[int, int]:
    low = sum(any(row[day] for day in weekend) for weekend in weekends)
    return low, sum(any(row[day] != OFF for day in weekend) for weekend in weekends)


def person_tallies(plan: Plan, person: int, row: Line) -> Iterator[Tally]:
    for index in plan.of_person[person]:
        rule = plan.rules[index]
        if isinstance(rule, Total | Hours):
            for days, least, most, where in plan.periods(index, person):
                cells = row if len(days) == len(row) else [row[day] for day in days]
                if isinstance(rule, Total):
                    low, high = count_range(cells, plan.scopes[index].values)
                else:
                    low = sum(plan.minutes[value] for value in cells if value)
                    high = low + cells.count(None) * max(plan.minutes)
                yield Tally(index, (person,), days, low, high, least, most, where)
        elif isinstance(rule, Weekends):
            for weekends, most, where in plan.weekend_limits(rule, person):
                days = tuple(day for weekend in weekends for day in weekend)
                low, high = weekend_range(row, weekends)
                yield Tally(index, (person,), days, low, high, 0, most, where)


def day_tallies(plan: Plan, day: int, column: Line) -> Iterator[Tally]:
    for index in plan.of_day[day]:
        rule, (people, _, values) = plan.rules[index], plan.scopes[index]
        assert isinstance(rule, Cover)
        cells = column if rule.for_everybody else [column[person] for person in people]
        yield Tally(index, people, (day,), *count_range(cells, values), rule.least, rule.most)


def describe(plan: Plan, tally: Tally) -> str:
    """How the count stands, as a clause: what it is, or the most that it can still be."""
    rule = plan.rules[tally.rule]
    capped = tally.short > 0 and tally.high > tally.low
    number = tally.high if capped else tally.low
    if isinstance(rule, Cover):
        who = f"{number} of them" if rule.people else f"{number} {staff(rule.roles, number)}"
        state = "can be" if capped else "is" if number == 1 else "are"
        if not number:
            nobody = f"No {staff(rule.roles, 1)}" if rule.roles else "Nobody"
            who, state = "None of them" if rule.people else nobody, "can be" if capped else "is"
        on = f"on {shift_list(rule.shifts)}" if rule.shifts else "at work"
        on = "off" if rule.shifts == (OFF_NAME,) else on
        only = "Only " if capped and number else ""
        return f"{only}{who} {state} {on} on {plan.day_names[tally.days[0]]}"
    if isinstance(rule, Total):
        what = f"{number} {shift_unit(rule.shifts, number)}"
    elif isinstance(rule, Hours):
        what = f"{in_hours(number)} hours"
    else:
        what = counted(number, "working weekend")
    return (
        f"{plan.people[tally.people[0]]} {'can have only' if capped else 'has'} {what}{tally.where}"
    )
