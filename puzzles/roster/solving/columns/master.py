"""The linear program that gives each person a mixture of rows, and the rounds that add rows."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from .....core import Control
from .....core.base.control import Interrupted
from .....core.cpsat.linear_program import LinearProgram
from .graphs import Floats
from .pricing import Pricer, Row
from .team import Team

EPSILON = 1e-5
_SMOOTHING = 0.7
_MOST_ROWS, _ROWS_KEPT = 6, 2
"""For each equation. With more the program is slow, and is made afresh from the best rows."""


def stop_if_expired(control: Control) -> None:
    if control.expired():
        raise Interrupted


class Master:
    """People who are ``settled`` keep one row. The others are open, and ``rows`` must have one
    for each of them that their pricer allows."""

    def __init__(
        self,
        team: Team,
        pricers: Mapping[int, Pricer],
        settled: Iterable[Row],
        rows: Iterable[Row],
        control: Control,
    ) -> None:
        self.team, self.control = team, control
        self.settled = list(settled)
        self.open = dict(pricers)
        self.objective = np.inf
        self.bound = -np.inf
        """No roster that has the settled rows, and others that the pricers allow, costs less."""
        self.mixtures: dict[int, list[tuple[float, Row]]] = {}
        """Each open person's rows in the last optimum, heaviest first."""
        self._centre: Floats | None = None
        self._build(rows)

    @property
    def rows(self) -> list[Row]:
        return [row for own in self._rows.values() for row in own.values()]

    def generate(self, tolerance: float, cutoff: float, rounds: int, leisure: Control) -> None:
        """Add rows until the optimum is within ``tolerance`` of the bound, or that is past
        ``cutoff``, or ``leisure`` has expired.

        Prices are drawn towards those of the best bound so far (Wentges, 1997)."""
        best = -np.inf
        for done in range(rounds):
            duals, worth = self._solve()
            if self.objective - self.bound <= tolerance or (done > 1 and leisure.expired()):
                return
            for smoothing in (_SMOOTHING, 0):
                point = (
                    duals if self._centre is None else duals + smoothing * (self._centre - duals)
                )
                rows, bound, estimate = self._price(point)
                if estimate > best:
                    best, self._centre = estimate, point
                self.bound = max(self.bound, bound)
                if self.bound > cutoff or self.objective - best <= tolerance:
                    return
                gains = (row for row in rows if self._reduced(row, duals, worth) < -EPSILON)
                if sum(map(self._add, gains)):
                    break
            else:
                return

    def settle(self, row: Row) -> None:
        for variable, other in self._rows.pop(row.person).items():
            if other is not row:
                self._program.forbid(variable)
        self.settled.append(row)
        del self.open[row.person], self.mixtures[row.person]

    def _build(self, rows: Iterable[Row]) -> None:
        team = self.team
        self._equation_of = {person: len(team.sides) + at for at, person in enumerate(self.open)}
        self._constant = team.constant + sum(row.cost for row in self.settled)
        self._sides = team.sides - sum(team.usage(row.person, row.symbols) for row in self.settled)
        self._program = LinearProgram([*self._sides.tolist(), *[1] * len(self.open)])
        for slack in team.slacks:
            self._program.add_variable(*slack)
        self._rows: dict[int, dict[int, Row]] = {person: {} for person in self.open}
        self._known: set[tuple[int, bytes]] = set()
        for row in rows:
            if row.person in self.open and self.open[row.person].allows(row):
                self._add(row)

    def _add(self, row: Row) -> bool:
        if (key := (row.person, row.symbols.tobytes())) in self._known:
            return False
        self._known.add(key)
        usage = self.team.usage(row.person, row.symbols)
        used = np.flatnonzero(usage)
        equations = [*used.tolist(), self._equation_of[row.person]]
        variable = self._program.add_variable(row.cost, equations, [*usage[used].tolist(), 1])
        self._rows[row.person][variable] = row
        return True

    def _solve(self) -> tuple[Floats, list[float]]:
        """The duals of the team's equations, and those of all the equations."""
        optimum = None if self.control.expired() else self._program.solve(self.control.remaining())
        if optimum is None:
            raise Interrupted
        self.objective, values = self._constant + optimum.objective, optimum.values
        for person in self.open:
            used = (
                (values[at], row) for at, row in self._rows[person].items() if values[at] > EPSILON
            )
            self.mixtures[person] = sorted(used, key=lambda pair: -pair[0])
        duals = np.array(optimum.duals[: len(self._sides)])
        if len(self._known) > _MOST_ROWS * len(optimum.duals):
            rows = self.rows
            rows.sort(key=lambda row: self._reduced(row, duals, optimum.duals))
            mixed = [row for mixture in self.mixtures.values() for _, row in mixture]
            self._build([*mixed, *rows[: _ROWS_KEPT * len(optimum.duals)]])
            return self._solve()
        return duals, optimum.duals

    def _reduced(self, row: Row, duals: Floats, worth: list[float]) -> float:
        usage = self.team.usage(row.person, row.symbols)
        return float(row.cost - usage @ duals - worth[self._equation_of[row.person]])

    def _price(self, duals: Floats) -> tuple[list[Row], float, float]:
        """Each open person's cheapest row; the Lagrangian bound; and what that would be if no
        beam search had missed a cheaper row."""
        team, rows = self.team, []
        bound = self._constant + float(duals @ self._sides) + team.slack_bound(duals)
        for row in self.settled:
            if row.person in self._equation_of:
                bound += row.cost - float(team.usage(row.person, row.symbols) @ duals)
        estimate = bound
        for person, pricer in self.open.items():
            stop_if_expired(self.control)
            prices = team.prices(person, duals)
            found, least = pricer.cheapest(prices)
            bound += least
            estimate += (
                least
                if found is None
                else found.cost + prices[range(len(prices)), found.symbols].sum()
            )
            rows += [found] if found else []
        return rows, bound, estimate
