"""Drawing the variants with the mouse and the keyboard."""

from random import Random

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from gridwright.gui.grid.painting.shapes import outlines
from gridwright.puzzles import check
from gridwright.puzzles.grid.check import values_in
from gridwright.puzzles.grid.document import Cage, UnknownRule, latin_square, sudoku
from gridwright.puzzles.grid.examples import FUTOSHIKI, SUDOKU_VARIANTS
from gridwright.puzzles.grid.rules.catalogue import RULES
from gridwright.puzzles.grid.rules.catalogue.areas import Clone, ProductCage, Quadruple
from gridwright.puzzles.grid.rules.catalogue.dots import XV, BlackDot, WhiteDot
from gridwright.puzzles.grid.rules.catalogue.lines import EntropicLine
from gridwright.puzzles.grid.rules.catalogue.marks import Maximum, Odd
from gridwright.puzzles.grid.rules.catalogue.outside import LittleKiller, Sandwich, XSum
from gridwright.puzzles.grid.rules.catalogue.sum_lines import Arrow
from support.events import PATIENCE, click, drag, hover, press
from support.grids import LINE, PUZZLE, SOLVED, values


def choose(view, words):
    press("Ctrl+K")
    search = view.modes.toolbox.picker.search
    QTest.keyClicks(search, words)
    QTest.keyClick(search, Qt.Key.Key_Return)


def at(view, across, down):
    click(view.board, view.board.cells().point((across, down)))


def over(view, *cells):
    drag(view.board, *(view.board.cells().cell(cell).center() for cell in cells))


def left_in(view, cell):
    return values_in(view.board.scene.candidates[cell])


@pytest.mark.parametrize("blank", [".", "0", " "])
def test_a_puzzle_is_typed_in_as_it_is_printed(open_tab, blank):
    view = open_tab(sudoku(9)).view
    QTest.keyClicks(view.board, LINE.replace(".", blank))
    assert view.document == PUZZLE


def test_typing_in_takes_arrows_corrections_and_short_rows(open_tab):
    view = open_tab(sudoku(4)).view
    press(".", "1", "Right", "3", "Backspace", "2", "Return", "3", "4", "Ctrl+Z", "1")
    assert view.document.givens[:8] == (0, 1, 2, 0, 3, 1, 0, 0)
    over(view, 0)
    press("3", "4")
    assert view.document.givens[:8] == (4, 1, 2, 0, 3, 1, 0, 0)


def test_a_cage_is_dragged_and_its_sum_typed(open_tab):
    tab = open_tab(sudoku(9))
    view = tab.view
    choose(view, "killer")
    over(view, 0, 1)
    press("1", "6")
    assert view.document.cages == (Cage((0, 1), 16),)
    assert tab.session.undo_stack.count() == 1
    assert left_in(view, 1) == [7, 9]
    hover(view.board, view.board.cells().slot(1, 8).center())
    assert view.reasons.sentence.text() == (
        "The cage at r1c1 needs 16 from 2 cells, so r1c2 cannot be 8."
    )
    over(view, 1)
    press("3")
    assert view.document.cages == (Cage((0, 1), 3),)
    press("Del")
    assert view.document == sudoku(9)


def test_a_cage_with_too_many_cells_is_refused(open_tab):
    view = open_tab(sudoku(4)).view
    choose(view, "killer")
    press("Ctrl+A", "Return")
    assert view.document.plain
    assert "16 cells" in view.notice.text


def test_a_thermometer_follows_the_drag_and_can_be_extended(open_tab):
    view = open_tab(sudoku(9)).view
    choose(view, "Thermo")
    over(view, 0, 2, 3, 2, 12)
    assert view.document.thermometers == ((0, 1, 2, 12),)
    assert left_in(view, 12) == [4, 5, 6, 7, 8, 9]
    press("Shift+Down", "Return")
    assert view.document.thermometers == ((0, 1, 2, 12, 21),)
    press("Del")
    assert view.document.plain


def test_regions_are_grown_and_go_back_to_boxes(open_tab):
    view = open_tab(sudoku(4)).view
    choose(view, "jigsaw")
    over(view, 1, 2)
    assert [row.text for row in view.problems.list.rows] == ["Region 1 has 5 cells, not 4"]
    over(view, 5)
    press("2")
    assert view.document.regions[:8] == (1, 1, 1, 2, 1, 2, 2, 2)
    assert not view.problems.list.rows
    press("Ctrl+A", "Del")
    assert view.document == sudoku(4)


def test_a_sign_turns_with_each_click_on_its_edge(open_tab):
    view = open_tab(latin_square(4)).view
    choose(view, "Sign")
    cell = view.board.cells().cell(5)
    seen = []
    for _ in range(3):
        click(view.board, QPointF(cell.right() - 3, cell.center().y()))
        seen.append(view.document.signs)
    assert seen == [((5, 6),), ((6, 5),), ()]
    over(view, 8, 4)
    assert view.document.signs == ((8, 4),)
    assert left_in(view, 4) == [2, 3, 4]


