"""Strong links on one value: the houses in which it has just two places, or two groups."""

from __future__ import annotations

from typing import final

from .....core.engine.intvar import count_bits
from ..step import Link
from .bits import single
from .board import Board, Unit, each


@final
class Split:
    """``house`` has its value in the cells ``near`` or in the cells ``far``."""

    def __init__(self, house: Unit, near: int, far: int) -> None:
        self.house = house
        self.near = near
        self.far = far
        self.grouped = not (single(near) and single(far))


def splits(board: Board, value: int, in_boxes: bool = False, in_lines: bool = False) -> list[Split]:
    """The strong links on ``value``, each in both directions.

    A group is several places that also share a second house. The flags say where to allow them.
    """
    found: list[Split] = []
    for house in board.geometry.houses:
        places = board.where[value] & house.bits
        if not places:
            continue
        count = count_bits(places)
        parts: list[int] = []
        if count == 2:
            parts = [places & -places, places & (places - 1)]
        elif count > 2 and (in_lines if house.line else in_boxes):
            for other in house.crossing:
                part = places & other.bits
                rest = places ^ part
                if part and rest and _is_group(house, rest):
                    parts += [side for side in (part, rest) if side not in parts]
        found += [Split(house, part, places ^ part) for part in parts]
    return found


def _is_group(house: Unit, cells: int) -> bool:
    return single(cells) or any(cells & other.bits == cells for other in house.crossing)


def alternating(stops: list[tuple[int, int]]) -> tuple[Link, ...]:
    """Arrows through ``stops``, each a set of cells and a value: strong, weak, strong and so on."""
    ends = [each(cells, value) for cells, value in stops]
    return tuple([Link(ends[at], ends[at + 1], at % 2 == 0) for at in range(len(ends) - 1)])
