"""Proves a roster impossible by adding up: the cover needs more shifts than the people may work,
or the people need more than the cover has room for.

A search finds such a pigeonhole argument slowly, and cannot put it in a sentence.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from ...core.base.english import counted
from .document import OFF, Roster
from .plan import Plan, plan_of
from .rules import Cover, Hours, Run, Total, Weekends
from .wording import shift_unit, staff


class Shortage(NamedTuple):
    text: str
    rules: tuple[int, ...]


class _Bound(NamedTuple):
    number: int
    rules: frozenset[int] = frozenset()


def find_shortage(roster: Roster) -> Shortage | None:
    """Tries the whole team, and then each role that cover asks for."""
    plan = plan_of(roster)
    groups: dict[tuple[int, ...], tuple[str, tuple[str, ...]]]
    groups = {tuple(range(len(roster.people))): (roster.noun, ())}
    for rule, scope in zip(plan.rules, plan.scopes, strict=True):
        if isinstance(rule, Cover) and rule.roles and not rule.people and not rule.weight:
            groups.setdefault(scope.people, ("", rule.roles))
    for people, (noun, roles) in groups.items():
        who = f"{len(people)} {staff(roles, len(people), noun)}"
        if shortage := _shortage_among(plan, frozenset(people), who):
            return shortage
    return None


def _shortage_among(plan: Plan, people: frozenset[int], who: str) -> Shortage | None:
    """Tries each shift alone, then all of them together, and then the weekends."""
    everything = frozenset(range(1, len(plan.names)))
    single = [frozenset([value]) for value in range(len(plan.names))]
    days = range(len(plan.dates))
    for values in dict.fromkeys([*single[1:], everything, single[0]]):
        if not values or not people:
            continue
        shifts = [plan.names[min(values)]] if len(values) == 1 else []
        verb = (
            ("have" if len(people) > 1 else "has")
            if 0 in values
            else ("works" if len(people) == 1 else "work")
        )
        needed = _sum(_cover_least(plan, day, values, people) for day in days)
        offered = _sum(_person_most(plan, person, values) for person in people)
        if needed.number > offered.number:
            what = f"{needed.number} {shift_unit(shifts, needed.number)}"
            be = "is" if needed.number == 1 else "are"
            text = f"{what} {be} needed, but {who} {verb} at most {offered.number}"
            return Shortage(text, (*sorted(needed.rules), *sorted(offered.rules)))
        room = _sum(_cover_most(plan, day, values, people) for day in days)
        due = _sum(_person_least(plan, person, values) for person in people)
        if due.number > room.number:
            what = f"{due.number} {shift_unit(shifts, due.number)}"
            text = f"{who} {verb} at least {what}, but there is room for {room.number}"
            return Shortage(text, (*sorted(due.rules), *sorted(room.rules)))
    return _weekend_shortage(plan, everything, people, who) or _passing_shortage(
        plan, everything, people, who
    )


def _passing_shortage(
    plan: Plan, everything: frozenset[int], people: frozenset[int], who: str
) -> Shortage | None:
    """A stretch of days can be short although the whole is not: a week, or somebody's absence."""
    absences = [run for person in people for run in runs_of(plan.away.get(person, ()))]
    for days in sorted({*map(tuple, plan.weeks), *absences}, key=lambda days: (len(days), days)):
        needed = _sum(_cover_least(plan, day, everything, people) for day in days)
        offered = _sum(_most_during(plan, person, everything, days) for person in people)
        if needed.number > offered.number:
            when = " to ".join(dict.fromkeys(plan.day_names[day] for day in (days[0], days[-1])))
            shifts = counted(needed.number, "shift")
            text = f"{when} needs {shifts}, but {who} can work at most {offered.number}"
            return Shortage(text, (*sorted(needed.rules), *sorted(offered.rules)))
    return None


def runs_of(days: Iterable[int]) -> list[tuple[int, ...]]:
    """Days, as stretches with no gap."""
    runs = groupby(enumerate(sorted(days)), key=lambda pair: pair[1] - pair[0])
    return [tuple(day for _, day in run) for _, run in runs]


