"""Rules to start from: one of each sort, and a set that suits most teams."""

from __future__ import annotations

from . import rules
from .document import MINUTES_A_DAY, Roster, Shift
from .rules import AnyRule

_LEAST_REST_MINUTES = 11 * 60


def starting_points(roster: Roster) -> dict[str, AnyRule]:
    """What the "Add a rule" menu offers, each as a rule that makes sense as it stands."""
    first, last, off = roster.names[1:2], roster.names[1:][-1:], (rules.OFF_NAME,)
    covered = {n for rule in roster.rules if isinstance(rule, rules.Cover) for n in rule.shifts}
    uncovered = tuple(name for name in roster.names[1:] if name not in covered)
    return {
        "Cover for a shift": rules.Cover(shifts=uncovered[:1] or first, least=1),
        "Number of shifts a person works": rules.Total(most=5, weekly=True),
        "Hours a person works": rules.Hours(most=40 * 60, weekly=True),
        "Days of work in a row": rules.Run(most=5),
        "Days off in a row": rules.Run(shifts=off, least=2),
        "What may follow a shift": rules.Succession(after=(last,), shifts=first),
        "Number of weekends": rules.Weekends(most=1),
        "Whole weekends": rules.WholeWeekends(),
        "Days off": rules.Request(people=roster.people[:1], shifts=off, dates=(roster.start,)),
        "A request": rules.Request(
            people=roster.people[:1], shifts=first, dates=(roster.start,), weight=1
        ),
        "A fair share of a shift": rules.Fair(shifts=last, weight=1),
        "A fair share of weekends": rules.Fair(weekends=True, weight=1),
        "A pattern of your own": rules.Pattern(expression="Off [^Off] Off"),
    }


def usual_rules(roster: Roster) -> list[AnyRule]:
    """Cover that gives each person about four shifts a week, and rest between and after them."""
    each = max(1, len(roster.people) * 4 // 7 // max(1, len(roster.shifts)))
    usual: list[AnyRule] = [
        rules.Cover(shifts=(shift.name,), least=each, most=each) for shift in roster.shifts
    ]
    usual += [rules.Total(most=5, weekly=True), rules.Run(most=5)]
    for shift in roster.shifts:
        if early := tuple(other.name for other in roster.shifts if _too_soon(shift, other)):
            usual.append(rules.Succession(after=((shift.name,),), shifts=early))
    return usual


def _too_soon(shift: Shift, next_day: Shift) -> bool:
    if shift.start is None or next_day.start is None:
        return False
    return MINUTES_A_DAY + next_day.start - shift.start - shift.minutes < _LEAST_REST_MINUTES
