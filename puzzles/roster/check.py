"""Finds what a roster breaks as it stands, without the model.

A rule counts as broken only if no way of filling the empty cells could mend it. Rows and columns
are remembered, so an edit costs one of each.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from ...core.base.english import counted, listing
from ...core.constraints.regular.layers import stepper_of
from ...core.constraints.regular.reasons import dead_end
from .document import Cell, Line, Roster
from .plan import Plan, plan_of
from .rules import Fair, Hours, Pattern, Request, Run, Succession, WholeWeekends
from .sequences import matcher, values_named
from .tallies import Tally, count_range, day_tallies, describe, person_tallies, weekend_range
from .wording import percent, shift_unit

_Row = dict[int, int | None]
"""A person's cells by day, in order, from those of the past that lead up to day 0."""
_Miss = tuple[Iterable[int], str, int]
"""The days of a miss in one row, what they hold, and how many times it counts."""


class RosterViolation(NamedTuple):
    rule: int
    cells: tuple[Cell, ...]
    fact: str
    """What the roster has, as a clause."""
    misses: int
    """A wish costs its weight this many times."""


def violations(roster: Roster) -> list[RosterViolation]:
    """The musts that are broken and the wishes that are missed."""
    plan = plan_of(roster)
    found: list[RosterViolation] = []
    for person, row in enumerate(roster.cells):
        found += row_violations(plan, person, row)
    for day, column in enumerate(columns(roster)):
        found += column_violations(plan, day, column)
    return found + team_violations(plan, roster.cells)


def penalty(roster: Roster) -> int:
    """The cost of the missed wishes."""
    return sum(roster.rules[each.rule].weight * each.misses for each in violations(roster))


def message(plan: Plan, violation: RosterViolation) -> str:
    index, cells = violation.rule, violation.cells
    rule = plan.sentence_for(index, cells[0][0]) if cells else plan.sentences[index]
    return f"{violation.fact}, against “{rule}”"


def columns(roster: Roster) -> list[Line]:
    return list(zip(*roster.cells, strict=True)) or [()] * roster.days


@lru_cache(maxsize=4096)
def row_violations(plan: Plan, person: int, row: Line) -> tuple[RosterViolation, ...]:
    found = list(_beyond_limits(plan, person_tallies(plan, person, row)))
    before = plan.lead_ins[person]
    known: _Row = dict(enumerate((*before, *row), -len(before)))
    # No run, succession or request can be broken by way of a day that is not known.
    known.update(dict.fromkeys(plan.away.get(person, ())))
    for index in plan.of_person[person]:
        for days, what, misses in _misses(plan, index, known):
            cells = tuple((person, day) for day in days if day >= 0)
            found.append(RosterViolation(index, cells, f"{plan.people[person]} {what}", misses))
    return tuple(found)


@lru_cache(maxsize=2048)
def column_violations(plan: Plan, day: int, column: Line) -> tuple[RosterViolation, ...]:
    return tuple(_beyond_limits(plan, day_tallies(plan, day, column)))


def team_violations(plan: Plan, cells: tuple[Line, ...]) -> list[RosterViolation]:
    return [found for index in plan.of_team if (found := _unfairness(plan, index, cells))]


def _unfairness(plan: Plan, index: int, cells: tuple[Line, ...]) -> RosterViolation | None:
    rule, (people, days, values) = plan.rules[index], plan.scopes[index]
    assert isinstance(rule, Fair)
    if not (present := [person for person in people if person not in plan.away]):
        return None
    portions = plan.portions(index)
    ranges = {at: share_range(plan, index, at, cells[at]) for at in people}
    highest, top = max((portions[at].lowest_level(ranges[at][0]), -at) for at in people)
    lowest, bottom = min((portions[at].highest_level(ranges[at][1]), at) for at in present)
    if highest - lowest <= rule.spread:
        return None
    top, (now, fewest) = -top, ranges[bottom]
    most = portions[top].carried + ranges[top][0]
    weekends = "working weekend" if most == 1 else "working weekends"
    unit = weekends if rule.weekends else shift_unit(rule.shifts, most)

    def who(person: int) -> str:
        share = portions[person].share
        return plan.people[person] + ("" if share == 1 else f" ({percent(float(share))})")

    fact = (
        f"{who(top)} has {most} {unit} and {who(bottom)} "
        f"{'has' if now == fewest else 'can have only'} {portions[bottom].carried + fewest}"
    )
    if portions[top].carried or portions[bottom].carried:
        fact += ", counting earlier periods"
    if rule.weekends:
        days = tuple(day for weekend in plan.weekends for day in weekend)
    marked = [(top, day) for day in days if cells[top][day] in values]
    marked += [(bottom, day) for day in days]
    return RosterViolation(index, tuple(marked), fact, highest - lowest - rule.spread)


