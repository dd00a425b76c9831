"""The ``grid`` of f-puzzles: values, marks and regions."""

from __future__ import annotations

import math
from collections.abc import Mapping

from msgspec import Struct, field

from ....files.errors import InputError
from ...check import direct_candidates, values_in
from ...colours import CODES, nearest_colour
from ...document import Grid, LatinSquare, Marks, Sudoku
from ...edits import region_numbers
from ...houses import box_numbers

_DEFAULT_REGION = -1


class Cell(Struct, rename="camel"):
    value: int | None = None
    given: bool = False
    region: int | None = _DEFAULT_REGION
    center_pencil_marks: list[int] | None = None
    corner_pencil_marks: list[int] | None = None
    given_pencil_marks: list[int] | None = None
    highlight: str | None = None
    shade: str | int | None = field(default=None, name="c")


def bare_grid(size: int, cells: list[Cell]) -> Grid:
    """With no clues. Raises ``ValueError``."""
    box, regions = _boxes_or_regions(size, cells)
    marks = (_marks(at, cell) for at, cell in enumerate(cells))
    return (Sudoku if box or regions else LatinSquare)(
        size=size,
        box=box,
        regions=regions,
        givens=tuple((cell.value or 0) if cell.given else 0 for cell in cells),
        entries=tuple(0 if cell.given else (cell.value or 0) for cell in cells),
        marks=tuple(each for each in marks if each != Marks(each.cell)),
        barred=tuple(
            (at, value)
            for at, cell in enumerate(cells)
            if cell.given_pencil_marks
            for value in range(1, size + 1)
            if value not in cell.given_pencil_marks
        ),
    )


def _default_box(size: int) -> tuple[int, int]:
    """As near to a square as it can be, and no higher than it is wide."""
    height = max(each for each in range(1, math.isqrt(size) + 1) if size % each == 0)
    return size // height, height


def _boxes_or_regions(
    size: int, cells: list[Cell]
) -> tuple[tuple[int, int] | None, tuple[int, ...]]:
    usual = box_numbers(size, *_default_box(size))
    regions = tuple(
        0 if cell.region is None else default if cell.region == _DEFAULT_REGION else cell.region + 1
        for cell, default in zip(cells, usual, strict=True)
    )
    if not any(regions) or regions == box_numbers(size, size, 1):
        return None, ()
    for width in range(2, size):
        if size % width == 0 and regions == box_numbers(size, width, size // width):
            return (width, size // width), ()
    return None, regions


def _marks(at: int, cell: Cell) -> Marks:
    return Marks(
        at,
        notes=tuple(sorted(set(cell.center_pencil_marks or ()))),
        corner=tuple(sorted(set(cell.corner_pencil_marks or ()))),
        colour=nearest_colour(cell.highlight or str(cell.shade)),
    )


def written_cells(grid: Grid) -> list[dict[str, object]]:
    """The format has no strikes, so a cell that has some lists what is left as centre marks."""
    size = grid.size
    usual = box_numbers(size, *_default_box(size))
    regions = region_numbers(grid)
    by_cell, direct, barred = grid.marks_by_cell(), direct_candidates(grid), set(grid.barred)
    cells = []
    for at, value in enumerate(grid.values):
        marks = by_cell.get(at, Marks(at))
        allowed = [each for each in range(1, size + 1) if (at, each) not in barred]
        if not allowed:
            raise InputError(f"f-puzzles cannot hold {grid.cell_name(at)}, where all is barred")
        fields = {
            "value": value,
            "given": grid.givens[at] != 0,
            "centerPencilMarks": marks.notes or (marks.strikes and values_in(direct[at])),
            "cornerPencilMarks": marks.corner,
            "givenPencilMarks": len(allowed) < size and allowed,
            "highlight": marks.colour and CODES[marks.colour - 1],
        }
        cells.append(present(fields))
        if regions[at] != usual[at]:
            cells[-1]["region"] = regions[at] - 1 if regions[at] else None
    return cells


def present(fields: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in fields.items() if value}
