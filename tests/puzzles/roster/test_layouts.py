"""Whatever the language, layout and spelling of dates, a table gives the roster that it shows."""

from pathlib import Path
from random import Random

import pytest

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
