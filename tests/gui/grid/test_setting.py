"""Drawing the variants with the mouse and the keyboard."""

from random import Random

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from gridwright.gui.grid.painting.shapes import _outlines
from gridwright.puzzles.grid.check import values_in
from gridwright.puzzles.grid.document import Cage, latin_square, sudoku
from gridwright.puzzles.grid.examples import FUTOSHIKI, SUDOKU_VARIANTS
from support.events import PATIENCE, click, drag, hover, press
from support.grids import LINE, PUZZLE


def choose(view, title):
    (segment,) = [each for each in view.desk.setter.choice.buttons.values() if each.text() == title]
    click(segment)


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
    choose(view, "Cage")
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
    choose(view, "Cage")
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
    choose(view, "Region")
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
    for switch in (view.desk.setter.diagonals, view.desk.setter.knight):
        click(switch, QPointF(6, switch.height() / 2))
    assert view.document.variants == ["diagonals", "the anti-knight rule"]
    assert 5 not in left_in(view, 80)
    assert "knight" in view.about.text.text()
    press("Ctrl+Z")
    assert not view.desk.setter.knight.isChecked()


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
    loops = [loop.toList() for loop in _outlines(5, cells)]
    assert [len(loop) - 1 for loop in loops] == corners
    assert all(p.y() // 100 * 5 + p.x() // 100 in cells for loop in loops for p in loop)


KEYS = [*"1234560", "Space", "Space", "Del", "Return", "Esc", "F2", "Up", "Right", "Shift+Down"]
KEYS += ["Shift+Left", "Ctrl+2", "Alt+3", "Ctrl+]", "Ctrl+A", "Ctrl+Z", "Ctrl+Shift+P", "Ctrl+C"]


@pytest.mark.parametrize("first", [sudoku(6), FUTOSHIKI.build()], ids=["sudoku", "latin"])
def test_random_events_raise_nothing_and_can_all_be_undone(open_tab, first):
    tab = open_tab(first)
    board, random = tab.view.board, Random(1)

    def anywhere():
        return QPointF(random.uniform(0, board.width()), random.uniform(0, board.height()))

    for turn in range(220):
        sort = random.random()
        if sort < 0.65:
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


@pytest.mark.parametrize("title", ["Value", "Cage", "Thermo", "Region"])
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
