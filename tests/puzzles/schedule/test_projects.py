import datetime
import itertools
from random import Random
from xml.etree import ElementTree

import pytest

from gridwright.puzzles import check, load, solve
from gridwright.puzzles.files.errors import InputError
from gridwright.puzzles.files.source import Source
from gridwright.puzzles.registry import kind_for
from gridwright.puzzles.schedule import reclocking, solving, wording
from gridwright.puzzles.schedule.calendars import OFFICE_WEEK, Calendar, Holiday, parse_week
from gridwright.puzzles.schedule.clock import Clock
from gridwright.puzzles.schedule.document import Demand, Link, Period, Resource, Schedule, Task
from gridwright.puzzles.schedule.formats.projects.microsoft_writer import write
from support.data import shared
from support.schedules import MONDAY, random_project

SAMPLES = ["holidays", "mspdirelations", "sample", "task-links-project2003-mspdi"]


def read(data):
    source = Source(data if isinstance(data, bytes) else data.encode(), "plan")
    [schedule] = kind_for(source).read(source)
    return schedule, "\n".join(source.warnings)


def xml(tag, *children, **fields):
    inside = "".join(f"<{name}>{value}</{name}>" for name, value in fields.items())
    return f"<{tag}>{inside}{''.join(children)}</{tag}>"


def at(day, hour):
    return f"2027-03-{day:02}T{hour:02}:00:00"


def task(uid, first, last, *children, **fields):
    days = {
        "Start": at(first, 8),
        "Finish": at(last, 17),
        "Duration": f"PT{(last - first + 1) * 8}H0M0S",
    }
    return xml("Task", *children, **{"UID": uid, "Name": f"T{uid}", **days, **fields})


def project(*tasks, rest=""):
    return xml("Project", rest, xml("Tasks", *tasks), StartDate=at(1, 8))


def dates_in(data):
    rows = ElementTree.fromstring(data).iterfind("{*}Tasks/{*}Task")
    return [
        (each.findtext("{*}Start"), each.findtext("{*}Finish"))
        for each in rows
        if each.findtext("{*}UID") != "0"
    ]


@pytest.mark.parametrize("name", SAMPLES)
def test_opening_changes_no_date_and_nor_does_solving(name):
    data = shared(f"data/projects/{name}.xml").read_bytes()
    schedule, _ = read(data)
    origin = datetime.datetime.combine(schedule.clock.date, datetime.time(8))
    shown = [
        tuple((origin + datetime.timedelta(minutes=time)).isoformat() for time in span)
        for span in schedule.spans()
    ]
    assert shown == dates_in(data) == dates_in(write([schedule]))
    assert not check(schedule)
    assert (
        solving.known_solution(schedule.starting([None] * len(shown))).spans() == schedule.spans()
    )
    assert read(write([schedule]))[0] == schedule


def test_ganttprojects_sample_keeps_its_dates_and_can_be_solved():
    data = shared("data/projects/HouseBuildingSample.gan").read_bytes()
    schedule, warnings = read(data)
    working = schedule.working_times()[1]
    assert [
        (str(schedule.clock.date_of(start)), str(working.between(start, end)))
        for start, end in schedule.spans()
    ] == [(at.get("start"), at.get("duration")) for at in ElementTree.fromstring(data).iter("task")]
    assert {each.rule for each in check(schedule)} == {"overload"}
    assert "progress is not kept" in warnings
    assert wording.finish(solve(schedule).solution) == "Fri 18 Oct"


def test_primaveras_own_xml_is_named():
    with pytest.raises(InputError, match="Primavera"):
        read('<?xml version="1.0"?><APIBusinessObjects><Project/></APIBusinessObjects>')


@pytest.mark.parametrize("seed", range(25))
def test_what_is_written_reads_back_with_its_dates_and_rules(seed):
    schedule = random_project(Random(seed))
    schedule = schedule.replace(links=tuple(each.replace(most=None) for each in schedule.links))
    schedule = reclocking.in_minutes(
        solving.draft(schedule) or schedule.starting(range(len(schedule.tasks)))
    )
    again, warnings = read(write([schedule]))
    assert not warnings
    assert again.spans() == schedule.spans()
    assert again.working_times() == schedule.working_times()
    assert [(each.pinned, each.earliest, each.level, each.mode) for each in again.tasks] == [
        (each.pinned, each.earliest, each.level, each.mode) for each in schedule.tasks
    ]
    assert {each.replace(elapsed=False) for each in again.links} == {
        each.replace(elapsed=False) for each in schedule.links
    }
    assert bool(check(again)) == bool(check(schedule))


def test_a_night_shift_is_cut_at_midnight():
    off = Holiday(*[MONDAY + datetime.timedelta(1)] * 2)
    nights = Calendar(parse_week("Mon-Fri 22:00-06:00"), holidays=(off,))
    schedule = Schedule(
        tasks=(Task("Pour", 1440, start=0),), clock=Clock("minutes", MONDAY, 0, nights)
    )
    again, warnings = read(write([schedule]))
    assert (again.working_times(), warnings) == (schedule.working_times(), "")


