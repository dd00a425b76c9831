"""Marks, colours, the filter, the timer, the finish, and the clipboard."""

from types import SimpleNamespace

import pytest
from PySide6.QtWidgets import QApplication

from gridwright.core import Status
from gridwright.gui.grid.gestures.entry import Pen
from gridwright.gui.grid.problems import status_of
from gridwright.puzzles import loads
from gridwright.puzzles.grid.analysis.candidates import Help, Verdict
from gridwright.puzzles.grid.document import Marks, latin_square, sudoku
from gridwright.puzzles.grid.examples import SUDOKU_VARIANTS
from gridwright.puzzles.kind import Answer
from support.events import PATIENCE, click, press
from support.grids import LINE, PUZZLE, SOLVED, values


def shade(view, cell):
    area = view.board.cells().cell(cell)
    return view.board.grab().toImage().pixelColor(int(area.right() - 4), int(area.bottom() - 4))


def copy_as(view, text):
    (action,) = [each for each in view.clipboard.menu.actions() if each.iconText() == text]
    action.trigger()
    return QApplication.clipboard().text()


def test_each_pen_writes_and_erases_its_own_marks(open_tab):
    view = open_tab(PUZZLE).view
    for pen, key in [(Pen.CENTRE, "2"), (Pen.CORNER, "2"), (Pen.STRIKE, "8"), (Pen.COLOUR, "4")]:
        click(view.entry.pen.buttons[pen])
        press(key)
    assert view.document.marks == (Marks(1, notes=(2,), strikes=(8,), corner=(2,), colour=4),)
    click(view.entry.pen.buttons[Pen.CORNER])
    press("Del")
    assert view.document.marks == (Marks(1, notes=(2,), strikes=(8,), colour=4),)
    press("Del", "Del")
    assert view.document == PUZZLE


def test_a_colour_is_painted_and_leaves_the_verdict_alone(open_tab, qtbot):
    view = open_tab(PUZZLE).view
    qtbot.waitUntil(lambda: view.status.text == "One solution", timeout=PATIENCE)
    click(view.entry.pen.buttons[Pen.COLOUR])
    click(view.pad, view.pad.key_rect(1).center())
    assert view.status.text == "One solution"
    press("Down", "Down", "Down", "Right", "Right", "Right")
    assert shade(view, 1).red() > shade(view, 1).blue() + 40


def test_the_filter_tints_the_cells_where_a_value_can_go(open_tab):
    view = open_tab(PUZZLE).view
    press("Alt+5")
    assert view.modes.filter.choice.currentText() == "Only 5"
    assert shade(view, 40) != shade(view, 36) == shade(view, 37)
    press("Esc")
    assert shade(view, 40) == shade(view, 36)
    assert view.document == PUZZLE


def test_pausing_hides_the_board_and_the_next_key_only_resumes(open_tab):
    view = open_tab(PUZZLE).view
    clock = view.modes.clock
    assert clock.running
    press("Ctrl+Shift+P")
    assert (clock.running, view.board.covered) == (False, True)
    press("2")
    assert (clock.running, view.board.covered, view.document) == (True, False, PUZZLE)
    press("F2")
    assert not clock.running


def test_the_timer_waits_while_another_tab_is_in_front(open_tab):
    first = open_tab(PUZZLE).view
    open_tab(sudoku(4))
    assert not first.modes.clock.running


def test_the_last_move_ends_the_game_with_its_time(open_tab):
    almost = PUZZLE.filled(values(SOLVED)).with_entries({1: 0}).replace(seconds=3600)
    view = open_tab(almost).view
    view.help.set_value(Help.NONE)
    press("8")
    assert (view.status.text, view.modes.clock.running) == ("Full, but not right", True)
    press("2")
    assert view.notice.text.startswith("Solved in 1:0")
    assert not view.modes.clock.running
    assert view.document.seconds >= 3600


def test_copying_in_each_form(open_tab):
    view = open_tab(PUZZLE).view
    press("2")
    played = PUZZLE.with_entries({1: 2})
    assert copy_as(view, "One line of the givens") == LINE
    assert loads(copy_as(view, "f-puzzles link")) == [played]
    for form in ("One line", "Grid"):
        assert loads(copy_as(view, form))[0].givens == played.values
    assert "| 3 " in copy_as(view, "Candidate grid")


def test_a_variant_is_never_copied_without_its_rules(open_tab):
    killer = SUDOKU_VARIANTS[0].build()
    view = open_tab(killer).view
    press("Ctrl+C")
    assert loads(copy_as(view, "One line")) == [killer]
    assert "cannot hold killer cages" in view.notice.text


@pytest.mark.parametrize(
    ("empty", "pasted"), [(sudoku(4), PUZZLE), (latin_square(5), latin_square(9, PUZZLE.givens))]
)
def test_pasting_fills_an_empty_grid_and_spares_a_full_one(window, open_tab, empty, pasted):
    tab = open_tab(empty)
    QApplication.clipboard().setText(LINE)
    press("Ctrl+V")
    assert (window.tab, tab.view.document, tab.view.entry.setting) == (tab, pasted, False)
    press("Ctrl+V")
    assert window.tab is not tab


def test_the_description_stays_text(open_tab):
    view = open_tab(PUZZLE.replace(description="<b>x</b>", author="=1+1")).view
    assert view.about.text.text() == "<b>x</b>\nBy =1+1"
    assert "&lt;b&gt;" in view.about.text.toolTip()


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (Answer(status=Status.UNKNOWN), "Not settled"),
        (Answer(status=Status.SOLVED, count=1), "At least one solution"),
        (Answer(status=Status.SOLVED, count=1, exhausted=True), "One solution"),
    ],
)
def test_a_check_that_ran_out_of_time_claims_only_what_it_found(answer, words):
    live = SimpleNamespace(
        grid=PUZZLE,
        judged=PUZZLE,
        verdict=Verdict(answer.status, None, answer.count, answer.exhausted),
    )
    assert status_of(live)[0] == words
