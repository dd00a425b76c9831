"""The straightened picture under the board's lines, with what was read in each cell's corner."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from ...toolkit.theme import Theme, faded
from ..geometry import Geometry
from ..scene import Scene

_TAG = 0.31
"""The side of the tag that holds a digit, in cells."""


@dataclass
class PhotoPainter:
    """A digit drawn over its own picture would hide a mistake, so it stands beside it."""

    painter: QPainter
    geometry: Geometry
    theme: Theme

    def picture(self, image: QImage) -> None:
        painter, board, side = self.painter, self.geometry.board(), self.geometry.side
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(board, image)
        for at in range(10):
            x, y = board.left() + at * side, board.top() + at * side
            painter.setPen(
                QPen(faded(self.theme.strong_line, 0.4 if at % 3 else 1), 1 if at % 3 else 2)
            )
            painter.drawLine(QLineF(x, board.top(), x, board.bottom()))
            painter.drawLine(QLineF(board.left(), y, board.right(), y))

    def readings(self, scene: Scene, doubtful: Collection[int]) -> None:
        theme = self.theme
        wrong = {cell for violation in scene.violations for cell in violation.cells}
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for cell, value in enumerate(scene.values):
            text = f"{value or ''}{'?' if cell in doubtful else '!' if cell in wrong else ''}"
            colour = theme.warning if cell in doubtful else theme.bad if cell in wrong else None
            if text:
                entered = bool(scene.grid.entries[cell])
                self._tag(cell, text, colour or theme.accent, hollow=entered and not colour)

    def frames(self, cells: Collection[int], colour: QColor, *, dashed: bool = False) -> None:
        """Each is edged with the colour of the surface, so that it shows on any picture."""
        painter = self.painter
        style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for cell in cells:
            frame = self.geometry.cell(cell).adjusted(2, 2, -2, -2)
            for pen in (QPen(self.theme.surface, 5), QPen(colour, 3, style)):
                painter.setPen(pen)
                painter.drawRoundedRect(frame, 2, 2)

    def _tag(self, cell: int, text: str, colour: QColor, *, hollow: bool) -> None:
        painter, side = self.painter, self.geometry.side * _TAG
        tag = QRectF(0, 0, side * (0.4 + 0.42 * len(text)), side)
        tag.moveBottomRight(self.geometry.cell(cell).adjusted(0, 0, -2, -2).bottomRight())
        painter.setPen(colour)
        painter.setBrush(self.theme.surface if hollow else colour)
        painter.drawRoundedRect(tag, side / 5, side / 5)
        font = painter.font()
        font.setPixelSize(max(7, round(side * 0.78)))
        font.setBold(True)
        painter.setFont(font)
        painter.setPen(colour if hollow else self.theme.on_accent)
        painter.drawText(tag, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)
