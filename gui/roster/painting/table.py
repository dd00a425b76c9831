"""Paints a scene on a layout, for the window and for paper alike."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Collection, Hashable, Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from PySide6.QtCore import QLine, QPoint, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from ....puzzles.files.times import MONTHS, WEEKDAYS
from ....puzzles.roster import totals
from ....puzzles.roster.document import Cell
from ....puzzles.roster.history import SATURDAY, History
from ....puzzles.roster.totals import Figure, Measure, Standing
from ...toolkit.drawing import draw_fitted, sized
from ...toolkit.theme import Theme, faded
from ..geometry import (
    FOOT_ROW,
    HEAD,
    PAST_DAY,
    PAST_DAYS,
    TOTAL_COLUMN,
    Layout,
    past_width,
    terms_width,
)
from ..scene import Lit, Scene
from .cells import CellArt, Look, hatch_away

_CENTRE = Qt.AlignmentFlag.AlignCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_MOST_STRIPS = 500

Content = TypeVar("Content", bound=Hashable)
_Shown = tuple[str, Standing, int]


@dataclass
class Attention:
    """What the user is doing, as opposed to what the roster holds."""

    selection: Collection[Cell] = ()
    cursor: Cell | None = None
    lit: Lit = field(default_factory=Lit)


class SheetPainter:
    def __init__(
        self, painter: QPainter, layout: Layout, scene: Scene, art: CellArt, colours: Theme
    ) -> None:
        self.painter = painter
        self.layout = layout
        self.scene = scene
        self.art = art
        self.colours = colours
        self._font = QFont(painter.font())

    def paint(self, attention: Attention) -> None:
        layout, body = self.layout, self.layout.body
        across = QRect(body.left(), body.top() - HEAD, body.width() + 1, 1 << 20)
        down = QRect(body.left() - layout.names, body.top(), 1 << 20, body.height() + 1)
        self.painter.save()
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        self._titles()
        self.painter.setClipRect(across)
        self._days(attention)
        self.painter.setClipRect(down)
        self._people(attention)
        self.painter.setClipRect(body.adjusted(0, 0, 1, 1))
        self._cells(attention)
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._marks(attention)
        self.painter.restore()

    def _cells(self, attention: Attention) -> None:
        painter, layout, scene, colours = self.painter, self.layout, self.scene, self.colours
        body, rows, columns = layout.body, layout.rows, layout.columns
        painter.fillRect(body, colours.surface)
        xs = {day: layout.x(day) for day in columns}
        for day, x in xs.items():
            if scene.plan.dates[day].weekday() >= SATURDAY or day in scene.plan.holidays:
                shade = colours.tint(colours.raised, 0.6)
                painter.fillRect(x, body.top(), layout.cell.width(), body.height(), shade)
        for lit in filter(any, (scene.causes, attention.lit)):
            for cell in ((p, d) for p in rows for d in columns if lit.covers(p, d)):
                painter.fillRect(layout.cell_rect(*cell), colours.tint(colours.light, 0.42))
        top, bottom, right = body.top(), body.bottom() + 1, body.right() + 1
        ys = [layout.y(person) for person in range(rows.start, rows.stop + 1)]
        painter.setPen(colours.tint(colours.line, 0.7))
        painter.drawLines([QLine(body.left(), y, right, y) for y in ys])
        painter.drawLines([QLine(x, top, x, bottom) for x in (*xs.values(), right)])
        painter.setPen(colours.tint(colours.strong_line, 0.45))
        for day, x in xs.items():
            if day and scene.plan.dates[day].weekday() == 0:
                painter.drawLine(x, top, x, bottom)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for person in rows:
            row = scene.roster.cells[person][columns.start : columns.stop]
            possible = scene.possible[person] if scene.possible else [0] * columns.stop
            looks = tuple(
                (None, possible[day], scene.struck.get((person, day), 0))
                if value is None
                else (value, 0, 0)
                for day, value in enumerate(row, columns.start)
            )
            self._strip(layout.cell_rect(person, columns.start, len(columns)), self._row, looks)

    def _strip(self, box: QRect, draw: Callable[[QRect, Content], None], content: Content) -> None:
        """Call ``draw``, or on a screen, stamp what it drew for the same content before.

        An edit changes few rows and columns, and stamping the rest keeps it within a frame.
        """
        if self.art.ratio is None:
            draw(box, content)
            return
        strips, key = self.art.strips, (draw.__name__, content)
        if key not in strips:
            if len(strips) > _MOST_STRIPS:
                strips.clear()
            strips[key] = self.art.blank(box.size())
            screen = self.painter
            with QPainter(strips[key]) as self.painter:
                draw(QRect(QPoint(), box.size()), content)
            self.painter = screen
        self.painter.drawPixmap(box.topLeft(), strips[key])

    def _row(self, box: QRect, looks: tuple[Look, ...]) -> None:
        left, top, width = box.left(), box.top(), self.layout.cell.width()
        for place, look in enumerate(looks):
            if look != (None, 0, 0):
                self.art.paint(self.painter, left + place * width, top, look)

    def _figures_across(self, box: QRect, figures: tuple[_Shown, ...]) -> None:
        self.painter.setFont(sized(self._font, 12))
        for place, figure in enumerate(figures):
            left = box.left() + place * TOTAL_COLUMN
            self._figure(QRect(left, box.top(), TOTAL_COLUMN, box.height()), *figure)

    def _figures_down(self, box: QRect, figures: tuple[_Shown, ...]) -> None:
        self.painter.setFont(sized(self._font, 11 if box.width() < 34 else 12))
        for place, figure in enumerate(figures):
            top = box.top() + place * FOOT_ROW
            self._figure(QRect(box.left(), top, box.width(), FOOT_ROW), *figure)

    def _date(self, box: QRect, content: tuple[datetime.date, bool, bool]) -> None:
        """A public holiday has a ring round its number."""
        (date, active, holiday), colours = content, self.colours
        if holiday:
            self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.painter.setPen(QPen(colours.muted, 1.2))
            self.painter.setBrush(colours.raised)
            self.painter.drawEllipse(QRectF(box).center() + QPointF(0, 6.5), 11.5, 10)
        weekday = WEEKDAYS[date.weekday()][: 3 if box.width() >= 32 else 2]
        self._text(box.adjusted(0, 0, 0, -21), weekday, sized(self._font, 10.5), colours.muted)
        font, colour = sized(self._font, 13, bold=True), colours.accent if active else colours.text
        self._text(box.adjusted(0, 14, 0, -2), str(date.day), font, colour)

    def _marks(self, attention: Attention) -> None:
        painter, layout, scene, colours = self.painter, self.layout, self.scene, self.colours
        rows, columns = layout.rows, layout.columns

        def in_view(cells: Collection[Cell]) -> list[QRectF]:
            return [QRectF(layout.cell_rect(p, d)) for p, d in cells if p in rows and d in columns]

        for box in in_view(scene.roster.away):
            hatch_away(painter, box, colours)
        for box in in_view(scene.locked):
            self._padlock(box.topRight() + QPointF(-6.5, 8))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colours.accent)
        for box in in_view(scene.marked):
            corner = box.topLeft() + QPointF(2, 2)
            painter.drawPolygon([corner, corner + QPointF(9, 0), corner + QPointF(0, 9)])
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for person, days, must in scene.outlines:
            if person in rows:
                box = QRectF(layout.cell_rect(person, days.start, len(days)))
                pen = QPen(colours.bad, 2) if must else QPen(colours.warning, 1.3)
                pen.setStyle(Qt.PenStyle.SolidLine if must else Qt.PenStyle.DashLine)
                painter.setPen(pen)
                painter.drawRoundedRect(box.adjusted(1.5, 1.5, -0.5, -0.5), 5, 5)
        painter.setPen(QPen(colours.bad, 2, Qt.PenStyle.DotLine))
        for box in in_view(scene.troubled):
            painter.drawRoundedRect(box.adjusted(1.5, 1.5, -0.5, -0.5), 5, 5)
        if len(attention.selection) > 1:
            for box in in_view(attention.selection):
                painter.fillRect(box, faded(colours.accent, 0.2))
        painter.setPen(QPen(colours.accent, 2))
        for box in in_view([attention.cursor] if attention.cursor else []):
            painter.drawRect(box.adjusted(1, 1, 0, 0))

    def _padlock(self, centre: QPointF) -> None:
        painter, colour = self.painter, self.colours.text
        painter.setPen(QPen(colour, 1))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawEllipse(centre - QPointF(0, 1.8), 1.6, 2.0)
        painter.fillRect(QRectF(centre.x() - 2.8, centre.y() - 1.2, 5.6, 4.2), colour)

    def _days(self, attention: Attention) -> None:
        painter, layout, colours = self.painter, self.layout, self.colours
        width, top = layout.cell.width(), layout.body.top()
        columns, dates = layout.columns, self.scene.plan.dates
        for day in columns:
            date, x = dates[day], layout.x(day)
            active = attention.cursor is not None and attention.cursor[1] == day
            if day in attention.lit.days:
                painter.fillRect(x, top - 36, width, 36, colours.tint(colours.light, 0.42))
            self._strip(
                QRect(x, top - 36, width, 36),
                self._date,
                (date, active, day in self.scene.plan.holidays),
            )
            if figures := _shown(self.scene.day_figures(day), range(layout.day_measures)):
                box = QRect(x, layout.foot, width, len(figures) * FOOT_ROW)
                self._strip(box, self._figures_down, figures)
            crowded = any(each.day == 1 for each in dates[day + 1 : day + 1 + 80 // width])
            if date.day == 1 or (day == columns.start and not crowded):
                box = QRect(max(x, layout.body.left()) + 4, top - HEAD, 120, 16)
                month = f"{MONTHS[date.month - 1][:3]} {date.year}"
                self._text(box, month, sized(self._font, 11, bold=True), colours.muted, _LEFT)

    def _people(self, attention: Attention) -> None:
        painter, layout, colours = self.painter, self.layout, self.colours
        plan = self.scene.plan
        past, terms = past_width(plan), terms_width(plan, self._font)
        for person in layout.rows:
            box = layout.name_rect(person)
            if person in attention.lit.people:
                painter.fillRect(box, colours.tint(colours.light, 0.42))
            active = attention.cursor is not None and attention.cursor[0] == person
            painter.setPen(colours.accent if active else colours.text)
            painter.setFont(sized(self._font, 13))
            spare = past + terms if plan.terms[person] else past
            draw_fitted(painter, box.adjusted(6, 0, -4 - spare, 0), plan.people[person], _LEFT)
            if plan.terms[person]:
                painter.setFont(sized(self._font, 11))
                painter.setPen(colours.muted)
                room = box.adjusted(box.width() - spare - 4, 0, -6 - past, 0)
                draw_fitted(painter, room, plan.terms[person], _RIGHT)
            if past:
                self._past(box, plan.histories[person])
            if figures := _shown(self.scene.person_figures(person), layout.person_measures):
                strip = QRect(layout.right, box.top(), len(figures) * TOTAL_COLUMN, box.height())
                self._strip(strip, self._figures_across, figures)

    def _past(self, box: QRect, history: History) -> None:
        """The last days of the previous period: a bar for a shift, and a dash for a day off."""
        for day in range(-PAST_DAYS, 0):
            if (value := history.on(day)) is not None:
                height = box.height() - 10 if value else 2
                left, top = box.right() - 2 + day * PAST_DAY, box.center().y() + 1 - height // 2
                colour = self.art.fills[value] if value else self.colours.line
                self.painter.fillRect(left, top, PAST_DAY - 1, height, colour)

    def _titles(self) -> None:
        layout, plan = self.layout, self.scene.plan
        if past := past_width(plan):
            box = QRect(layout.body.left() - past, layout.body.top() - 21, past - 2, 18)
            self._text(box, "Before", sized(self._font, 10.5), self.colours.muted)
        self.painter.setFont(sized(self._font, 11))
        measures = totals.person_measures(plan)
        for place, measure in enumerate(measures[at] for at in layout.person_measures):
            box = QRect(
                layout.right + place * TOTAL_COLUMN, layout.body.top() - 24, TOTAL_COLUMN, 21
            )
            self._swatch(box.adjusted(4, 1, -4, -1), measure)
            draw_fitted(self.painter, box, totals.title(plan, measure, short=True), _CENTRE)
        for place, measure in enumerate(totals.day_measures(plan)[: layout.day_measures]):
            left, top = layout.body.left() - layout.names, layout.foot + place * FOOT_ROW
            box = QRect(left, top, layout.names - 4, FOOT_ROW)
            self._swatch(box.adjusted(0, 2, 0, -2), measure)
            draw_fitted(self.painter, box.adjusted(6, 0, -2, 0), totals.title(plan, measure), _LEFT)

    def _swatch(self, box: QRect, measure: Measure) -> None:
        """The shift's colour behind the title of its total, and a pen that suits."""
        single = len(measure.values) == 1
        if single:
            self._rounded(QRectF(box), self.art.fills[min(measure.values)])
        self.painter.setPen(self.colours.text if single else self.colours.muted)

    def _figure(self, box: QRect, text: str, standing: Standing, direction: int) -> None:
        """A total that misses its rule has an arrow as well as a colour."""
        painter, colours = self.painter, self.colours
        colour = colours.muted
        if standing is not Standing.FINE:
            colour = colours.bad if standing is Standing.BROKEN else colours.warning
        if standing > Standing.OPEN:
            pill = QRectF(0, 0, box.width() - 3, min(box.height(), FOOT_ROW) - 3)
            pill.moveCenter(QRectF(box).center())
            self._rounded(pill, colours.tint(colour, 0.2), arrow=(colour, direction))
        painter.setPen(colour)
        painter.drawText(box, _CENTRE | Qt.TextFlag.TextDontClip, text)

    def _rounded(self, box: QRectF, fill: QColor, arrow: tuple[QColor, int] | None = None) -> None:
        painter = self.painter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(fill)
        painter.drawRoundedRect(box, 4, 4)
        if arrow is not None:
            colour, direction = arrow
            x, y = box.center().x(), box.top() + 2.5 if direction > 0 else box.bottom() - 2.5
            painter.setBrush(colour)
            painter.drawPolygon(
                [QPointF(x - 4, y), QPointF(x + 4, y), QPointF(x, y - 4 * direction)]
            )
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)

    def _text(
        self, box: QRect, text: str, font: QFont, colour: QColor, align: Qt.AlignmentFlag = _CENTRE
    ) -> None:
        self.painter.setFont(font)
        self.painter.setPen(colour)
        self.painter.drawText(box, align, text)


def _shown(figures: list[Figure], places: Iterable[int]) -> tuple[_Shown, ...]:
    return tuple((figures[at].text, figures[at].standing, figures[at].direction) for at in places)
