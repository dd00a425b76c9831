"""Grids as text. These formats hold values alone, so entries are written like givens."""

from __future__ import annotations

from collections.abc import Sequence

from ....core.model.wording import listing
from ...files.errors import InputError
from ...files.tables import Cell, write_csv
from ..document import BOXES, DIGITS_THEN_LETTERS, Grid


def as_line(grid: Grid) -> str:
    if grid.size > len(DIGITS_THEN_LETTERS):
        raise InputError(f"a grid of order {grid.size} has too many symbols for one line")
    symbols = "." + (grid.alphabet or DIGITS_THEN_LETTERS)
    return "".join(symbols[value] for value in grid.values)


def as_grid(grid: Grid) -> str:
    """Rows of cells, with rules between the boxes."""
    width, height = grid.box or (grid.size, grid.size)
    pad = len(grid.symbol(grid.size))
    lines = []
    for number, row in enumerate(grid.rows()):
        cells = [(grid.symbol(value) if value else ".").rjust(pad) for value in row]
        groups = [" ".join(cells[at : at + width]) for at in range(0, grid.size, width)]
        if number and number % height == 0:
            lines.append("-+-".join("-" * len(group) for group in groups))
        lines.append(" | ".join(groups))
    return "\n".join(lines)


def write_lines(grids: Sequence[Grid]) -> bytes:
    return "".join(f"{as_line(require_plain(grid))}\n" for grid in grids).encode()


def write_grids(grids: Sequence[Grid]) -> bytes:
    return ("\n\n".join(as_grid(require_plain(grid)) for grid in _same_size(grids)) + "\n").encode()


def write_sdk(grids: Sequence[Grid]) -> bytes:
    grid = only_one(grids, ".sdk")
    line = as_line(grid)
    header = [f"#D {' '.join(grid.title.split())}"] if grid.title else []
    rows = (line[at : at + grid.size] for at in range(0, len(line), grid.size))
    return "\n".join([*header, *rows, ""]).encode()


def write_table(grids: Sequence[Grid]) -> bytes:
    rows: list[Sequence[Cell]] = []
    for grid in _same_size(grids):
        rows += [*require_plain(grid).rows(), []]
    return write_csv(rows[:-1])


def only_one(grids: Sequence[Grid], extension: str) -> Grid:
    if len(grids) > 1:
        raise InputError(f"a {extension} file holds one grid, and there are {len(grids):,}")
    return require_plain(grids[0])


def require_plain(grid: Grid) -> Grid:
    """Refuse a grid with a rule that values alone would not carry."""
    if not grid.plain:
        raise InputError(f"this format cannot hold {listing(grid.variants, 'or')}")
    if grid.box not in (None, BOXES.get(grid.size)):
        raise InputError("this format cannot hold boxes of an unusual shape; use .gridwright")
    return grid


def _same_size(grids: Sequence[Grid]) -> Sequence[Grid]:
    if len({grid.size for grid in grids}) > 1:
        raise InputError("this format holds grids of one size; use .sdm or .gridwright")
    return grids