def _most_during(
    plan: Plan, person: int, everything: frozenset[int], days: Iterable[int]
) -> _Bound:
    free = set(days).difference(plan.away.get(person, ()))
    bounds = [_Bound(len(free))]
    for index in plan.of_person[person]:
        rule = plan.rules[index]
        if not isinstance(rule, Run | Total | Hours) or rule.weight or rule.most is None:
            continue
        whole = plan.scopes[index].values >= everything
        size = min(plan.minutes[1:], default=0) if isinstance(rule, Hours) else int(whole)
        if isinstance(rule, Run) and whole:
            spared = sum(len(run) // (rule.most + 1) for run in runs_of(free))
        elif size:
            periods = plan.periods(index, person)
            spared = sum(
                max(0, len(free.intersection(each.days)) - (each.most or 0) // size)
                for each in periods
            )
        else:
            continue
        bounds.append(_Bound(len(free) - spared, frozenset([index])))
    return min(bounds, key=_number)


def _weekend_shortage(
    plan: Plan, everything: frozenset[int], people: frozenset[int], who: str
) -> Shortage | None:
    """Each weekend takes at least as many people as its busier day does."""
    needed = _sum(
        max((_cover_least(plan, day, everything, people) for day in weekend), key=_number)
        for weekend in plan.weekends
    )
    offered = _sum(_most_weekends(plan, person) for person in people)
    if needed.number <= offered.number or not offered.rules:
        return None
    text = f"weekends need {needed.number} turns, but {who} can take at most {offered.number}"
    return Shortage(text, (*sorted(needed.rules), *sorted(offered.rules)))


def _most_weekends(plan: Plan, person: int) -> _Bound:
    """A weekend that was begun in the previous period breaks no limit in a row."""
    count, begun = len(plan.weekends), int(plan.histories[person].weekend_begun)
    bounds = [
        _Bound(
            max(begun, count - count // (rule.most + 1)) if rule.in_a_row else rule.most,
            frozenset([index]),
        )
        for index in plan.of_person[person]
        if isinstance(rule := plan.rules[index], Weekends) and not rule.weight
    ]
    return min([_Bound(count), *bounds], key=_number)


def _cover_least(plan: Plan, day: int, values: frozenset[int], people: frozenset[int]) -> _Bound:
    found = [
        (plan.scopes[index].values, _Bound(rule.least, frozenset([index])))
        for index in plan.of_day[day]
        if isinstance(rule := plan.rules[index], Cover)
        and not rule.weight
        and people.issuperset(plan.scopes[index].people)
    ]
    return _least(found, values)


def _cover_most(plan: Plan, day: int, values: frozenset[int], people: frozenset[int]) -> _Bound:
    found = [
        (plan.scopes[index].values, _Bound(rule.most, frozenset([index])))
        for index in plan.of_day[day]
        if isinstance(rule := plan.rules[index], Cover)
        and not (rule.weight or rule.most is None)
        and people.issubset(plan.scopes[index].people)
    ]
    return _most(found, values, len(people))


def _person_least(plan: Plan, person: int, values: frozenset[int]) -> _Bound:
    found = []
    for index in plan.of_person[person]:
        rule, own = plan.rules[index], plan.scopes[index].values
        size = max(plan.minutes) if isinstance(rule, Hours) else 1
        if isinstance(rule, Total | Hours) and size and not rule.weight:
            least = sum(-(-period.least // size) for period in plan.periods(index, person))
            found.append((own, _Bound(least, frozenset([index]))))
    return _least(found, values)


def _person_most(plan: Plan, person: int, values: frozenset[int]) -> _Bound:
    days = len(plan.dates) - (0 if OFF in values else len(plan.away.get(person, ())))
    found = []
    for index in plan.of_person[person]:
        rule, own = plan.rules[index], plan.scopes[index].values
        size = min(plan.minutes[value] for value in values) if isinstance(rule, Hours) else 1
        if isinstance(rule, Total | Hours) and size and not rule.weight and rule.most is not None:
            spared = sum(
                max(0, len(each.days) - (each.most or 0) // size)
                for each in plan.periods(index, person)
            )
            bound = _Bound(days - spared, frozenset([index]))
            found.append((own & values if isinstance(rule, Hours) else own, bound))
    return _most(found, values, days)


def _least(found: list[tuple[frozenset[int], _Bound]], values: frozenset[int]) -> _Bound:
    """The best of one rule on some of ``values``, and of one rule on each value added up."""

    def best(within: frozenset[int]) -> _Bound:
        return max([_Bound(0), *(bound for own, bound in found if own <= within)], key=_number)

    return max(best(values), _sum(best(frozenset([value])) for value in values), key=_number)


def _most(found: list[tuple[frozenset[int], _Bound]], values: frozenset[int], cells: int) -> _Bound:
    def best(covered: frozenset[int]) -> _Bound:
        return min([_Bound(cells), *(bound for own, bound in found if own >= covered)], key=_number)

    return min(best(values), _sum(best(frozenset([value])) for value in values), key=_number)


def _sum(bounds: Iterable[_Bound]) -> _Bound:
    parts = list(bounds)
    return _Bound(sum(map(_number, parts)), frozenset().union(*(part.rules for part in parts)))


def _number(bound: _Bound) -> int:
    return bound.number
