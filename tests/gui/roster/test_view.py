from random import Random
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit

from gridwright.gui.roster.diagram import AutomatonDialog
from gridwright.gui.roster.forms.fields import Picker
from gridwright.gui.roster.forms.rule import RuleForm
from gridwright.gui.roster.gestures import Tool
from gridwright.gui.roster.printing import pages_of
from gridwright.gui.roster.scene import Outline
from gridwright.gui.shell.export import export
from gridwright.puzzles import check, solve
from gridwright.puzzles.roster import edits, examples
from gridwright.puzzles.roster import rules as r
from gridwright.puzzles.roster.document import blank
from gridwright.puzzles.roster.kind import KIND
from gridwright.puzzles.roster.periods import set_period
from gridwright.puzzles.roster.suggestions import starting_points
from gridwright.puzzles.roster.totals import Standing
from support.events import PATIENCE, click, drag, hover, press
from support.roster_forms import answering
from support.rosters import FRIDAY, SHIFTS


def small():
    rules = [r.Cover(shifts=("D",), least=1, most=1), r.Run(most=2), r.Total(shifts=("N",), most=0)]
    return blank(FRIDAY, 5, ["Ann", "Bo", "Cy"], SHIFTS, rules)


def at(view, person, day):
    return view.sheet.grid.cell_rect(person, day).center()


def test_painting_by_key_and_by_stroke(open_tab):
    view = open_tab(small()).view
    surface = view.sheet.viewport()
    click(surface, at(view, 0, 0))
    press("D", "2", "0")
    assert view.document.cells[0] == (1, 2, 0, None, None)
    view.brushes.choices[1].trigger()
    drag(surface, at(view, 1, 0), at(view, 1, 3))
    assert view.document.cells[1] == (1, 1, 1, 1, None)
    assert view.status.text == "3 rules broken"
    assert Outline(1, range(4), must=True) in view.sheet.scene.outlines
    assert view.sheet.scene.day_figures(0)[0][:3] == ("2", Standing.BROKEN, 1)
    press("Ctrl+Z")
    assert view.document.cells[1] == (None,) * 5, "a stroke is one undo step"


def test_a_rule_broken_every_day_does_not_hide_another(open_tab, qtbot):
    roster = edits.paint(set_period(small(), FRIDAY, 9), [(0, 0)], 2)
    view = open_tab(roster.replace(rules=(r.Cover(least=4), roster.rules[2]))).view
    press("Down", "N")
    qtbot.waitUntil(lambda: len(view.findings.problems.list.rows) == 6)
    assert view.findings.problems.list.rows[-1].text == "and 6 more"


def test_locked_cells_resist(open_tab):
    view = open_tab(edits.paint(small(), [(0, 0), (0, 1)], 1)).view
    view.brushes.choices[Tool.LOCK].trigger()
    click(view.sheet.viewport(), at(view, 0, 0))
    press("Esc", "Ctrl+A", "Del")
    assert view.document.cells[0][:2] == (1, None)
    press("Space", "Del")
    assert view.document == small()


def test_an_empty_cell_says_what_is_possible_and_why(open_tab, qtbot):
    view = open_tab(edits.paint(small(), [(0, 0), (0, 1)], 1)).view
    click(view.sheet.viewport(), at(view, 0, 2))
    qtbot.waitUntil(lambda: len(view.reasons.rows.rows) == 2, timeout=PATIENCE)
    assert view.reasons.sentence.text() == "Ann on Sun 7 Mar can be Off."
    reason = view.reasons.rows.rows[0]
    assert reason.text == "Not D: it would break “Everybody works at most 2 days in a row”."
    assert view.sheet.scene.lit_by(reason.items).cells == {(0, 0), (0, 1), (0, 2)}
    qtbot.waitUntil(lambda: view.status.text == "Can be completed", timeout=PATIENCE)


def test_solve_then_illness_then_repair(open_tab, qtbot):
    view = open_tab(small()).view
    view.sheet.setFocus()
    press("F5")
    qtbot.waitUntil(lambda: not view.document.undecided, timeout=PATIENCE)
    assert view.status.text == "All rules hold"
    ill = next(person for person, row in enumerate(view.document.cells) if row[2])
    click(view.sheet.viewport(), at(view, ill, 2))
    press("Ctrl+I")
    assert view.status.text == "1 rule broken"
    press("Shift+F5")
    qtbot.waitUntil(lambda: not check(view.document), timeout=PATIENCE)
    assert view.notice.text.startswith("Changed 1 cell, the fewest possible")
    assert view.document.away == ((ill, 2),)
    assert [day for _, day in view.sheet.scene.marked] == [2]
    click(view.changes.copy)
    stand_in = view.document.people[view.changes.cells[0][0]]
    assert QApplication.clipboard().text() == f"{stand_in} on Sun 7 Mar: D, was Off\n"


