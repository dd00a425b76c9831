"""Shares the work out evenly, as far as the rules leave that free.

A solver's first answer gives every shift to the same few people. Here two people swap a few days
whenever that is more even and costs nothing, which leaves each day's totals as they are.
"""

from __future__ import annotations

import math
from itertools import groupby
from random import Random

from ....core import Control
from ..check import column_violations, row_violations, team_violations
from ..document import Line, Roster
from ..plan import Plan, plan_of

_TRIES_PER_CELL = 40
_LONGEST_SWAP = 4
_USUAL_MINUTES = 8 * 60
_COMFORTABLE_RUN = 5


def even_out(solution: Roster, given: Roster, control: Control) -> Roster:
    """Only cells that are empty in ``given`` change. No must breaks, and the cost does not rise."""
    plan, rows, random = plan_of(solution), list(solution.cells), Random(0)
    if len(rows) < 2:
        return solution
    burdens = [_burden(plan, person, row) for person, row in enumerate(rows)]
    for _ in range(_TRIES_PER_CELL * given.undecided):
        if control.expired():
            break
        one, other = pair = random.sample(range(len(rows)), 2)
        first = random.randrange(solution.days)
        days = [
            day
            for day in range(solution.days)[first : first + random.randint(1, _LONGEST_SWAP)]
            if rows[one][day] != rows[other][day]
            and given.cells[one][day] is given.cells[other][day] is None
        ]
        if not days:
            continue
        swapped = rows.copy()
        swapped[one] = _taking(rows[one], rows[other], days)
        swapped[other] = _taking(rows[other], rows[one], days)
        after = [_burden(plan, person, swapped[person]) for person in pair]
        more_even = sum(after) <= burdens[one] + burdens[other]
        if more_even and _cost(plan, swapped, pair, days) <= _cost(plan, rows, pair, days):
            rows = swapped
            burdens[one], burdens[other] = after
    return solution.replace(cells=tuple(rows))


def _taking(row: Line, other: Line, days: list[int]) -> Line:
    taken = list(row)
    for day in days:
        taken[day] = other[day]
    return tuple(taken)


def _burden(plan: Plan, person: int, row: Line) -> float:
    """Squares add up to least when shares are equal, or in proportion to the time served."""
    counts = [row.count(value) for value in range(1, len(plan.names))]
    work = sum(n * minutes for n, minutes in zip(counts, plan.minutes[1:], strict=True))
    weekend_days = sum(bool(row[day]) for weekend in plan.weekends for day in weekend)
    shares = 4 * (work / _USUAL_MINUTES) ** 2 + sum(n * n for n in counts) + weekend_days**2
    present = max(1, len(row) - len(plan.away.get(person, ()))) / len(row)
    runs = [len(list(run)) for works, run in groupby(row, bool) if works]
    strain = sum(max(0, run - _COMFORTABLE_RUN) for run in runs)
    changes = sum(1 for _ in groupby(row))
    return shares / (present * plan.contracts[person].share) + 4 * strain + changes / 2


def _cost(plan: Plan, rows: list[Line], people: list[int], days: list[int]) -> float:
    """Of all that a swap between ``people`` on ``days`` can affect."""
    found = team_violations(plan, tuple(rows))
    for person in people:
        found += row_violations(plan, person, rows[person])
    for day in days:
        found += column_violations(plan, day, tuple(row[day] for row in rows))
    return sum((plan.rules[each.rule].weight or math.inf) * each.misses for each in found)
