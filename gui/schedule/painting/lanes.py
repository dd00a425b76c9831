"""Paints the lane of each resource: what is in use under a line for its capacity."""

from __future__ import annotations

from functools import partial
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, QRectF
from PySide6.QtGui import QColor, QPen

from ....puzzles.schedule.document import Resource, parts
from ....puzzles.schedule.usage import FOR_EVER, Level
from ...toolkit.theme import blend, faded
from ..geometry import Geometry
from ..profile import MANY, Profile
from .strokes import Brushes
from .time_off import paint_lane_time_off

_TWO_LINES = 40
_NARROWEST_NAMED = 30


def paint_lane_bands(brushes: Brushes) -> None:
    geometry, theme, scene = brushes.geometry, brushes.theme, brushes.scene
    for index in geometry.lanes_shown(len(scene.schedule.resources)):
        resource, lane = scene.schedule.resources[index], geometry.lane(index)
        if resource.name == brushes.attention.selection.resource:
            brushes.painter.fillRect(lane, faded(theme.accent, 0.11))
        brushes.level(lane.top(), lane, theme.line)
        wrong = f"resource {index}" in scene.broken_rules
        if wrong:
            mark = QRectF(lane.left(), lane.top() + 4, 3, lane.height() - 7)
            brushes.painter.fillRect(mark, theme.bad)
        name = QRectF(lane.left() + 12, lane.top(), geometry.names_width - 20, lane.height())
        capacity = resource.show(parts(resource.capacity))
        if lane.height() >= _TWO_LINES:
            line = brushes.lettering.height / 2
            brushes.text(name.translated(0, line), f"up to {capacity}", theme.muted)
            name.translate(0, -line)
        elif capacity != "1":
            brushes.text(name, capacity, theme.muted, right=True)
            name.setWidth(name.width() - brushes.lettering.width(f" {capacity}"))
        brushes.text(name, resource.name, theme.bad if wrong else theme.text)


def paint_profiles(brushes: Brushes) -> None:
    for index in brushes.geometry.lanes_shown(len(brushes.scene.schedule.resources)):
        lane = _lane(brushes, index)
        area = brushes.geometry.plot(brushes.geometry.lane(index))
        brushes.layer(("lane", index), area, partial(_profile, lane), lane)
    if brushes.attention.stretch is not None:
        index, start, stop = brushes.attention.stretch
        area = brushes.between(brushes.geometry.lane(index), start, stop)
        brushes.box(area, faded(brushes.theme.accent, 0.2), QPen(brushes.theme.accent, 1))


class _User(NamedTuple):
    name: str
    start: int
    fill: QColor


class _Lane(NamedTuple):
    """All that the picture of one profile shows. ``users`` are by position."""

    number: int
    resource: Resource
    profile: Profile
    users: dict[int, _User]


def _lane(brushes: Brushes, index: int) -> _Lane:
    theme, scene, attention = brushes.theme, brushes.scene, brushes.attention
    wanted, profile = {*attention.selection.tasks, *attention.lit}, scene.profile(index)
    users = {MANY: _User("", -1, theme.series(0))}
    for position in {block.position for block in profile.blocks} - {MANY}:
        name, fill = scene.schedule.tasks[position].name, brushes.fill_of(position)
        if scene.chain and position not in scene.critical:
            fill = theme.tint(fill, 0.4)
        if name in wanted or position == attention.row:
            fill = blend(fill, theme.text, 0.25)
        users[position] = _User(name, scene.starts[position], fill)
    return _Lane(index, scene.schedule.resources[index], profile, users)


class _Plot:
    """Times and amounts as whole pixels of one lane, which are crisp and quick to fill."""

    def __init__(self, geometry: Geometry, lane: QRectF, profile: Profile) -> None:
        levels = (*profile.levels, *profile.certain)
        self.peak = max(max(each.used, each.capacity) for each in levels)
        self.first, self.last = geometry.time(geometry.left), geometry.time(lane.right())
        pad = min(8, lane.height() / 6)
        self._floor = round(lane.bottom() - pad / 2)
        self._unit = (lane.height() - 1.5 * pad) / max(self.peak, 1)
        # Blocks share their edges, so each time is placed once.
        times = (*(each.start for each in levels), FOR_EVER)
        self.x = {time: round(geometry.x(time)) for time in times}

    def y(self, amount: int) -> int:
        return round(self._floor - amount * self._unit)

    def shown(self, levels: list[Level]) -> list[Level]:
        return [each for each in levels if each.stop > self.first and each.start < self.last]

    def slab(self, start: int, stop: int, base: int, top: int, inset: bool = False) -> QRect:
        """With a hairline free above it, and if it is ``inset``, before it."""
        left, upper = self.x[start], self.y(top)
        width, height = self.x[stop] - left or 1, self.y(base) - upper
        side, lid = inset and width > 2, height > 2 and 0 < top < self.peak
        return QRect(left + side, upper + lid, width - side, height - lid)


def _profile(lane: _Lane, brushes: Brushes) -> None:
    theme, profile, area = brushes.theme, lane.profile, brushes.geometry.lane(lane.number)
    plot = _Plot(brushes.geometry, area, profile)
    levels = plot.shown(profile.levels)
    for start, stop, _, capacity in levels:
        if capacity == 0:
            brushes.painter.fillRect(plot.slab(start, stop, 0, plot.peak), faded(theme.muted, 0.16))
    for start, stop, used, _ in plot.shown(profile.certain):
        if used:
            brushes.hatch(QRectF(plot.slab(start, stop, 0, used)), faded(theme.text, 0.35))
    named = _blocks(brushes, plot, lane)
    if brushes.scene.has_calendars:
        paint_lane_time_off(brushes, lane.resource, area)
    for block, name in named:
        inside, lettering = QRectF(block.adjusted(5, 0, -3, 0)), brushes.lettering
        if inside.height() >= lettering.height and inside.width() >= lettering.width(name):
            brushes.text(inside, name, theme.text)
    _capacity(brushes, plot, levels)


def _blocks(brushes: Brushes, plot: _Plot, lane: _Lane) -> list[tuple[QRect, str]]:
    """Returns those that begin a task and may have room for its name."""
    named = []
    for position, start, stop, base, top in lane.profile.blocks:
        if stop > plot.first and start < plot.last:
            name, begins, fill = lane.users[position]
            block = plot.slab(start, stop, base, top, inset=start == begins)
            brushes.painter.fillRect(block, fill)
            if start == begins and block.width() >= _NARROWEST_NAMED:
                named.append((block, name))
    return named


def _capacity(brushes: Brushes, plot: _Plot, levels: list[Level]) -> None:
    """Its line, and what goes over it."""
    painter, theme = brushes.painter, brushes.theme
    corners: list[QPointF] = []
    for capacity, run in groupby(levels, attrgetter("capacity")):
        stretch, y = list(run), plot.y(capacity) + 0.5
        corners += [QPointF(plot.x[at] + 0.5, y) for at in (stretch[0].start, stretch[-1].stop)]
        for start, stop, used, _ in stretch:
            if used > capacity:
                excess = plot.slab(start, stop, capacity, used)
                painter.fillRect(excess, theme.tint(theme.bad, 0.35))
                brushes.hatch(QRectF(excess), theme.bad, crossed=True)
    painter.setPen(QPen(theme.strong_line, 1))
    painter.drawPolyline(corners)
