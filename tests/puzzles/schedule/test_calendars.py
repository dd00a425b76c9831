import datetime
import itertools
from pathlib import Path
from random import Random

import pytest

from gridwright.core import Algorithm, Control, Options, Status
from gridwright.puzzles import check, find_clash, load, solve
from gridwright.puzzles.files.errors import InputError
from gridwright.puzzles.schedule import reclocking, wording
from gridwright.puzzles.schedule.analysis import Outlook
from gridwright.puzzles.schedule.calendars import (
    OFFICE_WEEK,
    Calendar,
    Holiday,
    parse_hours,
    parse_week,
    show_week,
)
from gridwright.puzzles.schedule.clock import Clock
from gridwright.puzzles.schedule.document import Demand, Link, Resource, Schedule, Task
from gridwright.puzzles.schedule.formulation import formulate
from gridwright.puzzles.schedule.working_time import working_time
from support.schedules import MONDAY, DayByDay, random_project

OFFICE = Calendar(OFFICE_WEEK)


@pytest.mark.parametrize("seed", range(30))
def test_against_brute_force(seed):
    random = Random(seed)
    schedule = random_project(random)
    judge = DayByDay(schedule, 50)
    every = list(itertools.product(*(judge.ways(at, range(13)) for at in range(3))))
    solutions = [ways for ways in every if judge.works(ways)]
    for ways in random.sample(every, min(len(every), 10)) + solutions[:5]:
        tasks = {
            task.name: task.using(mode).replace(start=start)
            for task, (mode, start, _) in zip(judge.leaves, ways, strict=True)
        }
        placed = schedule.replace(
            tasks=tuple(tasks.get(each.name, each) for each in schedule.tasks)
        )
        assert (not check(placed)) == judge.works(ways)
    finishes = [judge.apart(0, max(end for *_, end in ways)) for ways in solutions]
    found = set()
    for algorithm in [Algorithm.AUTO, Algorithm.MAC] + [Algorithm.CP_SAT] * (seed % 5 == 0):
        answer = solve(schedule, Options(algorithm=algorithm))
        if answer.status is Status.UNSATISFIABLE:
            assert not solutions
            continue
        leaves = [task for task in answer.solution.tasks if task.name != "S"]
        ways = [judge.way_of(*each) for each in enumerate(leaves)]
        assert answer.status is Status.OPTIMAL
        assert judge.works(ways)
        assert answer.objective == max(end for *_, end in ways)
        found.add(judge.apart(0, answer.objective))
        assert all(max(found) <= finish for finish in finishes)
    windows = Outlook(schedule, Control()).windows
    assert windows or not found
    for position, task in enumerate(judge.leaves if windows else ()):
        assert all(
            ways[position][1] in windows[schedule.positions()[task.name]] for ways in solutions
        )


def office(*tasks, calendar=OFFICE, unit="minutes", **fields):
    clock = Clock(unit, MONDAY, 0 if unit == "days" else 8 * 60, calendar)
    return Schedule(tasks=tasks, clock=clock, **fields)


def day(number):
    return MONDAY + datetime.timedelta(number)


def solved(schedule):
    return wording.times(solve(schedule).solution)


