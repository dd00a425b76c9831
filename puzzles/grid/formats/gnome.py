"""A game saved by GNOME Sudoku. Its shared puzzles (.skp) are plain grids."""

from __future__ import annotations

from typing import Annotated

from msgspec import Meta, Struct

from ...files.source import Source
from ...files.structured import decode
from ..document import Grid, Marks
from .cells import make_grid

_Index = Annotated[int, Meta(ge=0, le=8)]


class _Cell(Struct):
    position: tuple[_Index, _Index]
    value: Annotated[int, Meta(ge=0, le=9)] = 0
    fixed: bool = False
    earmarks: frozenset[Annotated[int, Meta(ge=1, le=9)]] = frozenset()


class _Game(Struct):
    cells: list[_Cell]
    time_elapsed: Annotated[float, Meta(ge=0, le=10**8)] = 0


def recognises(source: Source) -> bool:
    head = source.head
    return head.lstrip().startswith("{") and '"cells"' in head and '"position"' in head


def read(source: Source) -> list[Grid]:
    game = decode(source.text, _Game, "the GNOME Sudoku game")
    cells = dict(
        sorted({9 * each.position[0] + each.position[1]: each for each in game.cells}.items())
    )
    grid = make_grid(source, 9, [0] * 81)
    grid = grid.with_givens({at: each.value for at, each in cells.items() if each.fixed})
    grid = grid.with_entries({at: each.value for at, each in cells.items()})
    marks = (Marks(at, tuple(sorted(each.earmarks))) for at, each in cells.items() if each.earmarks)
    return [grid.replace(marks=tuple(marks), seconds=int(game.time_elapsed))]
