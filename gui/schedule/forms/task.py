"""The form of the selected task: its times, what it needs and its links."""

from __future__ import annotations

from functools import partial
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QMenu, QSizePolicy, QWidget

from ....core.base.english import listing
from ....puzzles.files.times import parse_number
from ....puzzles.schedule import edits, reclocking, wording
from ....puzzles.schedule.clock import Clock, show_span
from ....puzzles.schedule.document import Demand, Task, number
from ...toolkit.controls import button, column_in, label, literal, make_action, row_of, tool_button
from ...toolkit.forms import Field
from ...toolkit.rows import Row, RowList
from ...toolkit.theme import Tone
from ..commands.editing import Commands
from ..selection import Selection
from .fields import Form
from .working_time import WorkingTimeRows


class TaskForm(Form):
    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self.name = self.field("Name", self._rename)
        self.duration = self.field("Takes", self._set_duration)
        self.group = self.field("Group", self._set_group, "None")
        self.start = self.field("Starts", self._set_start, "Not placed")
        self.pinned = QCheckBox("Pinned")
        self.pinned.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.pinned.setToolTip("Solve leaves a pinned task where it is (P)")
        self.earliest = self.field("Not before", self._set_earliest, "Any time")
        self.deadline = self.field("Must end by", self._set_deadline, "No deadline")
        self.note = self.field("Notes", self._set_note, "Notes")
        self.elapsed = QCheckBox()
        self.elapsed.setToolTip("As paint dries, or concrete sets")
        self.working_time = WorkingTimeRows(commands)
        self._shown_needs: list[Demand] = []
        self.possible = label(role="muted")
        self.amounts: dict[str, Field] = {}
        self.links = RowList("Links", commands.view.spotlight, most=12)
        self._needs = column_in(needs := QWidget(), spacing=2)
        self._need = button("+ Needs…", self._offer_resources, "link")
        self.add(self.name)
        self.add_captioned(self.duration, self.group)
        self._placing = self.add_captioned(self.start, self.pinned)
        self.add_captioned(self.earliest, self.deadline)
        self.add(self.note, self.elapsed, self.working_time, self.possible, needs, self.links)
        self.add(row_of(self._need, button("+ Follows…", commands.link_selected, "link"), None))
        self.add(row_of(button("Why not sooner?", self._ask_why, "link"), None))
        self.elapsed.clicked.connect(self._set_elapsed)
        self.pinned.clicked.connect(commands.pin_selected)
        self.links.chosen.connect(self._choose_link)

    @property
    def _task(self) -> Task:
        schedule = self.commands.schedule
        return schedule.tasks[schedule.positions()[self.commands.selection.tasks[-1]]]

    @property
    def _clock(self) -> Clock:
        return self.commands.schedule.clock

    def refresh(self) -> None:
        if self.commands.selection.task is None:
            return
        task, clock, scene = self._task, self._clock, self.commands.chart.scene
        self.name.show_text(task.name)
        position = scene.positions[task.name]
        summary = position in scene.timing.summaries
        self.duration.show_text(clock.counting(task.elapsed).show_length(task.duration))
        self.offer(self.duration, not summary)
        self._placing.setVisible(not summary)
        self.elapsed.setChecked(task.elapsed)
        self.elapsed.setText(
            "Heeds only its own calendar" if task.calendar else "Runs on through time off"
        )
        self.elapsed.setVisible(bool(task.duration) and scene.schedule.has_calendars)
        self.working_time.show_calendar(task, offer=False)
        self.group.show_text(task.group)
        [(start, end)] = wording.times(scene.schedule, position)
        self.start.show_text("" if task.start is None else start)
        self.pinned.setChecked(task.pinned)
        self.earliest.show_text(clock.show(task.earliest) if task.earliest else "")
        self.deadline.show_text("" if task.deadline is None else clock.show_end(task.deadline))
        self.note.show_text(task.note)
        window, sentences = scene.windows[position] if scene.windows else None, []
        if end and summary:
            sentences.append(f"Runs from {show_span(start, end)}.")
        elif end and task.duration and scene.has_calendars:
            sentences.append(f"Ends {end}.")
        if window and not summary:
            sentences.append(f"Can start {listing(wording.starts(clock, window), 'or')}.")
        self.possible.setText(" ".join(sentences))
        self._show_needs(task)
        schedule = scene.schedule
        self.links.show_rows(
            [
                Row(
                    wording.link_text(schedule, index),
                    (link.before if link.after == task.name else link.after,),
                    Tone.BAD if f"link {index}" in scene.broken_rules else None,
                    index,
                )
                for index, link in enumerate(schedule.links)
                if task.name in (link.before, link.after)
            ]
        )

    def _show_needs(self, task: Task) -> None:
        needs = [demand.replace(amount=1) for demand in task.demands]
        if needs != self._shown_needs:
            self._shown_needs = needs
            for field in self.amounts.values():
                if (row := field.parentWidget()) is not None:
                    row.hide()
                    row.deleteLater()
            self.amounts = {each.resource: self._need_row(each) for each in task.demands}
        for demand in task.demands:
            self.amounts[demand.resource].show_text(number(demand.amount))

    def _need_row(self, demand: Demand) -> Field:
        resource = demand.resource
        field = self.field(f"Amount of {resource}", partial(self._set_amount, resource))
        field.setFixedWidth(52)
        drop = make_action(field, "Does not need it", self._drop_need, icon="close")
        drop.setData(resource)
        choose = make_action(
            field, "Others that will do…", self._choose_among, icon="account-switch-outline"
        )
        choose.setData(resource)
        others = listing((each for each in demand.among if each != resource), "or")
        name = label(f"Needs {resource}, or else {others}" if others else f"Needs {resource}")
        name.setContentsMargins(4, 0, 0, 0)
        self._needs.addWidget(
            row_of(name, field, tool_button(choose), tool_button(drop), spacing=2)
        )
        name.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        return field

    def _offer_resources(self) -> None:
        others = [
            each.name for each in self.commands.schedule.resources if each.name not in self.amounts
        ]
        if not others:
            self.commands.add_resource()
            return
        menu = QMenu(self)
        for name in others:
            menu.addAction(literal(name), self._add_need).setData(name)
        menu.addSeparator()
        if len(others) > 1:
            menu.addAction("Any one of several…", self._choose_among)
        menu.addAction("A new resource…", self.commands.add_resource)
        menu.exec(self._need.mapToGlobal(self._need.rect().bottomLeft()))
        menu.deleteLater()

    def _add_need(self) -> None:
        if isinstance(action := self.sender(), QAction):
            self.commands.set_demand(action.data(), 1)

    def _choose_among(self) -> None:
        if isinstance(action := self.sender(), QAction):
            self.commands.choose_among(action.data())

    def _ask_why(self) -> None:
        self.commands.chain_requested.emit(self._task.name)

    def _set_elapsed(self) -> None:
        commands, clock, elapsed = self.commands, self._clock, self.elapsed.isChecked()

        def change(task: Task) -> Task:
            duration = reclocking.relength(clock, task.duration, task.elapsed, elapsed)
            return task.replace(
                elapsed=elapsed, duration=task.duration if task.calendar else duration
            )

        names = edits.working(commands.schedule, commands.selection.tasks)
        commands.apply("Change a task", lambda: edits.changing(commands.schedule, names, change))

    def _drop_need(self) -> None:
        if isinstance(action := self.sender(), QAction):
            self.commands.set_demand(action.data(), 0)

    def _set_amount(self, resource: str, text: str) -> None:
        self.commands.set_demand(resource, float(parse_number(text or "0")))

    def _choose_link(self, row: Row) -> None:
        if isinstance(row.payload, int):
            self.commands.chart.select(Selection(link=row.payload))

    def _rename(self, text: str) -> None:
        task, commands = self._task, self.commands
        renamed = edits.with_task(commands.schedule, task.name, task.replace(name=text))
        commands.chart.attend(selection=Selection((text,)))
        commands.view.edit(renamed, "Rename")

    def _set_duration(self, text: str) -> None:
        self._change(
            "Change a duration",
            duration=self._clock.counting(self._task.elapsed).parse_length(text),
        )

    def _set_group(self, text: str) -> None:
        self._change("Change a group", group=text)

    def _set_start(self, text: str) -> None:
        if text:
            self._change("Move", start=self._clock.parse(text))
        else:
            self._change("Clear starts", start=None, pinned=False)

    def _set_earliest(self, text: str) -> None:
        self._change("Change an earliest start", earliest=self._clock.parse(text) if text else 0)

    def _set_deadline(self, text: str) -> None:
        self._change(
            "Change a deadline", deadline=self._clock.parse(text, end=True) if text else None
        )

    def _set_note(self, text: str) -> None:
        self._change("Change a note", note=text)

    def _change(self, title: str, **changes: Any) -> None:
        """Of all the selected tasks. A summary has no duration or start to change."""
        commands, names = self.commands, set(self.commands.selection.tasks)
        if changes.keys() & {"duration", "start"}:
            names &= edits.working(commands.schedule, names)
        changed = edits.changing(commands.schedule, names, lambda task: task.replace(**changes))
        commands.view.edit(changed, title)
