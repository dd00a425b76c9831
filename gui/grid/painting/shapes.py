"""Paints the variant rules: diagonals, thermometers, region walls, cages and signs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QPainter,
    QPainterPath,
    QPainterPathStroker,
    QPen,
    QPolygonF,
    QTransform,
)

from ....puzzles.grid.document import Grid
from ...toolkit.theme import Theme, faded
from ..geometry import Geometry

_UNIT = 100
"""The side of a cell in the shapes that are kept, which are scaled when they are painted."""
_CAGE_INSET = 7.5
_LEGIBLE_SUM = 22


def paint_underlay(painter: QPainter, geometry: Geometry, grid: Grid, theme: Theme) -> None:
    """What lies beneath the lines of the grid."""
    board = geometry.board()
    painter.setPen(QPen(faded(theme.accent, 0.4), max(1.0, geometry.side / 30)))
    if "falling" in grid.diagonals:
        painter.drawLine(board.topLeft(), board.bottomRight())
    if "rising" in grid.diagonals:
        painter.drawLine(board.bottomLeft(), board.topRight())
    for path in grid.thermometers:
        paint_thermometer(painter, geometry, path, faded(theme.muted, 0.27))


def paint_thermometer(
    painter: QPainter, geometry: Geometry, path: Sequence[int], colour: QColor
) -> None:
    painter.fillPath(_placing(geometry).map(_thermometer(geometry.size, tuple(path))), colour)


def region_walls(geometry: Geometry, regions: Sequence[int]) -> list[QLineF]:
    size, walls = geometry.size, []
    for cell, number in enumerate(regions):
        if cell % size and regions[cell - 1] != number:
            rect = geometry.cell(cell)
            walls.append(QLineF(rect.topLeft(), rect.bottomLeft()))
        if cell >= size and regions[cell - size] != number:
            rect = geometry.cell(cell)
            walls.append(QLineF(rect.topLeft(), rect.topRight()))
    return walls


def paint_cages(painter: QPainter, geometry: Geometry, grid: Grid, theme: Theme) -> None:
    side = geometry.side
    font = QFont(painter.font())
    font.setPixelSize(max(1, round(side * 0.2)))
    font.setWeight(QFont.Weight.DemiBold)
    metrics, placing = QFontMetricsF(font), _placing(geometry)
    dashes = QPen(faded(theme.strong_line, 0.8), max(1.0, side // 55))
    dashes.setDashPattern([3, 3])
    dashes.setCapStyle(Qt.PenCapStyle.FlatCap)
    painter.setFont(font)
    for cage in grid.cages:
        text = str(cage.total) if cage.total and side >= _LEGIBLE_SUM else ""
        width = metrics.horizontalAdvance(text) if text else 0
        painter.setPen(dashes)
        for number, loop in enumerate(_outlines(grid.size, cage.cells)):
            outline = placing.map(loop)
            if text and not number:
                # The first loop starts at the corner with the sum, and is left open there.
                start, inner = outline.first(), outline.toList()[1:-1]
                gap = [start + QPointF(width, 0), *inner, start + QPointF(0, side * 0.17)]
                outline = QPolygonF(gap)
            painter.drawPolyline(outline)
        if text:
            corner = geometry.cell(min(cage.cells)).topLeft()
            painter.setPen(theme.text)
            painter.drawText(corner + QPointF(side * 0.05, side * 0.205), text)


def paint_signs(painter: QPainter, geometry: Geometry, grid: Grid, theme: Theme) -> None:
    """Each is a chevron on the edge between two cells, pointing at the smaller."""
    reach = geometry.side * 0.075
    pen = QPen(theme.text, max(1.2, reach * 0.45))
    pen.setCapStyle(Qt.PenCapStyle.RoundCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    painter.setBrush(theme.surface)
    for low, high in grid.signs:
        small, large = geometry.cell(low).center(), geometry.cell(high).center()
        middle, along = (small + large) / 2, (large - small) / geometry.side * reach
        across = QPointF(along.y(), along.x())
        painter.setPen(Qt.PenStyle.NoPen)
        painter.drawEllipse(middle, reach * 1.8, reach * 1.8)
        painter.setPen(pen)
        tip, back = middle - along * 0.8, middle + along * 0.55
        painter.drawPolyline([back + across, tip, back - across])


def _placing(geometry: Geometry) -> QTransform:
    scale = geometry.side / _UNIT
    return QTransform(scale, 0, 0, scale, geometry.left, geometry.top)


@lru_cache(maxsize=512)
def _thermometer(size: int, path: tuple[int, ...]) -> QPainterPath:
    """One shape, so that a translucent fill is even where the stem meets the bulb."""
    centres = [Geometry(size, 0, 0, _UNIT).cell(cell).center() for cell in path]
    stem, bulb = QPainterPath(), QPainterPath()
    stem.addPolygon(QPolygonF(centres))
    bulb.addEllipse(QRectF(-37, -37, 74, 74).translated(centres[0]))
    stroker = QPainterPathStroker()
    stroker.setWidth(27)
    stroker.setCapStyle(Qt.PenCapStyle.RoundCap)
    stroker.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    return stroker.createStroke(stem).united(bulb)


@lru_cache(maxsize=1024)
def _outlines(size: int, cells: tuple[int, ...]) -> list[QPolygonF]:
    """Closed lines just inside the edges of ``cells``.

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
                corners.append(at * _UNIT + (heading + turn) * 1j * _CAGE_INSET)
            at, heading = at + turn, turn
        loops.append(QPolygonF([QPointF(each.real, each.imag) for each in (*corners, corners[0])]))
    return loops
