"""Fields that take lengths and angles as people type them."""

from __future__ import annotations

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from ....puzzles.room.document import Strength, Units
from ....puzzles.room.lengths import parse_length, show_length
from ...toolkit.controls import Choice, label

STRENGTHS: dict[Strength, str] = {"must": "Must", "wish": "Wish", "off": "Off"}


class TextField(QLineEdit):
    """It reports what was typed on Enter or on leaving, and only if that is something new."""

    committed = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setMinimumWidth(40)
        self.setMaxLength(200)
        self._shown = ""
        self.editingFinished.connect(self.commit)

    def show_text(self, text: str) -> None:
        if text == self._shown and self.hasFocus():
            return  # what is being typed stays
        self.setText(text)
        self.setCursorPosition(0)
        self._shown = self.text()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.selectAll()

    def commit(self) -> None:
        if self.text() != self._shown:
            self._shown = self.text()
            self.committed.emit()


class LengthField(TextField):
    """For a ``wall``, a small bare number means metres or feet."""

    def __init__(self, name: str, *, wall: bool = False) -> None:
        super().__init__(name)
        self.units: Units = "metric"
        self._wall = wall
        self.setToolTip(f"{name}: 240, 2.4 m, 7'10\" or 7 ft 10 1/2 in")

    def show_length(self, length: float, units: Units) -> None:
        self.units = units
        self.show_text(show_length(length, units))

    def length(self) -> float:
        """Raises ``ValueError`` if the text is no length."""
        return parse_length(self.text(), self.units, wall=self._wall)


def strength_choice(name: str) -> Choice[Strength]:
    choice = Choice(f"{name}: must, wish or off", STRENGTHS)
    choice.setFixedWidth(66)
    return choice


def titled(fields: Mapping[str, QWidget], columns: int = 3) -> QWidget:
    """Fields in rows, each under its title."""
    holder = QWidget()
    grid = QGridLayout(holder)
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setHorizontalSpacing(6)
    grid.setVerticalSpacing(2)
    for at, (title, field) in enumerate(fields.items()):
        row, column = divmod(at, columns)
        grid.addWidget(label(title, "muted", wrap=False), 2 * row, column)
        grid.addWidget(field, 2 * row + 1, column)
        grid.setColumnStretch(column, 1)
    return holder
