"""The forms of the whole schedule, of a link and of a resource."""

from __future__ import annotations

import datetime
from typing import Any

from PySide6.QtWidgets import QCheckBox

from ....puzzles.files import times
from ....puzzles.schedule import edits, reclocking, solving, wording
from ....puzzles.schedule.clock import MINUTES, NEEDS_DATES, Clock, Unit
from ....puzzles.schedule.document import Schedule, number
from ...toolkit.controls import Choice, button, label, row_of
from ...toolkit.rows import Row, RowList
from ...toolkit.theme import Tone
from ..commands import calendars
from ..commands.editing import Commands
from ..selection import Selection
from .dialogs import ENDS
from .fields import Form
from .working_time import WorkingTimeRows

_UNITS: dict[Unit, str] = {
    "minutes": "Minutes",
    "hours": "Hours",
    "days": "Days",
    "working days": "Working days, Monday to Friday",
    "steps": "Plain numbers",
}


class ScheduleForm(Form):
    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self.title = self.field("Title", self._set_title, "Title")
        self.unit = Choice("Time is counted in", _UNITS)
        self.date = self.field("Begins on", self._set_date, "Any day")
        self.time = self.field("At", self._set_time)
        self.deadline = self.field("Everything ends by", self._set_deadline, "No deadline")
        self.add(self.title)
        self.add_captioned(self.unit)
        self.add_captioned(self.date, self.time)
        self.add_captioned(self.deadline)
        self.working_time = WorkingTimeRows(commands)
        self.finish = label(role="muted")
        self.add(self.finish, self.working_time)
        self.unit.activated.connect(self._set_unit)

    def refresh(self) -> None:
        schedule, clock = self.commands.schedule, self.commands.schedule.clock
        self.title.show_text(schedule.title)
        self.unit.set_value(clock.unit)
        self.date.show_text(clock.date.isoformat() if clock.date else "")
        self.time.show_text(Clock("minutes").show(clock.minute))
        self.deadline.show_text(
            "" if schedule.deadline is None else clock.show_end(schedule.deadline)
        )
        placed = bool(schedule.tasks) and schedule.placed
        self.finish.setText(
            f"As it stands, the finish is {wording.finish(schedule)}." if placed else ""
        )
        self.finish.setVisible(placed)
        self.offer(self.date, clock.unit != "steps")
        self.offer(self.time, clock.unit != "steps" and not clock.daily)
        self.working_time.show_calendar(None)

    def _set_title(self, text: str) -> None:
        self.commands.view.edit(self.commands.schedule.replace(title=text), "Change the title")

    def _set_unit(self) -> None:
        commands, unit = self.commands, self.unit.value
        before = commands.schedule

        def counted() -> Schedule:
            if before.has_calendars and unit in ("steps", "working days"):
                raise ValueError(NEEDS_DATES)
            clock = Clock() if unit == "steps" else before.clock.replace(unit=unit)
            if clock.daily:
                clock = clock.replace(date=clock.date or datetime.date.today(), minute=0)
            return reclocking.with_clock(before, clock)

        if not commands.apply("Change the unit", counted):
            self.refresh()
        elif MINUTES[unit] > MINUTES[before.clock.unit] and (
            reclocking.with_clock(commands.schedule, before.clock) != before
        ):
            offer = ("Undo", commands.view.session.undo_stack.undo)
            commands.view.notice.say(f"Times were rounded to whole {unit}.", Tone.WARNING, offer)

    def _set_date(self, text: str) -> None:
        year = datetime.date.today().year
        self._set_clock(date=times.parse_date(text, year=year) if text else None)

    def _set_time(self, text: str) -> None:
        self._set_clock(minute=times.parse_time(text or "0") % times.DAY)

    def _set_clock(self, **changes: Any) -> None:
        schedule = self.commands.schedule
        moved = schedule.replace(clock=schedule.clock.replace(**changes))
        if moved.has_calendars:
            calendars.retime(self.commands, solving.follow(schedule, moved), "Move the beginning")
        else:
            self.commands.view.edit(moved, "Move the beginning")

    def _set_deadline(self, text: str) -> None:
        schedule = self.commands.schedule
        deadline = schedule.clock.parse(text, end=True) if text else None
        self.commands.view.edit(schedule.replace(deadline=deadline), "Change the deadline")


