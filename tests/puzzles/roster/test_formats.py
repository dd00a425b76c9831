import contextlib
import datetime
import io
import warnings
import zipfile
from pathlib import Path
from random import Random

import msgspec
import openpyxl
import pytest

from gridwright.puzzles import InputError, load, loads, save
from gridwright.puzzles.roster import edits, examples
from gridwright.puzzles.roster import rules as r
from gridwright.puzzles.roster.document import Contract, Holiday, Past, Roster, Shift, blank
from gridwright.puzzles.roster.formats import calendars, clipboard
from support.rosters import FRIDAY, SHIFTS, random_roster

SAVED = Path(__file__).parents[2] / "saved" / "roster-v1.gridwright"
MARCH = datetime.date(2027, 3, 1)
BODY = "Ann,Early,off,Late\nBo,,early,-\n"
BENCHMARK = """SECTION_HORIZON
7
SECTION_SHIFTS
E,480,
L,600,E
SECTION_STAFF
A,E=7|L=2,2400,960,4,2,2,1
B,E=7|L=7,2400,960,4,2,1,0
SECTION_DAYS_OFF
A,0,1
SECTION_SHIFT_ON_REQUESTS
B,2,L,3
B,2,L,3
SECTION_SHIFT_OFF_REQUESTS
SECTION_COVER
2,E,2,100,1
"""


def test_the_saved_file_opens_whole():
    (roster,) = load(SAVED)
    assert {type(rule) for rule in roster.rules} == set(r.AnyRule.__args__)
    assert (roster.noun, roster.locked, roster.away) == ("nurses", ((0, 0), (1, 2)), ((1, 2),))
    assert msgspec.json.decode(SAVED.read_bytes())["documents"] == [
        msgspec.json.decode(msgspec.json.encode(roster))
    ]


def test_the_workbook_of_a_single_day_is_still_a_roster(tmp_path):
    roster = blank(MARCH, 1, ["Ann"], SHIFTS)
    save(roster, path := tmp_path / "day.xlsx")
    assert load(path) == [roster]


def test_spellings_of_one_shift_are_one_shift():
    (roster,) = loads(
        "Name,Mon,Tue,Wed,Thu\nAnn,Café,CAFE\u0301,café.,Ｃａｆé\nBo,Off.,off,-,OFF\n"
    )
    assert [shift.name for shift in roster.shifts] == ["Café"]
    assert roster.cells == ((1, 1, 1, 1), (0, 0, 0, 0))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("extension", [".gridwright", ".xlsx"])
def test_round_trip(tmp_path, seed, extension):
    roster = random_roster(Random(seed), people=3, days=9, rules=8, filled=0.7)
    save(roster, path := tmp_path / f"roster{extension}")
    assert load(path) == [roster]


@pytest.mark.parametrize("extension", [".csv", ".xlsx"])
def test_names_stay_text(tmp_path, extension):
    people = ["=1+1", "<b>x</b>", "O’Neil, Zoë", "Total"]
    roster = blank(MARCH, 2, people, [Shift("@night")])
    roster = edits.paint(roster, [(person, 0) for person in range(4)], 1)
    save(roster, path := tmp_path / f"roster{extension}")
    assert load(path) == [roster]
    if extension == ".xlsx":
        assert openpyxl.load_workbook(path)["Roster"]["A2"].data_type == "s"
    else:
        assert "'=1+1,'@night" in path.read_text("utf-8-sig")


@pytest.mark.parametrize(
    "text",
    [
        "Name,2027-03-01,2027-03-02,2027-03-03\n" + BODY,
        ",01/03/2027,02/03/2027,03/03/2027\n" + BODY,
        "Name,3/1/27,3/2/27,3/3/27\n" + BODY,
        "```csv\nName,2027-03-01,2027-03-02,2027-03-03\n" + BODY + "```\n",
        ",Name,2027-03-01,,2027-03-02,2027-03-03\n,Ann,Early,,off,Late\n,Bo,,,early,-\n",
        "Name,46447,46448,46449\n" + BODY,
        "Ward 3, March 2027\n\nWho,Mon 1 Mar,Tue 2 Mar,Wed 3 Mar\n\n" + BODY,
        ",Mon,Tue,Wed\nName,1.3.2027,2.3.2027,3.3.2027\n" + BODY,
        "Name,1.3.2027,2.3.2027,3.3.2027\n,Mo,Tu,We\n" + BODY,
        ("Name,2027-03-01,2027-03-02,2027-03-03\n" + BODY).replace(",", ";"),
        ("Name,2027-03-01,2027-03-02,2027-03-03\n" + BODY).replace(",", " \t"),
    ],
)
def test_tables_as_people_write_them(text):
    (roster,) = loads(text)
    assert (roster.start, roster.people) == (MARCH, ("Ann", "Bo"))
    assert (roster.names, roster.cells) == (("Off", "Early", "Late"), ((1, 0, 2), (None, 1, 0)))


@pytest.mark.parametrize("days", ["Tue,Wed,Thu", "T,W,T", "Day 1,Day 2,Day 3", "1,2,3"])
def test_days_without_dates(days):
    (roster,) = loads(f"Name,{days}\n{BODY}")
    assert (roster.days, roster.start.weekday()) == (3, int(days[0] == "T"))


