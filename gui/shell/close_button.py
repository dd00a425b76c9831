"""The cross on a tab, which is a dot while there is unsaved work."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtWidgets import QToolButton, QWidget

from ..toolkit.icons import icon


class CloseButton(QToolButton):
    """A mark in the tab's text would change its width, and have Qt repaint the whole window."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.unsaved = False
        self.setToolTip("Close")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setIconSize(QSize(13, 13))
        self.setFixedSize(20, 20)
        self._show_state()

    def set_unsaved(self, unsaved: bool) -> None:
        if unsaved != self.unsaved:
            self.unsaved = unsaved
            self._show_state()

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Enter, QEvent.Type.Leave):
            self._show_state()
        return super().event(event)

    def _show_state(self) -> None:
        self.setIcon(icon("record" if self.unsaved and not self.underMouse() else "close"))
        self.setAccessibleName("Close, not saved" if self.unsaved else "Close")
