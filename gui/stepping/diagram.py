"""What the tree and the implication graph share."""

from __future__ import annotations

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent, QPainter

from ..toolkit.canvas import Canvas
from ..toolkit.theme import theme

_CLICK_REACH = 5


class Diagram(Canvas):
    """A canvas in the step bar. A drag moves it, and the keyboard stays with the bar."""

    pan_buttons = Qt.MouseButton.LeftButton | Qt.MouseButton.MiddleButton

    def __init__(self, name: str) -> None:
        super().__init__()
        self._pressed = QPointF()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumSize(220, 90)

    def click_at(self, position: QPointF) -> None:
        raise NotImplementedError

    def paint_ground(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme().window)
        painter.drawRoundedRect(self.rect(), 8, 8)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._pressed = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if (event.position() - self._pressed).manhattanLength() < _CLICK_REACH:
            self.click_at(event.position())