def test_switches_prune_at_once_and_follow_undo(open_tab):
    view = open_tab(sudoku(9)).view
    press("5")
    choose(view, "falling")
    choose(view, "knight")
    assert view.document.variants == ["diagonals", "the anti-knight rule"]
    assert 5 not in left_in(view, 80)
    assert "knight" in view.about.text.text()
    choose(view, "knight")
    assert view.document.variants == ["diagonals"]
    press("Ctrl+Z")
    assert view.document.anti_knight


def test_the_picker_finds_every_rule_by_its_title_and_paints_it(open_tab):
    view = open_tab(sudoku(9)).view
    picker = view.modes.toolbox.picker
    click(view.modes.toolbox.choice)
    for rule in RULES:
        picker.search.setText(rule.title)
        assert picker.list.currentItem().text() == rule.title
        picker.repaint()
    picker.search.setText("kropki")
    assert [picker.list.item(row).text() for row in range(2)] == ["White dot", "Black dot"]
    click(picker.list.viewport(), picker.list.visualItemRect(picker.list.item(1)).center())
    assert view.modes.toolbox.tool.title == "Black dot"


BY_KEYS = {
    "arrow": (
        ["Shift+Right", "Shift+Right", "Shift+PgDown", "Return", "2"],
        Arrow((1, 2, 12), pill=(0, 1)),
    ),
    "entropic": (
        ["Shift+Right", "Shift+Down", "Shift+Home", "Return"],
        EntropicLine((0, 1, 10, 0)),
    ),
    "white dot": (["Shift+Down", "Return", "3"], WhiteDot((0, 9), 3)),
    "xv": (["Shift+Right", "Return", "Return"], XV((0, 1), 5)),
    "maximum": (["Down", "Return"], Maximum((9,))),
    "product": (["Shift+Right", "Shift+Down", "1", "2", "6"], ProductCage((0, 1, 10), 126)),
    "clone": (["Shift+Right", "Return", "Up", "Up", "Return"], Clone((0, 1), copies=(64, 65))),
    "quadruple": (["Right", "7", "2"], Quadruple((1, 2, 10, 11), values=(2, 7))),
    "sandwich": (["Right", "Down", "1", "2"], Sandwich(tuple(range(73, 0, -9)), 12, (-1, 0))),
    "little": (["Right", "Right", "5", "Return"], LittleKiller((1, 9), 5, (1, -1))),
}


@pytest.mark.parametrize("words", BY_KEYS)
def test_each_shape_is_set_and_removed_with_the_keyboard(open_tab, words):
    view = open_tab(sudoku(9)).view
    keys, clue = BY_KEYS[words]
    choose(view, words)
    press(*keys)
    view.board.repaint()
    assert view.document.clues == (clue,)
    press("Del")
    assert view.document == sudoku(9)


def test_the_margin_is_there_only_while_it_is_needed(open_tab):
    view = open_tab(sudoku(9)).view
    plain = view.board.content_rect()
    choose(view, "x-sum")
    at(view, 9.5, 2.5)
    press("3")
    assert view.document.clues == (XSum(tuple(range(26, 17, -1)), 3, (0, -1)),)
    assert (left_in(view, 26), left_in(view, 25)) == ([2], [1])
    choose(view, "values")
    assert view.board.content_rect() == plain.adjusted(0, 0, 1, 0)
    press("Ctrl+Z")
    assert view.board.content_rect() == plain


def test_dots_marks_corners_and_clones_are_set_with_the_mouse(open_tab):
    view = open_tab(sudoku(9)).view
    choose(view, "black dot")
    at(view, 0.97, 0.5)
    choose(view, "odd")
    over(view, 20, 21)
    at(view, 3.05, 2.5)
    choose(view, "quad")
    at(view, 6.1, 5.9)
    press("4")
    choose(view, "clone")
    over(view, 8, 17)
    at(view, 0.5, 6.5)
    assert set(view.document.clues) == {
        BlackDot((0, 1)),
        Odd((20,)),
        Quadruple((50, 51, 59, 60), values=(4,)),
        Clone((8, 17), copies=(54, 63)),
    }


def test_a_setter_sees_the_true_candidates_and_the_count_and_two_solutions(open_tab, until):
    view = open_tab(sudoku(4)).view
    until(lambda: view.census.count.text() == "288 solutions")
    choose(view, "sandwich")
    press("5")
    until(lambda: view.status.text == "48 solutions")
    assert [left_in(view, cell) for cell in (0, 4)] == [[1, 4], [2, 3]]
    click(view.browser.start)
    scene = view.board.scene
    second = [scene.others.get(cell, value) for cell, value in enumerate(scene.values)]
    assert scene.others
    assert not check(view.document.filled(second))


def test_a_puzzle_that_is_copied_in_is_not_given_away(open_tab):
    view = open_tab(sudoku(9)).view
    QTest.keyClicks(view.board, LINE)
    assert not view.live.surveying


