"""The dialogs for a working week and for a holiday."""

from __future__ import annotations

import datetime

from PySide6.QtWidgets import QCheckBox, QDialogButtonBox, QLineEdit, QWidget

from ....puzzles.files import times
from ....puzzles.files.times import WEEKDAYS
from ....puzzles.schedule import reclocking
from ....puzzles.schedule.calendars import (
    OFFICE_HOURS,
    OFFICE_WEEK,
    Calendar,
    Holiday,
    Week,
    parse_hours,
    show_hours,
)
from ....puzzles.schedule.document import Resource, Schedule, Task
from ...toolkit.controls import Choice, button, label
from ...toolkit.dialogs import FormDialog
from ...toolkit.places import PlaceChoice

Owner = Task | Resource | None
"""What a calendar belongs to. None is the whole project."""


def calendar_of(schedule: Schedule, owner: Owner) -> Calendar:
    return (schedule.clock if owner is None else owner).calendar or Calendar()


class _CalendarDialog(FormDialog):
    """A schedule with no date is asked for one too."""

    def __init__(self, parent: QWidget, title: str, schedule: Schedule) -> None:
        super().__init__(parent, title)
        self._schedule = reclocking.on_dates(schedule)
        self.begins = QLineEdit(datetime.date.today().isoformat())
        if schedule.clock.date is None:
            self.form.addRow("The schedule &begins on", self.begins)
        self.setMinimumWidth(440)

    def dated(self) -> Schedule:
        schedule = self._schedule
        if schedule.clock.date is not None:
            return schedule
        date = times.parse_date(self.begins.text(), year=datetime.date.today().year)
        return reclocking.on_dates(schedule.replace(clock=schedule.clock.replace(date=date)))

    def changed(self) -> Schedule:
        raise NotImplementedError

    def validate(self) -> None:
        self.changed()


class WeekDialog(_CalendarDialog):
    """The days and hours of the usual week, and whose public holidays are kept."""

    def __init__(self, parent: QWidget, schedule: Schedule, owner: Owner) -> None:
        super().__init__(
            parent, f"Working time of {owner.name if owner else 'the project'}", schedule
        )
        self._owner = owner
        own, project = (calendar_of(self._schedule, each) for each in (owner, None))
        self.usual = QCheckBox("The project’s week" if owner else "Every day, round the clock")
        self.usual.setChecked(not own.week and bool(owner or self._schedule.clock.calendar))
        self.form.addRow(self.usual)
        self.days = [QCheckBox(name) for name in WEEKDAYS]
        self.hours = [QLineEdit(placeholderText="Such as 9:00-17:00") for _ in WEEKDAYS]
        week = own.week or project.week or OFFICE_WEEK
        self._shown = [show_hours(hours or next(filter(None, week))) for hours in week]
        for day, field, hours, text in zip(self.days, self.hours, week, self._shown, strict=True):
            day.setChecked(bool(hours))
            day.toggled.connect(self._enable)
            field.setText(text)
            field.setAccessibleName(f"Hours on {day.text()}")
            if schedule.clock.daily:
                self.form.addRow(day)
            else:
                self.form.addRow(day, field)
        self.hours[0].textEdited.connect(self._copy_monday)
        none = "The project’s" if owner and project.place else "None"
        self.place = PlaceChoice(own.place, none)
        self.form.addRow("&Public holidays", self.place)
        self.usual.toggled.connect(self._enable)
        self._enable()

    def changed(self) -> Schedule:
        schedule, place = self.dated(), self.place.value
        old = calendar_of(schedule, self._owner)
        calendar = old.replace(week=self._week(), place=place)
        return reclocking.with_calendar(schedule, calendar, self._owner)

    def _week(self) -> Week:
        if self.usual.isChecked():
            return ()
        week = []
        for day, field in zip(self.days, self.hours, strict=True):
            hours = parse_hours(field.text()) if day.isChecked() else ()
            if day.isChecked() and not hours:
                raise ValueError(f"give {day.text()}’s hours, such as {show_hours(OFFICE_HOURS)}")
            week.append(hours)
        return tuple(week)

    def _enable(self) -> None:
        for day, field in zip(self.days, self.hours, strict=True):
            day.setEnabled(not self.usual.isChecked())
            field.setEnabled(day.isEnabled() and day.isChecked())

    def _copy_monday(self, text: str) -> None:
        """The days that were like Monday stay like it."""
        for field in self.hours[1:]:
            if field.text() == self._shown[0]:
                field.setText(text)
        self._shown[0] = text


