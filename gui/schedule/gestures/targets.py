"""What is under the pointer."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF

from ..geometry import PIN_WIDTH, Geometry
from ..painting.arrows import link_at
from ..scene import Scene

_REACH = 5


class Part(Enum):
    NOTHING = auto()
    NAME = auto()
    FOLD = auto()
    PIN = auto()
    BAR = auto()
    BAR_END = auto()
    LINK_HANDLE = auto()
    EARLIEST = auto()
    DEADLINE = auto()
    ROW = auto()
    NEW_ROW = auto()
    LINK = auto()
    LANE = auto()
    FINISH = auto()


class Target(NamedTuple):
    """``position`` is that of the task, link or resource."""

    part: Part
    position: int = -1

    @property
    def of_task(self) -> bool:
        return self.part not in (Part.NOTHING, Part.NEW_ROW, Part.LINK, Part.LANE, Part.FINISH)


def target_at(scene: Scene, places: Geometry, point: QPointF) -> Target:
    schedule = scene.schedule
    if places.lanes.contains(point) and places.lane_at(point.y()) < len(schedule.resources):
        return Target(Part.LANE, places.lane_at(point.y()))
    position = places.row_at(point.y()) if places.rows.contains(point) else -1
    part = _part_of_row(scene, places, point, position)
    if part in (Part.ROW, Part.NEW_ROW, Part.NOTHING) and point.x() > places.left:
        if schedule.deadline is not None and abs(places.x(schedule.deadline) - point.x()) <= _REACH:
            return Target(Part.FINISH)
        if part is Part.ROW and (link := link_at(scene, places, point)) is not None:
            return Target(Part.LINK, link)
    return Target(part, position)


def _part_of_row(scene: Scene, places: Geometry, point: QPointF, position: int) -> Part:
    tasks, x = scene.schedule.tasks, point.x()
    if not 0 <= position < len(tasks):
        return Part.NEW_ROW if position == len(tasks) else Part.NOTHING
    task = tasks[position]
    if position in scene.timing.summaries and places.fold_handle(position, task.level).contains(
        point
    ):
        return Part.FOLD
    if x < places.left:
        return Part.PIN if x > places.left - PIN_WIDTH else Part.NAME
    bar = places.bar(position, *scene.runs[position])
    if QLineF(places.link_handle(bar), point).length() <= _REACH + 2:
        return Part.LINK_HANDLE
    if bar.adjusted(-2, -2, 4, 2).contains(point):
        at_end = task.duration and x >= bar.right() - min(_REACH, bar.width() / 4)
        return Part.BAR_END if at_end else Part.BAR
    for part, time in ((Part.EARLIEST, task.earliest or None), (Part.DEADLINE, task.deadline)):
        if time is not None and abs(places.x(time) - x) <= _REACH:
            return part
    return Part.ROW
