"""The rules that one person's row alone keeps or breaks, as prices of cells and as graphs.

A symbol is a cell's value. Where weekends are shared fairly there are twice as many, and the upper
half marks the first day worked in a weekend, so that counting weekends is counting symbols.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import replace
from functools import cache

import numpy as np

from ... import sequences
from ...document import OFF, Line, Roster
from ...plan import Days, Period, Stint, plan_of
from ...rules import Fair, Hours, Request, SequenceRule, Total, Weekends, WholeWeekends
from .graphs import Budget, Floats, Graph, Ints, anything, unroll

_MUST = 50


class PersonalRules:
    """People who have the same rule in the same circumstances share its graph.

    ``levels`` fixes the team's lowest level in some of the fair shares. Each of those is then a
    wish of every person's own, to be within the spread of that level.
    """

    def __init__(self, roster: Roster, levels: Mapping[int, int]) -> None:
        self.roster, self.plan, self.levels = roster, plan_of(roster), levels
        self.must = _MUST * max([1, *(rule.weight for rule in roster.rules)])
        """What it costs to miss a must between people, so that any rows have a cost."""
        self.values = len(roster.names)
        shares = (roster.rules[index] for index in self.plan.of_team if index not in levels)
        self.marks = any(isinstance(rule, Fair) and rule.weekends for rule in shares)
        self.symbols = self.values * (1 + self.marks)
        self._made: Callable[..., Graph] = cache(lambda make, *arguments: make(*arguments))
        self.anything = anything(roster.days, self.symbols)

    def prices(self, person: int) -> Floats:
        """By day and symbol: what requests cost. Infinite where a cell cannot hold the value."""
        plan, values = self.plan, np.arange(self.symbols) % self.values
        prices = np.zeros((self.roster.days, self.symbols))
        for day, held in enumerate(self.roster.cells[person]):
            if held is not None:
                prices[day, values != held] = np.inf
        for index in plan.of_person[person]:
            rule, scope = plan.rules[index], plan.scopes[index]
            if isinstance(rule, Request) or (isinstance(rule, Total) and rule.most == 0):
                wanted = isinstance(rule, Request) and rule.wanted
                refused = np.isin(values, list(scope.values)) != wanted
                days = np.array(plan.present(person, scope.days), np.intp)
                prices[np.ix_(days, refused)] += rule.weight or np.inf
        return prices

    def graphs(self, person: int) -> Iterator[tuple[Graph, bool]]:
        """The other rules, and whether each only looks a few days back, which keeps it small."""
        plan = self.plan
        if self.marks:
            yield self._made(self._marking, tuple(plan.weekends_of(person))), True
        for index in plan.of_person[person]:
            rule = plan.rules[index].replace(people=(), roles=())
            if isinstance(rule, SequenceRule):
                stints = tuple(self._entries(rule, plan.stints(person)))
                yield self._made(self._sequence, rule, stints), True
            elif isinstance(rule, WholeWeekends):
                whole = tuple(d for d in plan.whole_weekends if plan.present(person, d) == d)
                eve = plan.histories[person].on(-1)
                eve = None if eve is None else eve != OFF
                yield self._made(self._whole_weekends, rule.weight, whole, eve), True
            elif isinstance(rule, Weekends) and rule.in_a_row:
                limits = plan.weekend_limits(rule, person)
                ends = tuple((each.weekends[-1], each.most) for each in limits)
                yield (
                    self._made(
                        self._weekends_in_a_row, rule, tuple(plan.weekends_of(person)), ends
                    ),
                    False,
                )
            elif isinstance(rule, Weekends):
                weekends = tuple(plan.weekends)
                yield self._made(self._weekend_count, rule.weight, weekends, 0, rule.most), False
            elif isinstance(rule, Hours) or (isinstance(rule, Total) and rule.most != 0):
                counted = plan.scopes[index].values
                sizes = tuple(int(value in counted) for value in range(self.values))
                sizes, unit = (plan.minutes, 60) if isinstance(rule, Hours) else (sizes, 1)
                periods = tuple(each._replace(where="") for each in plan.periods(index, person))
                yield self._made(self._sum, rule.weight, sizes, unit, periods), False
        for index in self.levels:
            if person in plan.portions(index):
                yield self._fair_share(index, person), False

    def spelled(self, person: int, row: Line) -> Ints:
        """The symbols of a full row."""
        symbols = np.array(row)
        for weekend in self.plan.weekends_of(person) if self.marks else ():
            symbols[[day for day in weekend if row[day]][:1]] += self.values
        return symbols

    def _kinds(self, kind: Callable[[int], Hashable]) -> list[Hashable]:
        return [kind(symbol % self.values) for symbol in range(self.symbols)]

    def _entries(self, rule: SequenceRule, stints: list[Stint]) -> Iterator[tuple[Days, int]]:
        """Each stint's days, and the state in which the rule's alarm begins it."""
        for days, before in stints:
            once = sequences.missed_once(rule)
            yield days, 0 if once else sequences.alarm_of(rule, self.plan.names).run(before)[-1]

    def _fair_share(self, index: int, person: int) -> Graph:
        plan, rule, level = self.plan, self.plan.rules[index], self.levels[index]
        assert isinstance(rule, Fair)
        (carried, share), (_, days, values) = plan.portions(index)[person], plan.scopes[index]
        least = 0 if person in plan.away else max(0, math.floor(level * share) - carried)
        most = max(0, math.ceil((level + rule.spread) * share) - carried)
        weight = rule.weight or self.must
        if rule.weekends:
            weekends = tuple(plan.weekends_of(person))
            return self._made(self._weekend_count, weight, weekends, least, most)
        sizes = tuple(int(value in values) for value in range(self.values))
        return self._made(self._sum, weight, sizes, 1, (Period(days, least, most, ""),))

    def _sequence(self, rule: SequenceRule, stints: tuple[tuple[Days, int], ...]) -> Graph:
        names, once, last = self.plan.names, sequences.missed_once(rule), self.roster.days - 1
        automaton = sequences.allowed_by(rule, names) if once else sequences.alarm_of(rule, names)
        moves, lost = [*automaton.transitions, {}], automaton.size
        entries = {days[0]: automaton.start if once else state for days, state in stints}
        present = {day for days, _ in stints for day in days}

        def step(day: int, state: int, value: int) -> tuple[int, float]:
            if day not in present:
                return 0, 0
            state = moves[entries.get(day, state)].get(value, lost)
            accepts = state in automaton.accepting
            return state, _cost(rule.weight, (day == last and not accepts) if once else accepts)

        kinds = self._kinds(lambda value: tuple(row.get(value) for row in moves))
        return unroll(self.roster.days, kinds, 0, step)

    def _sum(
        self, weight: int, sizes: tuple[int, ...], unit: int, periods: tuple[Period, ...]
    ) -> Graph:
        """The state is the sum so far. Whole units over the most are paid for and forgotten."""
        period_on = {day: period for period in periods for day in period.days}

        def units(amount: int) -> int:
            return max(0, -(-amount // unit))

        unmet = sum(units(period.least) for period in periods if not period.days)

        def step(day: int, total: int, value: int) -> tuple[int, float]:
            misses = 0 if day else unmet
            if (period := period_on.get(day)) is not None:
                before, total = total, total + sizes[value]
                if period.most is None:
                    total = min(total, period.least)
                elif total > period.most:
                    misses += units(total - period.most) - units(before - period.most)
                    total -= (units(total - period.most) - 1) * unit
                if day == period.days[-1]:
                    misses, total = misses + units(period.least - total), 0
            return total, _cost(weight, misses)

        graph = unroll(self.roster.days, self._kinds(sizes.__getitem__), 0, step)
        days, least, most, _ = periods[0]
        if len(periods) > 1 or not days or not any(sizes):
            return graph
        table = np.zeros((self.roster.days, self.symbols))
        table[list(days)] = np.resize(sizes, self.symbols)
        limit, rate = math.inf if most is None else most, _cost(weight, 1) / unit
        return replace(graph, budget=Budget(table, least, limit, rate))

    def _weekend_count(
        self, weight: int, weekends: tuple[Days, ...], least: int, most: int
    ) -> Graph:
        def close(weekend: Days, count: int, worked: bool) -> tuple[int, float]:
            over, count = worked and count == most, min(count + worked, most)
            short = max(0, least - count) if weekend == weekends[-1] else 0
            return count, _cost(weight, over + short)

        return self._by_weekends(weekends, close)

    def _weekends_in_a_row(
        self, rule: Weekends, weekends: tuple[Days, ...], ends: tuple[tuple[Days, int], ...]
    ) -> Graph:
        """``ends`` has how many weekends in a row may be worked up to each one."""
        most = dict(ends)

        def close(weekend: Days, count: int, worked: bool) -> tuple[int, float]:
            over = worked and count >= most.get(weekend, math.inf)
            return min(count + 1, rule.most) * worked, _cost(rule.weight, over)

        return self._by_weekends(weekends, close)

    def _by_weekends(
        self, weekends: tuple[Days, ...], close: Callable[[Days, int, bool], tuple[int, float]]
    ) -> Graph:
        """At the end of each weekend, ``close`` gives a new count and a cost."""
        weekend_on = {day: weekend for weekend in weekends for day in weekend}

        def step(day: int, state: tuple[int, bool], value: int) -> tuple[tuple[int, bool], float]:
            count, worked = state[0], state[1] or value != OFF
            if (weekend := weekend_on.get(day)) is None:
                return state, 0
            if day != weekend[-1]:
                return (count, worked), 0
            count, cost = close(weekend, count, worked)
            return (count, False), cost

        return unroll(self.roster.days, self._kinds(bool), (0, False), step)

    def _whole_weekends(self, weight: int, weekends: tuple[Days, ...], eve: bool | None) -> Graph:
        saturdays = {saturday for saturday, _ in weekends}

        def step(day: int, worked: bool | None, value: int) -> tuple[bool | None, float]:
            half = worked is not None and worked != (value != OFF)
            return value != OFF if day in saturdays else None, _cost(weight, half)

        return unroll(self.roster.days, self._kinds(bool), eve if -1 in saturdays else None, step)

    def _marking(self, weekends: tuple[Days, ...]) -> Graph:
        """Allows the upper symbols just where they belong."""
        last_of = {day: weekend[-1] for weekend in weekends for day in weekend}

        def step(day: int, begun: bool, symbol: int) -> tuple[bool, float]:
            marked, value = divmod(symbol, self.values)
            opens = day in last_of and value != OFF and not begun
            return opens and day != last_of[day], _cost(0, opens != marked)

        kinds = [(at < self.values, at % self.values == OFF) for at in range(self.symbols)]
        return unroll(self.roster.days, kinds, False, step)


def _cost(weight: int, misses: int) -> float:
    return (weight or math.inf) * misses if misses else 0
