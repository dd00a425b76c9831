"""What dragging each part of the chart does. A whole drag is one undo step."""

from __future__ import annotations

from contextlib import suppress

from PySide6.QtCore import QLineF, QPointF

from ....puzzles.schedule import edits, outline, wording
from ....puzzles.schedule.document import Schedule, Task
from .. import axis
from ..commands import calendars
from ..commands.editing import Commands
from ..selection import Selection
from .targets import Part, Target

_MAGNET_PIXELS = 5


class Drag:
    """Each move is worked out from the schedule as it was when the button went down."""

    def __init__(self, commands: Commands, target: Target, origin: QPointF) -> None:
        self._commands = commands
        self._chart = chart = commands.chart
        self._scene = chart.scene
        self._schedule = chart.scene.schedule
        self._target = target
        self._places = chart.places()
        self._grip = chart.places().time(origin.x())
        self._free = False
        self._edges = self._edges_of_neighbours() if target.of_task else set()
        chart.steady = True

    def move(self, point: QPointF, *, free: bool) -> None:
        """``free`` turns snapping off."""
        self._free = free
        places, (part, position) = self._chart.places(), self._target
        time = places.time(point.x())
        if part is Part.LINK_HANDLE:
            bar = places.bar(position, *self._scene.runs[position])
            self._chart.attend(new_link=QLineF(places.link_handle(bar), point))
        elif part is Part.LANE:
            self._chart.attend(stretch=(position, *self._stretch(time)))
        else:
            with suppress(ValueError):  # past a limit: the last good position stands
                schedule, title, caption = self._dragged(time, self._places.row_at(point.y()))
                self._commands.view.edit(schedule, title, self)
                self._chart.say(
                    QPointF(
                        point.x(), places.row(position).center().y() if position >= 0 else point.y()
                    ),
                    caption,
                )

    def drop(self, point: QPointF) -> None:
        stretch, places = self._chart.attention.stretch, self._chart.places()
        self._end()
        tasks, row = self._schedule.tasks, places.row_at(point.y())
        if self._target.part is Part.LINK_HANDLE:
            if places.rows.contains(point) and row < len(tasks) and row != self._target.position:
                self._commands.link([self._task.name, tasks[row].name])
        elif self._target.part is Part.NEW_ROW and self._commands.view.document != self._schedule:
            self._commands.choose(len(tasks))
            self._commands.rename_requested.emit()
        elif stretch is not None and stretch[1] < stretch[2]:
            calendars.add_time_off(self._commands, *stretch[1:])

    def cancel(self) -> None:
        self._commands.view.edit(self._schedule, "Move", self)
        self._end()

    @property
    def _task(self) -> Task:
        return self._schedule.tasks[self._target.position]

    def _end(self) -> None:
        chart = self._chart
        chart.steady = False
        chart.attend(new_link=None, stretch=None)
        chart.say(None)
        chart.show_scene(chart.scene)

    def _dragged(self, time: float, row: int) -> tuple[Schedule, str, str]:
        """The schedule now, the name of the edit, and a caption for the pointer."""
        schedule, clock, (part, position) = self._schedule, self._schedule.clock, self._target
        if part is Part.FINISH:
            return schedule.replace(deadline=max(self._snap(time), 1)), "Move the deadline", ""
        if part is Part.NEW_ROW:
            start, stop = self._stretch(time)
            project, name = (
                self._scene.timing.project,
                edits.unused_name("Task", self._scene.positions),
            )
            task = Task(name, project.between(start, stop), start=project.resume(start))
            drawn = edits.inserting(schedule, position, [task])
            return drawn, "Add a task", clock.show_length(task.duration)
        task, (start, end), timing = self._task, self._scene.runs[position], self._scene.timing
        working = timing.working[position] if task.duration else timing.project
        if part is Part.NAME:
            row = min(max(row, 0), len(schedule.tasks) - 1)
            self._chart.select(Selection((task.name,)))
            return outline.reordering(schedule, position, row), "Reorder", ""
        if part is Part.BAR:
            return self._moved(
                working.between(start, self._snap(start + time - self._grip, end - start))
            )
        if part is Part.BAR_END:
            length = max(working.between(start, self._snap(end + time - self._grip)), 1)
            task, title, caption = (
                task.replace(duration=length),
                "Resize",
                wording.length(clock, length, task.elapsed),
            )
        elif part is Part.EARLIEST:
            task, title = task.replace(earliest=self._snap(time)), "Move the earliest start"
            caption = f"Not before {clock.show(task.earliest)}"
        else:
            task, title = task.replace(deadline=self._snap(time)), "Move the deadline"
            caption = f"End by {clock.show_end(self._snap(time))}"
        return edits.with_task(schedule, task.name, task), title, caption

    def _moved(self, shift: int) -> tuple[Schedule, str, str]:
        names = {*self._chart.selection.tasks, self._task.name}
        moved = edits.shifting(self._schedule, names, self._scene.starts, shift)
        (start, end), clock = moved.spans()[self._target.position] or (0, 0), moved.clock
        return moved, "Move", f"{clock.show(start)} to {clock.show_end(end)}"

    def _stretch(self, time: float) -> tuple[int, int]:
        return self._snap(min(time, self._grip)), self._snap(max(time, self._grip))

    def _snap(self, time: float, duration: int = 0) -> int:
        """A time near ``time``: where the task touches a neighbour, or else a round one."""
        clock, scale = self._schedule.clock, self._chart.places().scale
        if self._free:
            return max(round(time), 0)
        touching = [edge - offset for edge in self._edges for offset in (0, duration)]
        nearest = min(touching, key=lambda each: abs(each - time), default=None)
        if nearest is not None and abs(nearest - time) * scale <= _MAGNET_PIXELS:
            return max(nearest, 0)
        return max(axis.snapped(clock, time, axis.snap_step(clock, scale)), 0)

    def _edges_of_neighbours(self) -> set[int]:
        """The ends of the placed tasks that are linked to this one or share a resource with it."""
        task = self._task
        needs = {demand.resource for demand in task.demands}
        pairs = ((link.before, link.after) for link in self._schedule.links)
        linked = {name for pair in pairs if task.name in pair for name in pair}
        return {
            edge
            for other, run in zip(self._schedule.tasks, self._scene.runs, strict=True)
            if other.start is not None and other is not task
            if other.name in linked or any(each.resource in needs for each in other.demands)
            for edge in run
        }
