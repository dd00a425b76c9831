import datetime
from contextlib import suppress
from random import Random

import pytest

from gridwright.puzzles import InputError, load, loads, save
from gridwright.puzzles.files.source import Source
from gridwright.puzzles.schedule import edits, recognises
from gridwright.puzzles.schedule.clock import Clock
from gridwright.puzzles.schedule.document import Demand, Link, Period, Resource, Schedule, Task
from gridwright.puzzles.schedule.formats import pasted, writers
from gridwright.puzzles.storage import read
from support.data import ROOT
from support.schedules import random_schedule

FRIDAY = datetime.date(2027, 12, 31)
CLOCKS = [
    *(Clock(), Clock("minutes", minute=1438), Clock("hours", FRIDAY, 21 * 60 + 30), Clock("days")),
    *(Clock("days", FRIDAY), Clock("working days", FRIDAY), Clock("minutes", FRIDAY)),
]
AWKWARD = ["=1+1", "<b>x</b>; y, z", "1", "Total", "Resource", 'Zoë "3FS+2"']
JOB_SHOP = "# two jobs\n2 2\n0 3 1 2\n1 4 0 1\n"
PROJECT = """jobs (incl. supersource/sink ):  3
PRECEDENCE RELATIONS:
jobnr. #modes #successors successors
 1 1 2  2 3
 2 1 1  3
 3 1 0
REQUESTS/DURATIONS:
 1 1 0  0
 2 1 8  4
 3 1 0  0
RESOURCEAVAILABILITIES:
  R 1
   12
"""
LIST = """Kitchen refit

ID;Task Name;Duration;Start;Deadline;Predecessors;Resource Names;Cost
10;Strip out;2 days;1/3/2027;;;Anna, Skip [50%];100
20;Plaster;1 wk;;19/3/2027;10FS+1d;anna;250

30;Paint;3;;;10, Plaster SS+2..9;2 x Painters;80
"""


def opened(text):
    source = Source(text.encode(), "list.csv")
    return read(source)[0], source.warnings


@pytest.mark.parametrize("extension", [".csv", ".xlsx", ".gridwright"])
@pytest.mark.parametrize("clock", CLOCKS)
def test_everything_survives_writing_and_reading(tmp_path, clock, extension):
    for seed in range(3):
        random = Random(seed)
        schedule = random_schedule(random, 6, clock, random.sample(AWKWARD, 6))
        save(schedule.replace(title="@title"), tmp_path / f"plan{extension}")
        assert load(tmp_path / f"plan{extension}") == [schedule.replace(title="@title")]


def test_the_first_saved_format_opens_whole():
    path = ROOT / "tests" / "saved" / "schedule-v1.gridwright"
    knead = Task("Knead", 15, (Demand("Power", 0.5),), 10, True, 5, 60, "Loaf", "Use rye")
    assert load(path) == [
        Schedule(
            title="Bread",
            tasks=(knead, Task("Bake", 40, (Demand("Power"),))),
            links=(Link("Knead", "Bake", 60, 120, "SS"),),
            resources=(Resource("Power", 2.5, "kW", (Period(30, 90, 1.5), Period(280, None, 0))),),
            clock=Clock("minutes", datetime.date(2027, 3, 1), 480),
            deadline=300,
        )
    ]


def test_a_list_as_a_planner_writes_it():
    schedule, warnings = opened(LIST)
    assert (schedule.title, schedule.clock) == (
        "Kitchen refit",
        Clock("days", datetime.date(2027, 3, 1)),
    )
    assert [(task.duration, task.start, task.deadline) for task in schedule.tasks] == [
        *((2, 0, None), (7, None, 19), (3, None, None))
    ]
    assert schedule.links == (
        *(Link("Strip out", "Plaster", 1), Link("Strip out", "Paint")),
        Link("Plaster", "Paint", 2, 9, "SS"),
    )
    assert schedule.tasks[0].demands == (Demand("Anna"), Demand("Skip", 0.5))
    assert schedule.resources == (Resource("Anna"), Resource("Skip"), Resource("Painters", 2))
    assert all(any(word in warning for warning in warnings) for word in ("Cost", "Painters"))


@pytest.mark.parametrize(
    "text",
    [
        "Task,Duration (min),Start,Power (max 3)\nWash,90,8:00,1.5\nDry,30,13:30,\n",
        "Activity;Hours;Begin;Power\nWash;1,5;8 am;1,5\nDry;0,5;1:30 PM;0\nCapacity;;;3\n",
        "Job\tLength\tStart\tUses\nWash\t1:30\t8h00\tPower (1,5)\nDry\t30 min\t13.30\t-\n"
        "Total\t2:00\n\nResources\nName\tCapacity\nPower\t3\n",
    ],
)
def test_spellings_of_one_list(text):
    schedule, warnings = opened(text)
    assert (schedule.clock, warnings) == (Clock("minutes", minute=480), [])
    assert [(task.name, task.duration, task.start, task.demands) for task in schedule.tasks] == [
        *(("Wash", 90, 0, (Demand("Power", 1.5),)), ("Dry", 30, 330, ()))
    ]
    assert schedule.resources == (Resource("Power", 3),)


