"""Where the parts of the sheet lie. Names, dates and totals stay put while the cells scroll."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from PySide6.QtCore import QPoint, QRect, QSize
from PySide6.QtGui import QFont, QFontMetrics

from ...puzzles.roster import totals
from ...puzzles.roster.plan import Plan
from ..toolkit.drawing import sized

HEAD = 54
FOOT_ROW = 22
TOTAL_COLUMN = 38
GAP = 6
PAST_DAYS, PAST_DAY = 5, 7
"""How many days of the previous period show beside the names, and how wide each is."""
_NAMES = (76, 170)
_MOST_TERMS = 100
_CELL_WIDTHS = (27, 64)
_CELL_HEIGHTS = (24, 44)
_ROOMY_ROW = 36
_FEWEST_DAYS = 14
"""To show this many days, the totals that no rule speaks of give way."""


class Area(Enum):
    CELL = auto()
    PERSON = auto()
    DAY = auto()
    PERSON_TOTAL = auto()
    DAY_TOTAL = auto()
    CORNER = auto()


class Place(NamedTuple):
    """In a total, the index that is not the person's, or the day's, is that of the measure."""

    area: Area
    row: int
    column: int


@dataclass(frozen=True)
class Layout:
    people: int
    days: int
    cell: QSize
    body: QRect
    """The part of the cells that is in view."""
    names: int
    person_measures: tuple[int, ...]
    """Which of each person's totals there is room for."""
    day_measures: int
    scroll: QPoint

    @staticmethod
    def within(
        area: QRect, plan: Plan, font: QFont, cell: QSize | None = None, zoom: float = 1.0
    ) -> Layout:
        """Unless their size is given, cells grow to fill ``area``, and totals leave them most."""
        people, days, names = len(plan.people), len(plan.dates), name_width(plan, font)
        right = tuple(range(len(totals.person_measures(plan))))
        foot = len(totals.day_measures(plan))
        if cell is None:
            fortnight = min(days, _FEWEST_DAYS) * _CELL_WIDTHS[0] * zoom
            if names + fortnight + GAP + len(right) * TOTAL_COLUMN > area.width():
                right = totals.telling_measures(plan)
            right = right[: max(1, area.width() * 2 // 5 // TOTAL_COLUMN)]
            foot = min(foot, max(1, area.height() * 2 // 5 // FOOT_ROW))
        across = max(1, area.width() - names - len(right) * TOTAL_COLUMN - GAP)
        down = max(1, area.height() - HEAD - foot * FOOT_ROW - GAP)
        if cell is None:
            width = _clamp(across // days, *_CELL_WIDTHS)
            height = _clamp(min(down // max(1, people), max(width, _ROOMY_ROW)), *_CELL_HEIGHTS)
            cell = QSize(round(width * zoom), round(height * zoom))
        size = QSize(min(across, days * cell.width()), min(down, people * cell.height()))
        corner = QPoint(area.left() + names + (across - size.width()) // 2, area.top() + HEAD)
        return Layout(people, days, cell, QRect(corner, size), names, right, foot, QPoint())

    @property
    def overflow(self) -> QSize:
        """How far the cells can scroll."""
        whole = QSize(self.days * self.cell.width(), self.people * self.cell.height())
        return whole - self.body.size()

    @property
    def rows(self) -> range:
        return _in_view(self.scroll.y(), self.body.height(), self.cell.height(), self.people)

    @property
    def columns(self) -> range:
        return _in_view(self.scroll.x(), self.body.width(), self.cell.width(), self.days)

    @property
    def right(self) -> int:
        """Where each person's totals begin."""
        return self.body.left() + self.body.width() + GAP

    @property
    def foot(self) -> int:
        return self.body.top() + self.body.height() + GAP

    def x(self, day: int) -> int:
        return self.body.left() + day * self.cell.width() - self.scroll.x()

    def y(self, person: int) -> int:
        return self.body.top() + person * self.cell.height() - self.scroll.y()

    def cell_rect(self, person: int, day: int, days: int = 1) -> QRect:
        return QRect(self.x(day), self.y(person), self.cell.width() * days, self.cell.height())

    def name_rect(self, person: int) -> QRect:
        return QRect(self.body.left() - self.names, self.y(person), self.names, self.cell.height())

    def nearest(self, point: QPoint) -> tuple[int, int]:
        """The cell under ``point``, or the closest one."""
        inside = point - self.body.topLeft() + self.scroll
        person = _clamp(inside.y() // self.cell.height(), 0, self.people - 1)
        return person, _clamp(inside.x() // self.cell.width(), 0, self.days - 1)

    def place_at(self, point: QPoint) -> Place | None:
        body, (person, day) = self.body, self.nearest(point)
        in_rows = body.top() <= point.y() <= body.bottom()
        in_columns = body.left() <= point.x() <= body.right()
        in_names = body.left() - self.names <= point.x() < body.left()
        in_head = body.top() - HEAD <= point.y() < body.top()
        across, down = (point.x() - self.right) // TOTAL_COLUMN, (point.y() - self.foot) // FOOT_ROW
        if in_rows and (in_columns or in_names):
            return Place(Area.CELL if in_columns else Area.PERSON, person, day)
        if in_head and (in_columns or in_names):
            return Place(Area.DAY if in_columns else Area.CORNER, person, day)
        if in_rows and 0 <= across < len(self.person_measures):
            return Place(Area.PERSON_TOTAL, person, self.person_measures[across])
        if in_columns and 0 <= down < self.day_measures:
            return Place(Area.DAY_TOTAL, down, day)
        return None


def name_width(plan: Plan, font: QFont) -> int:
    metrics = QFontMetrics(sized(font, 13, bold=True))
    titles = (totals.title(plan, measure) for measure in totals.day_measures(plan))
    longest = sorted([*plan.people, *titles], key=len)[-8:]
    names = _clamp(max(map(metrics.horizontalAdvance, longest), default=0) + 18, *_NAMES)
    people = max(map(metrics.horizontalAdvance, sorted(plan.people, key=len)[-8:]), default=0)
    return max(names, min(people + 18, _NAMES[1]) + terms_width(plan, font) + past_width(plan))


def terms_width(plan: Plan, font: QFont) -> int:
    """For the roles and the share of full time after each name."""
    metrics = QFontMetrics(sized(font, 11))
    widest = max(map(metrics.horizontalAdvance, set(plan.terms)), default=0)
    return widest and min(widest + 6, _MOST_TERMS)


def past_width(plan: Plan) -> int:
    return PAST_DAYS * PAST_DAY + GAP if any(history.cells for history in plan.histories) else 0


def whole_size(plan: Plan, font: QFont, cell: QSize, people: int, days: int) -> QSize:
    """The room in which ``people`` by ``days`` need no scrolling."""
    right = len(totals.person_measures(plan)) * TOTAL_COLUMN
    foot = len(totals.day_measures(plan)) * FOOT_ROW
    width = name_width(plan, font) + days * cell.width() + GAP + right
    return QSize(width, HEAD + people * cell.height() + GAP + foot)


def _in_view(scroll: int, room: int, size: int, count: int) -> range:
    return range(scroll // size, min(count, math.ceil((scroll + room) / size)))


def _clamp(value: int, low: int, high: int) -> int:
    return max(low, min(value, high))