@pytest.mark.parametrize("seed", range(6))
def test_working_time_counts_what_a_walk_through_the_hours_does(seed):
    random = Random(seed)

    def hours():
        start = random.randrange(24)
        return ((start * 60, (start + random.randint(1, 14)) * 60),) * (random.random() < 0.7)

    week = (((540, 1020),), *(hours() for _ in range(6)))
    special = {random.randrange(25): hours() for _ in range(5)}
    holidays = tuple(Holiday(day(at), day(at), hours=each) for at, each in special.items())
    first = random.randrange(24)
    working = working_time(Clock("hours", MONDAY, first * 60, Calendar(week, holidays=holidays)))
    worked = {
        at * 24 + hour - first
        for at in range(-1, 40)
        for start, stop in special.get(at, week[at % 7])
        for hour in range(start // 60, stop // 60)
    }
    units = sorted(each for each in worked if 0 <= each < 900)
    assert [working.nth(rank) for rank in range(len(units))] == units
    assert [working.count(time) for time in units] == list(range(len(units)))
    assert [at for run in working.stretches(0, 900) for at in range(*run)] == units


def test_a_task_pauses_for_lunch_nights_weekends_and_easter():
    easter = office(
        Task("Paint", 480 + 300, earliest=24 * 1440), calendar=OFFICE.replace(place="DE")
    )
    assert solved(easter) == [("Thu 25 Mar 08:00", "Tue 30 Mar 14:00")]


@pytest.mark.parametrize(
    ("text", "minutes"), [("1 day", 480), ("2d 3h", 1140), ("1.5 weeks", 3600), ("-1 d", -480)]
)
def test_a_day_is_a_working_day(text, minutes):
    clock = office().clock
    assert clock.parse_length(text) == minutes == clock.parse_length(clock.show_length(minutes))
    assert clock.counting(elapsed=True).parse_length("1 day") == 1440


def test_weeks_and_hours_as_people_type_them():
    assert parse_hours("9am to 1pm & 14:00–17.30") == ((540, 780), (840, 1050))
    assert parse_hours("22:00-02:00, 03:00-06:00") == ((1320, 1560), (1620, 1800))
    assert show_week(parse_week("Sun-Thu 7:00-15:00")) == "Mon–Thu 07:00–15:00; Sun 07:00–15:00"
    assert parse_week(show_week(OFFICE_WEEK)) == OFFICE_WEEK
    with pytest.raises(InputError, match="by day or by night"):
        parse_hours("9-5")


def test_one_calendar_adds_nothing_to_the_model():
    plain = load("example:workshop")[0]
    dated = plain.replace(clock=office().clock)
    shapes = [[type(each) for each in formulate(at).model.constraints] for at in (plain, dated)]
    assert shapes[0] == shapes[1]


def test_whoever_is_not_on_leave_is_chosen():
    away = Resource("Ada", calendar=Calendar(holidays=(Holiday(day(1), day(9)),)))
    task = Task("Tile", 3, (Demand("Ada", among=("Ada", "Ben")),))
    solution = solve(office(task, unit="days", resources=(away, Resource("Ben")))).solution
    assert wording.listed(solution) == "Mon 1 Mar – Wed 3 Mar  Tile (Ben)"


def test_resources_that_never_meet_are_named():
    nights = Resource("Ada", calendar=Calendar(parse_week("Mon-Fri 22:00-06:00")))
    task = Task("Lift", 60, (Demand("Ada"), Demand("Ben")))
    schedule = office(task, resources=(nights, Resource("Ben")))
    rule = "Lift takes 1 h of the time when Ada and Ben can work: Ada works Mon–Fri 22:00–06:00"
    assert [each.message for each in check(schedule)] == [
        f"{rule}, but a usual week has no such time"
    ]
    assert [each.text for each in find_clash(schedule).rules] == [rule]


def test_a_reason_names_time_off_by_its_dates():
    away = Resource("Ada", calendar=Calendar(holidays=(Holiday(day(2), day(4), "Leave"),)))
    schedule = office(Task("Tile", 1, (Demand("Ada"),)), unit="days", resources=(away,))
    [remark] = Outlook(schedule, Control()).why_not(0, 3)
    assert "time off for Ada (Leave, Wed 3 Mar to Fri 5 Mar)" in remark.text
    assert remark.text.endswith("so Tile cannot start on Thu 4 Mar.")


def test_a_holiday_moves_what_it_must_and_taking_it_away_moves_that_back():
    before = solve(load("example:shop-refit")[0]).solution
    calendar = before.clock.calendar
    closed = calendar.replace(holidays=(Holiday(day(15), day(17)),))
    after = reclocking.with_calendar(before, closed)
    assert not check(after)
    assert after.finish > before.finish
    assert reclocking.with_calendar(after, calendar) == before


def test_a_holiday_leaves_alone_a_task_that_was_put_later_on_purpose():
    tasks = Task("A", 2, start=0), Task("B", 1, start=2), Task("C", 1, start=10)
    schedule = office(*tasks, unit="days", links=(Link("A", "B"), Link("B", "C")))
    moved = reclocking.with_calendar(schedule, OFFICE.replace(holidays=(Holiday(day(1), day(1)),)))
    assert [task.start for task in moved.tasks] == [0, 3, 10]


def test_working_days_keep_their_dates_when_they_get_a_calendar():
    tasks = (Task("A", 7, start=3, deadline=10, earliest=2),)
    old = Schedule(tasks=tasks, clock=Clock("working days", day(2)))
    new = reclocking.on_dates(old)
    assert wording.times(new) == wording.times(old) == [("Mon 8 Mar", "Tue 16 Mar")]
    assert new.clock.show_end(new.tasks[0].deadline) == "Tue 16 Mar"


def test_days_become_working_hours_and_come_back():
    days = solve(load("example:shop-refit")[0]).solution
    minutes = reclocking.in_minutes(days)
    assert not check(minutes)
    assert wording.times(minutes)[1] == ("Mon 15 Mar 08:00", "Wed 17 Mar 17:00")
    assert reclocking.with_clock(minutes, days.clock) == days


def test_a_saved_file_with_every_new_field_opens_whole():
    [schedule] = load(Path(__file__).parents[2] / "saved" / "schedule-v2.gridwright")
    assert schedule.clock.calendar == Calendar(OFFICE_WEEK, "GB-ENG", day_length=450)
    assert schedule.summaries() == {0: range(1, 3)}
    assert schedule.tasks[1].demands == (Demand("Ben", among=("Ada", "Ben")),)
    assert schedule.resources[0].calendar.holidays == (Holiday(day(1), day(2), "Course"),)
    assert (schedule.tasks[2].elapsed, schedule.links[0].elapsed) == (True, True)
    assert schedule.tasks[3].calendar == Calendar(parse_week("Sat 9:00-13:00"))
    assert not check(schedule)
