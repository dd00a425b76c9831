import datetime
import json
import re
from pathlib import Path
from random import Random

import pytest

from gridwright.core import Status
from gridwright.puzzles import check, find_clash, load, save, solve
from gridwright.puzzles.roster import edits, periods
from gridwright.puzzles.roster import rules as r
from gridwright.puzzles.roster.analysis import why_not
from gridwright.puzzles.roster.document import Contract, Holiday, Past, blank
from gridwright.puzzles.roster.formats.calendars import calendar
from gridwright.puzzles.roster.kind import KIND
from gridwright.puzzles.roster.suggestions import usual_rules
from gridwright.puzzles.roster.wording import sentence
from support.rosters import FRIDAY, SHIFTS, misses, random_roster

DECEMBER = datetime.date(2026, 12, 1)
SENIOR = ("Senior",)


def filled(*rows, rules=(), start=FRIDAY):
    roster = blank(start, len(rows[0]), ["Ann", "Bo", "Cy"][: len(rows)], SHIFTS, rules)
    return roster.replace(cells=tuple(tuple(map("odn".index, row)) for row in rows))


@pytest.mark.parametrize("seed", range(60))
def test_two_periods_miss_what_one_long_one_does(seed):
    random = Random(seed)
    whole = random_roster(random, people=2, days=24, rules=8, filled=1).replace(away=())
    carried = r.Run | r.Succession | r.WholeWeekends
    cut = random.randint(6, 12)
    first = periods.set_period(whole, FRIDAY, cut)
    second = periods.continue_from(periods.set_period(whole, whole.date(cut), 24 - cut), first)
    for rule in whole.rules:
        if isinstance(rule, carried) or getattr(rule, "in_a_row", False):
            assert misses(first, rule) + misses(second, rule) == misses(whole, rule)
        elif isinstance(rule, r.Fair):
            assert misses(second, rule) == misses(whole, rule)


def test_the_next_period_evens_out_the_nights_and_ends_the_run():
    rules = [
        r.Cover(shifts=("N",), least=1, most=1),
        r.Fair(shifts=("N",), spread=0),
        r.Run(most=3),
    ]
    following = periods.next_period(filled("onnn", "nooo", rules=rules))
    (why,) = [each for each in why_not(following, (0, 0)) if each.value == 1]
    assert why.text.endswith("3 days in a row”, given the previous period")
    solution = solve(following).solution
    assert [row.count(2) for row in solution.cells] == [1, 3]
    assert solution.cells[0][0] == 0
    (violation,) = check(edits.paint(following, [(0, 0)], 1))
    assert violation.message.startswith("Ann has 4 working days in a row from Sat 6 Mar")


def test_a_month_is_followed_by_the_next_with_its_holidays():
    gone, kept = (r.Request(dates=(DECEMBER + datetime.timedelta(n),)) for n in (3, 40))
    roster = blank(DECEMBER, 31, ["Ann"], SHIFTS, [gone, kept]).replace(title="December 2026")
    own = Holiday(datetime.date(2026, 12, 24))
    roster = periods.set_country(periods.set_holidays(roster, [own]), "FR")
    roster = periods.set_country(roster, "DE-BY")
    assert [each.date.day for each in roster.holidays] == [24, 25, 26]
    january = periods.next_period(roster)
    assert (january.title, january.days, january.rules) == ("January 2027", 31, (kept,))
    assert [each.date.day for each in january.holidays if each.date >= january.start] == [1, 6]
    assert periods.next_period(january).days == 28


def test_an_earlier_roster_is_matched_by_names_and_dates():
    earlier = edits.mark_absent(filled("dno", "nnd"), [(1, 0)])
    later = blank(earlier.date(4), 2, ["bo", "Di"], SHIFTS[::-1])
    assert periods.continue_from(later, earlier).previous == (Past("bo", (None, 1, 2, None)),)
    for roster, cause in (
        (later.replace(start=FRIDAY), "does not start before Fri 5 Mar"),
        (later.replace(shifts=SHIFTS[:1]), "no shift called"),
        (later.replace(people=("X", "Y")), "nobody in common"),
    ):
        with pytest.raises(ValueError, match=cause):
            periods.continue_from(roster, earlier)


def test_contracts_and_the_past_follow_people_and_shifts():
    roster = periods.next_period(filled("dn", "nd", rules=[r.Total(most=2)]))
    roster = edits.set_contracts(
        roster, [Contract("Ann", SENIOR), Contract("Bo", ("senior",), 0.5)]
    )
    assert roster.rules[0].pro_rata
    roster = edits.remove_shift(edits.keep_people(edits.rename_person(roster, 1, "Bob"), [1]), 1)
    assert roster.contracts == (Contract("Bob", SENIOR, 0.5),)
    assert roster.previous == (Past("Bob", (1, None)),)


