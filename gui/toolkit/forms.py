"""Forms for the side panel, whose fields change the document as soon as they are left."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QWidget

from .controls import column_in, label, row_of


class Field(QLineEdit):
    """It reports what was typed on Enter or on leaving, and only if that is something new."""

    committed = Signal()

    def __init__(self, name: str, hint: str = "") -> None:
        super().__init__(placeholderText=hint)
        self.setAccessibleName(name)
        self.setMinimumWidth(40)
        self._shown = ""
        self.editingFinished.connect(self.commit)

    def show_text(self, text: str) -> None:
        """What the user is in the middle of typing stays, unless the value has changed."""
        typing = self.isModified() and self.hasFocus() and text == self._shown
        self._shown = text
        if text != self.text() and not typing:
            self.setText(text)
            self.setCursorPosition(0)

    def commit(self) -> None:
        if self.isModified():
            self.setModified(False)
            self.committed.emit()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.selectAll()


class SideForm(QWidget):
    """Rows of widgets, each of which may have a caption above it."""

    def __init__(self) -> None:
        super().__init__()
        self.error = label(role="error")
        self.column = column_in(self)
        self.add(self.error)
        self.complain("")

    def add(self, *widgets: QWidget) -> None:
        """Each on a row of its own."""
        for widget in widgets:
            self.column.addWidget(widget)

    def add_captioned(self, *widgets: QWidget) -> QWidget:
        """Side by side, each under its accessible name. Returns their row."""
        row = captioned(*widgets)
        self.add(row)
        return row

    def complain(self, text: str) -> None:
        self.error.setText(text)
        self.error.setVisible(bool(text))

    def revert(self) -> None:
        """Forget what was typed and not yet taken."""
        for field in self.findChildren(Field):
            field.setModified(False)
        self.complain("")

    def focus_first(self) -> None:
        if (field := self.findChild(Field)) is not None:
            field.setFocus()
            field.selectAll()


def captioned(*widgets: QWidget) -> QWidget:
    """Columns of equal width, whose captions are level whatever the widgets' heights."""
    cells = []
    for widget in widgets:
        cells.append(cell := QWidget())
        cell.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        column = column_in(cell, spacing=2)
        column.addWidget(label(widget.accessibleName(), "muted", wrap=False))
        column.addWidget(widget, 1, Qt.AlignmentFlag.AlignVCenter)
    return row_of(*cells)
