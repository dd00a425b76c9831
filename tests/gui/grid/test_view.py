import pytest
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent

from gridwright.gui.grid.gestures.keys import Stroke, read_stroke
from gridwright.gui.latin.generate import RecipeDialog
from gridwright.puzzles import loads
from gridwright.puzzles.grid.analysis.candidates import Help
from gridwright.puzzles.grid.check import values_in
from gridwright.puzzles.grid.document import latin_square, sudoku
from support.events import PATIENCE, click, drag, hover, press

SOLUTION = [int(digit) for digit in "1234341221434321"]
PUZZLE = loads("1..4...2.1..4.2.")[0]
HARD = loads("4.....8.5.3..........7......2.....6.....8.4......1.......6.3.7.5..2.....1.4......")[0]


@pytest.fixture
def says(qtbot):
    def wait(view, text):
        qtbot.waitUntil(lambda: view.status.text == text, timeout=PATIENCE)

    return wait


def centre(view, cell):
    return view.board.cells().cell(cell).center()


def enter(view, cell, *keys):
    click(view.board, centre(view, cell))
    press(*keys)


def test_typing_prunes_peers_and_shows_what_went(open_tab, says):
    view = open_tab(sudoku(9)).view
    enter(view, 40, "5")
    scene = view.board.scene
    peers = {cell for cell in range(81) if cell // 9 == 4 or cell % 9 == 4} | {30, 32, 48, 50}
    assert view.document.givens[40] == 5
    assert {cell for cell in range(81) if 5 not in values_in(scene.candidates[cell])} == peers
    assert all(values_in(scene.pruned[cell]) == [5] for cell in peers - {40})
    says(view, "Many solutions")


def test_a_repeat_is_a_violation_and_its_entries_clash(open_tab, says):
    view = open_tab(sudoku(9)).view
    enter(view, 20, "1")
    enter(view, 0, "7")
    enter(view, 8, "7")
    assert [row.text for row in view.problems.list.rows] == ["7 is in row 1 twice: r1c1 and r1c9"]
    says(view, "No solution: 2 givens clash")
    assert sorted(view.board.scene.clashing) == [0, 8]


def test_pointing_at_a_pruned_value_tells_its_hall_set(open_tab):
    grid = latin_square(5, [0] * 25).with_marks([0, 1], lambda m: m.replace(strikes=(1, 2, 3)))
    view = open_tab(grid).view
    view.help.set_value(Help.HALL_SETS)
    hover(view.board, view.board.cells().slot(3, 4).center())
    assert view.reasons.sentence.text() == (
        "r1c1 and r1c2 need 4 and 5 between them, so r1c4 cannot be 4."
    )
    assert view.board.attention.lit == {0, 1}


def test_each_level_of_help_shows_no_more_than_the_last(open_tab, qtbot):
    view = open_tab(PUZZLE).view
    view.help.set_value(Help.CONFLICTS)
    assert not view.board.scene.candidates
    view.help.set_value(Help.PEERS)
    direct = list(view.board.scene.candidates)
    view.help.set_value(Help.SOLUTIONS)
    qtbot.waitUntil(lambda: not view.live.pruning, timeout=PATIENCE)
    left = view.board.scene.candidates
    assert left != direct
    assert [values_in(mask) for mask in left] == [
        [] if given else [value] for given, value in zip(PUZZLE.givens, SOLUTION, strict=True)
    ]


def test_givens_do_not_change_while_playing(open_tab):
    view = open_tab(PUZZLE).view
    enter(view, 0, "3")
    assert view.document == PUZZLE
    assert "given" in view.notice.text
    press("F2", "3")
    assert view.document.givens[0] == 3


def test_notes_go_to_every_selected_cell_and_survive_a_wrong_entry(open_tab):
    view = open_tab(PUZZLE).view
    drag(view.board, centre(view, 1), centre(view, 2))
    press("Space", "3", "Ctrl+4")
    marked = view.document
    assert [(m.cell, m.notes, m.strikes) for m in marked.marks] == [
        (1, (3,), (4,)),
        (2, (3,), (4,)),
    ]
    click(view.entry.pen.buttons[next(iter(view.entry.pen.buttons))])
    enter(view, 3, "3", "Del")
    assert view.document == marked


def test_values_above_nine_by_letter_two_digits_and_pad(open_tab):
    view = open_tab(sudoku(16)).view
    enter(view, 0, "C")
    assert view.document.givens[0] == 12
    tab = open_tab(latin_square(30))
    enter(tab.view, 0, "2", "7")
    click(tab.view.board, centre(tab.view, 1))
    click(tab.view.pad, tab.view.pad.key_rect(30).center())
    assert tab.view.document.givens[:2] == (27, 30)
    assert tab.session.undo_stack.count() == 2


@pytest.mark.parametrize(
    ("key", "modifiers", "text", "stroke"),
    [
        ("Key_5", ["Shift"], "5", Stroke("5", False, False)),  # AZERTY
        ("Key_Percent", ["Shift"], "%", Stroke("5", True, False)),
        ("Key_5", ["Keypad"], "5", Stroke("5", False, False)),
        ("Key_End", ["Keypad", "Shift"], "", Stroke("1", True, False)),
        ("Key_Left", [], "", None),
    ],
)
def test_keyboard_layouts(key, modifiers, text, stroke):
    held = Qt.KeyboardModifier.NoModifier
    for name in modifiers:
        held |= Qt.KeyboardModifier[f"{name}Modifier"]
    assert read_stroke(QKeyEvent(QKeyEvent.Type.KeyPress, Qt.Key[key], held, text)) == stroke


def test_solve_is_one_undo_step(open_tab, says):
    view = open_tab(PUZZLE).view
    press("F5")
    says(view, "Solved")
    assert list(view.document.values) == SOLUTION
    press("Ctrl+Z")
    assert view.document == PUZZLE


def test_solve_this_cell_and_undo_to_before_the_mistake(open_tab, qtbot):
    view = open_tab(PUZZLE).view
    enter(view, 1, "Ctrl+L")
    qtbot.waitUntil(lambda: view.document.entries[1] == 2, timeout=PATIENCE)
    sound = view.document
    enter(view, 2, "4")
    enter(view, 4, "3", "Ctrl+M")
    qtbot.waitUntil(lambda: view.document == sound, timeout=PATIENCE)


def test_browsing_reaches_every_solution(open_tab, says, qtbot):
    view = open_tab(latin_square(3)).view
    says(view, "12 solutions")
    click(view.browser.start)
    seen = {tuple(view.board.scene.values)}
    assert view.board.scene.region
    qtbot.waitUntil(view.reasons.section.isHidden)
    while view.browser.next.isEnabled():
        view.browser.next.trigger()
        qtbot.waitUntil(lambda: not view.work.running, timeout=PATIENCE)
        seen.add(tuple(view.board.scene.values))
    assert len(seen) == 12
    assert view.document == latin_square(3)


def test_a_cell_is_named_for_screen_readers(open_tab):
    view = open_tab(PUZZLE).view
    enter(view, 1, "1")
    name = view.board.accessibleName()
    assert name.startswith("Row 1, column 2. entry 1. 1 is in row 1 twice")


def test_why_has_one_row_for_each_house_of_a_large_square(open_tab, qtbot):
    givens = [0] * 900
    givens[1:21] = range(1, 21)
    givens[30], givens[60] = 22, 21
    view = open_tab(latin_square(30, givens)).view
    enter(view, 0)
    rows = view.reasons.rows
    qtbot.waitUntil(lambda: len(rows.rows) == 2)
    assert rows.rows[0].text == "Not 1 to 20: already in row 1"
    assert view.reasons.sentence.text() == "r1c1 can be 23, 24, 25, 26, 27, 28, 29 or 30."
    assert rows.rows[1].text == "Not 21 or 22: already in column 1"
    hover(rows.viewport(), rows.visualItemRect(rows.item(1)).center())
    assert view.board.attention.lit == {30, 60}


def test_many_deduced_values_share_a_row_that_opens(open_tab, qtbot):
    struck = latin_square(6).with_marks([1, 2, 3, 4], lambda m: m.replace(strikes=(5, 6)))
    view = open_tab(struck).view
    view.help.set_value(Help.HALL_SETS)
    rows = view.reasons.rows
    qtbot.waitUntil(lambda: len(rows.rows) == 1)
    click(rows.viewport(), rows.visualItemRect(rows.item(0)).center())
    assert len(rows.rows) == 4
    click(rows.viewport(), rows.visualItemRect(rows.item(0)).center())
    qtbot.waitUntil(lambda: "r1c1 cannot be 1" in view.reasons.sentence.text(), timeout=PATIENCE)


def test_a_wrong_entry_is_blamed_and_not_the_givens_that_it_contradicts(open_tab, says):
    view = open_tab(HARD).view
    enter(view, 1, "9")
    says(view, "No solution: 1 entry is wrong")
    assert list(view.board.scene.clashing) == [1]
    assert all(view.document.givens[cell] for cell in view.board.scene.blamed)
    _, mine, givens, *_ = (row.text for row in view.problems.list.rows)
    assert mine == "Your entry: r1c2 is 9"
    assert givens.startswith("The givens in r")


def test_a_clash_says_which_dead_end_it_leads_to(open_tab, says):
    view = open_tab(latin_square(4, [0, 0, 2, 4] + [0] * 8 + [1, 0, 0, 0])).view
    enter(view, 9, "1")
    says(view, "No solution: 1 entry is wrong")
    last = view.problems.list.rows[-1]
    assert last.text == "Where they lead: r1c1 and r1c2 in row 1 would both be 3"
    assert {"r1c1", "r1c2"} <= set(last.items)


def test_what_went_is_not_lit_when_it_would_bury_the_rest(open_tab):
    view = open_tab(sudoku(9)).view
    view.edit(HARD, "Paste")
    assert view.board.scene.candidates
    assert not view.board.scene.pruned


def test_a_move_repaints_the_board_and_not_the_whole_window(open_tab, qtbot):
    class Watch(QObject):
        def eventFilter(self, widget, event):
            if event.type() == QEvent.Type.Paint:
                painted.add(widget)
            return False

    painted, watch, view = set(), Watch(), open_tab(HARD).view
    enter(view, 1, "1")
    qtbot.wait(50)
    for widget in (view.board, view.window().tabs.tabBar()):
        widget.installEventFilter(watch)
    enter(view, 2, "7")
    qtbot.waitUntil(lambda: bool(painted))
    assert painted == {view.board}


def test_a_new_square_is_asked_for_with_the_keyboard_alone(window, qtbot):
    dialog = RecipeDialog(window, 10, 0)
    with qtbot.waitActive(dialog):
        dialog.show()
        dialog.activateWindow()
    qtbot.waitUntil(dialog.order.hasFocus)
    press("3", "0", "Tab", "5", "8", "Return")
    accepted = dialog.isHidden() and dialog.result()
    dialog.close()
    assert accepted
    assert dialog.recipe()[:2] == (30, 58)


def test_stepping_through_a_solved_grid_offers_to_start_again(open_tab, qtbot):
    view = open_tab(PUZZLE.filled(SOLUTION)).view
    press("F6")
    qtbot.waitUntil(lambda: "nothing to search for" in view.notice.text, timeout=PATIENCE)
    click(view.notice._offer)
    assert view.document == PUZZLE


def test_a_cell_too_small_to_read_is_told_and_zooming_keeps_it_in_view(open_tab, qtbot):
    view = open_tab(latin_square(100, [0] * 101 + [57] + [0] * 9898)).view
    press("Right", "Down")
    qtbot.waitUntil(lambda: view.reasons.sentence.text().startswith("r2c2 is 57. Zoom in"))
    press(*["Ctrl++"] * 4)
    assert view.board.zoom > 2
    assert view.board.rect().contains(centre(view, 101).toPoint())
