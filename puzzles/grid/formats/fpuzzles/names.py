"""Cells as f-puzzles names them: ``R1C1``, with 0 and the size + 1 in the margin."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ....files.errors import quoted
from ...rules.frame import Frame, Place, Point

_NUMBER = r"(-?[0-9]{1,3}(?:\.[0-9]{1,20})?)"
_NAME = re.compile(f"[Rr]{_NUMBER}[Cc]{_NUMBER}")


def point_of(name: str) -> Point:
    """Its centre. Some editors let a drawing lie between cells, as at ``R1.5C2``."""
    found = _NAME.fullmatch(name)
    if found is None:
        raise ValueError(f"{quoted(name)} is not a cell of the grid")
    return float(found[2]) - 0.5, float(found[1]) - 0.5


def place_of(frame: Frame, name: str, *, margin: bool = True) -> Place:
    column, row = (each - 0.5 for each in point_of(name))
    allowed = range(-margin, frame.size + margin)
    if row not in allowed or column not in allowed:
        raise ValueError(f"{quoted(name)} is not a cell of the grid")
    return int(row), int(column)


def cells_of(frame: Frame, names: Iterable[str]) -> tuple[int, ...]:
    places = (place_of(frame, name, margin=False) for name in names)
    return tuple(row * frame.size + column for row, column in places)


def point_name(point: Point) -> str:
    return f"R{round(point[1] + 0.5, 4):g}C{round(point[0] + 0.5, 4):g}"


def cell_names(frame: Frame, cells: Iterable[int]) -> list[str]:
    return [frame.name(cell).upper() for cell in cells]