def test_earlier_days_are_those_before_the_whole_selection(open_tab):
    view = open_tab(solve(small()).solution).view
    view.sheet.setFocus()
    click(view.sheet.viewport(), at(view, 0, 1))
    press("Shift+Right")
    view.illness.lock_earlier_days()
    assert {day for _, day in view.document.locked} == {0}


def test_an_impossible_roster_names_its_clash(open_tab, qtbot):
    view = open_tab("example:guards-9").view
    qtbot.waitUntil(lambda: bool(view.findings.problems.list.rows), timeout=PATIENCE)
    assert view.status.text == "No solution: 2 rules clash"
    assert "20 Night shifts are needed" in view.findings.problems.list.rows[0].text
    remedies = view.findings.problems.remedies
    assert remedies.rows[1].text == "→ Make “Everybody works exactly 2 Night shifts” a wish"
    click(remedies.viewport(), remedies.visualItemRect(remedies.item(1)).center())
    assert view.document.rules[2].weight
    assert view.work.running


def test_a_clash_tells_a_persons_like_cells_together(open_tab, qtbot):
    roster = blank(FRIDAY, 3, ["Ann"], SHIFTS, [r.Cover(least=1, weekdays=(6,)), r.Run(most=2)])
    view = open_tab(roster).view
    view.sheet.setFocus()
    press("D", "D")
    texts = ["Ann has D on Fri 5 Mar and Sat 6 Mar"]
    rows = view.findings.problems.list
    qtbot.waitUntil(lambda: [row.text for row in rows.rows[2:]] == texts, timeout=PATIENCE)


def test_a_team_with_no_rules_is_offered_the_usual_ones(open_tab, qtbot):
    view = open_tab(edits.add_people(KIND.new(), [*"ABCDEFG"])).view
    view.sheet.setFocus()
    press("F5")
    assert view.notice.text == "With no rules, nobody has to work."
    qtbot.waitUntil(view.findings.usual.isVisible)
    click(view.findings.usual)
    assert view.document.rules[-1] == r.Succession(after=(("Late",),), shifts=("Early",))
    press("F5")
    qtbot.waitUntil(lambda: not view.document.undecided, timeout=PATIENCE)
    assert {row.count(0) for row in view.document.cells} == {6}


def test_a_rule_is_typed_and_entered_without_the_mouse(window, qtbot):
    roster = small()
    form = RuleForm(window, roster, None, starting_points(roster)["Cover for a shift"])
    form.show()
    qtbot.waitUntil(lambda: QApplication.activeWindow() is form)
    press("2", "Return")
    assert form.result_roster.rules[-1] == r.Cover(shifts=("N",), least=2)


def test_step_mode_shows_the_search_and_leaves_the_document(open_tab, qtbot):
    tab = open_tab(small())
    tab.toggle_steps()
    player = tab.step_bar.player
    qtbot.waitUntil(lambda: player.ready and not player.recording, timeout=PATIENCE)
    player.step()
    assert list(tab.view.sheet.scene.struck.values()) in ([0b100], [0b010])
    player.to_end()
    assert not tab.view.sheet.scene.roster.undecided
    assert tab.view.document == small()


def test_a_roster_from_nothing_by_pasting_and_forms(open_tab):
    view = open_tab(KIND.new()).view
    view.sheet.setFocus()
    QApplication.clipboard().setText("Name\nAnn\n<b>Bo</b>\n")
    press("Ctrl+V")
    assert view.document.people == ("Ann", "<b>Bo</b>")
    QApplication.clipboard().setText("Early\tOff\nL\t\n")
    press("Ctrl+V")
    assert [row[:2] for row in view.document.cells] == [(1, 0), (2, None)]
    with answering(lambda form: QTest.keyClicks(form.name, "Night")):
        view.editing.add_shift()
    with answering(lambda form: QTest.keyClicks(form.name, "Anna")):
        view.editing.rename_person()

    def wish_for_bo(form):
        picker = form.findChildren(Picker)[0]
        click(picker)
        click(picker.list.viewport(), picker.list.visualItemRect(picker.list.item(2)).center())
        QTest.keyClick(picker.list, Qt.Key.Key_Return)
        click(form.strength.buttons[True])
        assert form.says.text() == "<b>Bo</b> works at most 5 days in a row."

    with answering(wish_for_bo):
        view.editing.add_rule(r.Run(most=5))
    assert view.document.rules == (r.Run(most=5, people=("<b>Bo</b>",), weight=1),)
    assert (view.document.people[0], view.document.names[-1]) == ("Anna", "Night")


