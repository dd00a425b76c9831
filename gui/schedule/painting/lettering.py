"""Lines of text that are laid out once. A chart has a hundred, and an edit changes few of them."""

from __future__ import annotations

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QStaticText

from ...toolkit.drawing import elided

_MOST_KEPT = 1024


class Lettering:
    """In the font that ``painter`` has now. It serves later painters on the same device too."""

    def __init__(self, painter: QPainter) -> None:
        self.font = painter.font()
        self._metrics = painter.fontMetrics()
        self.height = self._metrics.height()
        self.width = lru_cache(_MOST_KEPT)(self._metrics.horizontalAdvance)
        self._line = lru_cache(_MOST_KEPT)(_plain)

    def draw(self, painter: QPainter, area: QRectF, text: str, *, right: bool = False) -> None:
        """Halfway down ``area``, and cut short if it does not fit."""
        room = area.width()
        if "\n" in text or self.width(text) > room:
            text = elided(self._metrics, text, room + 1)
        left = area.right() - self.width(text) if right else area.left()
        top = area.top() + (area.height() - self.height) / 2
        painter.drawStaticText(QPointF(left, top), self._line(text))


def _plain(text: str) -> QStaticText:
    line = QStaticText(text)
    line.setTextFormat(Qt.TextFormat.PlainText)
    return line
