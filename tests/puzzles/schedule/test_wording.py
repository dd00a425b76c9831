import datetime

import numpy as np
import pytest

from gridwright.core import Control
from gridwright.puzzles import load, solve
from gridwright.puzzles.schedule import wording
from gridwright.puzzles.schedule.analysis import Outlook
from gridwright.puzzles.schedule.calendars import OFFICE_WEEK, Calendar, Holiday
from gridwright.puzzles.schedule.check import violations
from gridwright.puzzles.schedule.clock import Clock
from gridwright.puzzles.schedule.document import Demand, Link, Resource, Schedule, Task
from gridwright.puzzles.schedule.reclocking import with_calendar

MONDAY = datetime.date(2027, 3, 1)
DAYS = Clock("days", MONDAY, calendar=Calendar(OFFICE_WEEK))


@pytest.mark.parametrize("work", [9, 10])
@pytest.mark.parametrize("solved", [False, True])
def test_a_holiday_moves_the_finish_and_a_last_milestone_by_its_working_days(work, solved):
    def after(days, off):
        day = np.busday_offset(MONDAY, days, holidays=off).item()
        return f"{day:%a} {day.day} {day:%b}"

    done = (np.busday_offset(MONDAY, work).item() - MONDAY).days
    tasks = (Task("Build", work, start=0), Task("Move in", 0, start=done))
    schedule = Schedule(tasks=tasks, links=(Link("Build", "Move in"),), clock=DAYS)
    schedule = solve(schedule).solution if solved else schedule
    for length in range(12):
        off = [MONDAY + datetime.timedelta(2 + day) for day in range(length)]
        holidays = (Holiday(off[0], off[-1]),) if off else ()
        moved = with_calendar(schedule, Calendar(OFFICE_WEEK, holidays=holidays))
        assert wording.finish(moved) == after(work - 1, off)
        assert wording.times(moved)[1] == (after(work, off),) * 2


def test_a_milestone_with_a_date_of_its_own_keeps_it_and_is_the_finish():
    tasks = (Task("Build", 2, start=0), Task("Party", 0, start=5, pinned=True))
    schedule = Schedule(tasks=tasks, clock=DAYS)
    assert wording.finish(schedule) == wording.times(schedule)[1][0] == "Sat 6 Mar"


def test_a_person_is_overloaded_in_per_cent():
    tasks = tuple(Task(*each, (Demand("Jo", 0.75),), start=0) for each in (("Dig", 1), ("Saw", 2)))
    [broken] = violations(Schedule(tasks=tasks, resources=(Resource("Jo"),), clock=DAYS))
    assert broken.message == "Too much work for Jo on Mon 1 Mar: Dig and Saw need 150% of the time"


def test_a_day_is_named_once():
    clock = Clock("minutes", MONDAY, 8 * 60)
    assert clock.during(0, 90) == "from Mon 1 Mar 08:00 to 09:30"
    assert clock.during(0, 1440) == "from Mon 1 Mar 08:00 to Tue 2 Mar 08:00"


def test_no_reason_speaks_of_the_horizon():
    schedule = load("example:housekeeper")[0].replace(deadline=195)
    outlook = Outlook(schedule, Control())
    told = {
        remark.text
        for position in range(len(schedule.tasks))
        for time in range(0, 195, 15)
        for remark in outlook.why_not(position, time)
    }
    assert (
        "Dry takes 1 h, and the finish is 11:15 or earlier, so Dry cannot start after 10:15."
        in told
    )
    assert not [text for text in told if "day " in text]


@pytest.mark.parametrize(("work", "day"), [(4, "Thu 4 Mar"), (5, "Fri 5 Mar")])
@pytest.mark.parametrize("own", [False, True])
def test_a_milestone_is_never_dated_after_a_deadline_that_it_meets(work, day, own):
    tasks = (
        Task("Build", work, start=0),
        Task("Done", 0, start=work, deadline=work if own else None),
    )
    schedule = Schedule(tasks=tasks, clock=DAYS, deadline=None if own else work)
    assert not violations(schedule)
    assert wording.times(schedule)[1] == (day, day)
