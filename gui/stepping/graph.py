"""The implication graph of a dead end, with the cut that gives the learnt rule."""

from __future__ import annotations

from itertools import accumulate

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFontMetricsF,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import QWidget

from ...core import Model
from ...core.engine.listener import Lesson
from ..toolkit.controls import plain_tip
from ..toolkit.drawing import draw_fitted, sized
from ..toolkit.spotlight import Spotlight
from ..toolkit.theme import faded, theme
from .diagram import Diagram
from .graph_layout import Box, Part, folded, lay_out

_ROW, _HEIGHT, _GAP = 22.0, 18.0, 24.0
_WIDEST = 230.0
_LEAST_LEGIBLE_SCALE = 0.92
_KEY = (
    (Part.POINT, "What the rule forbids"),
    (Part.CONDITION, "Its conditions"),
    (Part.IMPLIED, "Not needed"),
    (None, "The cut"),
    (Part.CONSEQUENCE, "What they forced"),
)


class ImplicationGraph(Diagram):
    """Arrows run from facts to what they forced. Left of the dashed cut are the facts that lead
    to the dead end by themselves. A graph too large to read is folded to fit, until it is asked
    for whole."""

    margin = 6.0
    most_scale = 2.0
    least_zoom = 0.15

    def __init__(self, spotlight: Spotlight) -> None:
        super().__init__("Implication graph")
        self.boxes: list[Box] = []
        self.whole = False
        self._all: list[Box] = []
        self._spotlight = spotlight
        self._lesson: Lesson | None = None
        self._rects: dict[Box, QRectF] = {}
        self._bounds = QRectF(0, 0, 1, 1)
        self._pointed: Box | None = None
        self._font = sized(self.font(), 11)
        spotlight.pointed_changed.connect(self.update)

    def show_lesson(self, model: Model, lesson: Lesson) -> None:
        if lesson is not self._lesson:
            self._lesson, self._all = lesson, lay_out(model, lesson)
            self.show_whole(False)

    def show_whole(self, whole: bool) -> None:
        self.whole = whole
        self._point(None)
        if whole:
            self._place(self._all)
        else:
            self._fold_to_fit()
        self.zoom_to_fit()
        self.reveal(self._rects[self.boxes[0]].adjusted(-2, -_ROW, _GAP, _ROW))

    def box_rect(self, box: Box) -> QRectF:
        return self._rects[box]

    def content_rect(self) -> QRectF:
        return self._bounds

    def fitted_scale(self) -> float:
        return min(max(super().fitted_scale(), _LEAST_LEGIBLE_SCALE), 1.15)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.paint_ground(painter)
            painter.setTransform(self.transform())
            painter.setFont(self._font)
            for box in self.boxes:
                for premise in box.premises:
                    self._paint_arrow(painter, premise, box)
            for box in self.boxes:
                self._paint_box(painter, box)
            if self.boxes:
                self._paint_cut(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._all:
            self.show_whole(self.whole)

    def click_at(self, position: QPointF) -> None:
        if (box := self._box_at(position)) and box.folded:
            self.show_whole(True)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self._point(self._box_at(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        self._point(None)

    def _fold_to_fit(self) -> None:
        width, height = (
            (side - 2 * self.margin) / _LEAST_LEGIBLE_SCALE
            for side in (self.width(), self.height())
        )
        rows = max(2, int(height / _ROW))
        most = max(3, min(self._all[-1].column + 1, int(width / (2 * _GAP))))
        for columns in range(most, 2, -1):
            self._place(folded(self._all, columns, rows))
            if self._bounds.width() <= width:
                break

    def _place(self, boxes: list[Box]) -> None:
        self.boxes = boxes
        metrics, widths = QFontMetricsF(self._font), [0.0] * (boxes[-1].column + 1)
        for box in boxes:
            needed = min(metrics.horizontalAdvance(box.text) + 14, _WIDEST)
            widths[box.column] = max(widths[box.column], needed)
        widths_with_gaps = [width + _GAP for width in widths]
        widths_with_gaps[0] += _GAP / 2
        lefts = [0.0, *accumulate(widths_with_gaps)]
        self._rects = {
            box: QRectF(lefts[box.column], box.row * _ROW, widths[box.column], _HEIGHT)
            for box in boxes
        }
        self._bounds = QRectF()
        for rect in self._rects.values():
            self._bounds |= rect.adjusted(-2, -2, 2, 2)

    def _box_at(self, position: QPointF) -> Box | None:
        point = self.to_content(position)
        return next((box for box in self.boxes if self._rects[box].contains(point)), None)

    def _point(self, box: Box | None) -> None:
        if box is not self._pointed:
            self._pointed = box
            related = [box, *box.premises] if box else []
            self._spotlight.light(variable.item for each in related for variable in each.variables)
            clickable = box is not None and box.folded
            self.setCursor(
                Qt.CursorShape.PointingHandCursor if clickable else Qt.CursorShape.ArrowCursor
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
        colour = theme().accent if lit else faded(theme().muted, 0.2 if self._pointed else 0.5)
        bend = QPointF((end.x() - start.x()) / 2, 0)
        path = QPainterPath(start)
        path.cubicTo(start + bend, end - bend, end - QPointF(4, 0))
        painter.strokePath(path, QPen(colour, 1.6 if lit else 1))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawPolygon([end, end + QPointF(-5, -3), end + QPointF(-5, 3)])

    def _paint_box(self, painter: QPainter, box: Box) -> None:
        rect = self._rects[box]
        fill, edge, text = _look(box.part)
        if any(each.item in self._spotlight.pointed for each in box.variables):
            edge = QPen(theme().light, 2.5)
        painter.setPen(edge)
        painter.setBrush(fill)
        if box.folded:
            painter.drawRoundedRect(rect.translated(2.5, 2.5), 6, 6)
        painter.drawRoundedRect(rect, 6, 6)
        draw_fitted(
            painter, rect.adjusted(3, 0, -3, 0), box.text, Qt.AlignmentFlag.AlignCenter, text
        )

    def _paint_cut(self, painter: QPainter) -> None:
        x = self._rects[self.boxes[0]].right() + _GAP / 2
        top, bottom = (self.to_content(QPointF(0, y)).y() for y in (4, self.height() - 4))
        painter.setPen(_cut_pen())
        painter.drawLine(QPointF(x, top), QPointF(x, bottom))


class GraphKey(QWidget):
    """One line that says what the graph's marks mean."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(16)
        self.setAccessibleName("Key to the implication graph")
        self.setToolTip(
            plain_tip(
                "Arrows lead from facts to what they forced.\n"
                "The facts left of the cut are enough to reach the dead end,\n"
                "so the rule says that they never all hold again."
            )
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(sized(self.font(), 11))
            x = 6.0
            for part, words in _KEY:
                if part is None:
                    painter.setPen(_cut_pen())
                    painter.drawLine(QPointF(x + 13, 1), QPointF(x + 13, 16))
                else:
                    fill, edge, _ = _look(part)
                    painter.setPen(edge)
                    painter.setBrush(fill)
                    painter.drawRoundedRect(QRectF(x, 3.5, 16, 10), 3, 3)
                painter.setPen(theme().muted)
                painter.drawText(QPointF(x + 21, 12.5), words)
                x += 33 + painter.fontMetrics().horizontalAdvance(words)


def _look(part: Part) -> tuple[QColor, QPen, QColor]:
    """The fill, the edge and the colour of the text."""
    colours = theme()
    match part:
        case Part.POINT:
            return colours.accent, QPen(colours.accent, 1.2), colours.on_accent
        case Part.CONDITION:
            return colours.tint(colours.accent, 0.14), QPen(colours.accent, 1.2), colours.text
        case Part.IMPLIED:
            return colours.surface, QPen(colours.muted, 1, Qt.PenStyle.DotLine), colours.muted
        case Part.CONSEQUENCE:
            return colours.surface, QPen(colours.tint(colours.muted, 0.5), 1), colours.text
        case Part.CONFLICT:
            return colours.tint(colours.bad, 0.14), QPen(colours.bad, 1.2), colours.bad


def _cut_pen() -> QPen:
    return QPen(theme().warning, 1.5, Qt.PenStyle.DashLine)
