import datetime

from gridwright.gui.schedule import axis
from gridwright.puzzles.schedule.clock import Clock


def test_the_day_on_which_the_schedule_begins_has_a_label():
    clock = Clock("minutes", datetime.date(2010, 9, 15), 8 * 60)
    ticks, _ = axis.marks(clock, 0, 3000, 70 / 1440, lambda text: 10 * len(text))
    assert ticks == [(0, "15"), (960, "Thu 16"), (2400, "Fri 17")]
