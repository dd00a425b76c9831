"""Cumulative: where each task may run, and the profile that their compulsory parts add up to."""

from __future__ import annotations

from itertools import count

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from ....core import Cumulative, Domain
from ....core.base.english import listing
from ....core.base.reason import Domains
from ....core.constraints.cumulative.tasks import domain_of
from ...toolkit.drawing import hatch
from ...toolkit.theme import theme
from .diagram import Diagram, Stroke, TooLargeError, box_at, draw_text, width_of

_MOST_TASKS = 64
_ROW = 20.0
_MOST_ROW = 28.0
_AXIS = 20.0
_GAP = 20.0
_LEAST_PROFILE = 56.0
_MOST_PROFILE = 200.0
_MOST_UNIT = 50.0
_LEAST_WIDTH = 260.0
_RIGHT = Qt.AlignmentFlag.AlignRight


class ResourceProfile(Diagram):
    def __init__(self, constraint: Cumulative, domains: Domains) -> None:
        self.tasks = constraint.tasks
        if len(self.tasks) > _MOST_TASKS:
            raise TooLargeError(f"{len(self.tasks):,} tasks")
        self.show_amount = constraint.show_amount
        self.bounds = [task.bounds(domains) for task in self.tasks]
        self.declared = [task.bounds(lambda variable: variable.domain) for task in self.tasks]
        self.starts = [domain_of(domains, task.start) for task in self.tasks]
        self.parts = constraint.compulsory_parts(domains)
        self.profile = constraint.profile(domains)
        self.capacity = (domain_of(domains, constraint.capacity) or constraint.capacity.domain).max
        self.peak = max((segment.height for segment in self.profile), default=0)
        self.begin, self.end = self._horizon()
        self.caption = self._caption()

    def legend(self) -> list[tuple[QPen | QColor, str]]:
        colours = theme()
        return [
            (colours.series(0), "compulsory part"),
            (colours.raised, "may run"),
            (_starts_pen(), "may start"),
            (Stroke.GONE.pen(), "ruled out"),
            (Stroke.DOOMED.pen(), "capacity"),
        ]

    def arrange(self, room: QSizeF) -> QSizeF:
        height = _ROW * len(self.tasks) + _GAP + _LEAST_PROFILE + _AXIS
        return QSizeF(self._gutter() + _LEAST_WIDTH, height)

    def paint(self, painter: QPainter, area: QRectF) -> None:
        spare = area.height() - _GAP - _AXIS
        row = max(_ROW, min(_MOST_ROW, spare * 0.55 / max(1, len(self.tasks))))
        rows = row * len(self.tasks)
        tallest = max(_LEAST_PROFILE, _MOST_UNIT * max(self.capacity, self.peak))
        height = min(_MOST_PROFILE, tallest, spare - rows)
        top = area.top() + (spare - rows - height) / 2
        left, width = area.left() + self._gutter(), area.width() - self._gutter() - 12
        chart = QRectF(left, top + rows + _GAP, width, height)
        self._axis(painter, chart, top)
        for at in range(len(self.tasks)):
            self._task(painter, QRectF(left, top + at * row, width, row), at)
        self._stack(painter, chart)

    def _horizon(self) -> tuple[int, int]:
        """The declared one, so that the picture keeps still, unless it dwarfs what is left."""
        spans = [
            (
                min((each.earliest_start for each in bounds), default=0),
                max((each.latest_end for each in bounds), default=1),
            )
            for bounds in (self.declared, self.bounds)
        ]
        dwarfs = spans[0][1] - spans[0][0] > 5 * (spans[1][1] - spans[1][0])
        begin, end = spans[1] if dwarfs else spans[0]
        return begin, max(end, begin + 1)

    def _gutter(self) -> float:
        amounts = [self.show_amount(self.capacity), self.show_amount(self.peak)]
        return width_of([*amounts, *(task.name for task in self.tasks)]) + 8

    def _x(self, area: QRectF, time: int) -> float:
        share = (time - self.begin) / (self.end - self.begin)
        return area.left() + area.width() * min(1.0, max(0.0, share))

    def _between(self, area: QRectF, start: int, stop: int) -> QRectF:
        left = self._x(area, start)
        return QRectF(left, area.top(), self._x(area, stop) - left, area.height())

    def _name(self, painter: QPainter, beside: QPointF, text: str, colour: QColor) -> None:
        box = QRectF(beside.x() - self._gutter(), beside.y() - _ROW / 2, self._gutter() - 7, _ROW)
        draw_text(painter, box, text, colour, _RIGHT)

    def _axis(self, painter: QPainter, chart: QRectF, top: float) -> None:
        colours = theme()
        room = width_of([str(self.begin), str(self.end)]) + 14
        steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
        step = next(s for s in steps if s * chart.width() >= room * (self.end - self.begin))
        for time in range(-(-self.begin // step) * step, self.end + 1, step):
            x = self._x(chart, time)
            painter.setPen(QPen(colours.tint(colours.line, 0.6), 1))
            painter.drawLine(QPointF(x, top), QPointF(x, chart.bottom() + 3))
            box = box_at(QPointF(x, chart.bottom() + 2 + _AXIS / 2), room)
            draw_text(painter, box, str(time), colours.muted)

    def _task(self, painter: QPainter, row: QRectF, at: int) -> None:
        colours, bounds, declared = theme(), self.bounds[at], self.declared[at]
        middle = QPointF(row.left(), row.center().y())
        starts = self.starts[at]
        self._name(painter, middle, self.tasks[at].name, colours.text if starts else colours.bad)
        once = self._between(row, declared.earliest_start, declared.latest_end)
        painter.setPen(Stroke.GONE.pen())
        painter.drawLine(QPointF(once.left(), middle.y()), QPointF(once.right(), middle.y()))
        if not starts:
            return
        bar = row.adjusted(0, 3, 0, -4)
        longest = bounds.latest_end - bounds.latest_start
        painter.setPen(QPen(colours.line, 1))
        painter.setBrush(colours.raised)
        for low, stop in Domain.of_ranges(
            (a, b + longest - 1) for a, b in starts.ranges()
        ).ranges():
            painter.drawRoundedRect(self._between(bar, low, stop + 1), 2, 2)
        if part := self.parts[at]:
            painter.setPen(QPen(colours.muted, 1))
            painter.setBrush(colours.series(at))
            painter.drawRoundedRect(self._between(bar, part.start, part.stop), 2, 2)
        painter.setPen(_starts_pen())
        for low, high in starts.ranges():
            run = self._between(bar, low, high)
            painter.drawLine(run.bottomLeft(), run.bottomRight() + QPointF(0.01, 0))

    def _stack(self, painter: QPainter, chart: QRectF) -> None:
        colours = theme()
        unit = chart.height() / max(1, self.capacity, self.peak)

        def block(start: int, stop: int, base: int, height: int) -> QRectF:
            band = QRectF(
                chart.left(), chart.bottom() - (base + height) * unit, chart.width(), height * unit
            )
            return self._between(band, start, stop)

        for at, pieces in enumerate(self._pieces()):
            for start, stop, base in pieces:
                box = block(start, stop, base, self.bounds[at].demand)
                painter.setPen(QPen(colours.surface, 1))
                painter.setBrush(colours.series(at))
                painter.drawRect(box)
                name = self.tasks[at].name
                if box.height() >= 13 and box.width() >= width_of([name]) + 2:
                    draw_text(painter, box, name, colours.text)
        for segment in self.profile:
            if (excess := segment.height - max(0, self.capacity)) > 0:
                painter.setPen(QPen(colours.bad, 1.6))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                over = block(segment.start, segment.stop, max(0, self.capacity), excess)
                hatch(painter, over, colours.bad)
                painter.drawRect(over)
        painter.setPen(QPen(colours.muted, 1))
        painter.drawLine(chart.bottomLeft(), chart.bottomRight())
        limit = QPointF(0, -max(0, self.capacity) * unit)
        painter.setPen(Stroke.DOOMED.pen())
        painter.drawLine(chart.bottomLeft() + limit, chart.bottomRight() + limit)
        self._name(
            painter, chart.bottomLeft() + limit, self.show_amount(self.capacity), colours.bad
        )

    def _pieces(self) -> list[list[tuple[int, int, int]]]:
        """For each task, the ``(start, stop, base)`` of its blocks. Earlier parts lie lower."""
        pieces: list[list[tuple[int, int, int]]] = [[] for _ in self.tasks]
        parts = sorted((part.start, -part.stop, at) for at, part in enumerate(self.parts) if part)
        for segment in self.profile:
            base = 0
            for start, negated_stop, at in parts:
                if start <= segment.start < -negated_stop:
                    own = pieces[at]
                    since = own.pop()[0] if own and own[-1][2] == base else segment.start
                    own.append((since, segment.stop, base))
                    base += self.bounds[at].demand
        return pieces

    def _caption(self) -> str:
        for task, starts in zip(self.tasks, self.starts, strict=True):
            if not starts:
                return f"{task.name} has nowhere left to start."
        capacity = self.show_amount(self.capacity)
        for segment in self.profile:
            if segment.height > self.capacity:
                running = zip(self.tasks, self.bounds, strict=True)
                who = listing(
                    task.name for task, bounds in running if bounds.runs_at(segment.start)
                )
                needed = self.show_amount(segment.height)
                return (
                    f"At {segment.start}, {who} must take {needed}, and there is only {capacity}."
                )
        caption = "From its latest start to its earliest end a task runs whatever is chosen."
        if not self.profile:
            return f"{caption} No task has such a compulsory part yet."
        peak = self.show_amount(self.peak)
        return f"{caption} Such compulsory parts add up to a peak of {peak} out of {capacity}."


def _starts_pen() -> QPen:
    return QPen(theme().accent, 3.5, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap)
