"""Whatever the language, layout and spelling of dates, a table gives the roster that it shows."""

from pathlib import Path
from random import Random

import pytest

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
