"""What the table of domains and the grid of candidates have in common."""

from __future__ import annotations

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from ..toolkit.spotlight import Spotlight
from .scene import Scene

_MOST_REVEALED = 8


class DomainArea(QAbstractScrollArea):
    """Signals carry a variable's index, or None, and a value, or None."""

    pointed = Signal(object, object)
    selected = Signal(object)
    tried = Signal(object, object)

    def __init__(self, name: str, spotlight: Spotlight) -> None:
        super().__init__()
        self.scene = Scene()
        self._spotlight = spotlight
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        spotlight.lit_changed.connect(self.viewport().update)

    def reveal(self, variable: int) -> None:
        raise NotImplementedError

    def reveal_step(self) -> None:
        """Scroll to the variables of the current step: all if they fit, and the first anyway."""
        for variable in reversed(self.scene.active_variables[:_MOST_REVEALED]):
            self.reveal(variable)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
        if event.size().height() < event.oldSize().height():
            self.reveal_step()

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self._point(None, None)
        return super().viewportEvent(event)

    def _fit(self) -> None:
        """Lay the content out for the size of the viewport."""
        raise NotImplementedError

    def _point(self, place: None, value: None) -> None:
        raise NotImplementedError

    def _announce_pointer(self, variable: int | None, value: int | None) -> None:
        hand = Qt.CursorShape.PointingHandCursor
        self.viewport().setCursor(Qt.CursorShape.ArrowCursor if value is None else hand)
        self.viewport().update()
        self.pointed.emit(variable, value)
