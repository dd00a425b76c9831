"""The lines round regions and cages."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF
from PySide6.QtGui import QPolygonF

from ..geometry import Geometry


@lru_cache(maxsize=4)
def region_walls(geometry: Geometry, regions: tuple[int, ...]) -> list[QLineF]:
    size, walls = geometry.size, []
    for cell, number in enumerate(regions):
        if cell % size and regions[cell - 1] != number:
            rect = geometry.cell(cell)
            walls.append(QLineF(rect.topLeft(), rect.bottomLeft()))
        if cell >= size and regions[cell - size] != number:
            rect = geometry.cell(cell)
            walls.append(QLineF(rect.topLeft(), rect.topRight()))
    return walls


@lru_cache(maxsize=1024)
def outlines(size: int, cells: tuple[int, ...], inset: float) -> list[QPolygonF]:
    """Closed lines ``inset`` inside the edges of ``cells``, with a cell as the unit.

    Points and directions are complex numbers, so that a right turn is a product with 1j. The
    edges run clockwise, and where two cells meet only at a corner the walk keeps to its own.
    """
    inside = {complex(cell % size, cell // size) for cell in cells}
    leaving: defaultdict[complex, list[complex]] = defaultdict(list)
    for cell in inside:
        corner = cell
        for heading in (1, 1j, -1, -1j):
            if cell - heading * 1j not in inside:
                leaving[corner].append(heading)
            corner += heading
    loops = []
    while starts := [point for point, headings in leaving.items() if headings]:
        start = at = min(starts, key=lambda point: (point.imag, point.real))
        # The walk comes back to a top left corner from below, unless it is going round a hole.
        heading = -1j if 1 in leaving[at] else -1
        corners: list[complex] = []
        while at != start or not corners:
            turn = next(
                each for each in (heading * 1j, heading, -heading * 1j) if each in leaving[at]
            )
            leaving[at].remove(turn)
            if turn != heading:
                corners.append(at + (heading + turn) * 1j * inset)
            at, heading = at + turn, turn
        loops.append(QPolygonF([QPointF(each.real, each.imag) for each in (*corners, corners[0])]))
    return loops