def test_the_list_in_the_manual():
    manual = (ROOT / "docs" / "schedules.md").read_text(encoding="utf-8")
    schedule, warnings = opened(manual.split("```\n")[3])
    assert not warnings
    assert schedule.tasks[2] == Task("Iron", 60, (Demand("Power", 2), Demand("Anna")), deadline=240)
    assert schedule.links[1] == Link("Dry", "Iron", 10)
    assert schedule.resources[1].periods == (Period(120, 150, 0),)


def test_periods_alone_say_when_a_resource_is_there():
    schedule, _ = opened("Task,Duration,Who\nA,2,Bo\n\nResource,Capacity,From,Until\nBo,1,4,9\n")
    assert schedule.resources == (Resource("Bo", 0, periods=(Period(4, 9, 1),)),)


def test_working_days_skip_the_weekend():
    clock = Clock("working days", FRIDAY)
    assert [clock.show(0), clock.show(1), clock.show_end(1)] == [
        *("Fri 31 Dec", "Mon 3 Jan 2028", "Fri 31 Dec")
    ]
    assert [clock.parse("2028-01-01"), clock.parse("3 Jan", end=True)] == [1, 2]
    assert clock.parse_length("2 weeks") == 10


def test_benchmark_formats():
    [shop], [project] = loads(JOB_SHOP), loads(PROJECT)
    assert [(task.name, task.duration, task.demands[0].resource) for task in shop.tasks[1:3]] == [
        *(("Job 1.2", 2, "Machine 1"), ("Job 2.1", 4, "Machine 1"))
    ]
    assert shop.links == (Link("Job 1.1", "Job 1.2"), Link("Job 2.1", "Job 2.2"))
    assert project.links == (Link("1", "2"), Link("1", "3"), Link("2", "3"))
    assert (project.tasks[1].demands, project.resources) == (
        (Demand("R1", 4),),
        (Resource("R1", 12),),
    )


@pytest.mark.parametrize(
    "text", ["1 2\n2 1\n", "1,2,3,4\n" * 4, "constraint cumulative(start, duration, need, 3);"]
)
def test_grids_and_models_are_not_claimed(text):
    assert not recognises(Source(text.encode(), ""))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Task,Duration\nA,1\nA,2\n", "line 3: “A” is also the task on line 2"),
        ("Task,Duration\nA,1\nB,\n", "line 3: .*no duration"),
        ("Task,Duration\nA,-1\n", "line 2: .*negative"),
        ("Task,Duration\nA,99999999999\n", "line 2: .*up to 5,000,000"),
        ("Task,Days,Start\nA,1,46461\n", "line 2: .*number for a date"),
        ("Task,Duration,After\nA,1,Z\n", "line 2: .*“Z” is not the name"),
        ("Task,Duration,After\nA,1,A\n", "line 2: .*itself"),
        (JOB_SHOP.replace("2 2", "999999999 2"), "line 2: .*up to 5,000 tasks"),
        (JOB_SHOP.replace("2 2", "3 2"), "line 2: .*3 jobs, but lists 2"),
        (JOB_SHOP.replace("0 1\n", "7 1\n"), "line 4: there is no machine 7"),
        (PROJECT.replace(" 2 1 1  3", " 2 3 1  3"), "line 5: job 2 has 3 modes"),
        (PROJECT.replace(" 2 1 1  3", " 2 1 1  9"), "line 5: there is no job 9"),
    ],
)
def test_bad_input_names_the_line_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        loads(text)


def test_mutated_files_give_a_document_or_a_clear_error():
    written = [
        writers.write_csv([random_schedule(Random(1), 4, clock)]).decode() for clock in CLOCKS
    ]
    random, accepted = Random(0), 0
    for _ in range(600):
        text = random.choice([LIST, JOB_SHOP, PROJECT, *written])
        for _ in range(random.randint(1, 3)):
            at = random.randrange(len(text))
            patch = random.choice([*'09-,;:."\n²x ', "", "9" * 30, "0001-01-01", "day 0"])
            text = text[:at] + patch + text[at + random.choice([0, 1, 1, 12]) :]
        with suppress(InputError):
            accepted += len(read(Source(text.encode(), "", kind="schedule")))
    assert 50 < accepted < 550


def test_pasted_tasks_keep_their_times_of_day():
    [chores] = load("example:housekeeper")
    other = pasted.read(Source(b"Task\tMinutes\tStart\nWash\t20\t9:00\n", ""), chores)
    added = edits.joining(chores, other).tasks[-1]
    assert (added.name, added.duration, added.start) == ("Wash 2", 20, 60)
    assert pasted.read(Source(b"1 2\n2 1", ""), chores) is None
