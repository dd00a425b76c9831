"""From a ward's own table to a repaired rota, by key and by mouse."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QComboBox, QPushButton

from gridwright.gui.roster.forms.rule import RuleForm
from gridwright.gui.roster.geometry import TOTAL_COLUMN
from gridwright.gui.shell.importing.dialog import ImportDialog
from gridwright.puzzles.roster import rules as r
from gridwright.puzzles.roster.totals import person_measures
from support.events import PATIENCE, click, press
from support.tables import as_csv, opened

TURNS = ["A", "A", "N", "DO", "DO", "DO"]
TABLE = as_csv(
    [
        ["March 2027"],
        ["Name", "Grade", "Hrs", *range(1, 32)],
        *(
            [f"Jo Whitfield-Barnes {n}", "Staff Nurse", 37.5 if n else 30, *(TURNS * 7)[n : n + 31]]
            for n in range(6)
        ),
        [],
        ["A = Early 07:00-15:00"],
        ["N = Night 21:00-07:00"],
    ]
)


def ward(*rules):
    return opened(TABLE)[0][0].replace(rules=rules)


def select(view, person, day):
    click(view.sheet.viewport(), view.sheet.grid.cell_rect(person, day).center())


def offer(view):
    (button,) = view.notice.findChildren(QPushButton)
    assert button.isVisible()
    return button


def test_full_time_is_chosen_as_the_table_opens(window, tmp_path, qtbot):
    (path := tmp_path / "ward.csv").write_text(TABLE)
    window.open(str(path))
    dialog = window.findChild(ImportDialog)
    before = dialog.source
    qtbot.keyClicks(dialog.questions.fields["full time"].editor, "40")
    qtbot.waitUntil(lambda: dialog.source is not before)
    click(dialog.open_button)
    view = window.tab.view
    assert [each.share for each in view.document.contracts[:2]] == [0.75, 0.94]
    assert view.status.text == "No rules yet"


def test_a_shift_is_typed_by_the_code_of_the_table(open_tab):
    view = open_tab(ward()).view
    select(view, 0, 3)
    press("A", "E")
    assert [view.document.names[value] for value in view.document.cells[0][3:5]] == [
        "Early (A)"
    ] * 2


def test_the_cover_is_kept_after_two_illnesses_and_locking_the_past(open_tab, qtbot):
    roster = ward(r.Cover(least=1, roles=("Staff Nurse",)))
    view = open_tab(roster).view
    for cell in ((0, 7), (0, 6)):
        select(view, *cell)
        press("Ctrl+I")
    assert view.notice.text.endswith("Lock earlier days.")
    view.illness.lock_earlier_days()
    assert offer(view).text() == "Keep the cover, and repair"
    click(offer(view))
    qtbot.waitUntil(lambda: bool(view.changes.cells), timeout=PATIENCE)
    assert min(day for _, day in view.changes.cells) == 6
    assert {day.count(1) for day in zip(*view.document.cells, strict=True)} == {2}


def test_a_rule_that_the_locked_past_breaks_can_begin_after_it(open_tab, qtbot):
    view = open_tab(ward(r.Cover(shifts=("Night",), least=2, weekdays=(0,)))).view
    select(view, 0, 3)
    view.illness.lock_earlier_days()
    press("Shift+F5")
    remedies = view.findings.problems.remedies
    qtbot.waitUntil(lambda: bool(remedies.rows), timeout=PATIENCE)
    assert remedies.rows[0].text.endswith("on Mondays” only from Thu 4 Mar")
    click(remedies.viewport(), remedies.visualItemRect(remedies.item(0)).center())
    click(offer(view))
    qtbot.waitUntil(lambda: bool(view.changes.cells), timeout=PATIENCE)
    assert sorted(day for _, day in view.changes.cells) == [7, 14, 21, 28]
    assert view.document.rules[0].weekdays == (0,)


def test_repair_with_no_rules_offers_the_cover_from_before_the_illness(open_tab):
    view = open_tab(ward()).view
    select(view, 0, 0)
    press("Ctrl+I", "Shift+F5")
    assert view.notice.text == "With no rules, there is nothing to repair."
    click(offer(view))
    assert view.status.text == "1 rule broken"


def test_the_usual_rules_are_still_offered_after_a_rule_on_roles(open_tab, qtbot):
    view = open_tab(ward(r.Cover(least=1, roles=("Staff Nurse",)), r.Run(most=3))).view
    qtbot.waitUntil(view.findings.usual.isVisible)
    click(view.findings.usual)
    assert [rule for rule in view.document.rules if isinstance(rule, r.Run)] == [r.Run(most=3)]
    qtbot.waitUntil(view.findings.usual.isHidden)


def test_in_a_small_window_totals_with_no_rule_give_way_to_days(window, open_tab, qtbot):
    view = open_tab(ward(r.Total(shifts=("Night",), most=9))).view
    window.resize(1500, 700)
    qtbot.waitUntil(lambda: len(view.sheet.grid.person_measures) == 3)
    window.resize(960, 700)
    qtbot.waitUntil(lambda: len(view.sheet.grid.person_measures) == 2)
    grid = view.sheet.grid
    place = grid.place_at(QPoint(grid.right + TOTAL_COLUMN // 2, grid.y(0) + 5))
    assert person_measures(view.sheet.scene.plan)[place.column].values == {2}


def test_the_form_of_a_rule_that_begins_late_can_apply_it_from_the_start(qtbot):
    rule = r.Cover(least=1, since=ward().date(3))
    qtbot.addWidget(form := RuleForm(None, ward(rule), 0, rule))
    assert "from Thu 4 Mar on" in form.says.text()
    (choice,) = (each for each in form.findChildren(QComboBox) if each.toolTip() == "It applies")
    qtbot.keyClick(choice, Qt.Key.Key_Down)
    assert form.rule() == r.Cover(least=1)
