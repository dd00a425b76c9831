"""The JSON of f-puzzles, by itself or in a link."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Annotated, Any

from msgspec import Meta, Struct, field

from ....core.base.english import listing
from ...files.errors import InputError, quoted
from ...files.source import Source
from ...files.structured import decode
from ..check import direct_candidates, values_in
from ..colours import CODES, nearest_colour
from ..document import Cage, Diagonal, Grid, LatinSquare, Marks, Sudoku
from ..edits import region_numbers
from ..houses import box_numbers
from . import links
from .cells import require_order
from .writers import single

_LARGEST = 16
_DIAGONALS: dict[str, Diagonal] = {"diagonal-": "falling", "diagonal+": "rising"}
_NOT_RULES = {"solution", "highlightconflicts", "disabledlogic", "truecandidatesoptions", "source"}
_RULE_NAMES = {
    "antiking": "the anti-king rule",
    "arrow": "arrows",
    "betweenline": "between lines",
    "cage": "drawn cages",
    "circle": "drawn circles",
    "clone": "clones",
    "difference": "difference dots",
    "disjointgroups": "disjoint groups",
    "even": "even cells",
    "extraregion": "extra regions",
    "line": "drawn lines",
    "littlekillersum": "little killer sums",
    "maximum": "maximum cells",
    "minimum": "minimum cells",
    "negative": "negative constraints",
    "nonconsecutive": "the non-consecutive rule",
    "odd": "odd cells",
    "palindrome": "palindromes",
    "quadruple": "quadruples",
    "ratio": "ratio dots",
    "rectangle": "drawn rectangles",
    "sandwichsum": "sandwich sums",
    "text": "drawn text",
    "xv": "XV clues",
}
_DEFAULT_REGION = -1
_OPENING = re.compile(r"\s*(?:(?:```|//).*\n\s*)?(?=\{)")
"""What may come before the JSON: a code fence or a comment."""


class _Cell(Struct, rename="camel"):
    value: int | None = None
    given: bool = False
    region: int | None = _DEFAULT_REGION
    center_pencil_marks: list[int] | None = None
    corner_pencil_marks: list[int] | None = None
    given_pencil_marks: list[int] | None = None
    highlight: str | None = None
    shade: str | int | None = field(default=None, name="c")


class _Cage(Struct):
    cells: list[str]
    value: int | str | None = None


class _Thermometer(Struct):
    lines: list[list[str]]


class _Puzzle(Struct):
    size: int
    grid: list[list[_Cell]]
    title: str | None = None
    author: str | None = None
    ruleset: Annotated[str, Meta(max_length=100_000)] | None = None
    antiknight: bool = False
    killercage: list[_Cage] = []
    thermometer: list[_Thermometer] = []


def recognises(source: Source) -> bool:
    head = source.head
    if _OPENING.match(head):
        return '"size"' in source.text and '"grid"' in head and "[[{" in "".join(head.split())
    return links.recognises(head)


def read(source: Source) -> list[Grid]:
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


def write(grids: Sequence[Grid]) -> bytes:
    return (_json(single(grids, "an f-puzzles file")) + "\n").encode()


def as_link(grid: Grid) -> str:
    return links.pack(_json(grid))


def _grid(text: str) -> Grid:
    puzzle = decode(text, _Puzzle, "the f-puzzles puzzle")
    keys = [key for key, value in decode(text, dict[str, Any], "the puzzle").items() if value]
    known = {*_Puzzle.__struct_fields__, *_DIAGONALS, *_NOT_RULES}
    if foreign := [key for key in keys if key.lower() not in known]:
        names = (
            f"{_RULE_NAMES[key]} ({key})" if key in _RULE_NAMES else quoted(key) for key in foreign
        )
        raise InputError(f"this puzzle has {listing(names)}, which Gridwright cannot represent")
    size = puzzle.size
    require_order(size)
    if len(puzzle.grid) != size or any(len(row) != size for row in puzzle.grid):
        raise InputError(f"the puzzle's size is {size}, but its grid is not {size} x {size}")
    cells = [cell for row in puzzle.grid for cell in row]
    box, regions = _boxes_or_regions(size, cells)
    marks = (_marks(at, cell) for at, cell in enumerate(cells))
    try:
        return (Sudoku if box or regions else LatinSquare)(
            title=puzzle.title or "",
            author=puzzle.author or "",
            description=puzzle.ruleset or "",
            size=size,
            box=box,
            regions=regions,
            givens=tuple((cell.value or 0) if cell.given else 0 for cell in cells),
            entries=tuple(0 if cell.given else (cell.value or 0) for cell in cells),
            marks=tuple(each for each in marks if each != Marks(each.cell)),
            diagonals=tuple(way for key, way in _DIAGONALS.items() if key in keys),
            anti_knight=puzzle.antiknight,
            cages=tuple(Cage(_cells(size, each.cells), _total(each)) for each in puzzle.killercage),
            thermometers=tuple(
                _cells(size, line) for each in puzzle.thermometer for line in each.lines
            ),
            barred=tuple(
                (at, value)
                for at, cell in enumerate(cells)
                if cell.given_pencil_marks
                for value in range(1, size + 1)
                if value not in cell.given_pencil_marks
            ),
        )
    except ValueError as error:
        raise InputError(str(error)) from None


def _default_box(size: int) -> tuple[int, int]:
    """As near to a square as it can be, and no higher than it is wide."""
    height = max(each for each in range(1, math.isqrt(size) + 1) if size % each == 0)
    return size // height, height


def _boxes_or_regions(
    size: int, cells: list[_Cell]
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


def _marks(at: int, cell: _Cell) -> Marks:
    return Marks(
        at,
        notes=tuple(sorted(set(cell.center_pencil_marks or ()))),
        corner=tuple(sorted(set(cell.corner_pencil_marks or ()))),
        colour=nearest_colour(cell.highlight or str(cell.shade)),
    )


def _cells(size: int, names: Iterable[str]) -> tuple[int, ...]:
    cells = []
    for name in names:
        found = re.fullmatch(r"[Rr]([0-9]{1,3})[Cc]([0-9]{1,3})", name)
        if found is None or not all(1 <= int(each) <= size for each in found.groups()):
            raise InputError(f"{quoted(name)} is not a cell of the grid")
        cells.append((int(found[1]) - 1) * size + int(found[2]) - 1)
    return tuple(cells)


def _total(cage: _Cage) -> int:
    text = str(cage.value or "").strip()
    if not re.fullmatch("[0-9]{0,4}", text):
        raise InputError(f"a cage is marked {quoted(text)}, which is not a sum")
    return int(text or 0)


def _json(grid: Grid) -> str:
    """A sign is written as a thermometer of two cells, which is the same rule."""
    size = grid.size
    if not 3 <= size <= _LARGEST:
        raise InputError(f"f-puzzles has grids of 3 to {_LARGEST} rows, and this one has {size}")

    def names(cells: Iterable[int]) -> list[str]:
        return [grid.cell_name(cell).upper() for cell in cells]

    cells = _written_cells(grid)
    puzzle = {
        "size": size,
        "title": grid.title,
        "author": grid.author,
        "ruleset": grid.description,
        "grid": [cells[at : at + size] for at in range(0, size * size, size)],
        **{key: way in grid.diagonals for key, way in _DIAGONALS.items()},
        "antiknight": grid.anti_knight,
        "killercage": [
            {"cells": names(cage.cells)} | ({"value": str(cage.total)} if cage.total else {})
            for cage in grid.cages
        ],
        "thermometer": [{"lines": [names(path)]} for path in (*grid.thermometers, *grid.signs)],
    }
    return json.dumps(_present(puzzle), separators=(",", ":"), ensure_ascii=False)


def _written_cells(grid: Grid) -> list[dict[str, object]]:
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
        cells.append(_present(fields))
        if regions[at] != usual[at]:
            cells[-1]["region"] = regions[at] - 1 if regions[at] else None
    return cells


def _present(fields: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in fields.items() if value}
