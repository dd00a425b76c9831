"""The course of a search by column generation, which can be left and taken up again."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from .....core import Control
from ...check import share_range, team_violations
from ...document import Roster
from ...plan import plan_of
from ...rules import Fair
from .diving import Diver
from .personal import PersonalRules

_LONG = 42
"""Days. The linear program of a longer roster is slow, as is one with fair shares, so there the
weeks are first solved in turn."""


class ColumnSearch:
    """``found`` is given each roster that keeps the musts, and the bound on the cost.

    A mixture of rows can have a fair share when none of its rows does, so dives go astray on fair
    shares. A second diver therefore fixes the team's level, which makes them personal rules.
    """

    def __init__(
        self,
        roster: Roster,
        seed: int,
        control: Control,
        found: Callable[[Roster | None, int], None],
    ) -> None:
        self._roster, self._control, self._found = roster, control, found
        self._random = Random(seed)
        self._exact = self._diver({}, self._tell)
        self._levelled: Diver | None = None

    def run(self, start: Roster | None, patience: int) -> None:
        """Until the best is proved so, or ``patience`` neighbourhoods in a row have no better one.
        The first run ends early if a quick pass cannot keep the musts, which may be impossible.
        Raises ``Interrupted`` when the control expires."""
        exact, fresh = self._exact, not self._exact.rows
        if start is not None:
            exact.consider(start)
        if fresh:
            exact.take_turns()
            if exact.score[0]:
                exact.sweep()
            if exact.score[0]:
                return
        levels = _levels(exact.best, 0 if fresh else self._random.uniform(-1, 1))
        if levels and not exact.finished:
            if self._levelled is None or self._levelled.rules.levels != levels:
                self._levelled = self._diver(levels, exact.consider)
            self._levelled.consider(exact.best)
            self._improve(self._levelled, patience, dive=True)
        self._improve(exact, patience // 2 if levels else patience, dive=not levels)

    def _improve(self, diver: Diver, patience: int, dive: bool) -> None:
        if not diver.relaxed and dive and (diver.rules.levels or self._roster.days > _LONG):
            diver.sweep()
            if self._roster.days > _LONG:
                self._explore(diver, patience // 3)
        if not diver.finished:
            root = diver.relax()
            self._tell(None)
            if dive:
                diver.dive_from(root)
        self._explore(diver, patience)

    def _explore(self, diver: Diver, patience: int) -> None:
        failures = 0
        while failures < patience and not diver.finished and not self._exact.finished:
            failures = 0 if diver.try_neighbourhood() else failures + 1

    def _diver(self, levels: dict[int, int], found: Callable[[Roster], None]) -> Diver:
        return Diver(PersonalRules(self._roster, levels), self._random, self._control, found)

    def _tell(self, roster: Roster | None) -> None:
        self._found(roster, self._exact.bound)


def _levels(roster: Roster, offset: float) -> dict[int, int]:
    """For each fair share, the level with which the spread lies around the average. That of a
    share which ``roster`` misses is moved by ``offset``, since it may be out of reach."""
    plan, levels = plan_of(roster), {}
    missed = {each.rule for each in team_violations(plan, roster.cells)}
    for index in plan.of_team:
        rule = plan.rules[index]
        assert isinstance(rule, Fair)
        portions = {at: each for at, each in plan.portions(index).items() if at not in plan.away}
        if portions:
            counts = (share_range(plan, index, at, roster.cells[at])[0] for at in portions)
            total = sum(counts) + sum(each.carried for each in portions.values())
            average = total / sum(each.share for each in portions.values())
            if index in missed:
                average += offset
            levels[index] = max(0, round(average - rule.spread / 2))
    return levels
