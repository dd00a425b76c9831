"""Large neighbourhood search, in which each neighbourhood is solved by a dive.

A dive settles people on their heaviest rows, a few at a time, and generates rows for the others
again (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, 2019).
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable
from random import Random
from time import perf_counter

from .....core import Control
from ...check import violations
from ...document import Roster
from ...rules import Cover, Fair
from .master import EPSILON, Master, stop_if_expired
from .personal import PersonalRules
from .pricing import Pricer, Products, Row
from .team import Team

_SWEEPS = 3
_ROUNDS_AT_THE_ROOT, _ROUNDS_TO_BEGIN, _ROUNDS_A_STEP = 150, 30, 8
_TOLERANCE, _PART_OF_GAP = 0.5, 0.002
_STEPS_BETWEEN_ROUNDINGS = 4
_STEPS, _STEPS_IN_HASTE = 20, 6
"""Each step of a dive settles at least this part of the open people."""
_FIRST_PEOPLE, _FIRST_DAYS, _GROWTH = 8, 7, 1.12


class NoRowError(Exception):
    """No row was found that keeps one person's own musts."""


class Diver:
    """Keeps the best rows so far, and hands each roster that they make to ``found``."""

    def __init__(
        self,
        rules: PersonalRules,
        random: Random,
        control: Control,
        found: Callable[[Roster], None],
    ) -> None:
        self.rules, self.team = rules, Team(rules)
        self.bound, self.relaxed = 0, False
        self.score = (True, math.inf)
        """Whether the best rows break a must, and their cost with that counted in."""
        self.rows: list[Row] = []
        self._random, self._control, self._found = random, control, found
        self._pool: list[Row] = []
        self._sizes = {self._some_people: float(_FIRST_PEOPLE), self._some_days: float(_FIRST_DAYS)}
        self._seconds, self._wins = dict.fromkeys(self._sizes, 0.0), dict.fromkeys(self._sizes, 0)
        self._pricers: list[Pricer] = []
        people = len(rules.roster.people)
        products = Products(people)
        for person in range(people):
            stop_if_expired(control)
            self._pricers.append(Pricer(rules, person, products))

    @property
    def best(self) -> Roster:
        return self._filled(self.rows)

    @property
    def finished(self) -> bool:
        return self.score <= (False, self.bound)

    def consider(self, roster: Roster) -> None:
        """Take a full roster from elsewhere, if it is no worse."""
        spelled = (self.rules.spelled(person, row) for person, row in enumerate(roster.cells))
        self._offer([each.row(next(spelled)) for each in self._pricers])

    def take_turns(self, start: Iterable[Row] = (), sweeps: int = _SWEEPS) -> None:
        """Each person in turn takes the best row, given the cover of the others."""
        team, rows = self.team, {row.person: row for row in start}
        usage = sum((team.usage(at, row.symbols) for at, row in rows.items()), 0 * team.sides)
        for _ in range(sweeps):
            for person, pricer in enumerate(self._pricers):
                stop_if_expired(self._control)
                if person in rows:
                    usage -= team.usage(person, rows[person].symbols)
                row, _ = pricer.cheapest(team.prices(person, team.savings(usage)))
                if row is None and person not in rows and not self.rows:
                    raise NoRowError
                rows[person] = row or rows.get(person) or self.rows[person]
                usage += team.usage(person, rows[person].symbols)
            self._pool += rows.values()
            self._offer(rows.values())

    def sweep(self) -> None:
        """Solve each week or so afresh, from the first to the last."""
        for first in range(0, self.rules.roster.days, _FIRST_DAYS - 2):
            if not self.finished:
                self._dive(self._master(self._window(first, _FIRST_DAYS)))

    def relax(self) -> Master:
        """Solve the linear program of the whole roster, which gives the bound."""
        root = self._master(self._pricers)
        proof, leisure = self._cutoff - 1 + 200 * EPSILON, Control(self._control.remaining() / 2)
        root.generate(_TOLERANCE, proof, _ROUNDS_AT_THE_ROOT, leisure)
        self.bound = max(self.bound, math.ceil(max(0, root.bound) - 100 * EPSILON))
        self._pool, self.relaxed = root.rows, True
        return root

    def dive_from(self, root: Master) -> None:
        if not self.finished:
            self._dive(root, whole_roster=True)

    def try_neighbourhood(self) -> bool:
        """Whether it had better rows. One with no room for those grows, and one whose dive goes
        astray shrinks. Each sort gets time in proportion to its successes."""
        choose = min(self._sizes, key=lambda each: self._seconds[each] / (1 + self._wins[each]))
        before, began = self.score, perf_counter()
        master = self._master(choose(round(self._sizes[choose])))
        opened = len(master.open)
        astray = not self._dive(master) and len(master.open) < opened
        most = len(self._pricers) if choose == self._some_people else self.rules.roster.days
        if self.score == before:
            size = self._sizes[choose] * (1 / _GROWTH if astray else _GROWTH)
            self._sizes[choose] = min(max(2, size), most)
        self._seconds[choose] += perf_counter() - began
        self._wins[choose] += self.score < before
        return self.score < before

    @property
    def _cutoff(self) -> float:
        return math.inf if self.score[0] else self.score[1]

    def _some_people(self, size: int) -> list[Pricer]:
        return self._random.sample(self._pricers, min(size, len(self._pricers)))

    def _some_days(self, size: int) -> list[Pricer]:
        days = self.rules.roster.days
        return self._window(self._random.randint(-size // 2, days - size // 2), size)

    def _window(self, first: int, size: int) -> list[Pricer]:
        size = min(size, self.rules.roster.days)
        first = max(0, min(first, self.rules.roster.days - size))
        pricers = []
        for row in self.rows:
            stop_if_expired(self._control)
            pricers.append(self._pricers[row.person].within(row, slice(first, first + size)))
        return pricers

    def _master(self, pricers: Iterable[Pricer]) -> Master:
        by_person = {each.person: each for each in pricers}
        settled = (row for row in self.rows if row.person not in by_person)
        return Master(self.team, by_person, settled, self.rows + self._pool, self._control)

    def _dive(self, master: Master, whole_roster: bool = False) -> bool:
        """False once it is plain that the rows would cost more than the best. It hurries when it
        has used half of the time that was left."""
        rounds, cutoff = _ROUNDS_TO_BEGIN, self._cutoff + EPSILON
        leisure = Control(self._control.remaining() / 2)
        for step in itertools.count():
            master.generate(self._tolerance(master), cutoff, rounds, leisure)
            if master.bound > cutoff:
                return False
            heaviest = [mixture[0] for mixture in master.mixtures.values()]
            if whole_roster and step % _STEPS_BETWEEN_ROUNDINGS == 0:
                self.take_turns([*master.settled, *(row for _, row in heaviest)], 1)
            split = [pair for pair in heaviest if pair[0] <= 1 - EPSILON]
            split.sort(key=lambda pair: self._random.random() / 10 - pair[0])
            del split[1 + len(split) // (_STEPS_IN_HASTE if leisure.expired() else _STEPS) :]
            for _, row in split + [pair for pair in heaviest if pair[0] > 1 - EPSILON]:
                master.settle(row)
            if not master.open:
                break
            rounds = _ROUNDS_A_STEP
        return self._offer(master.settled)

    def _tolerance(self, master: Master) -> float:
        """There is no need to be exact while the best rows are far from the bound."""
        gap = self._cutoff - master.bound
        return _TOLERANCE + (gap * _PART_OF_GAP if gap < math.inf else 0)

    def _filled(self, rows: list[Row]) -> Roster:
        cells = tuple(tuple((row.symbols % self.rules.values).tolist()) for row in rows)
        return self.rules.roster.replace(cells=cells)

    def _offer(self, offered: Iterable[Row]) -> bool:
        """Rows that are as good as the best take their place, so that the search drifts."""
        rules, rows = self.rules, sorted(offered, key=lambda row: row.person)
        roster, cost = self._filled(rows), sum(row.cost for row in rows)
        missed = [(roster.rules[each.rule], each) for each in violations(roster)]
        for rule, each in missed:
            if isinstance(rule, Cover | Fair) and each.rule not in rules.levels:
                cost += (rule.weight or rules.must) * each.misses
        score = (any(not rule.weight for rule, _ in missed), cost)
        if not score[0]:
            self._found(roster)
        if score > self.score:
            return False
        self.rows, self.score = rows, score
        return True
