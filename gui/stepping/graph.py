"""The implication graph of a dead end, with the cut that gives the learnt rule."""

from __future__ import annotations

from itertools import accumulate

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QMouseEvent, QPainter, QPainterPath, QPaintEvent, QPen

from ...core import Model
from ...core.engine.listener import Lesson
from ..toolkit.canvas import Canvas
from ..toolkit.controls import plain_tip
from ..toolkit.drawing import draw_fitted, sized
from ..toolkit.spotlight import Spotlight
from ..toolkit.theme import faded, theme
from .graph_layout import Box, lay_out

_ROW, _HEIGHT, _GAP, _HEAD = 23.0, 19.0, 26.0, 16.0
_WIDEST = 190.0
_LEAST_LEGIBLE_SCALE = 0.8


class ImplicationGraph(Canvas):
    """Arrows run from facts to what they forced. Left of the dashed cut are the facts that lead
    to the dead end by themselves. A graph too large to read opens at its cut, and can be moved."""

    margin = 8.0
    most_scale = 2.0
    least_zoom = 0.15
    pan_buttons = Qt.MouseButton.LeftButton | Qt.MouseButton.MiddleButton

    def __init__(self, spotlight: Spotlight) -> None:
        super().__init__()
        self.boxes: list[Box] = []
        self._spotlight = spotlight
        self._lesson: Lesson | None = None
        self._rects: dict[Box, QRectF] = {}
        self._bounds = QRectF(0, 0, 1, 1)
        self._pointed: Box | None = None
        self._font = sized(self.font(), 11)
        self.setAccessibleName("Implication graph")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumSize(220, 90)
        spotlight.pointed_changed.connect(self.update)

    def show_lesson(self, model: Model, lesson: Lesson) -> None:
        if lesson is self._lesson:
            return
        self._lesson, self._pointed, self.boxes = lesson, None, lay_out(model, lesson)
        metrics, widths = QFontMetricsF(self._font), [0.0] * (self.boxes[-1].column + 1)
        for box in self.boxes:
            widths[box.column] = max(
                widths[box.column], min(metrics.horizontalAdvance(box.text) + 16, _WIDEST)
            )
        lefts = [0.0, *accumulate(width + _GAP for width in widths)]
        self._rects = {
            box: QRectF(lefts[box.column], box.row * _ROW, widths[box.column], _HEIGHT)
            for box in self.boxes
        }
        self._bounds = QRectF()
        for rect in self._rects.values():
            self._bounds |= rect.adjusted(-2, -_HEAD, 2, 2)
        self.zoom_to_fit()
        self.reveal(self._rects[self.boxes[0]].adjusted(-2, -_ROW, _GAP, _ROW))

    def content_rect(self) -> QRectF:
        return self._bounds

    def fitted_scale(self) -> float:
        return min(max(super().fitted_scale(), _LEAST_LEGIBLE_SCALE), 1.15)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme().window)
            painter.drawRoundedRect(self.rect(), 8, 8)
            painter.setTransform(self.transform())
            painter.setFont(self._font)
            for box in self.boxes:
                for premise in box.premises:
                    self._paint_arrow(painter, premise, box)
            for box in self.boxes:
                self._paint_box(painter, box)
            if self.boxes:
                self._paint_cut(painter)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        point = self.to_content(event.position())
        self._point(next((box for box in self.boxes if self._rects[box].contains(point)), None))

    def leaveEvent(self, event: QEvent) -> None:
        self._point(None)

    def _point(self, box: Box | None) -> None:
        if box is not self._pointed:
            self._pointed = box
            self._spotlight.light(
                each.variable.item
                for each in ([box, *box.premises] if box else [])
                if each.variable
            )
            self.setToolTip(plain_tip(box.tip) if box else "")
            self.update()

    def _paint_arrow(self, painter: QPainter, source: Box, target: Box) -> None:
        one, other = self._rects[source], self._rects[target]
        start, end = (
            QPointF(one.right(), one.center().y()),
            QPointF(other.left(), other.center().y()),
        )
        lit = self._pointed in (source, target)
        colour = theme().accent if lit else faded(theme().muted, 0.55)
        bend = QPointF((end.x() - start.x()) / 2, 0)
        path = QPainterPath(start)
        path.cubicTo(start + bend, end - bend, end - QPointF(4, 0))
        painter.strokePath(path, QPen(colour, 1.6 if lit else 1))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawPolygon([end, end + QPointF(-5, -3), end + QPointF(-5, 3)])

    def _paint_box(self, painter: QPainter, box: Box) -> None:
        colours, rect = theme(), self._rects[box]
        fill, edge, text = colours.surface, QPen(colours.line, 1), colours.text
        if box.variable is None:
            fill, edge, text = colours.tint(colours.bad, 0.14), QPen(colours.bad, 1.2), colours.bad
        elif box is self.boxes[0]:
            fill, edge, text = colours.accent, QPen(colours.accent, 1.2), colours.on_accent
        elif box.learnt:
            fill, edge = colours.tint(colours.accent, 0.14), QPen(colours.accent, 1.2)
        elif box.column == 0:
            edge, text = QPen(colours.muted, 1, Qt.PenStyle.DotLine), colours.muted
        if box.variable is not None and box.variable.item in self._spotlight.pointed:
            edge = QPen(colours.light, 2.5)
        painter.setPen(edge)
        painter.setBrush(fill)
        painter.drawRoundedRect(rect, 6, 6)
        draw_fitted(
            painter, rect.adjusted(3, 0, -3, 0), box.text, Qt.AlignmentFlag.AlignCenter, text
        )

    def _paint_cut(self, painter: QPainter) -> None:
        x, top = self._rects[self.boxes[0]].right() + _GAP / 3, self._bounds.top()
        painter.setPen(QPen(theme().warning, 1.5, Qt.PenStyle.DashLine))
        painter.drawLine(QPointF(x, top), QPointF(x, self._bounds.bottom()))
        seen = max(top, self.to_content(QPointF(0, 4)).y())
        painter.drawText(QPointF(x + 5, seen + 10), "cut")
