"""From a grid document to the board that techniques search."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import TypeVar

from ....core import Control, Options, Status
from ....core.base.control import Interrupted
from ..document import Grid
from ..formulation import formulate
from ..houses import layout_of
from ..solving.search import solve
from ..sums import implied_sums
from .sources import Sources
from .techniques.board import Board, Geometry, Unit

G = TypeVar("G", bound=Grid)
_MOST_CELLS_SUMMED = 4


def blank(grid: G) -> G:
    """The rules of ``grid`` with no value in any cell."""
    return grid.restarted().replace(givens=(0,) * len(grid.givens), title="", seconds=0)


def solvable_board(grid: Grid, control: Control) -> Board | None:
    """The position on ``grid``, or None if it has no solution with its entries and strikes."""
    # Uniqueness techniques need the values alone to settle the solution, without the strikes.
    solutions = solutions_of(grid.replace(marks=()), control)
    if not solutions or (grid.marks and not solutions_of(grid, control, 1)):
        return None
    return board_of(grid, control, solutions[0].values if len(solutions) == 1 else ())


def board_of(grid: Grid, control: Control, solution: Sequence[int] = ()) -> Board:
    """The position on ``grid``. Pass ``solution`` only if its values allow no other."""
    board = Board(geometry_of(blank(grid)), list(grid.values), control)
    board.solution = list(solution) or None
    for marks in grid.marks:
        for value in marks.strikes:
            board.remove(marks.cell, value)
    for cell, value in grid.barred:
        board.remove(cell, value)
    return board


def solutions_of(grid: Grid, control: Control, most: int = 2) -> tuple[Grid, ...]:
    """Up to ``most`` solutions. Raises :class:`Interrupted` rather than return too few."""
    answer = solve(grid, Options(count=most), control.quiet())
    settled = answer.exhausted or answer.status is Status.UNSATISFIABLE
    if len(answer.solutions) < most and not settled:
        raise Interrupted
    return answer.solutions


@lru_cache(maxsize=4)
def geometry_of(empty: Grid) -> Geometry:
    layout = layout_of(empty)
    model = formulate(empty).model
    houses = {house.cells for house in layout.houses}
    others = (each for _, each in layout.conditions if not (each.distinct and each.cells in houses))
    ruled = {cell for each in others for cell in each.cells}
    ruled.update(*(region.cells for region in layout.odd_regions))
    return Geometry(
        [empty.symbol(value) for value in range(1, empty.size + 1)],
        [Unit(house.sort, house.name, house.cells) for house in layout.houses],
        [sorted(layout.peers(cell)) for cell in range(empty.size**2)],
        model,
        Sources(layout, model, implied_sums(empty, model, _MOST_CELLS_SUMMED)),
        sorted(ruled.union(cell for cell, _ in empty.barred)),
    )
