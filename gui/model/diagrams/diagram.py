"""What every picture of a constraint provides, and the strokes and shapes that they share."""

from __future__ import annotations

import math
from collections.abc import Iterable
from enum import Enum

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from ...toolkit.drawing import draw_fitted
from ...toolkit.theme import faded, theme

NODE = 24.0
"""The height of a node. Like every length in a diagram, it is in pixels before any zoom."""
_WIDEST_LABEL = 120.0


class Stroke(Enum):
    """The part that a line plays. Each differs from the others in more than colour."""

    CHOSEN = "chosen"
    POSSIBLE = "possible"
    DOOMED = "doomed"
    GONE = "gone"

    def pen(self) -> QPen:
        colours = theme()
        colour, width, style = {
            Stroke.CHOSEN: (colours.accent, 2.8, Qt.PenStyle.SolidLine),
            Stroke.POSSIBLE: (colours.muted, 1.1, Qt.PenStyle.SolidLine),
            Stroke.DOOMED: (colours.bad, 1.7, Qt.PenStyle.DashLine),
            Stroke.GONE: (faded(colours.muted, 0.5), 1.0, Qt.PenStyle.DotLine),
        }[self]
        return QPen(colour, width, style)


class TooLargeError(Exception):
    """The picture would be too crowded to read. The message says what there is too much of."""


class Diagram:
    """One picture of one constraint at one moment."""

    caption = ""
    """What to read from it, in a sentence or two."""

    def legend(self) -> list[tuple[QPen | QColor, str]]:
        """Lines and fills, with their meanings."""
        return []

    def arrange(self, room: QSizeF) -> QSizeF:
        """Choose a layout that suits ``room``, and return the least size at which it is legible."""
        raise NotImplementedError

    def paint(self, painter: QPainter, area: QRectF) -> None:
        """``area`` is no smaller than :meth:`arrange` asked for."""
        raise NotImplementedError


def font() -> QFont:
    chosen = QFont()
    chosen.setPixelSize(12)
    return chosen


def width_of(texts: Iterable[str]) -> float:
    """The room that the longest of ``texts`` is given."""
    metrics = QFontMetricsF(font())
    widest = max((metrics.horizontalAdvance(text) for text in texts), default=0.0)
    return min(_WIDEST_LABEL, math.ceil(widest) + 2)


def box_at(centre: QPointF, width: float, height: float = NODE) -> QRectF:
    return QRectF(centre.x() - width / 2, centre.y() - height / 2, width, height)


def draw_text(
    painter: QPainter,
    box: QRectF,
    text: str,
    colour: QColor,
    across: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignHCenter,
) -> None:
    painter.setFont(font())
    draw_fitted(painter, box, text, across | Qt.AlignmentFlag.AlignVCenter, colour)


def draw_node(
    painter: QPainter,
    box: QRectF,
    text: str,
    fill: QColor,
    outline: QPen,
    *,
    corner: float = NODE / 2,
    faint: bool = False,
) -> None:
    painter.setPen(outline)
    painter.setBrush(fill)
    painter.drawRoundedRect(box, corner, corner)
    draw_text(painter, box, text, theme().muted if faint else theme().text)


def draw_arrow(painter: QPainter, start: QPointF, end: QPointF, pen: QPen, head: float = 0) -> None:
    """A line, with the tip of an arrowhead the share ``head`` of the way along if that is not 0."""
    painter.setPen(pen)
    painter.drawLine(start, end)
    along = end - start
    length = math.hypot(along.x(), along.y())
    if head and length:
        tip, back = start + along * head, along * ((6 + 1.4 * pen.widthF()) / length)
        wing = QPointF(back.y(), -back.x()) * 0.42
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(pen.color())
        painter.drawPolygon(QPolygonF([tip, tip - back + wing, tip - back - wing]))
