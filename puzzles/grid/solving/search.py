"""Solves a grid in the way that suits it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ....core import Algorithm, Consistency, Control, Options
from ...kind import Answer, answer_of, refuse_violations, search
from ..check import report
from ..document import Grid, Sudoku
from ..formulation import formulate
from ..sums import implied_sums
from .race import can_race, race


def solve(grid: Grid, options: Options, control: Control) -> Answer[Grid]:
    control = control.within(options.time_limit)
    formulation = formulate(grid)
    model, automatic = formulation.model, options.algorithm is Algorithm.AUTO
    answer = partial(answer_of, formulation, _verify)
    if isinstance(grid, Sudoku):
        if automatic and grid.size <= 9:
            # In a small grid, a few more nodes cost less than matching at each of them.
            options = replace(options, consistency=Consistency.SINGLES)
        if automatic or options.algorithm is Algorithm.CP_SAT:
            model.constraints += implied_sums(grid, model, grid.size)
    elif automatic and can_race(grid, options):
        return answer(race(grid.size, model, options, control, lambda r: control.report(answer(r))))
    return search(model, options, control, answer)


def _verify(solution: Grid) -> None:
    refuse_violations(report(solution))
