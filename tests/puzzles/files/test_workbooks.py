"""A workbook gives what its user sees, and the same as its CSV."""

import datetime
import io
import zipfile
from random import Random

import pytest
from babel.dates import format_date
from openpyxl.styles import Alignment, Font

from gridwright.puzzles import InputError
from gridwright.puzzles.files.number_formats import shown
from support.tables import LANGUAGES, as_csv, as_workbook, opened, shifts_of

MARCH = datetime.datetime(2027, 3, 1)
DAYS = [MARCH + datetime.timedelta(day) for day in range(3)]
ROTA = [["Name", *DAYS], ["Ann", "E", "L", "Off"], ["Bo", "L", "E", "E"]]
SHIFTS = {"Ann": ["E", "L", "Off"], "Bo": ["L", "E", "E"]}


def book(rows, change=lambda sheet: None, **answers):
    data = as_workbook({"Sheet1": rows}, lambda made: change(made.worksheets[0]))
    (document,), source = opened(data, "book.xlsx", answers=answers)
    return document, source


def edited(data, old, new):
    """With a piece of the first sheet's XML replaced, as another program would have written it."""
    made = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(made, "w") as copy:
        for name in archive.namelist():
            content = archive.read(name)
            if name.endswith("sheet1.xml"):
                assert old in content
                content = content.replace(old, new)
            copy.writestr(name, content)
    return made.getvalue()


def a_date(random, date):
    """A cell, and the text that a spreadsheet shows for it."""
    return random.choice(
        [
            ((date, "yyyy-mm-dd"), f"{date:%Y-%m-%d}"),
            ((date, r"dd\.mm\.yyyy"), f"{date:%d.%m.%Y}"),
            ((date, "[$-409]ddd d mmm yyyy;@"), f"{date:%a} {date.day} {date:%b %Y}"),
            ((date + datetime.timedelta(hours=9), "d-mmm-yy"), f"{date.day}-{date:%b-%y}"),
        ]
    )


def a_moment(random, time):
    return random.choice(
        [
            ((time, "yyyy-mm-dd hh:mm"), f"{time:%Y-%m-%d %H:%M}"),
            ((time, "d mmm yyyy h:mm AM/PM"), f"{time.day} {time:%b %Y %I:%M %p}"),
            ((time + datetime.timedelta(seconds=20), "dd.mm.yy h:mm"), f"{time:%d.%m.%y %H:%M}"),
        ]
    )


def a_length(random):
    minutes = random.randrange(30, 2000, 30)
    return random.choice(
        [
            ((datetime.timedelta(minutes=minutes), "[h]:mm"), f"{minutes // 60}:{minutes % 60:02}"),
            ((minutes / 60, '0.0 "h"'), f"{minutes / 60:.1f} h"),
            ((minutes + 0.4, r"#,##0\ \m\i\n"), f"{minutes} min"),
            ((minutes / 60 + 1e-15, 'General" hours"'), f"{minutes / 60:g} hours"),
        ]
    )


def a_task_list(random):
    rows = [[(each, each) for each in ("Task", "Duration", "Start", "Deadline", "After")]]
    for number in range(1, 5):
        start = MARCH + datetime.timedelta(hours=random.choice([0, 9, 24, 40]))
        due = MARCH + datetime.timedelta(days=9)
        deadline = random.choice([a_date, a_moment])(random, due)
        after = ((number - 1, "0;-0;;@"), str(number - 1 or ""))
        rows.append(
            [(f"T{number}",) * 2, a_length(random), a_moment(random, start), deadline, after]
        )
    return rows