def test_holiday_cover_takes_over_from_the_usual_cover():
    roster = blank(FRIDAY, 3, "ABC", SHIFTS, [r.Cover(shifts=("D",), least=3)])
    roster = periods.set_holidays(roster, [Holiday(roster.date(1))])
    roster = edits.add_rule(roster, r.Cover(shifts=("D",), least=1, most=1, holidays="only"))
    days = zip(*solve(roster).solution.cells, strict=True)
    assert [day.count(1) for day in days] == [3, 1, 3]


@pytest.mark.parametrize(("holders", "clause"), [("AB", "2 Seniors work at most 6"), ("", "")])
def test_too_few_with_a_role_is_a_clash(holders, clause):
    rules = [r.Cover(shifts=("N",), least=1, roles=SENIOR), r.Total(most=3)]
    roster = blank(FRIDAY, 7, "ABCDE", SHIFTS, rules)
    roster = edits.set_contracts(roster, [Contract(name, SENIOR) for name in holders])
    assert solve(roster).status is Status.UNSATISFIABLE
    text = find_clash(roster).rules[0].text
    assert text.startswith("At least 1 Senior works N")
    assert text.endswith(clause)


@pytest.mark.parametrize(
    ("rule", "text"),
    [
        (
            r.Cover(least=2, roles=("Chef", "Secretary")),
            "At least 2 Chefs or Secretaries work each day",
        ),
        (r.Cover(most=1, holidays="only"), "At most 1 person works on public holidays"),
        (
            r.Hours(most=600, roles=SENIOR, pro_rata=True),
            "Each Senior works at most 10 hours, pro rata",
        ),
        (r.Request(shifts=("N",), roles=("Trainee",), wanted=False), "No Trainee works N"),
        (r.Fair(weekends=True, roles=SENIOR), "Weekends are shared among Seniors to within 1"),
    ],
)
def test_rules_about_roles_and_holidays_in_words(rule, text):
    assert sentence(rule) == text


@pytest.mark.parametrize("seed", range(10))
def test_the_usual_rules_allow_the_roster_that_they_are_drawn_from(seed):
    roster = random_roster(Random(seed), people=4, days=20, rules=0, filled=1)
    roster = edits.set_contracts(roster, [Contract("Bo", share=0.5)])
    assert not check(roster.replace(rules=tuple(usual_rules(roster))))


def test_the_usual_cover_is_that_of_the_roster():
    cover = [each for each in usual_rules(filled("dood", "dddd")) if isinstance(each, r.Cover)]
    assert [sentence(each) for each in cover] == [
        "Exactly 2 people work D on weekdays",
        "Exactly 1 person works D on weekends",
        "No people work N each day",
    ]


def fields(roster, name):
    return re.findall(rf"^{name}:(.*)\r$", calendar(roster, [0]).decode(), re.MULTILINE)


def test_a_changed_shift_keeps_its_uid_and_gets_a_higher_sequence():
    before, after = filled("d", "o"), filled("n", "o")
    assert fields(before, "UID") == fields(after, "UID")
    assert 0 <= int(*fields(before, "SEQUENCE")) < int(*fields(after, "SEQUENCE")) < 2**31


def test_untitled_rosters_do_not_share_uids():
    new = [edits.paint(edits.add_people(KIND.new(), ["Ann"]), [(0, 0)], 1) for _ in range(2)]
    uids = [
        uid
        for each in (*new, filled("d", "o"), filled("d", "o", "o"))
        for uid in fields(each, "UID")
    ]
    assert len(set(uids)) == 4


def test_a_person_with_no_shifts_gets_a_component():
    assert fields(filled("oo"), "BEGIN") == ["VCALENDAR", "VFREEBUSY"]
    assert fields(filled("oo"), "UID")
    assert fields(filled("oo"), "DTSTAMP")


def test_the_second_format_opens_whole(tmp_path):
    path = Path(__file__).parents[2] / "saved" / "roster-v2.gridwright"
    (roster,) = load(path)
    assert roster.contract(1) == Contract("Bo", ("Senior",), 0.8)
    assert (roster.country, roster.previous[0].cells) == ("GB-ENG", (0, 1, 2))
    save(roster, tmp_path / path.name)
    assert json.loads((tmp_path / path.name).read_text()) == json.loads(path.read_text())


def test_a_rule_that_began_in_one_period_holds_throughout_the_next():
    rule = r.Cover(least=1, since=DECEMBER.replace(day=29))
    roster = blank(DECEMBER, 31, ["Ann"], SHIFTS, [rule])
    assert sentence(rule).endswith("each day, from Tue 29 Dec on")
    assert len(check(edits.paint(roster, [(0, day) for day in range(31)], 0))) == 3
    assert periods.next_period(roster).rules == (r.Cover(least=1),)
