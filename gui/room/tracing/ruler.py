"""A picture on which the user draws one line."""

from __future__ import annotations

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QImage, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QWheelEvent

from ...toolkit.canvas import Canvas
from ...toolkit.theme import LIGHT, faded, theme
from ..gestures.outlining import ARROWS
from ..painting.picture import Shrinker

_GRIP, _TICK = 9.0, 11.0
_LOUPE, _MAGNIFICATION = 120.0, 4.0


class Ruler(Canvas):
    """Drag from one end to the other, or click each. Its units are the picture's pixels."""

    margin = 8.0
    most_scale = 16.0
    pan_buttons = Qt.MouseButton.MiddleButton | Qt.MouseButton.RightButton

    changed = Signal()
    drawn = Signal()
    """The mouse has let go of an end."""

    def __init__(self, image: QImage) -> None:
        super().__init__()
        self.ends: list[QPointF] = []
        """None, or two, of which the second is the one that was moved last."""
        self._moving = False
        self.setAccessibleName("The plan, with a line of known length")
        self.setAccessibleDescription("The arrow keys move one end, and Space takes the other")
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setMinimumSize(420, 260)
        self.show_image(image)

    def show_image(self, image: QImage) -> None:
        self.image, self._shrinker, self.ends, self._moving = image, Shrinker(image), [], False
        self.zoom_to_fit()
        self.changed.emit()

    def length(self) -> float:
        return QLineF(*self.ends).length() if self.ends else 0.0

    def content_rect(self) -> QRectF:
        return QRectF(self.image.rect())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), theme().raised)
            self._shrinker.draw(painter, self.transform().mapRect(self.content_rect()))
            if self.ends:
                self._draw_line(painter, QLineF(*map(self.transform().map, self.ends)))
            if self._moving:
                self._draw_loupe(painter)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        if event.button() != Qt.MouseButton.LeftButton or self._moving:
            return
        point = self.to_content(event.position())
        self.ends.sort(key=lambda end: -QLineF(end, point).length())
        if not self.ends or QLineF(self.ends[1], point).length() * self.scale() > _GRIP:
            self.ends = [point, point]
        self._moving = True
        self._move_to(point)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self._moving:
            self._move_to(self.to_content(event.position()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """After a mere click, the second end stays with the pointer until the next."""
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and self._moving:
            self._move_to(self.to_content(event.position()))
            if self.length() * self.scale() > _GRIP:
                self._moving = False
                self.drawn.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom_by(1.25 ** (event.angleDelta().y() / 120), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        way = ARROWS.get(event.key())
        if way is None and event.key() != Qt.Key.Key_Space:
            super().keyPressEvent(event)
            return
        middle, reach = self.content_rect().center(), QPointF(self.image.width() / 4, 0)
        self.ends = self.ends or [middle - reach, middle + reach]
        pixels = 10 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1
        if way is None:
            self.ends.reverse()
        self._move_to(self.ends[1] + QPointF(*(way or (0, 0))) * (pixels / self.scale()))

    def _move_to(self, point: QPointF) -> None:
        self.ends[1] = point
        self.changed.emit()
        self.update()

    def _draw_line(self, painter: QPainter, line: QLineF) -> None:
        tick = QPointF(-line.dy(), line.dx()) * (_TICK / (line.length() or 1))
        lines = [line, *(QLineF(end - tick, end + tick) for end in (line.p1(), line.p2()))]
        for pen in (QPen(faded(LIGHT.surface, 0.8), 4.5), QPen(LIGHT.accent, 2)):
            painter.setPen(pen)
            painter.drawLines(lines)
        if self.hasFocus():
            painter.drawEllipse(line.p2(), 6, 6)

    def _draw_loupe(self, painter: QPainter) -> None:
        """In the top corner further from the end that it shows."""
        end, side = self.ends[1], _LOUPE / _MAGNIFICATION / self.scale()
        at_left = self.transform().map(end).x() > self.width() / 2
        glass = QRectF(8 if at_left else self.width() - _LOUPE - 8, 8, _LOUPE, _LOUPE)
        painter.fillRect(glass, LIGHT.surface)
        painter.drawImage(
            glass, self.image, QRectF(end.x() - side / 2, end.y() - side / 2, side, side)
        )
        painter.setPen(QPen(LIGHT.accent, 1))
        painter.drawRect(glass)
        for reach in (QPointF(_LOUPE / 2, 0), QPointF(0, _LOUPE / 2)):
            painter.drawLine(glass.center() - reach, glass.center() + reach)
