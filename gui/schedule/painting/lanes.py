"""Paints the lane of each resource: what is in use under a line for its capacity."""

from __future__ import annotations

from itertools import groupby
from operator import attrgetter

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPen

from ....puzzles.schedule.document import parts
from ....puzzles.schedule.usage import FOR_EVER
from ...toolkit.theme import blend, faded
from .strokes import RIGHT, Brushes
from .time_off import paint_lane_time_off

_TWO_LINES = 40
_NARROWEST_NAMED = 30


def paint_lane_bands(brushes: Brushes) -> None:
    geometry, theme, scene = brushes.geometry, brushes.theme, brushes.scene
    for index in geometry.lanes_shown(len(scene.schedule.resources)):
        resource, lane = scene.schedule.resources[index], geometry.lane(index)
        if resource.name == brushes.attention.selection.resource:
            brushes.painter.fillRect(lane, theme.tint(theme.accent, 0.11))
        brushes.level(lane.top(), lane, theme.line)
        wrong = f"resource {index}" in scene.broken_rules
        if wrong:
            mark = QRectF(lane.left(), lane.top() + 4, 3, lane.height() - 7)
            brushes.painter.fillRect(mark, theme.bad)
        name = QRectF(lane.left() + 12, lane.top(), geometry.names_width - 20, lane.height())
        capacity = resource.show(parts(resource.capacity))
        if lane.height() >= _TWO_LINES:
            line = brushes.metrics.height() / 2
            brushes.text(name.translated(0, line), f"up to {capacity}", theme.muted)
            name.translate(0, -line)
        elif capacity != "1":
            brushes.text(name, capacity, theme.muted, RIGHT)
            name.setWidth(name.width() - brushes.metrics.horizontalAdvance(f" {capacity}"))
        brushes.text(name, resource.name, theme.bad if wrong else theme.text)


def paint_profiles(brushes: Brushes) -> None:
    for index in brushes.geometry.lanes_shown(len(brushes.scene.schedule.resources)):
        _profile(brushes, index)
    if brushes.attention.stretch is not None:
        index, start, stop = brushes.attention.stretch
        area = brushes.between(brushes.geometry.lane(index), start, stop)
        brushes.box(area, faded(brushes.theme.accent, 0.2), QPen(brushes.theme.accent, 1))


def _profile(brushes: Brushes, index: int) -> None:
    geometry, theme, scene = brushes.geometry, brushes.theme, brushes.scene
    painter, profile, lane = brushes.painter, scene.profile(index), geometry.lane(index)
    first, last = geometry.time(geometry.left), geometry.time(lane.right())
    peak = max(max(level.used, level.capacity) for level in (*profile.levels, *profile.certain))
    pad = min(8, lane.height() / 6)
    floor, unit = round(lane.bottom() - pad / 2), (lane.height() - 1.5 * pad) / max(peak, 1)

    # Blocks share their edges, so each time is placed once.
    across = {
        level.start: round(geometry.x(level.start)) for level in (*profile.levels, *profile.certain)
    }
    across[FOR_EVER] = round(geometry.x(FOR_EVER))

    def slab(start: int, stop: int, base: int, top: int, inset: bool = False) -> QRectF:
        left, upper = across[start], round(floor - top * unit)
        width, height = max(across[stop] - left, 1), round(floor - base * unit) - upper
        side, lid = inset and width > 2, height > 2 and 0 < top < peak
        return QRectF(left + side, upper + lid, width - side, height - lid)

    levels = [level for level in profile.levels if level.stop > first and level.start < last]
    for level in levels:
        if level.capacity == 0:
            painter.fillRect(slab(level.start, level.stop, 0, peak), faded(theme.muted, 0.16))
    for level in profile.certain:
        if level.used and level.stop > first and level.start < last:
            brushes.hatch(slab(level.start, level.stop, 0, level.used), faded(theme.text, 0.35))
    wanted = {*brushes.attention.selection.tasks, *brushes.attention.lit}
    fills, named = {-1: theme.series(0)}, []
    for position, start, stop, base, top in profile.blocks:
        if stop <= first or start >= last:
            continue
        if position not in fills:
            fill = brushes.fill_of(position)
            near = (
                scene.schedule.tasks[position].name in wanted or position == brushes.attention.row
            )
            aside = scene.chain and position not in scene.critical
            fill = theme.tint(fill, 0.4) if aside else fill
            fills[position] = blend(fill, theme.text, 0.25) if near else fill
        begins = position >= 0 and start == scene.starts[position]
        block = slab(start, stop, base, top, begins)
        painter.fillRect(block, fills[position])
        if begins and block.width() >= _NARROWEST_NAMED:
            named.append((block, scene.schedule.tasks[position].name))
    if scene.schedule.has_calendars:
        paint_lane_time_off(brushes, index, lane)
    for block, name in named:
        _name(brushes, block, name)
    limit: list[QPointF] = []
    for capacity, run in groupby(levels, attrgetter("capacity")):
        stretch, y = list(run), round(floor - capacity * unit) + 0.5
        limit += [QPointF(across[at] + 0.5, y) for at in (stretch[0].start, stretch[-1].stop)]
        for level in stretch:
            if level.used > capacity:
                excess = slab(level.start, level.stop, capacity, level.used)
                painter.fillRect(excess, theme.tint(theme.bad, 0.35))
                brushes.hatch(excess, theme.bad, crossed=True)
    painter.setPen(QPen(theme.strong_line, 1))
    painter.drawPolyline(limit)


def _name(brushes: Brushes, block: QRectF, name: str) -> None:
    inside, metrics = block.adjusted(5, 0, -3, 0), brushes.metrics
    if inside.height() >= metrics.height() and inside.width() >= metrics.horizontalAdvance(name):
        brushes.text(inside, name, brushes.theme.text)
