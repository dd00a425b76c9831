"""The JSON of f-puzzles, by itself or in a link."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from typing import Annotated, Any

from msgspec import Meta, Struct

from ....files.errors import InputError
from ....files.source import Source
from ....files.structured import decode
from ...document import Grid
from ...unchecked import unchecked
from .. import links
from ..cells import require_order
from ..writers import single
from . import clues, drawings
from .cells import Cell, bare_grid, present, written_cells

_LARGEST = 16
_NOT_RULES = {"solution", "highlightconflicts", "disabledlogic", "truecandidatesoptions", "source"}
_OPENING = re.compile(r"\s*(?:(?:```|//).*\n\s*)?(?=\{)")
"""What may come before the JSON: a code fence or a comment."""


class _Puzzle(Struct):
    size: int
    grid: list[list[Cell]]
    title: str | None = None
    author: str | None = None
    ruleset: Annotated[str, Meta(max_length=100_000)] | None = None


def recognises(source: Source) -> bool:
    head = source.head
    if _OPENING.match(head):
        return '"size"' in source.text and '"grid"' in head and "[[{" in "".join(head.split())
    return links.recognises(head)


def read(source: Source) -> list[Grid]:
    grids = _grids(source)
    for number, grid in enumerate(grids, 1):
        if warning := unchecked(grid):
            source.warnings.append(f"in puzzle {number}, {warning}" if len(grids) > 1 else warning)
    return grids


def write(grids: Sequence[Grid]) -> bytes:
    return (_json(single(grids, "an f-puzzles file")) + "\n").encode()


def as_link(grid: Grid) -> str:
    return links.pack(_json(grid))


def _grids(source: Source) -> list[Grid]:
    if opening := _OPENING.match(source.head):
        return [_grid("\n" * opening[0].count("\n") + source.text[opening.end() :].rstrip("`\n "))]
    grids = []
    for line, text in links.unpack(source.text):
        try:
            grids.append(_grid(text))
        except InputError as error:
            raise InputError(error.cause, line) from None
    if len({grid.kind for grid in grids}) > 1:
        raise InputError("it has both sudoku and latin squares; separate them")
    return grids


def _grid(text: str) -> Grid:
    puzzle = decode(text, _Puzzle, "the f-puzzles puzzle")
    size = puzzle.size
    require_order(size)
    if len(puzzle.grid) != size or any(len(row) != size for row in puzzle.grid):
        raise InputError(f"the puzzle's size is {size}, but its grid is not {size} x {size}")
    ignored = {*_Puzzle.__struct_fields__, *_NOT_RULES}
    everything = decode(text, dict[str, Any], "the puzzle")
    keys = {key: value for key, value in everything.items() if value and key.lower() not in ignored}
    try:
        grid = bare_grid(size, [cell for row in puzzle.grid for cell in row]).replace(
            title=puzzle.title or "", author=puzzle.author or "", description=puzzle.ruleset or ""
        )
        drawn = {key: keys.pop(key) for key in drawings.KEYS if key in keys}
        return drawings.read(clues.read(grid, keys), drawn)
    except ValueError as error:
        raise InputError(str(error)) from None


def _json(grid: Grid) -> str:
    size = grid.size
    if not 3 <= size <= _LARGEST:
        raise InputError(f"f-puzzles has grids of 3 to {_LARGEST} rows, and this one has {size}")
    cells = written_cells(grid)
    puzzle = {
        "size": size,
        "title": grid.title,
        "author": grid.author,
        "ruleset": grid.description,
        "grid": [cells[at : at + size] for at in range(0, size * size, size)],
        **clues.written(grid),
        **drawings.written(grid),
    }
    return json.dumps(present(puzzle), separators=(",", ":"), ensure_ascii=False)
