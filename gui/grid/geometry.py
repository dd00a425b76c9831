"""Where the cells of a board are, and where each value has its fixed place in a cell."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QPointF, QRectF

from ...puzzles.grid.document import Grid
from ...puzzles.grid.picture import Margins, picture_of
from ...puzzles.grid.rules.frame import Point


@dataclass(frozen=True)
class Geometry:
    size: int
    left: float
    top: float
    side: float
    """Of one cell."""
    insets: tuple[float, float] = (0.05, 0.05)
    """The share of a cell that its marks keep clear of: at the top, and at the other edges."""

    @staticmethod
    def of(grid: Grid, left: float, top: float, side: float) -> Geometry:
        """With room for the sums of cages, and for marks on the edges."""
        picture = picture_of(grid)
        insets = (
            (0.23, 0.11) if picture.labelled else (0.12, 0.12) if picture.over else (0.05, 0.05)
        )
        return Geometry(grid.size, left, top, side, insets)

    @cached_property
    def slots_across(self) -> int:
        return math.ceil(math.sqrt(self.size))

    @cached_property
    def slots_down(self) -> int:
        return math.ceil(self.size / self.slots_across)

    @cached_property
    def slot_side(self) -> float:
        slot = self.slot(0, 1)
        return min(slot.width(), slot.height())

    def board(self) -> QRectF:
        return QRectF(self.left, self.top, self.side * self.size, self.side * self.size)

    def with_margins(self, margins: Margins) -> QRectF:
        left, top, right, bottom = (each * self.side for each in margins)
        return self.board().adjusted(-left, -top, right, bottom)

    def point(self, point: Point) -> QPointF:
        return QPointF(self.left + point[0] * self.side, self.top + point[1] * self.side)

    def in_cells(self, point: QPointF) -> Point:
        return (point.x() - self.left) / self.side, (point.y() - self.top) / self.side

    def cell(self, cell: int) -> QRectF:
        row, column = divmod(cell, self.size)
        side = self.side
        return QRectF(self.left + column * side, self.top + row * side, side, side)

    def around(self, cells: Iterable[int]) -> QRectF:
        area = QRectF()
        for cell in cells:
            area |= self.cell(cell)
        return area

    def slot(self, cell: int, value: int) -> QRectF:
        """The place of ``value`` as a candidate of ``cell``."""
        row, column = divmod(value - 1, self.slots_across)
        inner = self.inner(cell)
        width, height = inner.width() / self.slots_across, inner.height() / self.slots_down
        return QRectF(inner.left() + column * width, inner.top() + row * height, width, height)

    def cell_at(self, point: QPointF) -> int | None:
        column = math.floor((point.x() - self.left) / self.side)
        row = math.floor((point.y() - self.top) / self.side)
        return (
            row * self.size + column if 0 <= row < self.size and 0 <= column < self.size else None
        )

    def value_at(self, cell: int, point: QPointF) -> int:
        """The value whose place in ``cell`` is at ``point``, or 0."""
        inner = self.inner(cell)
        if not inner.contains(point):
            return 0
        column = int((point.x() - inner.left()) / inner.width() * self.slots_across)
        row = int((point.y() - inner.top()) / inner.height() * self.slots_down)
        value = row * self.slots_across + min(column, self.slots_across - 1) + 1
        return value if value <= self.size else 0

    def across_edge(self, cell: int, point: QPointF) -> int | None:
        """The neighbour of ``cell`` whose shared edge ``point`` is close to."""
        offset = point - self.cell(cell).center()
        sideways = abs(offset.x()) > abs(offset.y())
        if max(abs(offset.x()), abs(offset.y())) < self.side * 0.28:
            return None
        step = QPointF(offset.x(), 0) if sideways else QPointF(0, offset.y())
        return self.cell_at(point + step)

    def cells_in(self, area: QRectF) -> list[int]:
        rows = self._span(area.top() - self.top, area.bottom() - self.top)
        columns = self._span(area.left() - self.left, area.right() - self.left)
        return [row * self.size + column for row in rows for column in columns]

    def _span(self, start: float, stop: float) -> range:
        return range(max(0, int(start / self.side)), min(self.size, int(stop / self.side) + 1))

    def inner(self, cell: int) -> QRectF:
        """The part of a cell that marks may use."""
        top, edge = (self.side * inset for inset in self.insets)
        return self.cell(cell).adjusted(edge, top, -edge, -edge)
