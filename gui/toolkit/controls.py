"""Small controls with the program's look. Whatever text they are given stays plain text."""

from __future__ import annotations

import html
from collections.abc import Callable, Mapping
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, QSize, Qt, Signal
from PySide6.QtGui import QAccessible, QAccessibleEvent, QAction, QKeySequence, QStandardItemModel
from PySide6.QtWidgets import (
    QButtonGroup,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QMenu,
    QPushButton,
    QSizePolicy,
    QStyledItemDelegate,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from . import icons

T = TypeVar("T")


def label(text: str = "", role: str = "", *, wrap: bool = True) -> QLabel:
    """``role`` is "heading", "muted", "error" or nothing."""
    made = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    made.setProperty("role", role)
    if wrap:
        made.setMinimumWidth(1)
    return made


def plain_tip(text: str) -> str:
    """A tooltip that shows ``text`` as it is, even if it looks like markup."""
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def literal(text: str) -> str:
    """Text for a button, a tab or a menu, in which & is only an ampersand."""
    return text.replace("&", "&&")


def announce(widget: QWidget, words: str) -> None:
    """Name what is selected in ``widget``, and have a screen reader say so."""
    if words != widget.accessibleName():
        widget.setAccessibleName(words)
        if widget.hasFocus():
            QAccessible.updateAccessibility(QAccessibleEvent(widget, QAccessible.Event.Focus))


def pop_up_under(menu: QMenu, widget: QWidget) -> None:
    menu.popup(widget.mapToGlobal(widget.rect().bottomLeft()))


def make_action(
    parent: QObject,
    text: str,
    slot: Callable[..., object],
    shortcut: str | QKeySequence.StandardKey = "",
    icon: str = "",
) -> QAction:
    """``shortcut`` may list several, separated by "; "."""
    action = QAction(text, parent)
    if isinstance(shortcut, str):
        action.setShortcuts(QKeySequence.listFromString(shortcut) if shortcut else [])
    else:
        action.setShortcuts(shortcut)
    if keys := action.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
        action.setToolTip(f"{action.toolTip()} ({keys})")
    if icon:
        action.setIcon(icons.icon(icon))
        action.setIconVisibleInMenu(False)
    action.triggered.connect(slot)
    return action


def button(text: str, slot: Callable[..., object], style: str = "", icon: str = "") -> QPushButton:
    """``style`` is "primary", "link" or nothing. A click leaves the keyboard where it was."""
    made = QPushButton(text)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.setAutoDefault(False)
    if style:
        made.setProperty(style, True)
    if style == "link":
        made.setCursor(Qt.CursorShape.PointingHandCursor)
    if icon:
        made.setIcon(icons.icon(icon, "on_accent" if style == "primary" else "text"))
    made.clicked.connect(slot)
    return made


def tool_button(action: QAction, *, with_text: bool = False) -> QToolButton:
    made = QToolButton()
    made.setDefaultAction(action)
    made.setIconSize(QSize(20, 20))
    made.setAccessibleName(action.iconText())
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if with_text:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return made


def column_in(holder: QWidget, *widgets: QWidget, spacing: int = 6) -> QVBoxLayout:
    """Fill ``holder`` from top to bottom, with no margin."""
    column = QVBoxLayout(holder)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(spacing)
    for widget in widgets:
        column.addWidget(widget)
    return column


def row_of(*widgets: QWidget | None, spacing: int = 6) -> QWidget:
    """Widgets side by side. None is a stretch."""
    holder = QWidget()
    layout = QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    for widget in widgets:
        if widget is None:
            layout.addStretch(1)
        else:
            layout.addWidget(widget)
    return holder


class Segments(QFrame, Generic[T]):
    """A choice among a few values, all in view."""

    changed = Signal()

    def __init__(self, name: str, choices: Mapping[T, str]) -> None:
        super().__init__()
        self.setObjectName("segments")
        self.setAccessibleName(name)
        self._values = list(choices)
        self._group = QButtonGroup(self)
        self.buttons: dict[T, QToolButton] = {}
        layout = QHBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 2)
        layout.setSpacing(0)
        for number, (value, text) in enumerate(choices.items()):
            segment = self.buttons[value] = QToolButton()
            segment.setText(text)
            segment.setCheckable(True)
            segment.setChecked(number == 0)
            segment.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            segment.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
            self._group.addButton(segment, number)
            layout.addWidget(segment)
        self._group.idToggled.connect(self._toggled)

    @property
    def value(self) -> T:
        return self._values[self._group.checkedId()]

    def set_value(self, value: T) -> None:
        self.buttons[value].setChecked(True)

    def _toggled(self, _: int, checked: bool) -> None:
        if checked:
            self.changed.emit()


class Choice(QComboBox, Generic[T]):
    """A choice among values, in a drop-down list."""

    def __init__(self, name: str, choices: Mapping[T, str]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setToolTip(name)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setItemDelegate(QStyledItemDelegate(self))  # the usual one ignores the style sheet
        self.offer(choices)

    def offer(self, choices: Mapping[T, str]) -> None:
        self._values = list(choices)
        self.clear()
        self.addItems(list(choices.values()))

    @property
    def value(self) -> T:
        return self._values[self.currentIndex()]

    def set_value(self, value: T) -> None:
        self.setCurrentIndex(self._values.index(value))

    def rename(self, value: T, title: str) -> None:
        self.setItemText(self._values.index(value), title)

    def allow(self, value: T, allowed: bool) -> None:
        """A value that is not allowed stays in the list, greyed."""
        model = self.model()
        assert isinstance(model, QStandardItemModel)
        model.item(self._values.index(value)).setEnabled(allowed)
