"""Plans in seven languages, with their dates worked out by NumPy's business days."""

import datetime
from pathlib import Path
from random import Random

import numpy
import pytest
from babel.dates import format_date

from gridwright.puzzles import check, load, save
from gridwright.puzzles.schedule.calendars import OFFICE_WEEK, Calendar, Holiday
from gridwright.puzzles.schedule.clock import Clock
from gridwright.puzzles.schedule.document import Demand, Link, Resource, Schedule, Task
from support.tables import LANGUAGES, as_csv, cases, opened, reading_of

MARCH = datetime.date(2027, 3, 1)


@pytest.mark.parametrize("week", ["1111100", "1111110", "1111111"])
@pytest.mark.parametrize("words", LANGUAGES, ids=lambda words: words.locale)
def test_opening_changes_no_date_and_breaks_no_link(words, week):
    random = Random(words.locale + week)

    def day(number):
        return numpy.busday_offset(MARCH, number, weekmask=week).item()

    for style in ("short", "medium", "EEE " + ("M/d/yy" if "US" in words.locale else "dd/MM/yy")):
        rows, spans, start, end = [words.tasks], [], 0, 0
        for number in range(4):
            length, lag, overlaps = random.randint(8, 12), random.randint(1, 3), number == 2
            link = f"{number}{words.start_to_start * overlaps}+{lag} {words.days}" * (number > 0)
            start = (start if overlaps else end) + lag * (number > 0)
            end = start + length
            spans.append((day(start), day(end - 1)))
            dates = [format_date(each, style, words.locale) for each in spans[-1]]
            rows.append([f"T{number}", f"{length} {words.days}", *dates, link, f"R{number}"])
        (schedule,), source = opened(as_csv(rows, random.choice(",;\t")))
        date_of = schedule.clock.date_of
        assert [(date_of(start), date_of(end - 1)) for start, end in schedule.spans()] == spans
        assert [link.ends for link in schedule.links] == ["FS", "SS", "FS"]
        assert (check(schedule), source.warnings) == ([], [])


@pytest.mark.parametrize("extension", [".csv", ".xlsx"])
@pytest.mark.parametrize("unit", ["minutes", "hours", "days"])
def test_our_tables_hold_calendars_outlines_and_choices(tmp_path, unit, extension):
    shut = Holiday(datetime.date(2027, 3, 4), datetime.date(2027, 3, 5), "=Shut")
    extra = Holiday(datetime.date(2027, 3, 6), datetime.date(2027, 3, 6), hours=((540, 720),))
    nights = Calendar((*[((22 * 60, 30 * 60),)] * 4, (), (), ()))
    either = (Demand("Bo", 2, ("Ann", "Bo")), Demand("Ann", 1, ("Ann", "Cy or Di")))
    schedule = Schedule(
        clock=Clock(unit, MARCH, calendar=Calendar(OFFICE_WEEK, "DE-BY", (shut, extra), 420)),
        resources=(Resource("Ann", 2), Resource("Bo", 2, calendar=nights), Resource("Cy or Di")),
        tasks=(
            Task("Shell", 0, deadline=900),
            Task("Dig", 9, either, start=0, level=1),
            Task("Inner", 0, level=1),
            Task("Cure", 3, start=12, level=2, elapsed=True),
            Task("Done", 0, start=15, calendar=Calendar(holidays=(shut,))),
        ),
        links=(Link("Dig", "Cure", 1, 4, "SS", elapsed=True), Link("Shell", "Done")),
    )
    save(schedule, path := tmp_path / f"plan{extension}")
    (back,) = load(path)
    assert {*back.tasks[1].demands} == {*either}
    assert back.replace(tasks=(back.tasks[0], schedule.tasks[1], *back.tasks[2:])) == schedule


def test_answers_overrule_the_guesses():
    text = "Zadanie;Czas;Od;Piec\nKopanie;10;1/3/2027;2\n"
    _, source = opened(text, kind="schedule")
    oven = next(each.key for each in source.questions.values() if each.subject == "Piec")
    answers = {"order": "month", "unit": "days", "week": "Monday to Saturday", oven: "demand"}
    (schedule,), _ = opened(text, kind="schedule", answers=answers)
    assert (schedule.clock.date, schedule.clock.calendar.days_a_week) == (
        datetime.date(2027, 1, 3),
        6,
    )
    assert (schedule.tasks[0].duration, schedule.tasks[0].demands) == (10, (Demand("Piec", 2),))


@pytest.mark.parametrize(("table", "reading"), [*cases(Path(__file__).with_name("tables.txt"))])
def test_tables_as_people_keep_them(table, reading):
    assert reading_of(table) == reading


def test_a_period_belongs_to_its_resource_however_that_is_spelt(tmp_path):
    (path := tmp_path / "tasks.csv").write_text(
        "Task,Duration,Who\nIron,5,Zoë\n\nResource,Capacity,From,Until\nZoë,1,,\nZOE\u0308,0,2,4\n",
        encoding="utf-8",
    )
    [resource] = load(path)[0].resources
    assert (resource.capacity, [each.start for each in resource.periods]) == (1, [2])
