"""A saved game of Simple Sudoku (.ss): the givens, then a move on each line."""

from __future__ import annotations

import re

from ...files.errors import InputError, quoted
from ...files.source import Source
from ..document import Grid, Marks
from .cleaning import lines_of
from .plain import read_lines

_FIRST_MOVE = re.compile(r"^ *(?:I\d{3}|E\d{5,13}) *$", re.MULTILINE)
_PLACE = re.compile(r"I([0-7]\d|80)(\d)")
_ELIMINATE = re.compile(r"E([0-7]\d|80)\d\d([1-9]+)")


def recognises(source: Source) -> bool:
    found = _FIRST_MOVE.search(source.head)
    return found is not None and source.head.count("\n", 0, found.start()) >= 9


def read(source: Source) -> list[Grid]:
    lines = lines_of(source)
    first = next((at for at, line in enumerate(lines) if _FIRST_MOVE.match(line.text)), len(lines))
    grids = read_lines(source, lines[:first])
    if first == len(lines):
        return grids
    if len(grids) > 1 or grids[0].size != 9:
        raise InputError("moves belong after a single 9 x 9 grid", lines[first].number)
    entries: dict[int, int] = {}
    strikes: dict[int, set[int]] = {}
    for number, text in lines[first:]:
        move = text.strip()
        if place := _PLACE.fullmatch(move):
            entries[int(place[1])] = int(place[2])
        elif eliminate := _ELIMINATE.fullmatch(move):
            strikes.setdefault(int(eliminate[1]), set()).update(map(int, eliminate[2]))
        elif move:
            raise InputError(f"{quoted(move)} is not a move of Simple Sudoku", number)
    marks = tuple(Marks(cell, strikes=tuple(sorted(strikes[cell]))) for cell in sorted(strikes))
    return [grids[0].with_entries(entries).replace(marks=marks)]
