import datetime

import pytest
from dateutil import rrule

from gridwright.puzzles import load
from gridwright.puzzles.files.errors import InputError

FIRST, LAST = datetime.datetime(2027, 3, 1), datetime.datetime(2031, 2, 11)
EARLIER = datetime.datetime(2026, 11, 8)


def calendar(number, base=-1, exceptions=""):
    return (
        f"<Calendar><UID>{number}</UID><BaseCalendarUID>{base}</BaseCalendarUID>"
        f"<Exceptions>{exceptions}</Exceptions></Calendar>"
    )


def exception(**fields):
    period = f"<FromDate>{EARLIER.isoformat()}</FromDate><ToDate>{LAST.isoformat()}</ToDate>"
    rest = "".join(f"<{tag}>{value}</{tag}>" for tag, value in fields.items())
    return f"<Exception><TimePeriod>{period}</TimePeriod>{rest}</Exception>"


def project(calendars):
    return (
        f'<Project xmlns="http://schemas.microsoft.com/project"><Calendars>{calendars}</Calendars>'
        "<Tasks><Task><UID>1</UID><Start>2027-03-02T08:00:00</Start></Task></Tasks></Project>"
    )


@pytest.mark.parametrize(
    ("fields", "frequency", "rule"),
    [
        ({"Type": 2, "Month": 11, "MonthDay": 25}, rrule.YEARLY, {"bymonth": 12, "bymonthday": 25}),
        (
            {"Type": 3, "Month": 4, "MonthItem": 4, "MonthPosition": 4},
            rrule.YEARLY,
            {"bymonth": 5, "byweekday": rrule.MO(-1)},
        ),
        ({"Type": 4, "Period": 5, "MonthDay": 31}, rrule.MONTHLY, {"bymonthday": -1}),
        (
            {"Type": 5, "Period": 2, "MonthItem": 1, "MonthPosition": 2},
            rrule.MONTHLY,
            {"byweekday": range(5), "bysetpos": 3},
        ),
        ({"Type": 6, "Period": 3, "DaysOfWeek": 33}, rrule.WEEKLY, {"byweekday": (4, 6)}),
        ({"Type": 7, "Period": 11}, rrule.DAILY, {}),
        ({"Type": 8}, rrule.DAILY, {"byweekday": range(5)}),
    ],
)
def test_recurring_exceptions_agree_with_dateutil(tmp_path, fields, frequency, rule):
    path = tmp_path / "plan.xml"
    path.write_text(project(calendar(1, exceptions=exception(**fields))))
    holidays = load(path)[0].clock.calendar.holidays
    every = fields.get("Period", 1)
    days = rrule.rrule(frequency, EARLIER, every, wkst=rrule.SU, until=LAST, **rule)
    expected = [day.date() for day in days if day >= FIRST]
    assert [day for each in holidays for day in each.days()] == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (project("".join(calendar(at, at + 1) for at in range(1, 2000))), "build on up to 50"),
        (project(calendar(1, exceptions=exception() * 800)), "more than 1,000,000 days"),
        (
            f'<project view-date=""><tasks>{"<task>" * 2000}{"</task>" * 2000}</tasks></project>',
            "nested more than 200 deep",
        ),
    ],
    ids=["bases", "exceptions", "nesting"],
)
def test_an_absurd_structure_is_refused_by_name(tmp_path, text, cause):
    (path := tmp_path / "plan.xml").write_text(text)
    with pytest.raises(InputError, match=cause):
        load(path)
