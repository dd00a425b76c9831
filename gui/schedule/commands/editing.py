"""Selecting, and the edits of tasks, links and resources."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import pairwise

from PySide6.QtCore import QObject, Signal

from ....puzzles.files.times import DAY
from ....puzzles.schedule import edits, outline
from ....puzzles.schedule.clock import MINUTES
from ....puzzles.schedule.document import Link, Period, Resource, Schedule, Task
from ...toolkit.rows import Row
from ...toolkit.theme import Tone
from ...view import View
from ..canvas import ScheduleCanvas
from ..forms.dialogs import ChoiceDialog, LinkDialog, PeriodDialog, ResourceDialog
from ..selection import Selection

_USUAL_DURATION = {"minutes": 30}


class Commands(QObject):
    rename_requested = Signal()
    """The keyboard should go to the first field of the selection's form."""
    chain_requested = Signal(object)
    """The user asks why the task of this name, or with None everything, cannot end sooner."""

    def __init__(self, view: View[Schedule], chart: ScheduleCanvas) -> None:
        super().__init__(view)
        self.view = view
        self.chart = chart

    @property
    def schedule(self) -> Schedule:
        return self.view.document

    @property
    def selection(self) -> Selection:
        return self.chart.selection

    @property
    def resource(self) -> Resource | None:
        chosen = (each for each in self.schedule.resources if each.name == self.selection.resource)
        return next(chosen, None)

    def apply(self, title: str, change: Callable[[], Schedule], merge: object = None) -> bool:
        """Make the edit, or say why it cannot be made."""
        try:
            changed = change()
        except ValueError as error:
            self.view.notice.say(f"That cannot be done: {error}.", Tone.WARNING)
            return False
        self.view.edit(changed, title, merge)
        return True

    # Selecting.

    def choose(self, position: int) -> None:
        self.chart.select(Selection((self.schedule.tasks[position].name,)))
        self.chart.reveal(position)

    def open_rule(self, row: Row) -> None:
        """Open the form in which the row's rule can be changed."""
        chart, (sort, _, subject) = self.chart, str(row.payload).partition(" ")
        if sort == "link":
            chart.select(Selection(link=int(subject)))
        elif sort in ("resource", "pool"):
            chart.select(Selection(resource=self.schedule.resources[int(subject)].name))
        else:
            chart.select(Selection(row.items[:1] if subject else ()))
        if row.items:
            chart.reveal(chart.scene.positions[row.items[0]])

    def extend_to(self, position: int) -> None:
        anchor = self.chart.scene.positions[self.selection.tasks[0]]
        way = 1 if position >= anchor else -1
        rows = range(anchor, position + way, way)
        self.chart.select(Selection(tuple(self.schedule.tasks[row].name for row in rows)))
        self.chart.reveal(position)

    def move_cursor(self, rows: int, *, extend: bool) -> None:
        """Past the last task come the resources."""
        tasks, resources, selection = self.schedule.tasks, self.schedule.resources, self.selection
        at = self.chart.scene.positions.get(selection.task or "", -1)
        if self.resource is not None:
            at = len(tasks) + resources.index(self.resource)
        stops = [each for each in range(len(tasks)) if not self.chart.folding.hides(each)]
        stops += range(len(tasks), len(tasks) + len(resources))
        if not stops:
            return
        at = stops[min(max(bisect_left(stops, at) - (at < 0) + rows, 0), len(stops) - 1)]
        if extend and selection.tasks:
            self.extend_to(min(at, len(tasks) - 1))
        elif at >= len(tasks):
            self.chart.select(Selection(resource=resources[at - len(tasks)].name))
        else:
            self.choose(at)

    def select_all(self) -> None:
        self.chart.select(Selection(tuple(task.name for task in self.schedule.tasks)))

    # Tasks.

    def add_task(self) -> None:
        clock = self.schedule.clock
        day = (
            clock.worked(DAY) // MINUTES[clock.unit]
            if clock.calendar and clock.calendar.week
            else 0
        )
        self._add("Task", day or _USUAL_DURATION.get(clock.unit, 1))

    def add_milestone(self) -> None:
        self._add("Milestone", 0)

    def _add(self, noun: str, duration: int) -> None:
        """After the selected task and at its level, or else at the end."""
        schedule, positions = self.schedule, self.schedule.positions()
        at, level = len(positions), 0
        if (current := positions.get(self.selection.task or "")) is not None:
            at, level = outline.after_family(schedule, current), schedule.tasks[current].level
        task = Task(edits.unused_name(noun, positions), duration, level=level)
        if self.apply(f"Add a {noun.lower()}", lambda: edits.inserting(schedule, at, [task])):
            self.choose(at)
            self.rename_requested.emit()

    def duplicate(self) -> None:
        schedule, names = self.schedule, outline.family(self.schedule, self.selection.tasks)
        others = schedule.positions().keys() - names
        copy = edits.without_tasks(schedule, others)
        if names and self.apply("Duplicate", lambda: edits.joining(schedule, copy)):
            added = self.schedule.tasks[len(schedule.tasks) :]
            self.chart.select(Selection(tuple(task.name for task in added)))
            self.chart.reveal(len(schedule.tasks))

    def place(self, position: int, start: int) -> None:
        scene, task = self.chart.scene, self.schedule.tasks[position]
        working = scene.timing.working[position] if task.duration else scene.timing.project
        by = working.between(scene.starts[position], start)
        self.apply("Move", lambda: edits.shifting(self.schedule, [task.name], scene.starts, by))

    def nudge(self, shift: int) -> None:
        names, starts = self.selection.tasks, self.chart.scene.starts
        self.apply(
            "Move", lambda: edits.shifting(self.schedule, names, starts, shift), ("nudge", names)
        )

    def resize(self, by: int) -> None:
        self._change("Resize", lambda task: task.replace(duration=max(task.duration + by, 0)))

    def reorder(self, rows: int) -> None:
        if self.selection.task is not None:
            old = self.chart.scene.positions[self.selection.task]
            last = outline.after_family(self.schedule, old) - 1
            new = min(max((last if rows > 0 else old) + rows, 0), len(self.schedule.tasks) - 1)
            self.view.edit(outline.reordering(self.schedule, old, new), "Reorder")
            self.chart.reveal(self.chart.scene.positions[self.selection.task])

    def pin_selected(self) -> None:
        self.toggle_pin(self.selection.tasks)

    def toggle_pin(self, names: Sequence[str]) -> None:
        """A task that is not placed is pinned where it is outlined."""
        scene, inside = self.chart.scene, edits.working(self.schedule, names)
        pin = not all(scene.schedule.tasks[scene.positions[name]].pinned for name in inside)

        def pinned(task: Task) -> Task:
            return task.replace(pinned=pin, start=scene.starts[scene.positions[task.name]])

        self.apply("Pin" if pin else "Unpin", lambda: edits.changing(self.schedule, inside, pinned))

    def clear_starts(self) -> None:
        """Of the selected tasks, or with none selected, of all. Pinned ones stay."""
        names = outline.family(self.schedule, self.selection.tasks or self.schedule.positions())
        loose = {task.name for task in self.schedule.tasks if not task.pinned} & names
        cleared = edits.changing(self.schedule, loose, lambda task: task.replace(start=None))
        self.view.edit(cleared, "Clear starts")

    def set_demand(self, resource: str, amount: float) -> None:
        """Of the selected tasks. An amount of 0 removes it."""
        names = self.selection.tasks
        self.apply("Change needs", lambda: edits.needing(self.schedule, names, resource, amount))

    def choose_among(self, resource: str | None) -> None:
        """Ask which resources could stand in for one that the selected tasks need, or with None,
        which could meet a new need."""
        dialog = ChoiceDialog(self.view, self.schedule, self.selection.tasks, resource)
        if dialog.ask():
            self.view.edit(dialog.changed(), "Change needs")

    def delete(self) -> None:
        schedule, selection = self.schedule, self.selection
        self.chart.select(Selection())
        if selection.link is not None:
            self.view.edit(edits.with_link(schedule, selection.link, None), "Remove a link")
        elif selection.resource is not None:
            removed = edits.with_resource(schedule, selection.resource, None)
            self.view.edit(removed, "Remove a resource")
        else:
            names = outline.family(schedule, selection.tasks)
            self.view.edit(edits.without_tasks(schedule, names), "Remove tasks")

    def _change(self, title: str, change: Callable[[Task], Task]) -> None:
        names = edits.working(self.schedule, self.selection.tasks)
        self.apply(title, lambda: edits.changing(self.schedule, names, change), (title, names))

    # Links.

    def link(self, names: Sequence[str]) -> None:
        """Make each task follow the one before it."""
        links = (*self.schedule.links, *(Link(*pair) for pair in pairwise(names)))
        self.apply("Link", lambda: self.schedule.replace(links=tuple(dict.fromkeys(links))))

    def link_selected(self) -> None:
        if len(self.selection.tasks) > 1:
            self.link(self.selection.tasks)
        elif len(self.schedule.tasks) < 2:
            self.view.notice.say("A link needs two tasks.")
        elif (dialog := LinkDialog(self.view, self.schedule, self.selection.task)).ask():
            end = len(self.schedule.links)
            self.apply("Link", lambda: edits.with_link(self.schedule, end, dialog.link()))

    # Resources.

    def add_resource(self) -> None:
        """The selected tasks come to need it."""
        dialog = ResourceDialog(self.view, self.schedule, self.selection.tasks)
        if dialog.ask():
            added, names = dialog.extended(), self.selection.tasks
            name = added.resources[-1].name
            amount = min(added.resources[-1].capacity or 1, 1)
            self.view.edit(edits.needing(added, names, name, amount), "Add a resource")
            if not names:
                self.chart.select(Selection(resource=name))

    def add_period(self, start: int, stop: int | None) -> None:
        if self.resource is not None:
            self.edit_period(len(self.resource.periods), Period(start, stop, 0))

    def edit_period(self, position: int, period: Period) -> None:
        resource = self.resource
        if resource is None:
            return
        dialog = PeriodDialog(self.view, self.schedule.clock, resource, period, position)
        if dialog.ask():
            changed = edits.with_resource(self.schedule, resource.name, dialog.changed())
            self.view.edit(changed, "Change a capacity")
