"""A roster on paper: its title, the sheet and a key to the shifts."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPoint, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPagedPaintDevice, QPainter

from ...puzzles.roster.document import OFF, Roster
from ...puzzles.roster.plan import plan_of
from ...puzzles.roster.wording import period_name, shift_times
from ..toolkit.drawing import elided, sized
from ..toolkit.pages import Pages
from ..toolkit.theme import LIGHT, Theme
from .geometry import Layout, whole_size
from .painting.cells import CellArt, hatch_away
from .painting.table import Attention, SheetPainter
from .scene import Scene

_MARGIN, _TITLE, _KEY_ROW = 16, 34, 26
_SWATCH = QSize(28, 22)
_MOST_DAYS_A_PAGE, _DAYS_A_PAGE, _PEOPLE_A_PAGE = 31, 28, 30
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class Page:
    """Some of a roster's people and days. The totals are always those of the whole roster."""

    def __init__(self, roster: Roster, people: range | None = None, days: range | None = None):
        self.roster = roster
        self.people = people or range(len(roster.people))
        self.days = days or range(roster.days)
        self._font = QFont()
        self._cell = QSize(56 if len(self.days) <= 14 else 32, 28)
        counts = len(self.people), len(self.days)
        self._sheet = whole_size(plan_of(roster), self._font, self._cell, *counts)
        self._key = self._lay_out_key()
        key_height = max((spot.y() + _KEY_ROW + 10 for spot, _ in self._key), default=0)
        self.size = self._sheet + QSize(2 * _MARGIN, 2 * _MARGIN + _TITLE + key_height)

    def paint(self, painter: QPainter, rect: QRectF, colours: Theme) -> None:
        """As large as fits, at the top of ``rect``."""
        roster, font, cell = self.roster, self._font, self._cell
        scale = min(rect.width() / self.size.width(), rect.height() / self.size.height())
        painter.save()
        painter.translate(rect.center().x() - self.size.width() * scale / 2, rect.top())
        painter.scale(scale, scale)
        painter.translate(_MARGIN, _MARGIN)
        period = period_name(roster.date(self.days[0]), roster.date(self.days[-1]))
        painter.setFont(sized(font, 18, bold=True))
        painter.setPen(colours.text)
        title = f"{roster.title or 'Roster'}, {period}"
        title = elided(painter.fontMetrics(), title, self._sheet.width(), middle=True)
        painter.drawText(QRect(6, 0, self._sheet.width(), _TITLE - 8), _LEFT, title)
        # The page is for the team to read, and locks and wishes are the planner's business.
        scene = Scene(roster)
        scene.locked, scene.outlines = frozenset(), [each for each in scene.outlines if each.must]
        layout = Layout.within(QRect(QPoint(0, _TITLE), self._sheet), scene.plan, font, cell)
        scroll = QPoint(self.days.start * cell.width(), self.people.start * cell.height())
        art = CellArt(roster, cell, font, colours)
        SheetPainter(painter, replace(layout, scroll=scroll), scene, art, colours).paint(
            Attention()
        )
        painter.translate(0, _TITLE + self._sheet.height() + 10)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        swatches = CellArt(roster, _SWATCH, font, colours)
        for value, (spot, text) in enumerate(self._key):
            away = value == len(roster.names)
            swatches.paint(painter, spot.x(), spot.y(), (OFF if away else value, 0, 0))
            if away:
                hatch_away(painter, QRectF(QRect(spot, _SWATCH)), colours)
            painter.setFont(sized(font, 12))
            painter.setPen(colours.text)
            painter.drawText(
                QRect(spot + QPoint(_SWATCH.width() + 4, 0), QSize(900, 22)), _LEFT, text
            )
        painter.restore()

    def _lay_out_key(self) -> list[tuple[QPoint, str]]:
        metrics = QFontMetrics(sized(self._font, 12))
        texts = [f"{shift.name}  {shift_times(shift)}" for shift in self.roster.shifts]
        if self.roster.away:
            texts.append("Away")
        key, x, y = [], 0, 0
        for text in ["Off", *texts]:
            width = _SWATCH.width() + metrics.horizontalAdvance(text) + 24
            if x and x + width > self._sheet.width():
                x, y = 0, y + _KEY_ROW
            key.append((QPoint(x, y), text))
            x += width
        return key


def paint_sample(painter: QPainter, rect: QRectF, roster: Roster, colours: Theme) -> None:
    """A few large cells in the roster's colours, with its shifts taken in rotation."""
    people, days = 4, 7
    cell = QSize(int(rect.width() - 16) // days, int(rect.height() - 16) // people)
    corner = rect.center().toPoint() - QPoint(days * cell.width(), people * cell.height()) / 2
    art = CellArt(roster, cell, painter.font(), colours)
    for person, day in itertools.product(range(people), range(days)):
        value = (day + 3 * person + 2) // 2 % len(roster.names)
        x, y = corner.x() + day * cell.width(), corner.y() + person * cell.height()
        art.paint(painter, x, y, (value, 0, 0))


def pages_of(roster: Roster) -> list[Page]:
    """A month to a page at most, and the people shared evenly among a few legible pages."""
    count = len(roster.people)
    days = roster.days if roster.days <= _MOST_DAYS_A_PAGE else _DAYS_A_PAGE
    people = math.ceil(count / math.ceil(count / _PEOPLE_A_PAGE)) if count else 1
    return [
        Page(roster, range(count)[top : top + people], range(roster.days)[first : first + days])
        for first in range(0, roster.days, days)
        for top in range(0, max(1, count), people)
    ]


def print_rosters(device: QPagedPaintDevice, rosters: Sequence[Roster]) -> None:
    parts = [page for roster in rosters for page in pages_of(roster)]
    with Pages(device, landscape=parts[0].size.width() > parts[0].size.height()) as pages:
        for part in parts:
            part.paint(pages.painter, pages.turn(), LIGHT)
