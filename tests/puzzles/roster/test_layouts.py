"""Whatever the language, layout and spelling of dates, a table gives the roster that it shows."""

from pathlib import Path
from random import Random

import pytest

from gridwright.puzzles import loads
from gridwright.puzzles.roster.formats.table.key import shift_names
from gridwright.puzzles.roster.wording import abbreviations
from support.tables import (
    LANGUAGES,
    LAYOUTS,
    as_csv,
    as_workbook,
    cases,
    opened,
    random_rota,
    reading_of,
    shifts_of,
)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("words", LANGUAGES, ids=lambda words: words.locale)
def test_a_table_gives_the_roster_that_it_shows(words, layout):
    random = Random(words.locale + layout)
    for _ in range(3):
        first, days, rows = random_rota(random, words, layout)
        text = as_csv(rows, random.choice(",;\t"))
        (roster,), source = opened(text)
        assert (roster.start, shifts_of(roster)) == (first, days), text
        assert not source.in_doubt or layout.startswith("shifts"), (text, source.warnings)
    assert opened(as_workbook({"Sheet1": rows}), "table.xlsx")[0] == [roster]


@pytest.mark.parametrize(("table", "reading"), [*cases(Path(__file__).with_name("tables.txt"))])
def test_tables_as_people_keep_them(table, reading):
    assert reading_of(table) == reading


def test_shifts_named_by_a_key_still_show_their_codes():
    random = Random(0)
    meanings = ["Early", "Evening", "Late", "Long day", "Day", "Off", "day 7-15", "7-15"]
    for _ in range(300):
        codes = random.sample(["E", "L", "LD", "D", "D2", "A", "1", "Ea", "Day"], 4)
        names = shift_names(codes, {code.casefold(): random.choice(meanings) for code in codes})
        assert len({"off", *map(str.casefold, names)}) == 5
        for code, name, label in zip(codes, names, abbreviations(names), strict=True):
            assert code in (name, label)


def test_a_length_or_a_shared_remark_in_brackets_is_no_label():
    assert abbreviations(["Day (12h)", "Early (ICU)", "Late (ICU)"]) == ["D", "E", "L"]


def test_a_ward_in_brackets_is_no_label():
    assert abbreviations(["Early (ICU)", "Day (new)", "Night (HDU)"]) == ["E", "D", "N"]


@pytest.mark.parametrize(
    ("said", "name"),
    [
        ("21:00-07:00 next day", "N"),
        ("21:00-07:00 (unpaid break)", "N"),
        ("see manager for times", "N"),
        ("21:00-07:00 (Night)", "Night"),
        ("night 21:00-07:00 next day", "Night"),
    ],
)
def test_a_remark_in_a_key_is_no_name(said, name):
    assert shift_names(["N"], {"n": said}) == [name]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    ("column", "shares"),
    [
        ("1 1 0.5", {"Cy": 0.5}),
        ("100 60 50", {"Bo": 0.6, "Cy": 0.5}),
        ("48 37.5 30", {"Al": 1.28, "Cy": 0.8}),
    ],
)
def test_a_contract_is_a_share_or_hours_by_its_numbers(column, shares):
    people = zip(("Al", "Bo", "Cy"), column.split(), strict=True)
    rows = "".join(f"{name},{amount},E,L,Off\n" for name, amount in people)
    (roster,) = loads(f"Name,Contract,2027-03-01,2027-03-02,2027-03-03\n{rows}")
    assert {each.person: each.share for each in roster.contracts} == shares
