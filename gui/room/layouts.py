"""The layouts that Arrange found, as thumbnails to choose from."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractButton, QHBoxLayout, QSizePolicy, QWidget

from ...core.base.english import counted
from ...puzzles.room.check import violations
from ...puzzles.room.document import Room
from ...puzzles.room.geometry import ORIGIN
from ..toolkit.controls import make_action, tool_button
from ..toolkit.theme import theme
from .painting.plan import draw_thumbnail

COUNT = 4


class Layouts(QWidget):
    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.cards = [_Card() for _ in range(COUNT)]
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 10, 6, 0)
        row.setSpacing(8)
        row.addStretch(1)
        for card in self.cards:
            row.addWidget(card, 100)
            card.clicked.connect(self._choose)
        row.addStretch(1)
        close = tool_button(make_action(self, "Hide the layouts", self.hide, icon="close"))
        row.addWidget(close, 0, Qt.AlignmentFlag.AlignTop)
        self.hide()

    def offer(self, rooms: Sequence[Room]) -> None:
        for at, card in enumerate(self.cards):
            card.show_room(rooms[at] if at < len(rooms) else None)
        self.setVisible(len(rooms) > 1)

    def follow(self, document: Room) -> None:
        """Mark the one in use. They are dropped once the room differs by more than movement."""
        first = self.cards[0].room
        if first and _unplaced(first) != _unplaced(document):
            self.offer([])
        for card in self.cards:
            card.current = card.room == document
            card.update()

    def _choose(self) -> None:
        if isinstance(card := self.sender(), _Card):
            self.chosen.emit(card.room)


def _unplaced(room: Room) -> Room:
    return room.posed([ORIGIN if piece.movable else piece.pose for piece in room.pieces])


class _Card(QAbstractButton):
    def __init__(self) -> None:
        super().__init__()
        self.room: Room | None = None
        self.current = False
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.setMaximumWidth(190)

    def sizeHint(self) -> QSize:
        return QSize(100, 128)

    def show_room(self, room: Room | None) -> None:
        self.setVisible(room is not None)
        if room is not None and room != self.room:
            unmet = len({violation.demand for violation in violations(room)})
            self.setText(
                f"{counted(unmet, 'wish', 'wishes')} not met" if unmet else "All rules hold"
            )
            self.setAccessibleName(f"Layout: {self.text()}")
        self.room = room
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, area = theme(), QRectF(self.rect()).adjusted(1, 1, -1, -1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            marked = self.current or self.hasFocus()
            painter.setPen(
                QPen(colours.accent if marked else colours.line, 2 if self.current else 1)
            )
            painter.setBrush(colours.surface)
            painter.drawRoundedRect(area, 8, 8)
            if self.room is not None:
                draw_thumbnail(painter, area.adjusted(7, 7, -7, -23), self.room, colours, 0.5)
            font = painter.font()
            font.setPixelSize(11)
            painter.setFont(font)
            painter.setPen(colours.muted)
            foot = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
            painter.drawText(area.adjusted(0, 0, 0, -4), foot, self.text())
