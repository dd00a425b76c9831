"""The catalogue at the left of the plan: search it, and drag from it."""

from __future__ import annotations

from functools import partial
from typing import get_args

import msgspec
from PySide6.QtCore import (
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    QRectF,
    QSettings,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import (
    QFrame,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from ...puzzles.room import edits
from ...puzzles.room.building import leaves
from ...puzzles.room.catalogue import catalogue, matches, new_piece
from ...puzzles.room.document import Opening, OpeningKind, Piece, Units
from ...puzzles.room.geometry import ORIGIN
from ...puzzles.room.lengths import show_length, show_size
from ..toolkit.controls import button
from ..toolkit.drawing import draw_fitted
from ..toolkit.theme import theme
from .forms.dialogs import OwnPieceDialog
from .painting.plan import PlanPainter, fitting

WIDTH = 196
_OWN = "room/own-pieces"
_YOURS = "Your own"


def own_pieces() -> list[Piece]:
    try:
        return msgspec.json.decode(str(QSettings().value(_OWN, "[]")), type=list[Piece])
    except msgspec.DecodeError:
        return []


def _save_own(pieces: list[Piece]) -> None:
    QSettings().setValue(_OWN, msgspec.json.encode(pieces).decode())


class Palette(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.search = QLineEdit(placeholderText="Search furniture", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the catalogue")
        self.shelf = Shelf()
        self.own = button("Your own piece…", self.ask_own, icon="plus")
        column = QVBoxLayout(self)
        column.setContentsMargins(10, 10, 0, 10)
        column.setSpacing(6)
        for widget in (self.search, self.shelf, self.own):
            column.addWidget(widget)
        self.setFixedWidth(WIDTH)
        self.search.textChanged.connect(self._fill)
        self.search.returnPressed.connect(self._add_first)
        self.shelf.forgotten.connect(self._forget)
        self._fill()

    def show_units(self, units: Units) -> None:
        if units != self.shelf.units:
            self.shelf.units = units
            self.shelf.viewport().update()

    def start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def ask_own(self) -> None:
        dialog = OwnPieceDialog(self, self.shelf.units, self.search.text())
        if dialog.ask():
            piece = dialog.piece()
            _save_own([*(each for each in own_pieces() if each.name != piece.name), piece])
            self.search.clear()
            self._fill()
            self.shelf.chosen.emit(piece)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down and self.search.hasFocus() and self.shelf.count():
            self.shelf.setFocus()
            self.shelf.setCurrentRow(1)
        else:
            super().keyPressEvent(event)

    def _fill(self) -> None:
        query = self.search.text().strip()
        openings = [edits.new_opening(kind) for kind in get_args(OpeningKind)]
        groups: dict[str, list[Piece | Opening]] = {
            _YOURS: [piece for piece in own_pieces() if matches(piece, query)]
        }
        for key, entry in catalogue().items():
            if matches(piece := new_piece(key), query):
                groups.setdefault(entry.group, []).append(piece)
        groups["Doors and windows"] = [o for o in openings if query.lower() in o.name.lower()]
        self.shelf.fill(groups)

    def _add_first(self) -> None:
        things = [each for each in self.shelf.entries if not isinstance(each, str)]
        named = [each for each in things if each.name.lower() == self.search.text().strip().lower()]
        if self.search.text() and things:
            self.shelf.chosen.emit((named or things)[0])
            self.start_search()
        elif self.search.text():
            self.ask_own()

    def _forget(self, piece: Piece) -> None:
        _save_own([each for each in own_pieces() if each != piece])
        self._fill()


class Shelf(QListWidget):
    """Headings and things. A drag stays with this widget, which says where the pointer is, so
    that the plan can show the piece at its true size with the rules live."""

    chosen = Signal(object)
    carried = Signal(object, QPoint)
    dropped = Signal()
    forgotten = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.entries: list[str | Piece | Opening] = []
        self.units: Units = "metric"
        self._held: Piece | Opening | None = None
        self.setAccessibleName("Catalogue")
        self.setToolTip("Drag into the room, or double-click to have it placed")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setStyleSheet("QListWidget { background: transparent; }")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setMouseTracking(True)
        self.setItemDelegate(_Delegate(self))

    def fill(self, groups: dict[str, list[Piece | Opening]]) -> None:
        self.clear()
        self.entries = [
            each for title, things in groups.items() if things for each in (title, *things)
        ]
        for entry in self.entries:
            item = QListWidgetItem(entry if isinstance(entry, str) else entry.name, self)
            item.setSizeHint(QSize(1, 28 if isinstance(entry, str) else 42))
            if isinstance(entry, str):
                item.setFlags(Qt.ItemFlag.NoItemFlags)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        left = event.button() == Qt.MouseButton.LeftButton
        self._held = (
            self._thing(self.indexAt(event.position().toPoint()).row()) if left else self._held
        )

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held and event.buttons() & Qt.MouseButton.LeftButton:
            self.carried.emit(self._held, self.viewport().mapToGlobal(event.position().toPoint()))
        else:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self._held and event.button() == Qt.MouseButton.LeftButton:
            self._held = None
            self.dropped.emit()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if thing := self._thing(self.indexAt(event.position().toPoint()).row()):
            self.chosen.emit(thing)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        thing = self._thing(self.currentRow())
        if thing and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.chosen.emit(thing)
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if (thing := self._thing(self.currentRow())) in own_pieces():
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.addAction("Remove from the catalogue", partial(self.forgotten.emit, thing))
            menu.popup(event.globalPos())

    def _thing(self, row: int) -> Piece | Opening | None:
        entry = self.entries[row] if 0 <= row < len(self.entries) else ""
        return None if isinstance(entry, str) else entry


class _Delegate(QStyledItemDelegate):
    def __init__(self, shelf: Shelf) -> None:
        super().__init__(shelf)
        self._shelf = shelf

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        entry, area, colours = self._shelf.entries[index.row()], QRectF(option.rect), theme()
        painter.save()
        if isinstance(entry, str):
            font = painter.font()
            font.setWeight(font.Weight.DemiBold)
            painter.setFont(font)
            painter.setPen(colours.muted)
            painter.drawText(area.adjusted(4, 0, 0, -3), Qt.AlignmentFlag.AlignBottom, entry)
        else:
            self._paint_thing(painter, option, entry)
        painter.restore()

    def _paint_thing(
        self, painter: QPainter, option: QStyleOptionViewItem, thing: Piece | Opening
    ) -> None:
        area, colours, units = QRectF(option.rect), theme(), self._shelf.units
        picture = QRectF(area.left() + 5, area.top() + 4, 36, 34)
        if isinstance(thing, Piece):
            width, depth = max(thing.width, 55), max(thing.depth, 55)
            content, size = (
                QRectF(-width / 2, -depth / 2, width, depth),
                show_size(thing.width, thing.depth, units),
            )
        else:
            depth = max((abs(leaf.reach) for leaf in leaves(thing)), default=0)
            content, size = (
                QRectF(-thing.width / 2, -12, thing.width, depth + 12),
                show_length(thing.width, units),
            )
        plan = PlanPainter(painter, fitting(content, picture), colours, 0.8)
        if option.state & (QStyle.StateFlag.State_MouseOver | QStyle.StateFlag.State_HasFocus):
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colours.tint(colours.accent, 0.14))
            painter.drawRoundedRect(area, 6, 6)
        if isinstance(thing, Piece):
            plan.piece(thing)
        else:
            plan.opening(thing, ORIGIN)
        words = area.adjusted(49, 4, -2, -4)
        draw_fitted(painter, words, thing.name, Qt.AlignmentFlag.AlignTop, colours.text)
        painter.setFont(plan.font)
        painter.setPen(colours.muted)
        painter.drawText(words, Qt.AlignmentFlag.AlignBottom, size)
