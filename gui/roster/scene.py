"""Everything that the sheet shows at one moment, worked out before any painting."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...core.explain.step import StepKind
from ...puzzles.roster import totals
from ...puzzles.roster.check import RosterViolation, columns, violations
from ...puzzles.roster.document import Cell, Line, Roster
from ...puzzles.roster.plan import Plan, plan_of
from ...puzzles.roster.rules import Cover, Fair, Hours, Total, Weekends
from ...puzzles.roster.totals import Figure, Standing
from ..stepping.player import Player

_LONGEST_OUTLINED_TOTAL = 7


class Outline(NamedTuple):
    """Days of one person that break a must, or miss a wish."""

    person: int
    days: range
    must: bool


class Lit(NamedTuple):
    """What is being pointed at from elsewhere."""

    cells: frozenset[Cell] = frozenset()
    people: frozenset[int] = frozenset()
    days: frozenset[int] = frozenset()

    def covers(self, person: int, day: int) -> bool:
        if self.people and self.days:
            return (person in self.people and day in self.days) or (person, day) in self.cells
        return person in self.people or day in self.days or (person, day) in self.cells


@dataclass
class Scene:
    roster: Roster
    possible: Sequence[Sequence[int]] = ()
    """For each cell, a bit for each value that it can still take. Empty while that is unknown."""
    struck: Mapping[Cell, int] = field(default_factory=dict)
    """The bits that the last edit, or this step, took away."""
    marked: Collection[Cell] = ()
    """Cells that a repair changed, or that the search is trying."""
    troubled: Collection[Cell] = ()
    """Cells in a clash, or at a dead end."""
    causes: Lit = field(default_factory=Lit)

    @cached_property
    def plan(self) -> Plan:
        return plan_of(self.roster)

    @cached_property
    def violations(self) -> list[RosterViolation]:
        return violations(self.roster)

    @cached_property
    def locked(self) -> frozenset[Cell]:
        return frozenset(self.roster.locked)

    @cached_property
    def outlines(self) -> list[Outline]:
        """Wishes come first, so that musts are drawn over them. Long sums show at the edge."""
        found = []
        for violation in self.violations:
            rule = self.roster.rules[violation.rule]
            long = len(violation.cells) > _LONGEST_OUTLINED_TOTAL
            if isinstance(rule, Cover | Fair) or (long and isinstance(rule, Total | Hours)):
                continue
            cells = violation.cells
            if isinstance(rule, Weekends | Total):
                values = self.plan.scopes[violation.rule].values
                cells = tuple(c for c in cells if self.roster.cells[c[0]][c[1]] in values) or cells
            found += [Outline(cells[0][0], days, not rule.weight) for days in _spans(cells)]
        return sorted(set(found), key=lambda outline: outline.must)

    def person_figures(self, person: int) -> list[Figure]:
        figures = totals.person_figures(self.plan, person, self.roster.cells[person])
        for place, standing, direction in self._unfair.get(person, ()):
            if standing > figures[place].standing:
                figures = figures.copy()
                figures[place] = figures[place]._replace(standing=standing, direction=direction)
        return figures

    def day_figures(self, day: int) -> list[Figure]:
        return totals.day_figures(self.plan, day, self._columns[day])

    def lit_by(self, items: Iterable[str]) -> Lit:
        """The cells, people and days that a rule's or a variable's items name."""
        plan = self.plan
        days = {name: day for day, name in enumerate(plan.day_names)}
        people = {name: person for person, name in enumerate(plan.people)}
        names = set(items)
        pairs = (name.rpartition(" on ") for name in names)
        return Lit(
            frozenset((people[p], days[d]) for p, _, d in pairs if p in people and d in days),
            frozenset(people[name] for name in names & people.keys()),
            frozenset(days[name] for name in names & days.keys()),
        )

    @cached_property
    def _columns(self) -> list[Line]:
        return columns(self.roster)

    @cached_property
    def _unfair(self) -> dict[int, list[tuple[int, Standing, int]]]:
        """The totals of those who have the most, and the least, of an unfair share."""
        found: dict[int, list[tuple[int, Standing, int]]] = {}
        for violation in self.violations:
            if isinstance(rule := self.roster.rules[violation.rule], Fair):
                measure = totals.measure_of(self.plan, violation.rule)
                place = totals.person_measures(self.plan).index(measure)
                standing = Standing.MISSED if rule.weight else Standing.BROKEN
                found.setdefault(violation.cells[0][0], []).append((place, standing, 1))
                found.setdefault(violation.cells[-1][0], []).append((place, standing, -1))
        return found


def step_scene(roster: Roster, player: Player) -> Scene:
    """The domains after the player's current step."""
    replay, days = player.replay, roster.days
    step, count = replay.step, len(roster.people) * days
    domains = [replay.domain(variable) for variable in replay.model.variables[:count]]
    bits = {domain: _bits(domain) for domain in set(domains)}
    values = [domain.min if domain.fixed else None for domain in domains]
    struck: dict[Cell, int] = {}
    causes: set[int] = set()
    if replay.position != player.first and step.kind is not StepKind.END:
        causes = {cause.index for each in replay.explanations for cause in each.causes}
        causes = set(step.involved) if step.kind is StepKind.NOTE else causes
        if 0 <= step.variable < count and step.kind in (StepKind.PRUNING, StepKind.DEAD_END):
            # The cell keeps its small candidates for this step, so that the struck ones show.
            struck[divmod(step.variable, days)] = _bits(step.before - step.after)
            values[step.variable] = None
    lit = frozenset(divmod(index, days) for index in causes if index < count)
    rows = range(0, count, days)
    for person, day in roster.locked:
        values[person * days + day] = roster.cells[person][day]
    return Scene(
        roster.replace(cells=tuple(tuple(values[at : at + days]) for at in rows)),
        [[bits[domain] for domain in domains[at : at + days]] for at in rows],
        struck,
        {divmod(each.index, days) for each in replay.decided() if each.index < count},
        (set(struck) or lit) if step.kind is StepKind.DEAD_END else (),
        Lit(lit),
    )


def _bits(values: Iterable[int]) -> int:
    return sum(1 << value for value in values)


def _spans(cells: Iterable[Cell]) -> list[range]:
    spans: list[range] = []
    for _, day in cells:
        if spans and spans[-1].stop == day:
            spans[-1] = range(spans[-1].start, day + 1)
        else:
            spans.append(range(day, day + 1))
    return spans
