"""What only the screen has: the numbers of rows and columns, and the cover of a paused game."""

from __future__ import annotations

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QPainter

from ....puzzles.grid.picture import Margins
from ...toolkit.theme import theme
from ..geometry import Geometry


def paint_cover(painter: QPainter, area: QRectF, font: QFont) -> None:
    painter.setPen(theme().line)
    painter.setBrush(theme().surface)
    painter.drawRect(area)
    for text, pixels, colour, shift in (
        ("Paused", 26, theme().text, -16),
        ("Click or press a key to go on", 14, theme().muted, 20),
    ):
        font.setPixelSize(pixels)
        painter.setFont(font)
        painter.setPen(colour)
        painter.drawText(area.translated(0, shift), Qt.AlignmentFlag.AlignCenter, text)


def paint_numbers(
    painter: QPainter, geometry: Geometry, margins: Margins, band: float, font: QFont
) -> None:
    """Row and column numbers, which reasons use. They stay in view when the board is panned."""
    font.setPixelSize(10)
    painter.setFont(font)
    painter.setPen(theme().muted)
    board, side = geometry.with_margins(margins), geometry.side
    top, left = max(0.0, board.top() - band - 1), max(0.0, board.left() - band - 2)
    painter.fillRect(QRectF(left, top, board.right() + 2 - left, band - 1), theme().window)
    painter.fillRect(QRectF(left, top, band, board.bottom() + 2 - top), theme().window)
    every = 1 if side >= 15 else 5
    flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
    for at in range(every - 1, geometry.size, every):
        x, y = geometry.left + at * side, geometry.top + at * side
        if x + side / 2 > left + band:
            painter.drawText(QRectF(x, top + 2, side, band), flags, str(at + 1))
        if y + side / 2 > top + band:
            painter.drawText(QRectF(left, y, band, side), flags, str(at + 1))
