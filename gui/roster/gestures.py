"""The toolbar's choice of what a click does: select, paint a shift, erase or lock."""

from __future__ import annotations

from enum import Enum

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QIcon
from PySide6.QtWidgets import QHBoxLayout, QMenu, QToolButton, QWidget

from ...puzzles.roster.document import Roster
from ...puzzles.roster.wording import shift_times
from ..toolkit.controls import literal, plain_tip, tool_button
from ..toolkit.icons import icon
from .painting.cells import shift_icon

_MOST_IN_VIEW = 5


class Tool(Enum):
    SELECT = "Select (Esc)"
    ERASE = "Erase (Delete)"
    LOCK = "Lock or unlock (Space)"


_ICONS = {
    Tool.SELECT: "cursor-default-outline",
    Tool.ERASE: "eraser",
    Tool.LOCK: "lock-outline",
}


class Brushes(QWidget):
    """``value`` is a tool, or the value of a cell."""

    changed = Signal()

    def __init__(self, roster: Roster) -> None:
        super().__init__()
        self.value: Tool | int = Tool.SELECT
        self.choices: dict[Tool | int, QAction] = {}
        self._roster = roster
        self._group = QActionGroup(self)
        self._group.triggered.connect(self._pick)
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(1)
        self._build()

    def show_roster(self, roster: Roster) -> None:
        changed, self._roster = roster.shifts != self._roster.shifts, roster
        if changed:
            self._build()

    def choose(self, value: Tool | int) -> None:
        self.value = value
        self.choices[value].setChecked(True)
        self.changed.emit()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            for value, action in self.choices.items():
                action.setIcon(self._icon(value))

    def _build(self) -> None:
        roster = self._roster
        while (item := self._row.takeAt(0)) is not None:
            if (widget := item.widget()) is not None:
                widget.hide()
                widget.deleteLater()
        for action in self.choices.values():
            self._group.removeAction(action)
            action.deleteLater()
        texts: dict[Tool | int, str] = {Tool.SELECT: Tool.SELECT.value}
        for value, shift in enumerate(roster.shifts, 1):
            key = f" ({value})" if value < 10 else ""
            texts[value] = f"{shift.name}, {shift_times(shift)}{key}"
        texts |= {0: "Day off (0)", Tool.ERASE: Tool.ERASE.value, Tool.LOCK: Tool.LOCK.value}
        self.choices = {value: self._action(value, text) for value, text in texts.items()}
        more = [self.choices[value] for value in range(_MOST_IN_VIEW + 1, len(roster.names))]
        for action in self.choices.values():
            if action not in more:
                made = tool_button(action)
                made.setIconSize(QSize(24, 22))
                self._row.addWidget(made)
            elif action is more[0]:
                self._row.addWidget(self._overflow(more))
        self.choose(Tool.SELECT)

    def _action(self, value: Tool | int, text: str) -> QAction:
        action = QAction(self._icon(value), literal(text), self._group)
        action.setToolTip(plain_tip(text))
        action.setCheckable(True)
        return action

    def _overflow(self, actions: list[QAction]) -> QToolButton:
        made = QToolButton()
        made.setIcon(icon("dots-horizontal"))
        made.setAccessibleName("More shifts")
        made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        made.setMenu(QMenu(made))
        made.menu().addActions(actions)
        return made

    def _icon(self, value: Tool | int) -> QIcon:
        if isinstance(value, Tool):
            return icon(_ICONS[value])
        return shift_icon(self._roster, value, self.font())

    def _pick(self, picked: QAction) -> None:
        self.choose(next(value for value, action in self.choices.items() if action is picked))
