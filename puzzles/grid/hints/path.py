"""The whole solution of a grid, as a person would find it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

from ....core import Control
from ....core.base.control import Interrupted
from ..document import Grid
from .ladder import follow
from .position import board_of, solutions_of, solvable_board
from .rating import Rating, rate
from .step import Deduction

_SECONDS_TO_RATE = 15


class Ending(Enum):
    SOLVED = "solved"
    AMBIGUOUS = "ambiguous"
    """There are several solutions. The steps hold in all of them."""
    UNSATISFIABLE = "unsatisfiable"
    UNKNOWN = "unknown"
    """Stopped. The steps so far are sound."""


@dataclass(frozen=True)
class SolutionPath:
    steps: tuple[Deduction, ...]
    ending: Ending

    @property
    def rating(self) -> Rating:
        return rate(self.steps)

    @property
    def summary(self) -> str:
        if self.ending is Ending.UNSATISFIABLE:
            return "There is no solution."
        if self.ending is Ending.AMBIGUOUS:
            return "There is more than one solution, so logic goes no further."
        if self.ending is Ending.UNKNOWN:
            return "Stopped before the end."
        if not self.steps:
            return "The grid is already full."
        rating = self.rating
        return f"{rating.level.title}, score {rating.score:.2f}. Hardest step: {rating.hardest}."


def solution_path(
    grid: Grid, control: Control | None = None, on_step: Callable[[Deduction], None] | None = None
) -> SolutionPath:
    """The easiest step at each point, from the position on ``grid`` with its entries."""
    control = control or Control()
    steps: list[Deduction] = []
    try:
        board = solvable_board(grid, control)
        if board is None:
            return SolutionPath((), Ending.UNSATISFIABLE)
        for step in follow(board):
            steps.append(step)
            if on_step is not None:
                on_step(step)
    except Interrupted:
        return SolutionPath(tuple(steps), Ending.UNKNOWN)
    return SolutionPath(tuple(steps), Ending.AMBIGUOUS if board.empty else Ending.SOLVED)


def rate_puzzle(grid: Grid, control: Control) -> Rating | None:
    """The rating of the givens. None unless they have one solution, reached in reasonable time."""
    puzzle, control = grid.restarted(), control.within(_SECONDS_TO_RATE)
    try:
        solutions = solutions_of(puzzle, control)
        if len(solutions) != 1 or all(puzzle.givens) or puzzle.unknown_rules:
            return None
        return rate(list(follow(board_of(puzzle, control, solutions[0].values))))
    except Interrupted:
        return None