@pytest.mark.parametrize("build", [examples.ward, examples.cafe, examples.guards])
def test_each_form_gives_back_its_rule(window, build):
    roster = build()
    for rule in (*roster.rules, *starting_points(roster).values()):
        assert RuleForm(window, roster, None, rule).rule() == rule


def test_a_bad_pattern_is_explained_as_it_is_typed(window):
    form = RuleForm(window, small(), None, r.Pattern(expression="D N"))
    assert form.diagram.automaton.size == 2
    QTest.keyClicks(form.findChild(QLineEdit), " Noon")
    assert "“Noon” is not a known name; there are Off, D, N" in form.error.text()


def test_the_automaton_blames_the_rule(open_tab):
    view = open_tab(edits.fill(examples.guards(), {(0, 0): 2, (0, 1): 1})).view
    said = []

    def read():
        dialog = QApplication.activeModalWidget()
        said.append((dialog.diagram.automaton.size, dialog.says.text(), dialog.grab().isNull()))
        dialog.reject()

    QTimer.singleShot(0, read)
    view.editing.show_automaton()
    assert said[0][::2] == (4, False)
    assert said[0][1].endswith("That breaks “Night is always followed by Off”.")


def test_the_automaton_begins_again_after_days_away(window):
    roster = blank(FRIDAY, 4, ["Ann"], SHIFTS, [r.Run(least=2)])
    roster = edits.mark_absent(edits.fill(roster, {(0, 0): 0, (0, 1): 1, (0, 3): 1}), [(0, 2)])
    assert not check(roster)
    said = AutomatonDialog(window, roster, 0).says.text()
    assert "begins again after Sun 7 Mar, a day away. After D on Mon 8 Mar" in said


def test_calendars_go_to_a_new_folder(open_tab, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path))
    (tmp_path / "Calendars").mkdir()
    open_tab(small()).view.editing.export_calendars()
    written = sorted(path.name for path in (tmp_path / "Calendars 2").iterdir())
    assert written == ["Ann.ics", "Bo.ics", "Cy.ics"]


def test_paper(qapp, tmp_path):
    roster = blank(FRIDAY, 40, ["<b>x</b>", *map(str, range(44))], SHIFTS)
    shown = [(p, d) for page in pages_of(roster) for p in page.people for d in page.days]
    assert len(shown) == len(set(shown)) == 45 * 40
    export([roster], tmp_path / "roster.pdf")
    assert (tmp_path / "roster.pdf").read_bytes().count(b"/Type /Page\n") == 4
    export([roster], tmp_path / "roster.svg")
    assert "<b>x</b>" in "".join(ElementTree.parse(tmp_path / "roster.svg").getroot().itertext())


@pytest.mark.parametrize("seed", range(2))
def test_random_events_raise_nothing_and_can_be_undone(open_tab, qapp, seed):
    first = examples.cafe()
    view, random = open_tab(first).view, Random(seed)
    surface = view.sheet.viewport()
    keys = ["M", "L", "0", "3", "9", "Del", "Space", "Left", "Shift+Down", "End", "PgUp", "Esc"]
    keys += ["Ctrl+A", "Ctrl+I", "Ctrl+C", "Ctrl+V", "Ctrl+Z", "Alt+Up", "Ctrl+Del", "Ctrl+-"]

    def point():
        return QPoint(random.randrange(surface.width()), random.randrange(420))

    QApplication.clipboard().setText("Quin")
    for _ in range(120):
        view.sheet.setFocus()
        dice = random.random()
        if dice < 0.3:
            drag(surface, point(), point(), point())
        elif dice < 0.4:
            hover(surface, point())
        elif dice < 0.5:
            random.choice(list(view.brushes.choices.values())).trigger()
        elif dice < 0.52:
            view.editing.remove_people()
        else:
            press(random.choice(keys))
        qapp.processEvents()
    assert view.session.undo_stack.count() > 5
    view.session.undo_stack.setIndex(0)
    assert view.document == first
