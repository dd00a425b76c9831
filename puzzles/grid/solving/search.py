"""Solves a grid in the way that suits it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ....core import Algorithm, Consistency, Control, Model, Options, Result
from ...kind import Answer, Formulation, answer_of, refuse_violations, search
from ..check import report
from ..document import Grid, Sudoku
from ..formulation import formulate
from ..sums import grouped_sums
from .race import can_race, race

_KILLER_SECONDS = 5
"""The reasons of sums are long, so MAC does better than learning on all but the worst killers."""


def search_formulation(grid: Grid) -> Formulation[Grid]:
    formulation = formulate(grid)
    if isinstance(grid, Sudoku) and grid.cages:
        formulation.model.constraints += grouped_sums(grid, formulation.model)
    return formulation


def solve(grid: Grid, options: Options, control: Control) -> Answer[Grid]:
    control = control.within(options.time_limit)
    formulation = search_formulation(grid)
    model, automatic = formulation.model, options.algorithm is Algorithm.AUTO
    answer = partial(answer_of, formulation, _verify)
    if automatic and isinstance(grid, Sudoku) and grid.size <= 9:
        # In a small grid, a few more nodes cost less than matching at each of them, and a proof
        # of uniqueness has to see the whole tree, which restarts only delay.
        options = replace(options, consistency=Consistency.SINGLES, restarts=options.count == 1)
        if grid.cages:
            return _solve_killer(model, options, control, answer)
    elif automatic and not isinstance(grid, Sudoku) and can_race(grid, options):
        return answer(race(grid.size, model, options, control, lambda r: control.report(answer(r))))
    return search(model, options, control, answer)


def _solve_killer(
    model: Model, options: Options, control: Control, answer: Callable[[Result], Answer[Grid]]
) -> Answer[Grid]:
    """The second search begins afresh, so if it is stopped early the first may know more."""
    mac = replace(options, algorithm=Algorithm.MAC, time_limit=_KILLER_SECONDS)
    first = search(model, mac, control, answer)
    if first.exhausted or 0 < options.count <= first.count or control.expired():
        return first
    second = search(model, options, control, answer)
    return first if first.count > second.count else second


def _verify(solution: Grid) -> None:
    refuse_violations(report(solution))
