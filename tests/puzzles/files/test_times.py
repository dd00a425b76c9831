from contextlib import suppress
from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gridwright.puzzles import InputError
from gridwright.puzzles.files import times


def test_numbers():
    for text in ["1250.5", "1250,5", "1 250,5", "1.250,5", "1,250.5", "1'250.50", "１２５０.５"]:
        assert times.parse_number(text) == Fraction(2501, 2), text
    assert [times.parse_number(text) for text in ["−2", ",5", "0,125", "1.250", "1E+06"]] == [
        *(-2, 0.5, 0.125, 1.25, 10**6)
    ]
    assert times.parse_whole("5.0") == 5


def test_times_of_day():
    for text in ["21:30", "21.30", "2130", "21h30", "9:30 PM", "9.30pm", "9:30:00 p.m.", "21:30h"]:
        assert times.parse_time(text) == 21 * 60 + 30, text
    spelt = ["12 am", "12pm", "noon", "24:00", "7", "730"]
    assert [times.parse_time(text) for text in spelt] == [0, 720, 720, 1440, 420, 450]


def test_durations():
    for text in ["90", "1:30", "01:30:00", "1h30", "1 h 30 min", "1,5 hours", "1.5h", "90 mins."]:
        assert times.parse_duration(text) == 90, text
    assert times.parse_duration("1,5", times.HOUR) == 90
    assert times.parse_duration("-1 week, 2 days") == -9 * times.DAY
    assert [times.unit_in(text) for text in ["Duration (h)", "Days", "Length"]] == [60, 1440, None]


def test_dates():
    for text in [
        *("2027-03-01", "2027/3/1", "20270301", "1.3.2027", "01.03.27", "1 March 2027"),
        *("Mon, 1st of Mar 2027", "March 1, 2027", "01-Mar-27", "2027-03-01T09:00:00"),
        *("Mon 1/3/2027", "Mon 3/1/2027", "1 Mar 2027 9:30 am"),
    ]:
        assert times.parse_date(text) == date(2027, 3, 1), text
    assert times.parse_date("Mon 1 Mar", year=2027) == date(2027, 3, 1)
    assert times.split_time("1 Mar 2027, 9:30 PM") == ("1 mar 2027", "9:30 pm")
    assert times.split_time("9:30") == ("", "9:30")


def test_a_column_settles_the_order_of_day_and_month():
    assert times.settle_day_first(["Start", "1/3/2027", "13/3/2027"]) is True
    assert times.settle_day_first(["1/3/2027", "1/13/2027"]) is False
    assert times.settle_day_first(["1/3/2027", "2/3/2027"]) is None
    assert times.settle_day_first(["1/3/2027", "2/3/2027"], consecutive=True) is True
    assert times.parse_date("1/3/2027", day_first=False) == date(2027, 1, 3)


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (times.parse_date, "1/3/2027", "could be 1 March or 3 January"),
        (times.parse_date, "2027-02-30", "not a date"),
        (times.parse_date, "1 2 2027", "not a date"),
        (times.parse_number, "1,250", "could be 1250 or 1.250"),
        (times.parse_number, "1,2,3", "not a number"),
        (times.parse_whole, "2,5", "not a whole number"),
        (times.parse_time, "24:01", "not a time"),
        (times.parse_time, "13 am", "not a time"),
        (times.parse_duration, "3 months", "not a length"),
        (times.parse_duration, "", "not a length"),
    ],
)
def test_refusals_name_the_line_and_the_cause(parse, text, cause):
    with pytest.raises(InputError, match=f"line 7: .*{cause}"):
        parse(text, line=7)


@given(st.text("0123456789 .,:/-+hmdapr٣²", max_size=14) | st.text(max_size=90))
def test_any_text_gives_a_value_or_a_clear_error(text):
    for parse in (times.parse_number, times.parse_time, times.parse_duration, times.parse_date):
        with suppress(InputError):
            assert parse(text) is not None
