"""What a task list leaves unsaid never makes a workable plan impossible, or loosens a rule."""

import pytest

from gridwright.core import Status
from gridwright.puzzles import InputError, loads, solve
from gridwright.puzzles.schedule import edits, reclocking
from gridwright.puzzles.schedule.clock import Clock
from gridwright.puzzles.schedule.document import Period, Resource, Schedule, Task

MORNING = Clock("minutes", minute=8 * 60)
BREAK = "\nResource,Capacity,From,Until\nAnna,1,,\nAnna,0,12:00,12:30\n"


def test_time_off_is_not_the_beginning():
    [schedule] = loads("Task,Duration (min),Who,Deadline\nOpen,30,Anna,12:15\n" + BREAK)
    assert solve(schedule).status is Status.OPTIMAL


def test_one_late_start_does_not_hold_back_tasks_that_are_due_before_it():
    text = "Task,Duration (min),Earliest start,Deadline\nStrip,30,,09:00\nFit,30,14:00,\n"
    with pytest.warns(UserWarning, match="taken to begin at 00:00"):
        [schedule] = loads(text)
    assert solve(schedule).status is Status.OPTIMAL


def test_the_small_hours_of_a_night_are_the_next_day():
    night = Clock("minutes", minute=22 * 60)
    assert (night.parse("04:00"), night.parse("21:30")) == (360, -30)


def test_a_span_of_tasks_is_not_read_as_a_lag():
    with pytest.raises(InputError, match="several tasks or a lag"):
        loads("ID,Task,Duration,After\n1,A,2,\n2,B,5,\n3,C,9,\n4,D,1,1-3\n")


def test_a_coarser_unit_narrows_working_hours_and_widens_time_off():
    hours = Resource("Anna", 0, periods=(Period(90, 270, 1),))
    leave = Resource("Bo", 1, periods=(Period(90, 270, 0),))
    schedule = Schedule(clock=MORNING, resources=(hours, leave))
    coarse = reclocking.with_clock(schedule, MORNING.replace(unit="hours"))
    assert [each.periods for each in coarse.resources] == [(Period(2, 4, 1),), (Period(1, 5, 0),)]


def test_pasted_tasks_keep_their_finish_and_their_time_off():
    away = Resource("Anna", periods=(Period(0, 120, 0),))
    ours = Schedule(clock=MORNING, tasks=(Task("Old", 10),), resources=(Resource("Anna"),))
    theirs = Schedule(clock=MORNING, tasks=(Task("New", 45),), resources=(away,), deadline=240)
    joined = edits.joining(ours, theirs)
    assert [task.deadline for task in joined.tasks] == [None, 240]
    assert joined.resources == (away,)
