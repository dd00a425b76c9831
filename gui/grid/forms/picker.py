"""The one list of all the setter's tools: grouped, searchable, with a picture and a sentence."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import (
    QEvent,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    QPoint,
    QRect,
    QRectF,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QFrame,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from ....puzzles.grid.document import Grid
from ...toolkit import icons
from ...toolkit.controls import column_in, label
from ...toolkit.drawing import draw_fitted
from ...toolkit.theme import theme
from ..gestures.tools.base import Tool
from ..painting.thumbnail import paint_thumbnail

_WIDTH, _HEIGHT = 410, 560
_PICTURE, _PAD = 48, 7
_TOOL, _USED = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1
_STEPS: dict[int, int] = {
    Qt.Key.Key_Up: -1,
    Qt.Key.Key_Down: 1,
    Qt.Key.Key_PageUp: -7,
    Qt.Key.Key_PageDown: 7,
}
_WRAPPED = Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextWordWrap


class Picker(QFrame):
    chosen = Signal(object)
    """A :class:`Tool`."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setObjectName("card")
        self.setStyleSheet("QFrame#card { border-radius: 0 }")
        self._tools: Sequence[Tool] = ()
        self._used: set[Tool] = set()
        self.search = QLineEdit(placeholderText="Search the rules", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the rules")
        self.list = QListWidget()
        self.list.setFrameShape(QFrame.Shape.NoFrame)
        self.list.setMouseTracking(True)
        self.list.setAccessibleName("Rules")
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.list.setItemDelegate(_Rows(self.list))
        self._nothing = label("No rule has those words.", "muted")
        column_in(self, self.search, self._nothing, self.list).setContentsMargins(8, 8, 8, 8)
        self.search.installEventFilter(self)
        self.search.textChanged.connect(self._fill)
        self.list.itemClicked.connect(self._choose)

    def offer(self, tools: Sequence[Tool], grid: Grid, under: QWidget) -> None:
        self._tools = [tool for tool in tools if tool.suits(grid)]
        self._used = {tool for tool in self._tools if tool.used_in(grid)}
        self.search.clear()
        self._fill()
        corner, screen = under.mapToGlobal(under.rect().bottomRight()), under.screen()
        room = screen.availableGeometry()
        self.resize(_WIDTH, max(_HEIGHT // 2, min(_HEIGHT, room.bottom() - corner.y() - 12)))
        self.move(QPoint(max(room.left(), corner.x() - _WIDTH + 1), corner.y() + 4))
        self.show()
        self.search.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The keyboard stays in the search field, and works the list from there."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() in _STEPS:
                self._move(_STEPS[event.key()])
                return True
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self._choose(self.list.currentItem())
                return True
        return False

    def _move(self, step: int) -> None:
        rows = [row for row in range(self.list.count()) if self.list.item(row).data(_TOOL)]
        if self.list.currentRow() in rows:
            place = rows.index(self.list.currentRow()) + step
            self.list.setCurrentRow(rows[min(max(place, 0), len(rows) - 1)])

    def _fill(self) -> None:
        """While searching, tools whose titles match come first, and there are no groups."""
        words = self.search.text().casefold().split()

        def has_words(text: str) -> bool:
            return all(word in text.casefold() for word in words)

        found = [
            t for t in self._tools if has_words(f"{t.title} {t.aliases} {t.group} {t.sentence}")
        ]
        found.sort(key=lambda t: (not has_words(t.title), not has_words(f"{t.title} {t.aliases}")))
        self.list.clear()
        group = ""
        for tool in found:
            if tool.group != group and not words:
                QListWidgetItem(group := tool.group, self.list).setFlags(Qt.ItemFlag.NoItemFlags)
            item = QListWidgetItem(tool.title, self.list)
            item.setData(_TOOL, tool)
            item.setData(_USED, tool in self._used)
            item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, tool.sentence)
        self.list.setCurrentRow(0)
        self._nothing.setVisible(not found)

    def _choose(self, item: QListWidgetItem | None) -> None:
        if item is not None and item.data(_TOOL):
            self.hide()
            self.chosen.emit(item.data(_TOOL))


class _Rows(QStyledItemDelegate):
    def sizeHint(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> QSize:
        metrics, tool = option.fontMetrics, index.data(_TOOL)
        if tool is None:
            return QSize(0, metrics.height() + 2 * _PAD)
        room = QRect(0, 0, _WIDTH - _PICTURE - 4 * _PAD - 28, 0)
        words = metrics.height() + metrics.boundingRect(room, _WRAPPED, tool.sentence).height()
        return QSize(0, max(_PICTURE, words) + 2 * _PAD)

    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        colours, tool, area = theme(), index.data(_TOOL), option.rect.adjusted(_PAD, _PAD, -_PAD, 0)
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, colours.tint(colours.accent, 0.15))
        elif tool and option.state & QStyle.StateFlag.State_MouseOver:
            painter.fillRect(option.rect, colours.raised)
        if tool:
            picture = QRectF(area.left(), area.top(), _PICTURE, _PICTURE)
            paint_thumbnail(painter, picture, tool.thumbnail(), colours)
            area.setLeft(area.left() + _PICTURE + 2 * _PAD)
            painter.setPen(colours.muted)
            painter.drawText(
                area.adjusted(0, option.fontMetrics.height(), 0, 0), _WRAPPED, tool.sentence
            )
        if index.data(_USED):
            icons.icon("check", "accent").paint(
                painter, QRect(area.right() - 16, area.top(), 16, 16)
            )
        font = painter.font()
        font.setWeight(font.Weight.DemiBold)
        painter.setFont(font)
        ink = colours.text if tool else colours.muted
        draw_fitted(painter, area, index.data(), Qt.AlignmentFlag.AlignTop, ink)
        painter.restore()