def test_text_stays_text_and_what_project_lacks_becomes_a_note():
    name = "<b>Tom & “Jerry”</b>\x0b]]>"
    schedule = Schedule(
        tasks=(Task(name, 1, (Demand("A", among=("A", "B")),), group="=1+1"), Task("Next", 1)),
        links=(Link(name, "Next", 0, 2),),
        resources=(Resource("A"), Resource("B", 2, periods=(Period(3, None, 1),))),
        clock=Clock("days", MONDAY, calendar=Calendar(OFFICE_WEEK)),
    )
    again, _ = read(write([schedule]))
    first, second = again.tasks
    assert (first.name, first.group, first.note) == (
        name.replace("\x0b", " "),
        "=1+1",
        "Needs A or B.",
    )
    assert second.note.startswith("Next starts 0 min to 2 days after")
    assert again.resources[1].periods == (Period(3 * 1440, None, 1),)
    with pytest.raises(InputError, match="needs dates"):
        write(load("example:housekeeper"))


def test_constraints_become_pins_earliest_starts_and_deadlines():
    rows = (
        task(sort + 1, 3, 4, ConstraintType=sort, ConstraintDate=at(*when))
        for sort, when in enumerate(
            [(1, 8), (1, 8), (3, 8), (4, 17), (2, 8), (5, 8), (3, 17), (9, 17)]
        )
    )
    schedule, warnings = read(project(*rows))
    show = schedule.clock.show
    assert [each.name for each in schedule.tasks if each.pinned] == ["T3", "T4"]
    assert {each.name: show(each.earliest) for each in schedule.tasks if each.earliest} == {
        "T5": "Tue 2 Mar 08:00",
        "T7": "Tue 2 Mar 08:00",
    }
    assert {each.name: show(each.deadline) for each in schedule.tasks if each.deadline} == {
        "T6": "Mon 8 Mar 17:00",
        "T8": "Tue 9 Mar 17:00",
    }
    assert all(f"“T{uid}”" in warnings for uid in (2, 6, 7))


def test_each_loss_is_told():
    def link(uid, **fields):
        return xml("PredecessorLink", PredecessorUID=uid, **fields)

    schedule, warnings = read(
        project(
            task(1, 1, 2, PercentComplete=50),
            task(2, 1, 2, link(1), PercentComplete=10),
            task(3, 1, 1, Active=0),
            task(4, 4, 5, link(3), link(1, LinkLag=50, LagFormat=19), Duration="PT8H0M0S"),
            rest=xml("Resources", xml("Resource", UID=1, Name="Sand", Type=0)),
        )
    )
    assert schedule.links == (Link("T1", "T4", 480),)
    assert wording.times(schedule)[2] == ("Thu 4 Mar 08:00", "Fri 5 Mar 17:00")
    for loss in ("inactive", "not here", "per cent", "not followed", "Sand", "taken from them"):
        assert loss in warnings


@pytest.mark.parametrize(
    ("rule", "days"),
    [
        ({"Type": 6, "DaysOfWeek": 32, "Period": 2}, ["03-05", "03-19", "04-02"]),
        ({"Type": 5, "MonthItem": 4, "MonthPosition": 4}, ["03-29", "04-26", "05-31"]),
        ({"Type": 4, "MonthDay": 31}, ["03-31", "04-30", "05-31"]),
        ({"Type": 3, "Month": 10, "MonthItem": 7, "MonthPosition": 3}, ["11-25", "11-23"]),
        ({"Type": 2, "Month": 11, "MonthDay": 24}, ["12-24", "12-24"]),
    ],
)
def test_holidays_that_recur(rule, days):
    period = xml("TimePeriod", FromDate=at(1, 0), ToDate="2028-12-31T23:59:00")
    calendar = xml("Calendar", xml("Exceptions", xml("Exception", period, **rule)), UID=1)
    schedule, _ = read(project(task(1, 1, 1), rest=xml("Calendars", calendar)))
    assert [str(each.first)[5:] for each in schedule.clock.calendar.holidays[:3]] == days


GAN = """<project name="Move" view-date="2027-03-01"><calendars><day-types>
<default-week sun="1" fri="1"/></day-types>
<date year="" month="3" date="3">Founders</date></calendars>
<tasks><task id="1" name="Pack" start="2027-03-01" duration="4">
<depend id="2" type="2" difference="1"/></task>
<task id="2" name="Drive" start="2027-03-09" duration="1"/>
<task id="3" name="Party" start="2027-03-20" duration="1"/></tasks>
<resources><resource id="0" name="Ada"/></resources>
<allocations><allocation task-id="1" resource-id="0" load="50.0"/></allocations>
<vacations><vacation start="2027-03-15" end="2027-03-17" resourceid="0"/></vacations></project>"""


def test_ganttprojects_week_holidays_and_vacations():
    schedule, warnings = read(GAN)
    assert wording.times(schedule)[0] == ("Mon 1 Mar", "Sat 6 Mar")
    assert solve(schedule).solution.spans() == schedule.spans()
    assert schedule.resources[0].calendar.holidays[0].last == datetime.date(2027, 3, 16)
    assert "“Party”" in warnings


@pytest.mark.parametrize("sort", ["xml", "gan"])
def test_a_damaged_value_gives_a_schedule_or_a_clear_error(sort):
    data = GAN if sort == "gan" else write(load("example:shop-refit"))
    random, junk = (
        Random(0),
        ["", "x", "-1", "0", "7", "1e99", "9" * 14, "9999-12-31", "0001-01-01"],
    )
    for value in itertools.islice(itertools.cycle(junk), 36):
        root = ElementTree.fromstring(data)
        element = random.choice(
            [each for each in root.iter() if each.attrib or (sort == "xml" and not len(each))]
        )
        if element.attrib:
            element.set(random.choice(list(element.attrib)), value)
        else:
            element.text = value
        try:
            schedule, _ = read(ElementTree.tostring(root))
        except InputError as error:
            message = str(error)
        else:
            message = f"{len(check(schedule))} broken"
        assert message
