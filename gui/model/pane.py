"""A part of the view: a row of controls over its content, which can be dimmed."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ..toolkit.controls import column_in, row_of
from ..toolkit.theme import faded, theme


class Pane(QWidget):
    def __init__(self, *controls: QWidget | None) -> None:
        super().__init__()
        header = row_of(*controls)
        header.setContentsMargins(10, 6, 8, 4)
        header.setMinimumWidth(1)
        self.column = column_in(self, header, spacing=0)
        self.setMinimumSize(180, 90)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme().surface)


class Veil(QWidget):
    """While it is shown, it dims the widget that it covers."""

    def __init__(self, covered: QWidget, parent: QWidget) -> None:
        super().__init__(parent)
        self._covered = covered
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()
        covered.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Move):
            self.setGeometry(self._covered.geometry())
            self.raise_()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), faded(theme().surface, 0.62))
