"""The sheet of keyboard shortcuts."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QScrollArea,
    QWidget,
)

from ..toolkit.controls import column_in, label


class ShortcutsSheet(QDialog):
    """``groups`` gives, under each heading, keys and what they do."""

    def __init__(self, parent: QWidget, groups: Mapping[str, Sequence[tuple[str, str]]]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Keyboard shortcuts")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        page = QWidget()
        row = QHBoxLayout(page)
        row.setContentsMargins(24, 12, 24, 20)
        row.setSpacing(32)
        columns = QGridLayout(), QGridLayout()
        for column in columns:
            column.setHorizontalSpacing(16)
            column.setColumnStretch(1, 1)
            row.addLayout(column, 1)
        for title, entries in groups.items():
            if not entries:
                continue
            column = min(columns, key=QGridLayout.rowCount)
            heading = label(title, "heading")
            heading.setContentsMargins(0, 10, 0, 0)
            column.addWidget(heading, column.rowCount(), 0, 1, 2)
            for keys, meaning in entries:
                line = column.rowCount()
                column.addWidget(
                    label(keys, "muted", wrap=False), line, 0, Qt.AlignmentFlag.AlignTop
                )
                column.addWidget(label(meaning), line, 1)
        for column in columns:
            column.setRowStretch(column.rowCount(), 1)
        scroller = QScrollArea(widgetResizable=True)
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setWidget(page)
        column_in(self, scroller)
        self.resize(min(900, parent.width() - 60), min(700, parent.height() - 60))
