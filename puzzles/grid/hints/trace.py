"""A solution path as a trace for step mode, and the positions along it."""

from __future__ import annotations

from collections.abc import Sequence

from ....core import Control, Options
from ....core.explain.recorder import Batch
from ....core.explain.step import Step, StepKind
from ..document import Grid
from .path import Ending, solution_path
from .position import board_of
from .step import Deduction


class PathStep(Step):
    """A step of a trace that carries a whole deduction. The first and the last carry none."""

    deduction: Deduction | None = None


def trace_path(grid: Grid, options: Options, control: Control) -> None:
    """Report the path to ``control`` as batches of :class:`PathStep`, while it is being found."""
    values = list(grid.values)
    count = 0

    def report(kind: StepKind, text: str, deduction: Deduction | None = None) -> None:
        nonlocal count
        solved = kind is StepKind.END and path.ending is Ending.SOLVED
        step = PathStep(kind, previous=count - 1, text=text, values=tuple(values) if solved else ())
        step.deduction = deduction
        count += 1
        control.report(Batch((step,)))

    def found(deduction: Deduction) -> None:
        for cell, value in deduction.place:
            values[cell] = value
        report(StepKind.NOTE, f"{deduction.technique}: {deduction.text}", deduction)

    report(StepKind.START, "Step forward to see the easiest deduction at each point.")
    path = solution_path(grid, control, found)
    report(StepKind.END, path.summary)


class Positions:
    """The board after any number of a path's steps. Moving forward reuses the last one."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._board = board_of(grid, Control())
        self._taken = 0

    def after(self, steps: Sequence[Deduction]) -> tuple[list[int], list[int]]:
        """The values and the masks of candidates. ``steps`` is the start of the one path."""
        if len(steps) < self._taken:
            self._board, self._taken = board_of(self._grid, Control()), 0
        for step in steps[self._taken :]:
            self._board.apply(step)
        self._taken = len(steps)
        return self._board.values.copy(), self._board.masks.copy()
