"""The table of domains. Only the rows in view are ever measured or drawn."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen

from ..toolkit.spotlight import Spotlight
from ..toolkit.theme import theme
from .area import DomainArea
from .painting.chips import Chip, Rows
from .scene import Scene


class DomainTable(DomainArea):
    def __init__(self, spotlight: Spotlight) -> None:
        super().__init__("Domains", spotlight)
        self.rows = Rows(self.scene.outline, self.font())
        self.variable: int | None = None
        self._column = 0
        self._widest = 0.0
        self._hover: tuple[int | None, Chip | None] = (None, None)

    def show_scene(self, scene: Scene) -> None:
        if scene.outline is not self.rows.outline:
            self.rows = Rows(scene.outline, self.font())
            self._hover = (None, None)
        self.scene = scene
        self._fit()
        self.viewport().update()

    def select(self, variable: int | None) -> None:
        self.variable = variable
        if variable is not None:
            self.reveal(variable)
        self.viewport().update()

    def reveal(self, variable: int) -> None:
        if (row := self.rows.row_of.get(variable)) is not None:
            bar, top = self.verticalScrollBar(), row * self.rows.height
            bar.setValue(
                max(min(bar.value(), top), top + self.rows.height - self.viewport().height())
            )

    def place_of(self, variable: int, value: int) -> QRectF:
        """Where a value is in the viewport."""
        chip = next(each for each in self._chips(variable) if each.low <= value <= each.high)
        usual = self.rows.area(chip, self._left(), self._top(self.rows.row_of[variable]))
        return dict(self._placed(variable)).get(chip, usual)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, rows, scene = theme(), self.rows, self.scene
        width = self.viewport().width()
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.viewport().rect(), colours.surface)
            if not rows.variables:
                painter.setPen(colours.muted)
                words = "Variables appear here as you declare them."
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect(), flags, words)
            for row in self._visible():
                index, top = rows.variables[row], self._top(row)
                band = QRectF(0, top, width, rows.height)
                lit = scene.outline.entries[index].name in self._spotlight.lit
                if lit or index in scene.active_variables:
                    painter.fillRect(band, colours.tint(colours.light, 0.16))
                if index == self.variable:
                    painter.fillRect(QRectF(3, top + 3, 3, rows.height - 6), colours.accent)
                rows.paint_name(painter, colours, scene, index, top)
                band.setLeft(rows.name_width - 2)
                painter.setClipRect(band)
                rows.paint_chips(painter, colours, scene, index, band, self._left())
                if chip := self._ringed(index):
                    painter.setPen(QPen(colours.accent, 1.5))
                    painter.setBrush(Qt.BrushStyle.NoBrush)
                    painter.drawRoundedRect(self.place_of(index, chip.low), 5, 5)
                painter.setClipping(False)
                band.adjust(0, 0, -8, 0)
                band.setLeft(self._left() + self._widest + 18)
                rows.paint_causes(painter, colours, scene, index, band)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        if dy:
            self._fit()
        self.viewport().update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._point(*self._at(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index, chip = self._at(event.position())
        if event.button() == Qt.MouseButton.LeftButton:
            self.selected.emit(index)
            if index is not None and chip is not None:
                self._column = self._chips(index).index(chip)
                self.tried.emit(index, chip.low)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        rows, key = self.rows, Qt.Key(event.key())
        page = max(1, len(self._visible()) - 2)
        down = {
            Qt.Key.Key_Down: 1,
            Qt.Key.Key_Up: -1,
            Qt.Key.Key_PageDown: page,
            Qt.Key.Key_PageUp: -page,
        }
        across = {Qt.Key.Key_Right: 1, Qt.Key.Key_Left: -1}
        index = self.variable
        if rows.variables and (key in down or key in across):
            row = 0 if index is None else rows.row_of.get(index, 0) + down.get(key, 0)
            index = rows.variables[min(max(row, 0), len(rows.variables) - 1)]
            self.selected.emit(index)
            chips = self._chips(index)
            self._column = min(max(self._column + across.get(key, 0), 0), len(chips) - 1)
            chip, bar = chips[self._column], self.horizontalScrollBar()
            beyond = chip.left + chip.width + rows.name_width + 4 - self.viewport().width()
            bar.setValue(round(max(min(bar.value(), chip.left), beyond)))
            self._point(index, chip)
        elif index is not None and key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            if chips := self._chips(index):
                self.tried.emit(index, chips[min(self._column, len(chips) - 1)].low)
        elif index is not None and key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.tried.emit(index, None)
        else:
            event.ignore()

    def _ringed(self, index: int) -> Chip | None:
        variable, chip = self._hover
        return chip if variable == index and chip in self._chips(index) else None

    def _point(self, index: int | None, chip: Chip | None) -> None:
        if (index, chip) != self._hover:
            self._hover = (index, chip)
            self._announce_pointer(index, None if chip is None else self._telling(index, chip))

    def _telling(self, index: int | None, chip: Chip) -> int:
        """The value whose reason speaks for a run: the one next to what is left."""
        left = self.scene.domain(index) if index is not None else None
        return chip.high if left and chip.high < left.min else chip.low

    def _at(self, point: QPointF) -> tuple[int | None, Chip | None]:
        row = int(point.y() + self.verticalScrollBar().value()) // self.rows.height
        if not 0 <= row < len(self.rows.variables):
            return None, None
        index, across = self.rows.variables[row], point.x()
        placed = self._placed(index) if across >= self.rows.name_width else []
        under = (chip for chip, area in placed if area.left() - 2 <= across <= area.right() + 1)
        return index, next((chip for chip in under if chip.low <= chip.high), None)

    def _placed(self, index: int) -> list[tuple[Chip, QRectF]]:
        rows = self.rows
        room = QRectF(0, self._top(rows.row_of[index]), self.viewport().width(), rows.height)
        room.setLeft(rows.name_width - 2)
        return rows.placed(index, self.scene.domain(index), room, self._left())

    def _chips(self, index: int) -> list[Chip]:
        chips = self.rows.chips(index, self.scene.domain(index))
        return [chip for chip in chips if chip.low <= chip.high]

    def _left(self) -> float:
        return self.rows.name_width - self.horizontalScrollBar().value()

    def _top(self, row: int) -> int:
        return row * self.rows.height - self.verticalScrollBar().value()

    def _visible(self) -> range:
        first = self.verticalScrollBar().value() // self.rows.height
        last = first + self.viewport().height() // self.rows.height + 2
        return range(first, min(last, len(self.rows.variables)))

    def _fit(self) -> None:
        rows, room = self.rows, self.viewport().size()
        down, across = self.verticalScrollBar(), self.horizontalScrollBar()
        down.setRange(0, max(0, len(rows.variables) * rows.height - room.height()))
        ends = (self._chips(rows.variables[row])[-1] for row in self._visible())
        self._widest = widest = max((chip.left + chip.width for chip in ends), default=0)
        across.setRange(0, max(0, round(rows.name_width + widest + 30 - room.width())))
        for bar, page in ((down, room.height()), (across, room.width())):
            bar.setPageStep(page)
            bar.setSingleStep(rows.height)
