"""The totals along the edges of a roster, and how each stands against the rules."""

from __future__ import annotations

from collections.abc import Iterable
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from .document import Line
from .plan import Plan
from .rules import Cover, Fair, Hours, OnShifts, Total, Weekends
from .tallies import Tally, count_range, day_tallies, describe, person_tallies, weekend_range
from .wording import abbreviations, in_hours, shift_list


class Standing(IntEnum):
    """From best to worst."""

    FINE = 0
    OPEN = 1
    """Short, but empty cells can still make it up."""
    MISSED = 2
    """A wish is."""
    BROKEN = 3


class Measure(NamedTuple):
    """What a column at the right, or a row at the foot, adds up."""

    unit: str
    """One of "shifts", "hours" and "weekends"."""
    values: frozenset[int] = frozenset()
    people: tuple[int, ...] | None = None
    """For a row that counts only some of the people."""
    whose: str = ""


class Figure(NamedTuple):
    text: str
    standing: Standing
    direction: int
    """-1 if it is short, and 1 if it is over."""
    tallies: tuple[Tally, ...]


@lru_cache(maxsize=8)
def person_measures(plan: Plan) -> list[Measure]:
    measures = [Measure("shifts", frozenset([value])) for value in range(1, len(plan.names))]
    measures += _limited(plan)
    if len(plan.names) > 1:
        measures.append(Measure("hours"))
    order = ("shifts", "weekends", "hours")
    return sorted(dict.fromkeys(measures), key=lambda measure: order.index(measure.unit))


@lru_cache(maxsize=8)
def telling_measures(plan: Plan) -> tuple[int, ...]:
    """The places among :func:`person_measures` of the hours, and of those that a rule limits."""
    kept = {Measure("hours"), *_limited(plan)}
    return tuple(at for at, measure in enumerate(person_measures(plan)) if measure in kept)


@lru_cache(maxsize=8)
def day_measures(plan: Plan) -> list[Measure]:
    measures = [Measure("shifts", frozenset([value])) for value in range(1, len(plan.names))]
    covers = (index for index, rule in enumerate(plan.rules) if isinstance(rule, Cover))
    return list(dict.fromkeys([*measures, *(measure_of(plan, index) for index in covers)]))


def title(plan: Plan, measure: Measure, *, short: bool = False) -> str:
    if measure.unit != "shifts":
        return {"hours": "Hours", "weekends": "Wknd" if short else "Weekends"}[measure.unit]
    if len(measure.values) > 1 and measure.values == frozenset(range(1, len(plan.names))):
        text = "All" if short else "All shifts"
    elif short:
        labels = ["Off", *abbreviations(plan.names[1:])]
        text = "+".join(labels[value] for value in sorted(measure.values))
    else:
        text = shift_list([plan.names[value] for value in sorted(measure.values)])
    return f"{text}: {measure.whose}" if measure.whose else text


@lru_cache(maxsize=4096)
def person_figures(plan: Plan, person: int, row: Line) -> list[Figure]:
    """One for each of :func:`person_measures`."""
    grouped = _grouped(plan, person_tallies(plan, person, row))
    figures = []
    for measure in person_measures(plan):
        if measure.unit == "hours":
            text = in_hours(sum(plan.minutes[value] for value in row if value))
        elif measure.unit == "weekends":
            text = str(weekend_range(row, plan.weekends)[0])
        else:
            text = str(count_range(row, measure.values)[0])
        figures.append(_figure(plan, text, grouped.get(measure, [])))
    return figures


@lru_cache(maxsize=2048)
def day_figures(plan: Plan, day: int, column: Line) -> list[Figure]:
    """One for each of :func:`day_measures`."""
    grouped = _grouped(plan, day_tallies(plan, day, column))
    figures = []
    for measure in day_measures(plan):
        cells = column if measure.people is None else [column[at] for at in measure.people]
        count, tallies = count_range(cells, measure.values)[0], grouped.get(measure, [])
        needed = max((tally.least for tally in tallies), default=0)
        figures.append(
            _figure(plan, f"{count}/{needed}" if count < needed else str(count), tallies)
        )
    return figures


def notes(plan: Plan, figure: Figure) -> list[str]:
    """Each rule behind a figure, and the counts that miss it."""
    lines: dict[str, None] = {}
    for tally in figure.tallies:
        lines[plan.sentences[tally.rule]] = None
        if tally.over or tally.low < tally.least:
            lines[f"    {describe(plan, tally)}"] = None
    return list(lines)


def measure_of(plan: Plan, index: int) -> Measure:
    rule, scope = plan.rules[index], plan.scopes[index]
    if isinstance(rule, Hours):
        return Measure("hours")
    if not isinstance(rule, OnShifts) or (isinstance(rule, Fair) and rule.weekends):
        return Measure("weekends")
    if rule.for_everybody or not isinstance(rule, Cover):
        return Measure("shifts", scope.values)
    names = [plan.people[person] for person in scope.people] if rule.people else rule.roles
    return Measure("shifts", scope.values, scope.people, ", ".join(names))


def _limited(plan: Plan) -> list[Measure]:
    limits = (at for at, rule in enumerate(plan.rules) if isinstance(rule, Total | Weekends | Fair))
    return [measure_of(plan, index) for index in limits]


def _grouped(plan: Plan, tallies: Iterable[Tally]) -> dict[Measure, list[Tally]]:
    groups: dict[Measure, list[Tally]] = {}
    for tally in tallies:
        groups.setdefault(measure_of(plan, tally.rule), []).append(tally)
    return groups


def _figure(plan: Plan, text: str, tallies: list[Tally]) -> Figure:
    worst = (Standing.FINE, 0)
    for tally in tallies:
        if tally.over or tally.short:
            standing = Standing.MISSED if plan.rules[tally.rule].weight else Standing.BROKEN
            worst = max(worst, (standing, 1 if tally.over else -1))
        elif tally.low < tally.least:
            worst = max(worst, (Standing.OPEN, -1))
    return Figure(text, *worst, tuple(tallies))