class LinkForm(Form):
    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self.sentence = label()
        self.ends = Choice("Measured", ENDS)
        self.least = self.field("Wait at least", self._set_least, "No wait")
        self.most = self.field("Wait at most", self._set_most, "No limit")
        self.add(self.sentence)
        self.add_captioned(self.least, self.most)
        self.add_captioned(self.ends)
        self.elapsed = QCheckBox("Time off counts towards the wait")
        self.elapsed.setToolTip("As for paint that dries, or concrete that sets")
        self.elapsed.clicked.connect(self._set_elapsed)
        self.add(self.elapsed)
        self.add(row_of(button("Remove the link", commands.delete, "link"), None))
        self.ends.activated.connect(self._set_ends)

    def refresh(self) -> None:
        schedule, index = self.commands.schedule, self.commands.selection.link
        if index is not None:
            link = schedule.links[index]
            clock = schedule.clock.counting(link.elapsed)
            self.elapsed.setChecked(link.elapsed)
            self.elapsed.setVisible(link.elapsed or schedule.clock.calendar is not None)
            self.sentence.setText(f"{wording.link_text(schedule, index)}.")
            self.ends.set_value(link.ends)
            self.least.show_text(clock.show_length(link.least) if link.least else "")
            self.most.show_text("" if link.most is None else clock.show_length(link.most))

    @property
    def _clock(self) -> Clock:
        return self.commands.schedule.clock.counting(self.elapsed.isChecked())

    def _set_elapsed(self) -> None:
        schedule, index = self.commands.schedule, self.commands.selection.link
        if index is not None:
            link = reclocking.elapsing_link(
                schedule.clock, schedule.links[index], self.elapsed.isChecked()
            )
            self.commands.apply("Change a link", lambda: edits.with_link(schedule, index, link))

    def _set_ends(self) -> None:
        self._change(ends=self.ends.value)

    def _set_least(self, text: str) -> None:
        self._change(least=self._clock.parse_length(text or "0"))

    def _set_most(self, text: str) -> None:
        self._change(most=self._clock.parse_length(text) if text else None)

    def _change(self, **changes: Any) -> None:
        schedule, index = self.commands.schedule, self.commands.selection.link
        if index is not None:
            link = schedule.links[index].replace(**changes)
            self.commands.view.edit(edits.with_link(schedule, index, link), "Change a link")


class ResourceForm(Form):
    def __init__(self, commands: Commands) -> None:
        super().__init__(commands)
        self.name = self.field("Name", self._rename)
        self.capacity = self.field("Capacity", self._set_capacity)
        self.unit = self.field("Unit", self._set_unit, "None")
        self.periods = RowList("Periods of different capacity", commands.view.spotlight, most=200)
        add = button("+ Another capacity for a while…", self._add_period, "link")
        self.working_time = WorkingTimeRows(commands)
        self.add(self.name)
        self.add_captioned(self.capacity, self.unit)
        self.add(self.working_time, self.periods)
        self.add(row_of(add, None))
        self.add(row_of(button("Remove the resource", commands.delete, "link"), None))
        self.periods.chosen.connect(self._edit_period)

    def refresh(self) -> None:
        resource, clock = self.commands.resource, self.commands.schedule.clock
        if resource is not None:
            self.name.show_text(resource.name)
            self.capacity.show_text(number(resource.capacity))
            self.unit.show_text(resource.unit)
            self.working_time.show_calendar(resource)
            self.periods.show_rows(
                [
                    Row(f"Has {wording.period_text(clock, resource, period)}", payload=position)
                    for position, period in enumerate(resource.periods)
                ]
            )

    def _rename(self, text: str) -> None:
        self._change("Rename", name=text)

    def _set_capacity(self, text: str) -> None:
        self._change("Change a capacity", capacity=float(times.parse_number(text)))

    def _set_unit(self, text: str) -> None:
        self._change("Change a unit", unit=text)

    def _change(self, title: str, **changes: Any) -> None:
        if (resource := self.commands.resource) is not None:
            changed = resource.replace(**changes)
            schedule = edits.with_resource(self.commands.schedule, resource.name, changed)
            self.commands.chart.attend(selection=Selection(resource=changed.name))
            self.commands.view.edit(schedule, title)

    def _add_period(self) -> None:
        self.commands.add_period(0, None)

    def _edit_period(self, row: Row) -> None:
        if isinstance(row.payload, int) and (resource := self.commands.resource) is not None:
            self.commands.edit_period(row.payload, resource.periods[row.payload])
