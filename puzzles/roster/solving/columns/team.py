"""The rules between people, cover and fair shares, as equations over their rows."""

from __future__ import annotations

from collections import defaultdict
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...rules import Cover, Fair
from .graphs import Floats, Ints
from .personal import PersonalRules


class Slack(NamedTuple):
    """A variable from 0 to ``most`` that is no row."""

    cost: float
    equations: list[int]
    coefficients: list[float]
    most: float


class _Terms(NamedTuple):
    """One person's: the symbol ``cells[i]`` adds ``coefficients[i]`` to ``equations[i]``."""

    equations: Ints
    cells: Ints
    coefficients: Floats


class Team:
    """A cell is numbered ``day * symbols + symbol``."""

    def __init__(self, rules: PersonalRules) -> None:
        self._rules, self._plan = rules, rules.plan
        self.constant = 0.0
        self.slacks: list[Slack] = []
        self._sides: list[float] = []
        self._found: list[list[tuple[int, int, int]]] = [[] for _ in self._plan.people]
        self._tables: list[Floats] = []
        for day, indices in enumerate(self._plan.of_day):
            self._add_cover(day, indices)
        for index in self._plan.of_team:
            if index not in rules.levels:
                self._add_fair_share(index)
        self.sides = np.array(self._sides, float)
        tables = (np.array(found, np.intp).reshape(-1, 3).T for found in self._found)
        self._terms = [_Terms(table[0], table[1], table[2].astype(float)) for table in tables]
        self._found.clear()
        self._shape = (rules.roster.days, rules.symbols)
        self._firsts = np.arange(rules.roster.days) * rules.symbols
        slacks = self.slacks
        self._slack_terms = _Terms(
            np.array([each for slack in slacks for each in slack.equations], np.intp),
            np.array([at for at, slack in enumerate(slacks) for _ in slack.equations], np.intp),
            np.array([each for slack in slacks for each in slack.coefficients]),
        )
        self._slack_costs = np.array([slack.cost for slack in slacks])
        self._slack_limits = np.array([slack.most for slack in slacks])

    def usage(self, person: int, symbols: Ints) -> Floats:
        """What a row adds to each equation."""
        equations, cells, coefficients = self._terms[person]
        held = np.zeros(self._shape[0] * self._shape[1])
        held[self._firsts + symbols] = 1
        return _sums(equations, coefficients * held[cells], len(self.sides))

    def prices(self, person: int, duals: Floats) -> Floats:
        """By day and symbol."""
        equations, cells, coefficients = self._terms[person]
        size = self._shape[0] * self._shape[1]
        return _sums(cells, -duals[equations] * coefficients, size).reshape(self._shape)

    def slack_bound(self, duals: Floats) -> float:
        """The least that the slacks can add to the Lagrangian."""
        equations, slacks, coefficients = self._slack_terms
        gains = _sums(slacks, duals[equations] * coefficients, len(self.slacks))
        return float(np.minimum(0, self._slack_costs - gains) @ self._slack_limits)

    def savings(self, usage: Floats) -> Floats:
        """What one more person would save in each equation of cover, given the others' usage."""
        saved = np.zeros(len(self.sides))
        for equation, table in enumerate(self._tables):
            count = min(int(usage[equation]), len(table) - 2)
            saved[equation] = table[count] - table[count + 1]
        return saved

    def _add_cover(self, day: int, indices: list[int]) -> None:
        """The rules on one count make one convex cost, with a slack for each of its slopes."""
        plan, symbols = self._plan, self._rules.symbols
        tables: dict[tuple[tuple[int, ...], frozenset[int]], Floats] = defaultdict(
            lambda: np.zeros(1)
        )
        for index in indices:
            rule, (people, _, values) = plan.rules[index], plan.scopes[index]
            assert isinstance(rule, Cover)
            counts = np.arange(len(people) + 1)
            misses = abs(counts - counts.clip(rule.least, rule.most))
            tables[people, values] = tables[people, values] + misses * (
                rule.weight or self._rules.must
            )
        for (people, values), table in tables.items():
            best = int(table.argmin())
            self.constant += table[best]
            if not people:
                continue
            held = [day * symbols + at for at in range(symbols) if at % len(plan.names) in values]
            equation = self._add_equation(best, people, held, 1)
            self._tables.append(table)
            for sign, side in ((1, table[best::-1]), (-1, table[best:])):
                for slope, steps in groupby(np.diff(side).tolist()):
                    self.slacks.append(Slack(slope, [equation], [sign], len(list(steps))))

    def _add_fair_share(self, index: int) -> None:
        plan, rules = self._plan, self._rules
        rule, (_, days, values) = plan.rules[index], plan.scopes[index]
        assert isinstance(rule, Fair)
        symbols = [
            at
            for at in range(rules.symbols)
            if (at >= rules.values if rule.weekends else at % rules.values in values)
        ]
        held = [day * rules.symbols + symbol for day in days for symbol in symbols]
        portions = plan.portions(index)
        top = max((each.highest_level(len(days)) + 1 for each in portions.values()), default=0)
        level, excess = Slack(0, [], [], top), Slack(rule.weight or self._rules.must, [], [], top)
        for person, portion in portions.items():
            per_level, per_count = portion.share.as_integer_ratio()
            least, most = portion.margins(rule.spread)
            room = per_level * (2 * top + rule.spread) + per_count * (
                portion.carried + len(days) + 1
            )
            sides = [(most, 1, [level, excess])]
            if person not in plan.away:
                sides.append((least, -1, [level]))
            for side, sign, shared in sides:
                equation = self._add_equation(side, (person,), held, per_count)
                self.slacks.append(Slack(0, [equation], [sign], room))
                for slack in shared:
                    slack.equations.append(equation)
                    slack.coefficients.append(-per_level)
        self.slacks += [level, excess]

    def _add_equation(
        self, side: float, people: tuple[int, ...], cells: list[int], coefficient: int
    ) -> int:
        terms = [(len(self._sides), cell, coefficient) for cell in cells]
        for person in people:
            self._found[person] += terms
        self._sides.append(side)
        return len(self._sides) - 1


def _sums(places: Ints, amounts: Floats, size: int) -> Floats:
    return np.bincount(places, amounts, size).astype(float, copy=False)
