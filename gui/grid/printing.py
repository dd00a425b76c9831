"""A grid as a picture by itself, for thumbnails, export and print."""

from __future__ import annotations

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter

from ...puzzles.grid.document import Grid
from ..toolkit.theme import Theme
from .geometry import Geometry
from .painting.board import BoardPainter
from .painting.glyphs import Glyphs
from .scene import Attention, Look, Scene

_MARGINS = 16
_CAPTION = 0.05
"""The share of the height that goes to the one rule that has no drawing."""


def paint_picture(painter: QPainter, rect: QRectF, grid: Grid, look: Look, theme: Theme) -> None:
    foot = rect.height() * _CAPTION * grid.anti_knight
    room = rect.adjusted(0, 0, 0, -foot)
    side = max(1, (min(room.width(), room.height()) - _MARGINS) // grid.size)
    corner = room.center() - QRectF(0, 0, side * grid.size, side * grid.size).center()
    geometry = Geometry.of(grid, round(corner.x()), round(corner.y()), side)
    font = painter.font()
    glyphs = Glyphs(grid, side, look, theme, font)
    scene = Scene(grid, grid.values)
    BoardPainter(painter, geometry, glyphs, theme, look, scene, Attention(), rect).paint()
    if foot:
        font.setPixelSize(max(1, round(min(foot * 0.55, rect.width() / 28))))
        painter.setFont(font)
        painter.setPen(theme.text)
        line = QRectF(rect.left(), geometry.board().bottom() + 2, rect.width(), foot)
        painter.drawText(line, Qt.AlignmentFlag.AlignCenter, "Cells a knight’s move apart differ")


def picture_size(grid: Grid) -> QSizeF:
    side = grid.size * max(24, min(64, 720 // grid.size)) + _MARGINS
    return QSizeF(side, round(side / (1 - _CAPTION * grid.anti_knight) + grid.anti_knight))
