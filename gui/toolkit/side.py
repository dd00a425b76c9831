"""The one quiet panel at the right of every view."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QScrollArea, QVBoxLayout, QWidget

from .controls import column_in, label

WIDTH = 300


class Section(QWidget):
    """A heading, with room for buttons at its right, over a column of widgets."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self.heading = label(title, "heading")
        self.header = QHBoxLayout()
        self.header.addWidget(self.heading, 1)
        self.column = column_in(self)
        self.column.addLayout(self.header)
        self.heading.setHidden(not title)

    def add(self, *widgets: QWidget) -> None:
        for widget in widgets:
            self.column.addWidget(widget)


class SidePanel(QScrollArea):
    """By convention: the selection's properties first, then the rules, then "Why"."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setObjectName("panel")
        self.setAccessibleName("Side panel")
        self.setFixedWidth(WIDTH)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        body = QWidget()
        body.setObjectName("panelbody")
        body.setMinimumWidth(1)
        self._column = QVBoxLayout(body)
        self._column.setContentsMargins(14, 14, 14, 14)
        self._column.setSpacing(16)
        self._column.addStretch(1)
        self.setWidget(body)

    def section(self, title: str, *widgets: QWidget, at: int | None = None) -> Section:
        """Add a section at the foot, or at position ``at``."""
        section = Section(title)
        self._column.insertWidget(self._column.count() - 1 if at is None else at, section)
        section.add(*widgets)
        return section

    def place(self, section: Section, *, after: Section) -> None:
        self._column.removeWidget(section)
        self._column.insertWidget(self._column.indexOf(after) + 1, section)
