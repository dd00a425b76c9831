"""Where the parts of the chart are: the axis on top, a row for each task, and below them a lane
for each resource. Names are at the left."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontMetricsF

from ...puzzles.schedule.document import Schedule
from .folding import Folding

AXIS_HEIGHT = 42
INSET = 12
"""Between the names and time 0, and past the end of time."""
PIN_WIDTH = 24
_INDENT = 14
_DEEPEST = 6
_NARROWEST_BAR = 3.0
_OVERHANG = 60


@dataclass(frozen=True)
class Geometry:
    """``origin`` is the time at the left edge, and ``scale`` the pixels to a unit of time.
    A row is named by the position of its task."""

    area: QRectF
    names_width: float
    row_height: float
    lane_height: float
    lanes_height: float
    origin: float
    scale: float
    row_scroll: float = 0
    lane_scroll: float = 0
    folding: Folding = Folding()  # noqa: RUF009 - immutable

    @cached_property
    def left(self) -> float:
        return self.area.left() + self.names_width

    @cached_property
    def _first_row_top(self) -> float:
        return self.area.top() + AXIS_HEIGHT - self.row_scroll

    @cached_property
    def _reach(self) -> tuple[float, float]:
        return self.left - _OVERHANG, self.area.right() + _OVERHANG

    @property
    def rows(self) -> QRectF:
        return self.area.adjusted(0, AXIS_HEIGHT, 0, -self.lanes_height)

    @property
    def lanes(self) -> QRectF:
        return self.area.adjusted(0, self.area.height() - self.lanes_height, 0, 0)

    def plot(self, band: QRectF) -> QRectF:
        """``band`` without its names."""
        return band.adjusted(self.names_width, 0, 0, 0)

    def x(self, time: float) -> float:
        """Times far out of sight are brought near, which keeps dashed lines quick to draw."""
        x = self.left + INSET + (time - self.origin) * self.scale
        least, most = self._reach
        return least if x < least else most if x > most else x

    def time(self, x: float) -> float:
        return self.origin + (x - self.left - INSET) / self.scale

    def row(self, position: int) -> QRectF:
        return QRectF(self.area.left(), self.row_top(position), self.area.width(), self.row_height)

    def row_top(self, position: int) -> float:
        return self._first_row_top + self.folding.rows[position] * self.row_height

    def lane(self, position: int) -> QRectF:
        top = self.lanes.top() + position * self.lane_height - self.lane_scroll
        return QRectF(self.area.left(), top, self.area.width(), self.lane_height)

    def row_at(self, y: float) -> int:
        row, positions = self._row_number(y), self.folding.positions
        return -1 if row < 0 else positions[min(row, len(positions) - 1)]

    def _row_number(self, y: float) -> int:
        return math.floor((y - self._first_row_top) / self.row_height)

    def lane_at(self, y: float) -> int:
        return math.floor((y - self.lane(0).top()) / self.lane_height)

    def rows_shown(self, count: int) -> list[int]:
        first, last = map(self._row_number, (self.rows.top(), self.rows.bottom() - 1))
        return [each for each in self.folding.positions[first : last + 1] if each < count]

    def fold_handle(self, position: int, level: int) -> QRectF:
        """Where a summary has its arrow. In an outline, any name comes just after that."""
        return QRectF(
            self.area.left() + 6 + indent(level), self.row_top(position), 18, self.row_height
        )

    def lanes_shown(self, count: int) -> range:
        lanes = self.lanes
        return range(self.lane_at(lanes.top()), min(count, self.lane_at(lanes.bottom() - 1) + 1))

    def bar(self, position: int, start: int, stop: int) -> QRectF:
        """A task of no duration has a square about its time, in which a diamond is drawn."""
        top = self.row_top(position) + round(self.row_height * 0.14)
        height = round(self.row_height * 0.6)
        left = self.x(start)
        if start == stop:
            return QRectF(left - height * 0.4, top + height * 0.1, height * 0.8, height * 0.8)
        return QRectF(left, top, max(self.x(stop) - left, _NARROWEST_BAR), height)

    def link_handle(self, bar: QRectF) -> QPointF:
        return QPointF(bar.right() + 11, bar.center().y())


def indent(level: int) -> int:
    return min(level, _DEEPEST) * _INDENT


def names_width(schedule: Schedule, metrics: QFontMetricsF, most: float) -> float:
    names = [task.name for task in schedule.tasks] + [each.name for each in schedule.resources]
    longest = sorted(names, key=len)[-5:]
    widest = max(map(metrics.horizontalAdvance, longest), default=0)
    if deepest := max((task.level for task in schedule.tasks), default=0):
        widest += indent(deepest + 1)
    return round(min(max(widest + PIN_WIDTH + 22, 128), most))
