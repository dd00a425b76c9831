"""The controls that the roster's forms are made of."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Generic, TypeVar

from PySide6.QtCore import QLocale, QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QDoubleSpinBox,
    QFrame,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from ....core.base.english import listing
from ....puzzles.files.times import WEEKDAYS, day_name
from ....puzzles.roster.document import Roster
from ...toolkit.controls import literal
from ...toolkit.drawing import elided
from ...toolkit.icons import icon
from ...toolkit.theme import theme

T = TypeVar("T")
_ROWS_IN_VIEW = 14
_CHECKED, _UNCHECKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class _Checklist(QListWidget):
    """A click anywhere on a row ticks it, and so does Space."""

    ticked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setSpacing(2)
        self.itemPressed.connect(self._tick)
        self.itemDoubleClicked.connect(self._tick)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self.ticked.emit(max(0, self.currentRow()))
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.window().close()
        else:
            super().keyPressEvent(event)

    def _tick(self, item: QListWidgetItem) -> None:
        self.ticked.emit(self.row(item))


class Picker(QPushButton, Generic[T]):
    """Some of many things, from a list that drops down. Picking none means ``nothing``."""

    changed = Signal()

    def __init__(
        self,
        name: str,
        choices: Mapping[T, str],
        picked: Collection[T],
        nothing: str,
        conjunction: str = "and",
    ) -> None:
        super().__init__()
        self._choices = dict(choices)
        self._picked = set(picked)
        self._nothing = nothing
        self._conjunction = conjunction
        self._popup = QFrame(self, Qt.WindowType.Popup)
        self._popup.setObjectName("choices")
        self.list = _Checklist()
        self.list.addItems([nothing, *choices.values()])
        for row in range(self.list.count()):
            self.list.item(row).setFlags(Qt.ItemFlag.ItemIsEnabled)
        self.list.ticked.connect(self._tick)
        column = QVBoxLayout(self._popup)
        column.setContentsMargins(1, 1, 1, 1)
        column.addWidget(self.list)
        self.setAccessibleName(name)
        self.setAutoDefault(False)
        self.setIcon(icon("menu-down"))
        self.setStyleSheet("QPushButton { text-align: left; padding-left: 4px; }")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setMinimumWidth(110)
        self.clicked.connect(self._open)
        self._show()

    @property
    def value(self) -> tuple[T, ...]:
        return tuple(each for each in self._choices if each in self._picked)

    def pick(self, picked: Iterable[T]) -> None:
        self._picked = set(picked)
        self._show()
        self.changed.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show()

    def _open(self) -> None:
        rows = min(self.list.count(), _ROWS_IN_VIEW)
        self._popup.resize(max(self.width(), 200), rows * (self.list.sizeHintForRow(0) + 4) + 8)
        corner, screen = self.mapToGlobal(QPoint(0, self.height())), self.screen()
        corner.setY(min(corner.y(), screen.availableGeometry().bottom() - self._popup.height()))
        self._popup.setStyleSheet(f"#choices {{ border: 1px solid {theme().muted.name()}; }}")
        self._popup.move(corner)
        self._popup.show()
        self.list.setFocus()

    def _tick(self, row: int) -> None:
        self.pick(self._picked ^ {list(self._choices)[row - 1]} if row else ())

    def _show(self) -> None:
        ticks = [not self._picked, *(each in self._picked for each in self._choices)]
        for row, ticked in enumerate(ticks):
            self.list.item(row).setCheckState(_CHECKED if ticked else _UNCHECKED)
        text = listing((self._choices[each] for each in self.value), self._conjunction)
        room, metrics = self.width() - 44, self.fontMetrics()
        shown = elided(metrics, text or self._nothing, room)
        self.setText(literal(shown))


def people_picker(roster: Roster, picked: Collection[str]) -> Picker[str]:
    return Picker("People", {name: name for name in roster.people}, picked, "Everybody")


def role_picker(roster: Roster, picked: Collection[str]) -> Picker[str]:
    return Picker("Roles", {role: role for role in roster.roles}, picked, "Any role, or none", "or")


def shift_picker(roster: Roster, picked: Collection[str]) -> Picker[str]:
    names = (*roster.names[1:], roster.names[0])
    return Picker("Shifts", {name: name for name in names}, picked, "Any shift", "or")


def day_picker(
    roster: Roster, weekdays: Collection[int], dates: Collection[datetime.date]
) -> Picker[int | datetime.date]:
    """Weekdays, and then the roster's dates with any others that the rule has."""
    choices: dict[int | datetime.date, str] = {at: f"{name}s" for at, name in enumerate(WEEKDAYS)}
    for date in sorted({*map(roster.date, range(roster.days)), *dates}):
        choices[date] = day_name(date)
    return Picker("Days", choices, [*weekdays, *dates], "Every day")


class Number(QDoubleSpinBox):
    """A count, or with a ``scale`` of 60, minutes typed as hours. It may offer "no limit"."""

    def __init__(
        self, name: str, value: int | None, limits: range, *, optional: bool = False, scale: int = 1
    ) -> None:
        super().__init__()
        self._scale = scale
        self._optional = optional
        self.setAccessibleName(name)
        self.setDecimals(0 if scale == 1 else 2)
        self.setRange(limits[0] // scale - optional, limits[-1] // scale)
        self.setSpecialValueText("no limit" if optional else "")
        self.setValue(self.minimum() if value is None else value / scale)
        self.setMinimumWidth(90)

    @property
    def number(self) -> int | None:
        if self._optional and self.value() < self.minimum() + 1:
            return None
        return round(self.value() * self._scale)

    def textFromValue(self, value: float) -> str:
        locale = QLocale(self.locale())
        locale.setNumberOptions(QLocale.NumberOption.OmitGroupSeparator)
        return locale.toString(value, "g", 10)


def on_change(widget: QWidget, slot: Callable[[], object]) -> None:
    """Call ``slot`` whenever the user changes ``widget``, whatever sort of control it is."""
    for name in ("changed", "valueChanged", "currentIndexChanged", "textChanged"):
        if (signal := getattr(widget, name, None)) is not None:
            signal.connect(slot)
            return
