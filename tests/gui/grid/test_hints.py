import re

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from gridwright.core import Control
from gridwright.gui.grid.hints import booklet
from gridwright.gui.grid.hints.givens import ClueAdvice
from gridwright.gui.grid.hints.panel import Hints
from gridwright.puzzles import load
from gridwright.puzzles.grid.document import sudoku
from gridwright.puzzles.grid.hints.path import solution_path
from gridwright.puzzles.grid.hints.position import solutions_of
from gridwright.puzzles.grid.hints.rating import Level
from support.events import click, press

SIX = load("example:sudoku-6")[0]


def tool(view, sort):
    return next(each for each in view.extensions if isinstance(each, sort))


def answer_dialog(fill):
    def answer():
        dialog = QApplication.activeModalWidget()
        fill(dialog)
        dialog.accept()

    QTimer.singleShot(0, answer)


def test_a_hint_comes_in_three_stages_and_is_one_undo_step(open_tab, until):
    view = open_tab(SIX).view
    hints, step = tool(view, Hints), solution_path(SIX).steps[0]
    plain = view.board.grab().toImage()
    press("Ctrl+H")
    until(hints.sentence.text)
    assert (hints.title.text(), hints.sentence.text()) == ("", f"Look at {step.look}.")
    pointed = view.board.grab().toImage()
    click(hints.next)
    assert hints.title.text() == step.technique
    click(hints.next)
    assert hints.sentence.text() == step.text
    assert plain != pointed != view.board.grab().toImage()
    click(hints.next)
    assert view.document.values == SIX.with_entries(dict(step.place)).values
    assert hints.stage.picture is None
    until(lambda: hints.rating.label.text().startswith("Easy"))
    press("Ctrl+Z")
    assert view.document.values == SIX.values


def test_a_mistake_is_shown_and_mended_first(open_tab, until):
    view = open_tab(SIX.with_entries({0: 2})).view
    hints = tool(view, Hints)
    press("Ctrl+H")
    until(hints.sentence.text)
    press("Ctrl+H")
    assert hints.sentence.text() == "The 2 in r1c1 is wrong."
    press("Ctrl+H")
    assert view.document.values == SIX.values


def test_the_path_shows_each_position_without_changing_the_document(open_tab, until):
    grid = load("example:sudoku-expert")[0]
    view = open_tab(grid).view
    hints, path = tool(view, Hints), solution_path(grid)
    press("Ctrl+Shift+L")
    until(hints.steps.count)
    for step in path.steps:
        assert hints.sentence.text() == step.text
        assert all(view.board.scene.candidates[at] >> (v - 1) & 1 for at, v in step.remove)
        if step.remove:
            view.board.repaint()
        press("Down")
    assert all(view.board.scene.values)
    press("Esc")
    assert tuple(view.board.scene.values) == view.document.values == grid.values
    assert view.board.shows_selection


def test_step_mode_follows_the_human_path(open_tab, until):
    tab = open_tab(SIX)
    press("F6")
    bar, steps = tab.step_bar, solution_path(SIX).steps
    bar.method.setCurrentText("As a person would")
    until(lambda: bar.player.ready and not bar.player.recording)
    press("Right", "Right")
    assert bar.sentence.text() == f"{steps[1].technique}: {steps[1].text}"
    assert tuple(tab.view.board.scene.values) == SIX.with_entries(dict(steps[0].place)).values
    press("End")
    click(bar.keep)
    assert tab.view.document.values == solutions_of(SIX, Control())[0].values


def test_the_generator_makes_the_size_asked_for(open_tab, until):
    view = open_tab(sudoku(9)).view

    def fill(dialog):
        dialog.order.set_value(6)
        dialog.level.set_value(Level.EASY)

    answer_dialog(fill)
    press("Ctrl+G")
    until(lambda: view.document.size == 6)
    assert len(solutions_of(view.document, Control())) == 1
    assert not view.entry.setting


def test_the_setter_can_add_the_given_that_makes_it_unique(open_tab, until):
    view = open_tab(SIX.with_givens({3: 0, 6: 0, 7: 0, 8: 0})).view
    advice = tool(view, ClueAdvice)
    advice.find_completion()
    until(lambda: advice.rows.rows)
    click(advice.rows.viewport(), advice.rows.visualItemRect(advice.rows.item(0)).center())
    assert len(solutions_of(view.document, Control())) == 1


def test_a_booklet_has_its_puzzles_and_then_their_solutions(open_tab, until, tmp_path, monkeypatch):
    path = tmp_path / "booklet.pdf"
    monkeypatch.setattr(booklet, "ask_path", lambda *_: path)
    view = open_tab(SIX).view

    def fill(dialog):
        dialog.count.setValue(5)
        dialog.level.set_value(Level.EASY)
        dialog.per_page.set_value(2)

    answer_dialog(fill)
    tool(view, booklet.Booklets).ask()
    until(path.exists)
    assert len(re.findall(rb"/Type /Page\b", path.read_bytes())) == 3 + 1