def test_a_puzzle_with_an_unknown_rule_is_played_but_never_called_solved(open_tab, until):
    solved = values(SOLVED)
    grid = sudoku(9, (0, *solved[1:])).replace(unknown_rules=(UnknownRule("fog", "true"),))
    tab = open_tab(grid)
    view = tab.view
    until(lambda: view.status.text == "The known rules can be met")
    assert view.about.caveat.text() == "The rule “fog” is not checked."
    tab.solve()
    assert "“fog”" in view.notice.text
    press(str(solved[0]))
    assert view.document.values == solved
    assert view.status.text == "Full, and no known rule is broken"
    assert not view.finish.solved


def test_step_mode_tells_of_the_cages(open_tab, qtbot):
    tab = open_tab(SUDOKU_VARIANTS[0].build())
    assert not tab.view.entry.setting
    press("F6")
    player = tab.step_bar.player
    qtbot.waitUntil(lambda: player.ready and not player.recording, timeout=PATIENCE)
    press("F8")
    assert "the cage at" in player.replay.explanations[0].sentence
    assert tab.view.board.scene.pruned


@pytest.mark.parametrize(
    ("cells", "corners"),
    [((0,), [4]), ((0, 1, 5), [6]), ((0, 6), [4, 4]), ((0, 1, 2, 5, 7, 10, 11, 12), [4, 4])],
)
def test_cage_outlines_stay_inside_their_cells(cells, corners):
    loops = [loop.toList() for loop in outlines(5, cells, 0.1)]
    assert [len(loop) - 1 for loop in loops] == corners
    assert all(p.y() // 1 * 5 + p.x() // 1 in cells for loop in loops for p in loop)


KEYS = [*"1234560", "Space", "Space", "Del", "Return", "Esc", "F2", "Up", "Right", "Shift+Down"]
KEYS += ["Shift+Left", "Ctrl+2", "Alt+3", "Ctrl+]", "Ctrl+A", "Ctrl+Z", "Ctrl+Shift+P", "Ctrl+C"]


@pytest.mark.parametrize("first", [sudoku(6), FUTOSHIKI.build()], ids=["sudoku", "latin"])
def test_random_events_raise_nothing_and_can_all_be_undone(open_tab, first):
    tab = open_tab(first)
    board, random = tab.view.board, Random(1)

    def anywhere():
        return QPointF(random.uniform(0, board.width()), random.uniform(0, board.height()))

    for turn in range(150):
        sort = random.random()
        if sort < 0.12:
            setter = tab.view.modes.toolbox
            setter.choose(random.choice(setter.tools))
        elif sort < 0.65:
            press(random.choice(KEYS))
        elif sort < 0.9:
            drag(board, *(anywhere() for _ in range(random.randint(1, 3))))
        else:
            click(board, anywhere(), Qt.MouseButton.RightButton)
        hover(board, anywhere())
        if turn % 5 == 0:
            board.repaint()
    assert tab.session.undo_stack.count() > 5
    tab.session.undo_stack.setIndex(0)
    assert tab.view.document == first


@pytest.mark.parametrize("title", ["values", "little", "killer", "Thermo", "jigsaw"])
def test_each_tool_fits_the_panel(open_tab, qapp, title):
    view = open_tab(sudoku(9)).view
    choose(view, title)
    qapp.processEvents()
    body = view.panel.widget()
    assert body.minimumSizeHint().width() <= body.width()


def test_cells_with_no_value_left_share_a_row_of_problems(open_tab):
    view = open_tab(sudoku(9)).view
    view.edit(sudoku(9).with_givens({**{at: at + 1 for at in range(2, 9)}, 9: 1, 10: 2}), "Fill")
    assert [row.text for row in view.problems.list.rows] == ["r1c1 and r1c2 have no value left"]


def test_the_setters_buttons_keep_their_place_whatever_the_count_says(open_tab, until):
    view = open_tab(PUZZLE).view
    press("F2")
    (unique,) = (b for b in view.panel.findChildren(QPushButton) if b.text() == "Make unique")

    def top():
        QTest.qWait(10)
        return unique.mapTo(view.panel, QPoint()).y()

    assert view.census.count.text().startswith("Held back")
    before = top()
    cell = PUZZLE.values.index(0)
    over(view, cell)
    press(SOLVED[cell])
    until(lambda: view.census.count.text() == "1 solution")
    assert top() == before
    press("F5")
    until(lambda: view.census.count.text() == "1 solution with your entries")


def test_a_setter_sees_why_a_cell_has_no_value_without_scrolling(open_tab, window, until):
    window.resize(1024, 660)
    view = open_tab(latin_square(10).with_givens({cell: cell + 1 for cell in range(9)})).view
    press("F2")
    over(view, 19)
    press("1", "0")
    until(lambda: view.live.clash and view.document.givens[19] == 10)
    dead, _, givens = view.problems.list.rows
    assert dead.text == "r1c10 has no value left"
    assert set(givens.items) == {"r2c10", *(f"r1c{column}" for column in range(1, 10))}
    QTest.qWait(10)
    section = view.problems.section
    assert section.visibleRegion().boundingRect() == section.rect()
