"""Qt adopts the user's locale for the whole process, but dates stay in the program's English."""

import datetime
import locale

import pytest

from gridwright.gui.schedule.axis import marks
from gridwright.puzzles.schedule.clock import Clock

MONDAY = datetime.date(2027, 3, 1)


@pytest.fixture(autouse=True)
def german():
    before = locale.setlocale(locale.LC_ALL)
    try:
        locale.setlocale(locale.LC_ALL, "de_DE.UTF-8")
    except locale.Error:
        pytest.skip("the locale de_DE.UTF-8 is not installed")
    yield
    locale.setlocale(locale.LC_ALL, before)


@pytest.mark.parametrize("unit", ["hours", "days", "working days"])
@pytest.mark.parametrize("end", [False, True])
def test_a_time_reads_back_as_it_is_shown(unit, end):
    clock = Clock(unit, MONDAY)
    for time in range(1, 400 * 24, 23) if unit == "hours" else range(1, 400):
        assert clock.parse(clock.show(time, end), end) == time


def test_the_axis_and_the_fields_use_the_same_names():
    assert Clock("days", MONDAY).show(0) == "Mon 1 Mar"
    assert marks(Clock("days", MONDAY), 0, 0, 99, len) == ([(0, "Mon 1")], [(0, "March 2027")])
    ticks, headings = marks(Clock("hours", MONDAY), 0, 0, 99, len)
    assert (ticks, headings) == ([(0, "00:00")], [(0, "Monday 1 March 2027")])
