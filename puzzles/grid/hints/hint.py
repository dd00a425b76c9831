"""What to tell a player who asks: a mistake if there is one, or else the easiest next step."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from ....core import Control
from ....core.base.english import counted, listing
from ..check import direct_candidates, mask_of, values_in
from ..clash import clash_of
from ..document import Grid, Marks
from ..formulation import ENTRY, STRIKE
from ..houses import layout_of
from ..unchecked import unchecked
from .ladder import all_steps, easiest_step
from .position import board_of, solutions_of
from .step import Candidates, Deduction
from .techniques.bits import bit
from .techniques.board import Board

_SECONDS_TO_SHRINK_A_CLASH = 0.5


@dataclass(frozen=True)
class Mistake:
    """Entries that have to go, and candidates that have to come back."""

    title: str
    text: str
    entries: Candidates = ()
    struck: Candidates = ()

    @property
    def cells(self) -> tuple[int, ...]:
        return tuple(sorted({cell for cell, _ in self.entries + self.struck}))


@dataclass(frozen=True)
class Advice:
    """A mistake, or steps, or else a ``remark`` that says why there is neither."""

    mistake: Mistake | None = None
    steps: tuple[Deduction, ...] = ()
    remark: str = ""
    candidates: tuple[int, ...] = ()
    """For each cell, the mask of the candidates from which the steps start."""


def advise(
    grid: Grid,
    control: Control | None = None,
    *,
    shown: Sequence[int] = (),
    every_step: bool = False,
) -> Advice:
    """The easiest step, or all that are available. Raises ``Interrupted`` if stopped.

    ``shown`` holds the masks of the candidates that the player sees, if any are on view.
    """
    control = control or Control()
    solutions = solutions_of(grid.restarted(), control)
    if not solutions:
        return Advice(remark="The puzzle has no solution, so there is nothing to find.")
    solution = solutions[0] if len(solutions) == 1 else None
    if mistake := _against(grid, solution) if solution else _clashing(grid, control):
        return Advice(mistake)
    board = board_of(grid, control, solution.values if solution else ())
    if not board.empty:
        return Advice(remark="The grid is full." if grid.unknown_rules else "The puzzle is solved.")
    step = _first_new_step(grid, board, shown)
    if step is None:
        caveat = f" But {lacking}." if (lacking := unchecked(grid)) else ""
        return Advice(remark=f"There is more than one solution, and logic goes no further.{caveat}")
    steps = all_steps(board) if every_step else [step]
    return Advice(steps=tuple(steps), candidates=tuple(board.masks))


def _first_new_step(grid: Grid, board: Board, shown: Sequence[int]) -> Deduction | None:
    """Steps that remove only what the player no longer sees, among the candidates or in the
    centre marks, are taken on ``board`` and passed over."""
    seen = list(shown or board.masks)
    for marks in grid.marks:
        if marks.notes:
            seen[marks.cell] &= mask_of(marks.notes)
    for cell, mask in enumerate(direct_candidates(grid) if shown and grid.clues else ()):
        for value in values_in(board.masks[cell] & ~mask & ~seen[cell]):
            board.remove(cell, value)
    while step := easiest_step(board):
        if step.place or any(seen[cell] & bit(value) for cell, value in step.remove):
            break
        board.apply(step)
    return step


def _against(grid: Grid, solution: Grid) -> Mistake | None:
    truth, values = solution.values, grid.values
    if wrong := tuple(
        (at, value) for at, value in enumerate(values) if value not in (0, truth[at])
    ):
        return Mistake("A wrong entry", f"{_entries(grid, wrong)} wrong.", entries=wrong)
    struck = tuple(
        (marks.cell, truth[marks.cell])
        for marks in grid.marks
        if not values[marks.cell] and _leaves_out(marks, truth[marks.cell])
    )
    if struck:
        cells = listing(grid.cell_name(cell) for cell, _ in struck)
        text = f"The notes in {cells} leave out the value that belongs there."
        return Mistake("A wrongly struck note", text, struck=struck)
    return None


def _leaves_out(marks: Marks, value: int) -> bool:
    return value in marks.strikes or (bool(marks.notes) and value not in marks.notes)


def _entries(grid: Grid, entries: Candidates) -> str:
    each = listing(f"{grid.symbol(value)} in {grid.cell_name(cell)}" for cell, value in entries)
    return f"The {each} {'is' if len(entries) == 1 else 'are'}"


def _clashing(grid: Grid, control: Control) -> Mistake | None:
    """With several solutions, a move is wrong only if it leaves none of them."""
    if solutions_of(grid, control, 1):
        return None
    rules = clash_of(grid, control.within(_SECONDS_TO_SHRINK_A_CLASH)).rules
    blamed = {(rule.key, item) for rule in rules for item in rule.items}
    entries = tuple(
        (cell, value)
        for cell, value in enumerate(grid.entries)
        if (ENTRY, grid.cell_name(cell)) in blamed
    )
    struck = tuple(
        (marks.cell, value)
        for marks in grid.marks
        if (STRIKE, grid.cell_name(marks.cell)) in blamed
        for value in marks.strikes
    )
    moves = [rule.text for rule in rules if rule.key in (ENTRY, STRIKE)]
    text = f"No solution is left with {counted(len(moves), 'move')} of yours: {listing(moves)}."
    return Mistake("A wrong entry" if entries else "A wrongly struck note", text, entries, struck)


def mended(grid: Grid, mistake: Mistake) -> Grid:
    grid = grid.with_entries({cell: 0 for cell, _ in mistake.entries})
    for cell, value in mistake.struck:
        grid = grid.with_marks([cell], partial(_restored, value))
    return grid


def taken(grid: Grid, step: Deduction) -> Grid:
    """``grid`` after ``step``: values entered, candidates struck, and stale notes rubbed out."""
    for cell, value in step.remove:
        grid = grid.with_marks([cell], partial(_struck, value))
    for cell, value in step.place:
        grid = grid.with_entries({cell: value})
        grid = grid.with_marks(layout_of(grid).peers(cell), partial(_rubbed_out, value))
    return grid


def _restored(value: int, marks: Marks) -> Marks:
    notes = tuple(sorted({*marks.notes, value})) if marks.notes else ()
    return marks.replace(notes=notes, strikes=_without(value, marks.strikes))


def _struck(value: int, marks: Marks) -> Marks:
    return _rubbed_out(value, marks).replace(strikes=tuple(sorted({*marks.strikes, value})))


def _rubbed_out(value: int, marks: Marks) -> Marks:
    return marks.replace(notes=_without(value, marks.notes), corner=_without(value, marks.corner))


def _without(value: int, values: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(each for each in values if each != value)