def a_rota(random):
    style = random.getstate()
    rows = [[("Name",) * 2, ("FTE",) * 2]]
    for day in DAYS:
        random.setstate(style)
        rows[0].append(a_date(random, day))
    shares = [((0.6, "0%"), "60%"), ((0.75, "0.0"), "0.8"), ((1, "0.00"), "1.00")]
    codes = [("E",) * 2, ((datetime.time(7), "hh:mm"), "07:00"), (0, "0"), ((0, '0;;"-"'), "-")]
    for name in ("Ann", "Bo", "Cy"):
        rows.append([(name,) * 2, random.choice(shares), *random.choices(codes, k=len(DAYS))])
    return rows


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("table", [a_task_list, a_rota])
def test_a_workbook_gives_the_same_as_its_csv(table, seed):
    rows = table(Random(seed))
    document, source = book([[cell for cell, _ in row] for row in rows])
    documents, twin = opened(as_csv([[text for _, text in row] for row in rows]))
    assert ([document], source.warnings) == (documents, twin.warnings)


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (MARCH, "mmmm yyyy", "March 2027"),
        (MARCH, "d", "2027-03-01"),
        (MARCH, "h:mm", "00:00"),
        (datetime.datetime(1900, 1, 2), "ddd", "Monday"),
        (datetime.time(0, 0, 45), "h:mm:ss", "00:00:45"),
        (700, "0000", "0700"),
        (2.5, "0", "3"),
        (0.1 + 0.2, "General", "0.3"),
        (1250, "#,##0_);(#,##0)", "1250"),
        (5, ";;;", ""),
        (True, "General", "TRUE"),
    ],
)
def test_what_a_format_shows(value, number_format, text):
    assert shown(value, number_format) == text


def test_merged_cells_count_for_all_that_they_cover():
    def merge(sheet):
        for cells in ("A1:D1", "B3:D3", "C4:C5"):
            sheet.merge_cells(cells)

    rows = [["Ward 3"], ROTA[0], ["Ann", "Leave"], ["Bo", "L", "E", "E"], ["Cy", "E", "", "L"]]
    roster, source = book(rows, merge)
    assert shifts_of(roster) == {"Ann": ["Away"] * 3, "Bo": ["L", "E", "E"], "Cy": ["E", "E", "L"]}
    assert (roster.title, source.warnings) == ("Ward 3", [])


def test_a_day_merged_over_its_start_and_end():
    def merge(sheet):
        for cells in ("A1:A2", "B1:C1", "D1:E1", "D3:E3"):
            sheet.merge_cells(cells)

    nine, five = (datetime.time(9), "h:mm"), (datetime.time(17), "h:mm")
    head = [["Name", DAYS[0], "", DAYS[1]], ["", "In", "Out", "In", "Out"]]
    roster, _ = book([*head, ["Ann", nine, five, "Sick"]], merge)
    assert shifts_of(roster) == {"Ann": ["09:00-17:00", "Away"]}


def test_a_wrong_stated_size_and_a_far_format_do_not_matter():
    def far(made):
        made.worksheets[0]["XFD1048576"].font = Font(bold=True)

    stale = edited(as_workbook({"Sheet": ROTA}), b'ref="A1:D3"', b'ref="A1:B2"')
    for data in (stale, as_workbook({"Sheet": ROTA}, far)):
        assert shifts_of(opened(data)[0][0]) == SHIFTS


def test_hidden_rows_are_left_out_unless_asked_for():
    def hide(sheet):
        sheet.row_dimensions[2].hidden = True

    roster, source = book(ROTA, hide)
    assert (roster.people, source.warnings) == (("Bo",), ["left out, being hidden: row 2"])
    assert source.in_doubt
    assert shifts_of(book(ROTA, hide, hidden="read")[0]) == SHIFTS


def test_folded_rows_are_kept_and_indents_make_an_outline():
    def fold(sheet):
        sheet.row_dimensions.group(3, 4, hidden=True)
        sheet["A3"].alignment = sheet["A4"].alignment = Alignment(indent=1)

    schedule, _ = book([["Task", "Days"], ["Shell"], ["Dig", 2], ["Pour", 3], ["Roof", 1]], fold)
    assert [task.level for task in schedule.tasks] == [0, 1, 1, 0]