class HolidayDialog(_CalendarDialog):
    """Edits the holiday at ``position`` in the calendar of ``owner``, or with None adds one."""

    def __init__(
        self,
        parent: QWidget,
        schedule: Schedule,
        owner: Owner,
        position: int | None = None,
        dates: tuple[datetime.date, datetime.date] | None = None,
    ) -> None:
        super().__init__(parent, "Add a holiday" if position is None else "Holiday", schedule)
        self._position, self._removed = position, False
        self._owners: list[Owner] = [owner] if position is not None else [None, *schedule.resources]
        old = None if position is None else calendar_of(schedule, owner).holidays[position]
        first, last = (old.first, old.last) if old else dates or (None, None)
        example = times.day_name(schedule.clock.date or datetime.date.today())[4:]
        self.first = QLineEdit(str(first or ""), placeholderText=f"A date, such as {example}")
        self.last = QLineEdit(str(last) if last != first else "", placeholderText="The same day")
        self.name = QLineEdit(old.name if old else "", placeholderText="Optional")
        self.hours = QLineEdit(
            show_hours(old.hours) if old else "", placeholderText="None: it is time off"
        )
        self.worked = QCheckBox("These days are worked, whatever the week says")
        self.worked.setChecked(bool(old and old.hours))
        names = {
            at: each.name[:60] if each else "Everybody" for at, each in enumerate(self._owners)
        }
        self.owner = Choice("For", names)
        self.owner.set_value(self._owners.index(owner) if owner in self._owners else 0)
        self.form.addRow("&First day", self.first)
        self.form.addRow("&Last day", self.last)
        self.form.addRow("&Name", self.name)
        if len(self._owners) > 1:
            self.form.addRow("F&or", self.owner)
        if schedule.clock.daily:
            self.form.addRow(self.worked)
        else:
            self.form.addRow("Hours &worked", self.hours)
        self.form.addRow(label("Tasks pause over a holiday, and those after them move.", "muted"))
        buttons = self.findChild(QDialogButtonBox)
        if buttons is not None and position is not None:
            buttons.addButton(button("Remove", self.remove), QDialogButtonBox.ButtonRole.ResetRole)

    def remove(self) -> None:
        self._removed = True
        self.accept()

    def changed(self) -> Schedule:
        schedule, owner = self.dated(), self._owners[self.owner.value]
        calendar = calendar_of(schedule, owner)
        days = list(calendar.holidays)
        at = len(days) if self._position is None else self._position
        days[at : at + 1] = [] if self._removed else [self._holiday(schedule)]
        return reclocking.with_calendar(schedule, calendar.replace(holidays=tuple(days)), owner)

    def _holiday(self, schedule: Schedule) -> Holiday:
        if not self.first.text().strip():
            raise ValueError("give the date of the holiday")
        first = _date_from(self.first.text(), schedule.clock.date or datetime.date.today())
        last = _date_from(self.last.text(), first) if self.last.text().strip() else first
        hours = parse_hours(self.hours.text())
        if schedule.clock.daily:
            hours = (hours or OFFICE_HOURS) if self.worked.isChecked() else ()
        return Holiday(first, last, self.name.text().strip(), hours)


def _date_from(text: str, first: datetime.date) -> datetime.date:
    """With no year, it is the next such day from ``first`` on."""
    date = times.parse_date(text, year=first.year)
    return date if date >= first else times.parse_date(text, year=first.year + 1)
