"""Shades the time that is not worked: behind the chart, in lanes, and where a task pauses."""

from __future__ import annotations

import math
from collections.abc import Iterable

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from ....puzzles.schedule import time_off
from ....puzzles.schedule.document import Resource
from ....puzzles.schedule.working_time import WorkingTime, working_time
from ...toolkit.theme import faded
from ..geometry import AXIS_HEIGHT
from .strokes import Brushes

_SATURDAY = 5


def paint_project_time_off(brushes: Brushes) -> None:
    """Holidays stand out from the usual breaks. With no calendar, weekends only help the eye."""
    geometry, theme, schedule = brushes.geometry, brushes.theme, brushes.scene.schedule
    clock, body = schedule.clock, geometry.area.adjusted(0, AXIS_HEIGHT, 0, 0)
    first, last = max(int(geometry.origin) - 1, 0), math.ceil(geometry.time(body.right()))
    _shade(brushes, body, brushes.breaks(working_time(clock)), faded(theme.muted, 0.1))
    for each in time_off.of_project(schedule, first, last):
        days = brushes.between(body, clock.midnight(each.first), clock.midnight(each.last + 1))
        brushes.painter.fillRect(days, faded(theme.warning, 0.16))
    if clock.unit == "days" and not schedule.has_calendars and geometry.scale >= 4:
        for day in range(first, last):
            if (date := clock.date_of(day)) and date.weekday() >= _SATURDAY:
                shade = faded(theme.muted, 0.07)
                brushes.painter.fillRect(brushes.between(body, day, day + 1), shade)


def paint_lane_time_off(brushes: Brushes, resource: Resource, lane: QRectF) -> None:
    """Over the tasks, which hold a resource while they pause."""
    schedule, theme = brushes.scene.schedule, brushes.theme
    own = resource.calendar
    breaks = brushes.breaks(working_time(schedule.clock, own))
    _shade(brushes, lane.adjusted(0, 1, 0, 0), breaks, faded(theme.tint(theme.muted, 0.14), 0.72))
    last = math.ceil(brushes.geometry.time(lane.right()))
    owner = resource.name, own
    for each in time_off.time_off(schedule.clock, [owner], 0, last):
        days = brushes.between(lane, *map(schedule.clock.midnight, (each.first, each.last + 1)))
        brushes.painter.fillRect(days, faded(theme.warning, 0.16))


def paint_pauses(brushes: Brushes, bar: QRectF, working: WorkingTime, run: tuple[int, int]) -> None:
    """The bar fades where its task pauses."""
    first, last = run
    inside = (
        (max(start, first), min(stop, last))
        for start, stop in brushes.breaks(working)
        if start < last and first < stop
    )
    _shade(brushes, bar.adjusted(0, 1, 0, -1), inside, faded(brushes.theme.surface, 0.62))


def _shade(
    brushes: Brushes, band: QRectF, spans: Iterable[tuple[int, int]], colour: QColor
) -> None:
    """On whole pixels, which is crisp, and much quicker to draw."""
    x, top, height = brushes.geometry.x, round(band.top()), round(band.height())
    for start, stop in spans:
        left = round(x(start))
        brushes.painter.fillRect(left, top, max(round(x(stop)) - left, 1), height, colour)
