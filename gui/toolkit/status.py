"""The chip that always says where things stand."""

from __future__ import annotations

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QAccessible, QAccessibleEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from .controls import plain_tip
from .drawing import draw_fitted
from .icons import tone_icon
from .theme import Tone, theme

_ICON, _PAD, _GAP = 18, 10, 6


class StatusChip(QWidget):
    """A few words and an icon. ``about`` says what they refer to, if most of it fits."""

    def __init__(self) -> None:
        super().__init__()
        self.text, self.tone, self.about = "", Tone.NEUTRAL, ""
        self._aside = ""
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)

    def say(self, text: str, tone: Tone, about: str = "") -> None:
        if (text, tone, about) == (self.text, self.tone, self.about):
            return
        self.text, self.tone, self.about = text, tone, about
        self._aside = f"  ·  {about}" if about else ""
        self.setAccessibleName(f"{text}, {about}" if about else text)
        self.setToolTip(plain_tip(self.accessibleName()))
        QAccessible.updateAccessibility(QAccessibleEvent(self, QAccessible.Event.Alert))
        self.updateGeometry()
        self.update()

    def sizeHint(self) -> QSize:
        return self._size_for(self.text + self._aside)

    def minimumSizeHint(self) -> QSize:
        """The same for any text, or each new status would lay the whole window out again."""
        return self._size_for("Solved")

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, metrics = theme(), self.fontMetrics()
        colour = colours.tone(self.tone)
        area = self.rect().adjusted(_PAD + _ICON + _GAP, 0, -_PAD, 0)
        middle = Qt.AlignmentFlag.AlignVCenter
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colours.tint(colour, 0.13))
            painter.drawRoundedRect(QRectF(self.rect()), self.height() / 2, self.height() / 2)
            top = (self.height() - _ICON) // 2
            tone_icon(self.tone).paint(painter, QRect(_PAD, top, _ICON, _ICON))
            draw_fitted(painter, area, self.text, middle, colours.text)
            area.setLeft(area.left() + metrics.horizontalAdvance(self.text))
            if 2 * area.width() > metrics.horizontalAdvance(self._aside):
                draw_fitted(painter, area, self._aside, middle, colours.muted)

    def _size_for(self, text: str) -> QSize:
        metrics = self.fontMetrics()
        width = metrics.horizontalAdvance(text) + 2 * _PAD + _ICON + _GAP + 3
        return QSize(width, max(28, metrics.height() + 10))
