"""The part of a form that lists a calendar, and opens the dialogs that change it."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget

from ....core.base.english import counted
from ....puzzles.files.holidays import place_name
from ....puzzles.schedule.calendars import Holiday, show_hours, show_week
from ....puzzles.schedule.clock import Clock
from ...toolkit.controls import button, column_in, row_of
from ...toolkit.rows import Row, RowList
from ..commands import calendars
from ..commands.editing import Commands
from .calendar import Owner, calendar_of

_FEW = 4
_ALL = "all"


class WorkingTimeRows(QWidget):
    """Of a long list of holidays it shows those that fall in the schedule, until asked for all."""

    def __init__(self, commands: Commands) -> None:
        super().__init__()
        self._commands = commands
        self._owner: Owner = None
        self._whole = False
        self.rows = RowList("Working time", commands.view.spotlight, most=400)
        self._links = row_of(
            button("Working time…", self._edit_week, "link"),
            button("+ Holiday…", self._add_holiday, "link"),
            None,
        )
        column_in(self, self.rows, self._links, spacing=2)
        self.rows.chosen.connect(self._open)

    def show_calendar(self, owner: Owner, *, offer: bool = True) -> None:
        schedule, self._owner = self._commands.schedule, owner
        clock, calendar = schedule.clock, calendar_of(schedule, owner)
        rows = []
        if calendar.week:
            rows.append(Row(f"Works {show_week(calendar.week, with_hours=not clock.daily)}"))
        if calendar.place:
            rows.append(Row(f"Public holidays of {place_name(calendar.place)}"))
        days = shown = sorted(enumerate(calendar.holidays), key=lambda each: each[1].first)
        if len(days) > _FEW and not self._whole and clock.date:
            shown = [each for each in days if each[1].last >= clock.date][:_FEW]
        rows += [Row(_text(clock, holiday), payload=position) for position, holiday in shown]
        if len(shown) < len(days):
            rows.append(Row(f"and {counted(len(days) - len(shown), 'other')}…", payload=_ALL))
        self.rows.show_rows(rows)
        self._links.setVisible(offer)
        self.setVisible(clock.unit != "steps" and (offer or bool(rows)))

    def _edit_week(self) -> None:
        calendars.edit_week(self._commands, self._owner)

    def _add_holiday(self) -> None:
        calendars.edit_holiday(self._commands, self._owner)

    def _open(self, row: Row) -> None:
        if isinstance(row.payload, int):
            calendars.edit_holiday(self._commands, self._owner, row.payload)
        elif row.payload == _ALL:
            self._whole = True
            self.show_calendar(self._owner, offer=not self._links.isHidden())
        else:
            self._edit_week()


def _text(clock: Clock, holiday: Holiday) -> str:
    days, first = Clock("days", clock.date), clock.date or holiday.first
    dates = dict.fromkeys(days.show((day - first).days) for day in (holiday.first, holiday.last))
    hours = "" if clock.daily else f" {show_hours(holiday.hours)}"
    what = f"Works{hours}" if holiday.hours else "Off"
    text = f"{what} {' to '.join(dates)}"
    return f"{text}: {holiday.name}" if holiday.name else text