def test_formulas_give_their_stored_values_or_are_named():
    data = as_workbook({"Sheet": [*ROTA[:2], ["Bo", "=C2", "E", "E"]]})
    with pytest.raises(InputError, match="B3 has a formula with no stored value"):
        opened(data)
    empty = b'<c r="B3"><f>C2</f><v /></c>'
    for stored, first in ((b"L", "L"), (b"", "")):
        worked = edited(data, empty, b'<c r="B3" t="str"><f>C2</f><v>%b</v></c>' % stored)
        assert shifts_of(opened(worked)[0][0])["Bo"] == [first, "E", "E"]
    with pytest.raises(InputError, match="C1 and D1 have formulas with no stored value"):
        book([["Name", MARCH, "=B1+1", "=C1+1"], *ROTA[1:]])
    with pytest.raises(InputError, match="D1 has a formula with no stored value"):
        book([["Name", *DAYS[:2], "=C1+1"], *ROTA[1:]])


def test_errors_are_named_only_where_they_matter():
    with pytest.raises(InputError, match=r"C2 \(#N/A\) and B3 \(#REF!\) show errors"):
        book([ROTA[0], ["Ann", "E", "#N/A", "L"], ["Bo", "#REF!", "E", "E"]])
    with pytest.raises(InputError, match=r"B2 \(#WERT!\) shows an error"):
        opened("Aufgabe;Dauer\nGraben;#WERT!\n")
    totals = [[*row, last] for row, last in zip(ROTA, ("Hours", "#REF!", "=1"), strict=True)]
    assert shifts_of(book(totals)[0]) == SHIFTS


@pytest.mark.parametrize("words", LANGUAGES[::2], ids=lambda words: words.locale)
def test_a_sheet_for_each_month_is_one_roster(words):
    sheets = {}
    for month, year, days, code in ((12, " 2026", 31, 0), (1, "", 31, 1), (2, "", 28, 2)):
        name = format_date(datetime.date(2027, month, 1), "LLLL", words.locale) + year
        sheets[name] = [[words.name, *range(1, 32)], ["Ann", *[words.shifts[code]] * days]]
    (roster,), source = opened(as_workbook(sheets))
    assert (roster.start, source.warnings) == (datetime.date(2026, 12, 1), [])
    assert roster.cells == ((1,) * 31 + (2,) * 31 + (3,) * 28,)
    assert len(opened(as_workbook(sheets), answers={"sheets": "apart"})[0]) == 3


def test_sheets_of_the_same_days_are_a_roster_each_and_share_a_key():
    key = [["Code", "Meaning", "From", "To"], ["E", "Early", "07:00", "13:00"]]
    rosters, source = opened(as_workbook({"Ward A": ROTA, "Ward B": ROTA, "Key": key}))
    assert [(each.title, each.shifts[0].minutes) for each in rosters] == [
        *(("Ward A", 360), ("Ward B", 360))
    ]
    assert not source.warnings


def test_the_three_sheets_that_microsoft_project_exports():
    sheets = {
        "Task_Table": [
            ["ID", "Name", "Duration", "Start", "Finish", "Predecessors", "Outline Level"],
            [1, "Dig", "6 days", "March 1, 2027 8:00 AM", "March 8, 2027 5:00 PM", "", 1],
        ],
        "Resource_Table": [["ID", "Name", "Initials", "Max Units"], [1, "Crew", "C", "300%"]],
        "Assignment_Table": [
            ["Task Name", "Resource Name", "Work", "Units"],
            ["Dig", "Crew", "96 hrs", "200%"],
        ],
    }
    (schedule,), source = opened(as_workbook(sheets))
    assert (schedule.tasks[0].duration, schedule.tasks[0].demands[0].amount) == (48, 2)
    assert (schedule.resources[0].capacity, source.warnings) == (3, [])


def test_a_damaged_sheet_is_named_without_the_words_of_the_library():
    data = edited(as_workbook({"March": ROTA}), b'<row r="2"', b'<row r="two"')
    with pytest.raises(InputError, match=r"damaged in the sheet “March”\. A spreadsheet"):
        opened(data, "book.xlsx")
