"""The two-dimensional arrays of variables, which can be shown as grids."""

from __future__ import annotations

from typing import NamedTuple

from ...core import AllDifferent
from .program import Program


class Matrix(NamedTuple):
    name: str
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    cells: tuple[int, ...]
    """The index of each variable, row by row."""
    box: tuple[int, int] | None
    """The height and width of the blocks that are all different, as a sudoku's are."""


def matrices_of(program: Program) -> tuple[Matrix, ...]:
    """The largest first."""
    found = []
    for declared in program.declared:
        if len(declared.shape) == 2 and declared.cells and declared.members is None:
            cells = tuple(cell.variable.index for cell in declared.cells)
            rows, columns = declared.labels
            box = _box(program, cells, len(rows), len(columns))
            found.append(Matrix(declared.name, rows, columns, cells, box))
    return tuple(sorted(found, key=lambda matrix: -len(matrix.cells)))


def _box(
    program: Program, cells: tuple[int, ...], rows: int, columns: int
) -> tuple[int, int] | None:
    """Cells that were given are constants in the constraints, so a block need not be whole."""
    place = {index: divmod(at, columns) for at, index in enumerate(cells)}
    blocks = [
        [place[each.index] for each in constraint.scope if each.index in place]
        for constraint in program.model.constraints
        if isinstance(constraint, AllDifferent) and len(constraint.scope) > 3
    ]
    spans = [[{spot[axis] for spot in block} for axis in (0, 1)] for block in blocks]
    # Rows, columns and diagonals are no blocks.
    spans = [[r, c] for r, c in spans if 1 < len(r) < rows and 1 < len(c) < columns]
    if not spans:
        return None
    height, width = (max(max(s[axis]) - min(s[axis]) + 1 for s in spans) for axis in (0, 1))
    aligned = all(
        min(r) // height == max(r) // height and min(c) // width == max(c) // width
        for r, c in spans
    )
    tiles = rows % height == columns % width == 0 and (height, width) != (rows, columns)
    return (height, width) if aligned and tiles else None