def share_range(plan: Plan, index: int, person: int, row: Line) -> tuple[int, int]:
    """What a row has now, and can have at most, of the thing that a fair share divides."""
    rule = plan.rules[index]
    if isinstance(rule, Fair) and rule.weekends:
        return weekend_range(row, plan.weekends_of(person))
    return count_range(row, plan.scopes[index].values)


def _beyond_limits(plan: Plan, tallies: Iterable[Tally]) -> Iterator[RosterViolation]:
    for tally in tallies:
        if misses := tally.over + tally.short:
            if isinstance(plan.rules[tally.rule], Hours):
                misses = math.ceil(misses / 60)
            yield RosterViolation(tally.rule, tuple(tally.cells), describe(plan, tally), misses)


def _misses(plan: Plan, index: int, row: _Row) -> Iterator[_Miss]:
    rule, (_, days, values) = plan.rules[index], plan.scopes[index]
    if isinstance(rule, Run):
        yield from _runs(plan, rule, values, row)
    elif isinstance(rule, Succession):
        steps = [values_named(step, plan.names) for step in rule.after]
        steps.append(frozenset(range(len(plan.names))) - values if rule.required else values)
        for first in range(-len(rule.after), len(plan.dates) - len(rule.after)):
            if row.get(first) in steps[0] and all(
                row.get(first + offset) in step for offset, step in enumerate(steps)
            ):
                yield _stretch(plan, row, range(first, first + len(steps)))
    elif isinstance(rule, Pattern):
        yield from _matches(plan, rule, row)
    elif isinstance(rule, Request):
        for day in days:
            if row[day] is not None and (row[day] in values) != rule.wanted:
                yield _stretch(plan, row, range(day, day + 1))
    elif isinstance(rule, WholeWeekends):
        for saturday, sunday in plan.whole_weekends:
            first_day, last_day = row.get(saturday), row[sunday]
            if None not in (first_day, last_day) and bool(first_day) != bool(last_day):
                yield (saturday, sunday), f"works half the weekend of {plan.name_of(saturday)}", 1


def _runs(plan: Plan, rule: Run, values: frozenset[int], row: _Row) -> Iterator[_Miss]:
    stop = min(row)
    for inside, group in groupby(row.values(), values.__contains__):
        first, stop = stop, stop + len(list(group))
        if not inside or stop < 0:
            continue
        length = stop - first
        closed = None not in (row.get(first - 1), row.get(stop))
        over = 0 if rule.most is None else max(0, min(length - rule.most, stop))
        if over or (closed and length < rule.least):
            what = f"{length} {shift_unit(rule.shifts, length)}"
            what = what if rule.shifts else counted(length, "working day")
            when = f"{'in a row from' if length > 1 else 'alone on'} {plan.name_of(first)}"
            yield range(first, max(stop, 1)), f"has {what} {when}", over or 1


def _matches(plan: Plan, rule: Pattern, row: _Row) -> Iterator[_Miss]:
    automaton, end = matcher(rule.expression, plan.names), len(plan.dates)
    origin = min(row) if rule.mode == "never" else 0
    cells = [row[day] for day in range(origin, end)]
    if rule.mode == "whole":
        stepper, anything = stepper_of(automaton), list(range(len(plan.names)))
        choices = [anything if value is None else [value] for value in cells]
        if not stepper.spells(choices):
            day = dead_end(stepper, choices)
            yield [day], f"leaves the pattern on {plan.day_names[day]}", 1
        return
    word = [-1 if value is None else value for value in cells]
    shortest: dict[int, int] = {}
    for first in range(origin, 1 if rule.mode == "never-first" else end):
        for length, state in enumerate(automaton.run(word[first - origin :])):
            if state in automaton.accepting and first + length > 0:
                shortest[first + length] = first
    stops = sorted(shortest)
    if rule.mode != "never":
        stops = stops[:1] if rule.mode == "never-first" else [s for s in stops if s == end]
    for stop in stops:
        yield _stretch(plan, row, range(shortest[stop], stop))


def _stretch(plan: Plan, row: _Row, days: range) -> _Miss:
    held = [plan.names[row[day] or 0] for day in days]
    what = " then ".join(held) if len(held) <= 4 else listing(held, "then")
    return days, f"has {what} {'from' if len(held) > 1 else 'on'} {plan.name_of(days[0])}", 1