def test_what_is_left_out_is_told():
    text = "Name,Grade,Fri,Mon,Hours\nAnn,5,9-5,sick,8\nTotal,,1,0,8\n"
    with pytest.warns(UserWarning, match="left out|locked") as caught:
        (roster,) = loads(text)
    assert len(caught) == 4
    assert (roster.cells, roster.away) == (((1, 0, 0, 0),), ((0, 3),))
    assert roster.shifts == (Shift("9-5", 480, 540),)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Name,Mon,Tue\nAnn,E,E\nAnn,L,L\n", "line 3: “Ann” is also on line 2"),
        ("Name,Mon,Tue\n,E,E\nBo,E,E", "line 2: this row has shifts but no name"),
        ("Name,2027-03-02,2027-03-01\nAnn,E,E\n", "line 1: the dates are not in order"),
        ("Name,2027-03-01,2039-03-01\nAnn,E,E\n", "from 1 to 366 days"),
        (BENCHMARK.replace("\n7\n", "\n99999999999\n"), "line 2: a roster covers"),
        (BENCHMARK.replace("A,0,1", "Z,0"), "line 10: “Z” is not in SECTION_STAFF"),
        (BENCHMARK.replace("2,E,2,100,1", "7,E,2,100,1"), "line 16: day “7” is not from 0 to 6"),
        (BENCHMARK.replace("2,E,2,100,1", "2,E,2"), "line 16: .* 5 fields, not 3"),
    ],
)
def test_bad_files(text, message):
    with pytest.raises(InputError, match=message):
        loads(text)


def test_a_square_of_numbers_is_not_a_roster():
    assert loads("1,2,3,4\n3,4,1,2\n2,1,4,3\n4,3,,\n")[0].kind == "sudoku"


def test_the_benchmark_format(cli, tmp_path):
    (path := tmp_path / "tiny.txt").write_text(BENCHMARK)
    (answer,) = cli("solve", path, "--json").json
    assert (answer["status"], answer["objective"]) == ("optimal", 6), "a repeat counts twice"
    assert answer["solution"]["A"][:3] == [None, None, "E"]


@pytest.mark.parametrize("text", [BENCHMARK, "Name,1/3/27,2/3/27,3/3/27\n" + BODY, SAVED])
def test_mutated_input_gives_a_roster_or_a_clear_error(text):
    text = text.read_text("utf-8") if isinstance(text, Path) else text
    random = Random(1)
    for _ in range(150):
        letters = list(text)
        for _ in range(random.randint(1, 3)):
            noise = ["", ",", "\n", "-1", "9" * 30, "|", '"', "é", "0", "Off", "²"]
            letters[random.randrange(len(letters))] = random.choice(noise)
        with contextlib.suppress(InputError), warnings.catch_warnings(action="ignore"):
            assert isinstance(loads("".join(letters), "roster")[0], Roster)


def test_calendars():
    shifts = (*SHIFTS, Shift("On; call, " + "é" * 60))
    roster = edits.fill(blank(FRIDAY, 3, ["../Ann", "con", "CON"], shifts), {(0, 0): 2, (0, 2): 3})
    archive = zipfile.ZipFile(io.BytesIO(calendars.write_archive([roster])))
    assert archive.namelist() == ["_Ann.ics", "_con.ics", "_CON (2).ics"]
    data = archive.read("_Ann.ics")
    assert all(len(line) <= 75 and line.decode() for line in data.splitlines())
    lines = data.decode().replace("\r\n ", "").split("\r\n")
    assert lines.count("BEGIN:VEVENT") == 2
    assert {"DTSTART:20270305T220000", "DTEND:20270306T083000"} <= set(lines)
    assert {"DTSTART;VALUE=DATE:20270307", "SUMMARY:On\\; call\\, " + "é" * 60} <= set(lines)


def test_renaming_and_removing_keep_the_rules_whole():
    guards = edits.fill(examples.guards(), {(0, 0): 1, (0, 1): 2})
    renamed = edits.set_shift(guards, 1, Shift("Long day"))
    assert renamed.rules[-1].expression == "'Long day' Off"
    assert edits.set_shift(renamed, 1, guards.shifts[0]) == guards
    without = edits.remove_shift(renamed, 1)
    assert (len(without.rules), without.cells[0][:2]) == (5, (None, 1))
    ward = edits.rename_person(examples.ward(), 8, "Inês")
    assert ward.rules[11].people == ("Inês",)
    assert len(edits.keep_people(ward, range(8)).rules) == len(ward.rules) - 2


def test_pasted_names():
    assert clipboard.pasted_names("Name\nAnn\tLee\r\n\nBo\tWu\n") == ["Ann Lee", "Bo Wu"]
    assert clipboard.pasted_names("Ann\tBo") == ["Ann", "Bo"]
    assert not clipboard.are_names("Name\tMon\tTue\nAnn\tE\tL")


def test_our_csv_keeps_shifts_that_could_be_codes_for_leave(tmp_path):
    shifts = [Shift("Training", colour=0), Shift("V", colour=2), Shift("Sick bay", colour=3)]
    roster = blank(MARCH, 4, ["Ann"], shifts).replace(cells=((1, 2, 3, 0),))
    save(roster, path := tmp_path / "roster.csv")
    with pytest.warns(UserWarning, match="is read as a shift"):
        assert load(path) == [roster]


def test_the_workbook_holds_contracts_holidays_and_the_past(tmp_path):
    roster = blank(MARCH, 2, ["Ann", "Notes"], SHIFTS).replace(
        contracts=(Contract("Ann", ("=Senior", "Driver"), 0.6),),
        holidays=(Holiday(MARCH, "=Fair day"),),
        country="GB",
        previous=(Past("Ann", (None, 1, 0)), Past("Notes", (2,))),
        identity="0123",
    )
    save(roster, path := tmp_path / "roster.xlsx")
    assert load(path) == [roster]
