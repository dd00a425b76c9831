"""Rules to start from: one of each sort, and a set that suits most teams."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise

from . import rules
from .check import columns
from .document import MINUTES_A_DAY, Line, Roster, Shift
from .edits import has_part_timers
from .plan import plan_of
from .rules import AnyRule

ROLE_COVER, HOLIDAY_COVER = "Cover by a role", "Cover on public holidays"
_LEAST_REST_MINUTES = 11 * 60
_DAYS, _ENOUGH_SEEN, _HABIT = 5, 20, 5
_WEEKDAYS, _WEEKEND = (0, 1, 2, 3, 4), (5, 6)


def starting_points(roster: Roster) -> dict[str, AnyRule]:
    """What the "Add a rule" menu offers, each as a rule that makes sense as it stands."""
    first, last, off = roster.names[1:2], roster.names[1:][-1:], (rules.OFF_NAME,)
    covered = {n for rule in roster.rules if isinstance(rule, rules.Cover) for n in rule.shifts}
    uncovered = tuple(name for name in roster.names[1:] if name not in covered)
    pro_rata = has_part_timers(roster)
    usual = [rule for rule in roster.rules if isinstance(rule, rules.Cover) and rule.for_everybody]
    special = {rule.shifts for rule in usual if rule.holidays == "only"}
    model = next((rule for rule in usual if rule.shifts not in special), None)
    holiday = (model or rules.Cover(shifts=first, least=1)).replace(
        weekdays=(), dates=(), since=None
    )
    return {
        "Cover for a shift": rules.Cover(shifts=uncovered[:1] or first, least=1),
        ROLE_COVER: rules.Cover(shifts=last, least=1, roles=roster.roles[:1]),
        HOLIDAY_COVER: holiday.replace(holidays="only"),
        "Number of shifts a person works": rules.Total(most=5, weekly=True, pro_rata=pro_rata),
        "Hours a person works": rules.Hours(most=40 * 60, weekly=True, pro_rata=pro_rata),
        "Days of work in a row": rules.Run(most=5),
        "Days off in a row": rules.Run(shifts=off, least=2),
        "What may follow a shift": rules.Succession(after=(last,), shifts=first),
        "Number of weekends": rules.Weekends(most=1),
        "Whole weekends": rules.WholeWeekends(),
        "Days off": rules.Request(people=roster.people[:1], shifts=off, dates=(roster.start,)),
        "A request": rules.Request(
            people=roster.people[:1], shifts=first, dates=(roster.start,), weight=1
        ),
        "A fair share of a shift": rules.Fair(shifts=last, weight=1, pro_rata=pro_rata),
        "A fair share of weekends": rules.Fair(weekends=True, weight=1, pro_rata=pro_rata),
        "A pattern of your own": rules.Pattern(expression="Off [^Off] Off"),
    }


def usual_rules(roster: Roster) -> list[AnyRule]:
    """Cover, five days a week, and rest between shifts. They never forbid what the roster already
    has, so one that came from a table can be repaired, or followed by another like it."""
    plan = plan_of(roster)
    runs = [len(list(run)) for row in roster.cells for works, run in groupby(row, bool) if works]
    weeks = [
        (sum(bool(row[day]) for day in week), share)
        for row, share in zip(roster.cells, plan.shares, strict=True)
        for week in plan.weeks
    ]
    most = max([_DAYS, *(count for count, _ in weeks)])
    pro_rata = has_part_timers(roster) and all(n <= math.ceil(most * share) for n, share in weeks)
    return [
        *_cover(roster),
        rules.Total(most=most, weekly=True, pro_rata=pro_rata),
        rules.Run(most=max([_DAYS, *runs])),
        *_rest(roster),
    ]


def has_cover(roster: Roster) -> bool:
    """Cover by a role does not say how many people a shift needs."""
    return any(isinstance(rule, rules.Cover) and rule.for_everybody for rule in roster.rules)


def with_usual_rules(roster: Roster, model: Roster) -> Roster:
    """Add the cover that ``model`` keeps, and its usual rules of the sorts not stated yet."""
    stated = {type(rule) for rule in roster.rules} - {rules.Cover}
    usual = (rule for rule in usual_rules(model) if type(rule) not in stated)
    return roster.replace(rules=(*roster.rules, *usual))


def _rest(roster: Roster) -> Iterator[rules.Succession]:
    """Where a shift's time is not known, it is a wish that nothing new follows it."""
    seen = Counter(pair for row in roster.cells for pair in pairwise(row))
    for value, shift in enumerate(roster.shifts, 1):
        unseen = [each for at, each in enumerate(roster.shifts, 1) if not seen[value, at]]
        weight = 0
        if shift.start is not None:
            unseen = [each for each in unseen if _too_soon(shift, each)]
        elif sum(count for pair, count in seen.items() if pair[0] == value) >= _ENOUGH_SEEN:
            weight = _HABIT
        else:
            continue
        if names := tuple(each.name for each in unseen):
            yield rules.Succession(after=((shift.name,),), shifts=names, weight=weight)


def _cover(roster: Roster) -> list[rules.Cover]:
    """What the roster has on its full days, with weekends apart if they differ. With no such days,
    cover that gives each person about four shifts a week."""
    full = {day: cells for day, cells in enumerate(columns(roster)) if _is_planned(cells)}
    if not full:
        each = max(1, int(sum(plan_of(roster).shares)) * 4 // 7 // max(1, len(roster.shifts)))
        return [rules.Cover(shifts=(name,), least=each, most=each) for name in roster.names[1:]]
    cover = []
    for value, name in enumerate(roster.names[1:], 1):
        by_days: dict[tuple[int, ...], list[int]] = {}
        for day, cells in full.items():
            weekdays = _WEEKEND if roster.date(day).weekday() in _WEEKEND else _WEEKDAYS
            by_days.setdefault(weekdays, []).append(cells.count(value))
        limits = {days: (min(counts), max(counts)) for days, counts in by_days.items()}
        if len(set(limits.values())) == 1:
            limits = {(): next(iter(limits.values()))}
        cover += [
            rules.Cover(shifts=(name,), least=least, most=most, weekdays=days)
            for days, (least, most) in sorted(limits.items())
        ]
    return cover


def _is_planned(cells: Line) -> bool:
    """A table may leave its days off empty, so a day counts if a third of the team is at work."""
    return any(cells) and (None not in cells or 3 * sum(map(bool, cells)) >= len(cells))


def _too_soon(shift: Shift, next_day: Shift) -> bool:
    if shift.start is None or next_day.start is None:
        return False
    return MINUTES_A_DAY + next_day.start - shift.start - shift.minutes < _LEAST_REST_MINUTES
