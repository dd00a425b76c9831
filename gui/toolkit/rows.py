"""A list of rules, violations or reasons, linked to the picture by the spotlight."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QFocusEvent, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import (
    QFrame,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from ...core import Clash
from .icons import tone_icon
from .spotlight import Spotlight
from .theme import Tone, theme

_PAD, _ICON = 4, 16
_WRAP = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop


class Row(NamedTuple):
    text: str
    items: tuple[str, ...] = ()
    """What it speaks of."""
    tone: Tone | None = None
    payload: object = None


def clash_heading(clash: Clash) -> str:
    """What stands before the rules of a clash, in every view."""
    if len(clash.rules) == 1:
        return "This cannot hold:"
    return f"These cannot all hold{'' if clash.minimal else ' (fewer may be enough)'}:"


class RowList(QListWidget):
    """Wrapped rows of plain text. It is as tall as they are: the panel does the scrolling."""

    chosen = Signal(object)
    """A :class:`Row` was clicked, or Enter was pressed on it."""
    pointed = Signal(object)
    """The :class:`Row` under the pointer or the keyboard, or None."""

    def __init__(self, name: str, spotlight: Spotlight, most: int = 40) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self.spotlight = spotlight
        self._most = most
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAutoScroll(False)
        self.setMouseTracking(True)
        self.setItemDelegate(_Delegate(self))
        self.setFixedHeight(0)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.itemEntered.connect(self._enter)
        self.currentItemChanged.connect(self._enter)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._activate)
        spotlight.pointed_changed.connect(self.viewport().update)

    def show_rows(self, rows: Sequence[Row]) -> None:
        shown = list(rows[: self._most])
        if len(rows) > self._most:
            shown.append(Row(f"and {len(rows) - self._most:,} more"))
        if shown == self.rows:
            return
        if self.underMouse() or self.hasFocus():
            self._point(None)
        self.clear()
        self.rows = shown
        self.addItems([row.text for row in shown])
        self._measure()

    def sizeHint(self) -> QSize:
        return QSize(super().sizeHint().width(), self.maximumHeight())

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.maximumHeight())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._measure()

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._point(None)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._point(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def _measure(self) -> None:
        total = 0
        for number, row in enumerate(self.rows):
            room = _text_area(QRect(0, 0, self.viewport().width(), 10_000), row)
            height = self.fontMetrics().boundingRect(room, _WRAP, row.text).height()
            height = max(height, _ICON) + 2 * _PAD
            self.item(number).setSizeHint(QSize(1, height))
            total += height
        self.setFixedHeight(total)

    def _enter(self, item: QListWidgetItem | None) -> None:
        self._point(None if item is None else self.rows[self.row(item)])

    def _point(self, row: Row | None) -> None:
        self.spotlight.light(row.items if row else ())
        self.pointed.emit(row)

    def _choose(self, item: QListWidgetItem) -> None:
        self.chosen.emit(self.rows[self.row(item)])

    def _activate(self, item: QListWidgetItem) -> None:
        if self.hasFocus():
            self._choose(item)


class _Delegate(QStyledItemDelegate):
    def __init__(self, owner: RowList) -> None:
        super().__init__(owner)
        self._owner = owner

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        colours, row, area = theme(), self._owner.rows[index.row()], option.rect
        active = option.state & (QStyle.StateFlag.State_MouseOver | QStyle.StateFlag.State_HasFocus)
        painter.save()
        if active or not self._owner.spotlight.pointed.isdisjoint(row.items):
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colours.tint(colours.light, 0.2))
            painter.drawRoundedRect(area, 5, 5)
        if row.tone is not None:
            corner = QRect(area.left() + _PAD, area.top() + _PAD, _ICON, _ICON)
            tone_icon(row.tone).paint(painter, corner)
        painter.setPen(colours.text)
        painter.drawText(_text_area(area, row), _WRAP, row.text)
        painter.restore()


def _text_area(area: QRect, row: Row) -> QRect:
    return area.adjusted(_PAD + (_ICON + 6 if row.tone else 0), _PAD, -_PAD, 0)
