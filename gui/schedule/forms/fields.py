"""Forms for the side panel, whose fields change the document as soon as they are left."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from ...toolkit.controls import label
from ..commands import Commands


class Field(QLineEdit):
    """``take`` is given the text, and raises ``ValueError`` if it cannot use it."""

    def __init__(self, form: Form, name: str, take: Callable[[str], None], hint: str = "") -> None:
        super().__init__(placeholderText=hint)
        self.setAccessibleName(name)
        self.setMinimumWidth(40)
        self._form = form
        self._take = take
        self.editingFinished.connect(self.commit)
        self.returnPressed.connect(self._leave)

    def show_text(self, text: str) -> None:
        """What the user is in the middle of typing is left alone."""
        if text != self.text() and not (self.isModified() and self.hasFocus()):
            self.setText(text)
            self.setCursorPosition(0)

    def commit(self) -> bool:
        if not self.isModified():
            return True
        self.setModified(False)
        try:
            self._take(self.text().strip())
        except ValueError as error:
            self._form.complain(f"{self.accessibleName()}: {error}.")
            return False
        self._form.complain("")
        self._form.refresh()
        return True

    def _leave(self) -> None:
        if self.commit():
            self._form.commands.chart.setFocus()


class Form(QWidget):
    """Captions over fields, in two columns. A subclass fills them in :meth:`refresh`."""

    def __init__(self, commands: Commands) -> None:
        super().__init__()
        self.commands = commands
        self.error = label(role="error")
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(8)
        self._grid.setVerticalSpacing(3)
        self._grid.setColumnStretch(0, 1)
        self._grid.setColumnStretch(1, 1)
        self._grid.addWidget(self.error, 0, 0, 1, 2)
        self._captions: dict[QWidget, QWidget] = {}
        self.error.hide()

    def refresh(self) -> None:
        raise NotImplementedError

    def add(self, *widgets: QWidget) -> None:
        """One or two side by side, each under its accessible name."""
        row, span = self._grid.rowCount(), 2 // len(widgets)
        for column, widget in enumerate(widgets):
            caption = self._captions[widget] = label(widget.accessibleName(), "muted", wrap=False)
            caption.setContentsMargins(1, 3, 0, 0)
            self._grid.addWidget(caption, row, column, 1, span, Qt.AlignmentFlag.AlignBottom)
            self._grid.addWidget(widget, row + 1, column, 1, span)

    def add_bare(self, widget: QWidget) -> None:
        self._grid.addWidget(widget, self._grid.rowCount(), 0, 1, 2)

    def offer(self, widget: QWidget, wanted: bool) -> None:
        widget.setVisible(wanted)
        self._captions[widget].setVisible(wanted)

    def complain(self, text: str) -> None:
        self.error.setText(text)
        self.error.setVisible(bool(text))

    def commit(self) -> None:
        for field in self.findChildren(Field):
            field.commit()

    def revert(self) -> None:
        """Forget what was typed and not yet taken."""
        for field in self.findChildren(Field):
            field.setModified(False)
        self.complain("")

    def focus_first(self) -> None:
        if (field := self.findChild(Field)) is not None:
            field.setFocus()
            field.selectAll()
