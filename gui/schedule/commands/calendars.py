"""Changing working time and holidays, and saying what that does to the finish."""

from __future__ import annotations

import datetime
from functools import partial

from ....puzzles.schedule import wording
from ....puzzles.schedule.document import Schedule
from ...toolkit.theme import Tone
from ..forms.calendar import HolidayDialog, Owner, WeekDialog
from .editing import Commands


def edit_week(commands: Commands, owner: Owner) -> None:
    if _can_have_dates(commands):
        dialog = WeekDialog(commands.view, commands.schedule, owner)
        if dialog.ask():
            retime(commands, dialog.changed(), "Change the working time")


def edit_holiday(
    commands: Commands,
    owner: Owner,
    position: int | None = None,
    dates: tuple[datetime.date, datetime.date] | None = None,
) -> None:
    """With no ``position`` it is a new one."""
    if _can_have_dates(commands):
        dialog = HolidayDialog(commands.view, commands.schedule, owner, position, dates)
        if dialog.ask():
            title = "Add a holiday" if position is None else "Change a holiday"
            retime(commands, dialog.changed(), title)


def add_time_off(commands: Commands, start: int, stop: int) -> None:
    """For the selected resource. Where there are calendars, whole days are taken for a holiday."""
    schedule, clock = commands.schedule, commands.schedule.clock
    first, last = clock.date_of(start), clock.date_of(stop - 1)
    if first and last and schedule.has_calendars and (clock.daily or first < last):
        edit_holiday(commands, commands.resource, dates=(first, last))
    else:
        commands.add_period(start, stop)


def retime(commands: Commands, changed: Schedule, title: str) -> None:
    before = commands.schedule
    commands.view.edit(changed, title)
    if changed.tasks and changed.placed and changed != before:
        old, new = wording.finish(before), wording.finish(changed)
        moved = f"is still {new}" if new == old else f"moved from {old} to {new}"
        offer = ("Why?", partial(commands.chain_requested.emit, None))
        commands.view.notice.say(f"The finish {moved}.", Tone.NEUTRAL, offer)


def _can_have_dates(commands: Commands) -> bool:
    counted = commands.schedule.clock.unit != "steps"
    if not counted:
        commands.view.notice.say("A calendar needs time to be counted in minutes, hours or days.")
    return counted
