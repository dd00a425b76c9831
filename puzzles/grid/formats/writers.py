"""Grids as text. These formats hold values alone, so entries are written like givens."""

from __future__ import annotations

from collections.abc import Sequence

from ....core.base.english import listing
from ...files.errors import InputError
from ...files.tables import Cell, write_csv
from ..check import direct_candidates, values_in
from ..document import BOXES, DIGITS_THEN_LETTERS, Grid

_INSTEAD = "use .gridwright or f-puzzles"


def as_line(grid: Grid) -> str:
    symbols = "." + _characters(require_plain(grid), "one line")
    return "".join(symbols[value] for value in grid.values)


def as_grid(grid: Grid) -> str:
    return drawn(require_plain(grid))


def drawn(grid: Grid) -> str:
    """Rows of cells, with rules between the boxes, whatever other rules the grid has."""
    pad = len(grid.symbol(grid.size))
    cells = [(grid.symbol(value) if value else ".").rjust(pad) for value in grid.values]
    return "\n".join(_ruled(grid, cells))


def as_candidates(grid: Grid, masks: Sequence[int] = ()) -> str:
    """``masks``, or else the direct candidates, framed as forums and HoDoKu expect."""
    _characters(require_plain(grid.replace(barred=())), "a candidate grid")
    words = []
    masks = masks or direct_candidates(grid)
    for cell, (value, mask) in enumerate(zip(grid.values, masks, strict=True)):
        if not value and not mask:
            raise InputError(f"{grid.cell_name(cell)} has no candidate left to write")
        values = [value] if value else values_in(mask)
        words.append("".join(DIGITS_THEN_LETTERS[each - 1] for each in values))
    widths = [max(map(len, words[column :: grid.size])) + 1 for column in range(grid.size)]
    lines = _ruled(grid, [word.ljust(widths[at % grid.size]) for at, word in enumerate(words)])
    edge = "".join("+" if each == "|" else "-" for each in lines[0])
    framed = [f":-{line}-:" if line.startswith("-") else f"| {line} |" for line in lines]
    top, bottom = (f"+-{edge}-+".replace("+", corner) for corner in ".'")
    return "\n".join([top, *framed, bottom])


def write_lines(grids: Sequence[Grid]) -> bytes:
    return "".join(f"{as_line(grid)}\n" for grid in grids).encode()


def write_grids(grids: Sequence[Grid]) -> bytes:
    return ("\n\n".join(as_grid(grid) for grid in _same_size(grids)) + "\n").encode()


def write_sdk(grids: Sequence[Grid]) -> bytes:
    grid = single(grids, "a .sdk file")
    line = as_line(grid)
    texts = {"A": grid.author, "D": grid.title}
    header = [f"#{letter} {' '.join(text.split())}" for letter, text in texts.items() if text]
    rows = (line[at : at + grid.size] for at in range(0, len(line), grid.size))
    return "\n".join([*header, *rows, ""]).encode()


def write_table(grids: Sequence[Grid]) -> bytes:
    rows: list[Sequence[Cell]] = []
    for grid in _same_size(grids):
        values = require_plain(grid).rows()
        # With one 0 in each row and no last value, it would be a full square numbered from 0.
        unclear = all(row.count(0) == 1 and grid.size not in row for row in values)
        rows += [*([value or (None if unclear else 0) for value in row] for row in values), []]
    return write_csv(rows[:-1])


def single(grids: Sequence[Grid], holder: str) -> Grid:
    if len(grids) > 1:
        raise InputError(f"{holder} holds one grid, and there are {len(grids):,}")
    return grids[0]


def require_plain(grid: Grid) -> Grid:
    """Refuse a grid with a rule that values alone would not carry."""
    if not grid.plain:
        raise InputError(f"this format cannot hold {listing(grid.variants, 'or')}; {_INSTEAD}")
    if grid.box not in (None, BOXES.get(grid.size)):
        raise InputError(f"this format cannot hold boxes of this shape; {_INSTEAD}")
    return grid


def _same_size(grids: Sequence[Grid]) -> Sequence[Grid]:
    if len({grid.size for grid in grids}) > 1:
        raise InputError("this format holds grids of one size; use .sdm or .gridwright")
    return grids


def _characters(grid: Grid, holder: str) -> str:
    if grid.size > len(DIGITS_THEN_LETTERS):
        raise InputError(f"a grid of order {grid.size} has too many symbols for {holder}")
    return grid.alphabet or DIGITS_THEN_LETTERS


def _ruled(grid: Grid, cells: Sequence[str]) -> list[str]:
    size = grid.size
    width, height = grid.box or (size, size)
    lines = []
    for row in range(size):
        starts = range(row * size, (row + 1) * size, width)
        groups = [" ".join(cells[at : at + width]) for at in starts]
        if row and row % height == 0:
            lines.append("-+-".join("-" * len(group) for group in groups))
        lines.append(" | ".join(groups))
    return lines
