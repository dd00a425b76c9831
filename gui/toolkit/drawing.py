"""Text that fits its place, and hatching."""

from __future__ import annotations

from PySide6.QtCore import QLineF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QFontMetricsF, QPainter, QPainterPath, QPen

_HATCH_GAP = 6
_LONGEST_TEXT = 400


def sized(font: QFont, pixels: float, *, bold: bool = False) -> QFont:
    made = QFont(font)
    made.setPixelSize(max(6, round(pixels)))
    made.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return made


def elided(
    metrics: QFontMetrics | QFontMetricsF, text: str, width: float, *, middle: bool = False
) -> str:
    """``text`` on one line, with its end or its ``middle`` left out if it is too wide."""
    mode = Qt.TextElideMode.ElideMiddle if middle else Qt.TextElideMode.ElideRight
    return metrics.elidedText(text[:_LONGEST_TEXT].replace("\n", " "), mode, int(width))


def draw_fitted(
    painter: QPainter,
    area: QRect | QRectF,
    text: str,
    align: Qt.AlignmentFlag | int,
    colour: QColor | None = None,
) -> str:
    """Draw one line, cut short if it does not fit, and return what was drawn."""
    if colour is not None:
        painter.setPen(colour)
    shown = elided(painter.fontMetrics(), text, area.width() + 1)
    painter.drawText(QRectF(area), align, shown)
    return shown


def hatch(
    painter: QPainter, shape: QRectF | QPainterPath, colour: QColor, *, crossed: bool = False
) -> None:
    """Real lines, since a brush's pattern is a bitmap that does not scale or print well."""
    painter.save()
    if isinstance(area := shape, QPainterPath):
        painter.setClipPath(area, Qt.ClipOperation.IntersectClip)
        area = area.boundingRect()
    left, right, top, bottom = area.left(), area.right(), area.top(), area.bottom()
    lines = []
    for total in range(int(left + top) // _HATCH_GAP + 1, int(right + bottom) // _HATCH_GAP + 1):
        diagonal = total * _HATCH_GAP
        low, high = max(left, diagonal - bottom), min(right, diagonal - top)
        lines.append(QLineF(low, diagonal - low, high, diagonal - high))
        if crossed:
            flipped = top + bottom - diagonal
            lines.append(QLineF(low, flipped + low, high, flipped + high))
    painter.setPen(QPen(colour, 1))
    painter.drawLines(lines)
    painter.restore()
