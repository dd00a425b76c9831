"""The strokes that the parts of the chart share."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from ...toolkit.theme import LIGHT, Theme
from ..geometry import Geometry
from ..scene import Scene
from ..selection import Attention

_ONE_LINE = int(Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip)
LEFT = _ONE_LINE | int(Qt.AlignmentFlag.AlignLeft)
RIGHT = _ONE_LINE | int(Qt.AlignmentFlag.AlignRight)
DASHED = Qt.PenStyle.DashLine
_HATCH_GAP = 6
# Red is kept for what is wrong.
_CALM = [index for index in range(24) if 0.05 < LIGHT.series(index).hslHueF() < 0.85]


class Brushes:
    """One painting of one scene."""

    def __init__(
        self,
        painter: QPainter,
        geometry: Geometry,
        theme: Theme,
        scene: Scene,
        attention: Attention,
    ) -> None:
        self.painter = painter
        self.geometry = geometry
        self.theme = theme
        self.scene = scene
        self.attention = attention
        self.metrics = painter.fontMetrics()
        self._series = cache(theme.series)

    def fill_of(self, position: int) -> QColor:
        return self._series(_CALM[self.scene.colours[position] % len(_CALM)])

    @contextmanager
    def clipped(self, area: QRectF) -> Iterator[None]:
        self.painter.save()
        self.painter.setClipRect(area)
        yield
        self.painter.restore()

    def text(self, area: QRectF, text: str, colour: QColor, align: int = LEFT) -> None:
        """One line, cut short if it does not fit."""
        line = " ".join(text[:200].split())
        self.painter.setPen(colour)
        shown = self.metrics.elidedText(line, Qt.TextElideMode.ElideRight, int(area.width()) + 1)
        self.painter.drawText(area, align, shown)

    def box(self, area: QRectF, fill: QColor | None, pen: QPen | None, radius: float = 3) -> None:
        self.painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else fill)
        self.painter.setPen(Qt.PenStyle.NoPen if pen is None else pen)
        self.painter.drawRoundedRect(area, radius, radius)

    def polygon(self, points: list[QPointF], fill: QColor, pen: QPen | None = None) -> None:
        self.painter.setBrush(fill)
        self.painter.setPen(Qt.PenStyle.NoPen if pen is None else pen)
        self.painter.drawPolygon(points)

    def upright(self, x: float, band: QRectF, colour: QColor, width: int = 1) -> None:
        """A crisp line down ``band``."""
        self.painter.fillRect(
            QRectF(round(x - width / 2), band.top(), width, band.height()), colour
        )

    def level(self, y: float, band: QRectF, colour: QColor) -> None:
        self.painter.fillRect(QRectF(band.left(), round(y), band.width(), 1), colour)

    def hatch(self, area: QRectF, colour: QColor, *, crossed: bool = False) -> None:
        """Real lines, since a brush's pattern is a bitmap that does not scale or print well."""
        left, right, top, bottom = area.left(), area.right(), area.top(), area.bottom()
        lines = []
        for total in range(
            int(left + top) // _HATCH_GAP + 1, int(right + bottom) // _HATCH_GAP + 1
        ):
            diagonal = total * _HATCH_GAP
            low, high = max(left, diagonal - bottom), min(right, diagonal - top)
            lines.append(QLineF(low, diagonal - low, high, diagonal - high))
            if crossed:
                flipped = top + bottom - diagonal
                lines.append(QLineF(low, flipped + low, high, flipped + high))
        self.painter.setPen(QPen(colour, 1))
        self.painter.drawLines(lines)

    def between(self, band: QRectF, start: float, stop: float) -> QRectF:
        """The part of ``band`` from one time to another, at least a pixel wide."""
        left = self.geometry.x(start)
        return QRectF(left, band.top(), max(self.geometry.x(stop) - left, 1), band.height())
