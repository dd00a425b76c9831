"""A student's own model in the window: its grid, its output, its search and its files."""

import shutil

import pytest
from PySide6.QtTest import QTest

from gridwright.core import VariableOrder
from gridwright.puzzles.model.document import ModelText
from gridwright.puzzles.model.formats.minizinc import assembled
from support.events import PATIENCE, click, hover, press

SUDOKU = """array[1..4, 1..4] of var 1..4: c;
constraint :: "given" c[1,1] = 2;
constraint forall(i in 1..4)(alldifferent(c[i, ..]) /\\ alldifferent(c[.., i]));
constraint forall(a, b in {0, 2})(alldifferent([c[a + i, b + j] | i, j in 1..2]));
solve :: int_search([c[4,4]], input_order, indomain_max) satisfy;
output ["corner \\(c[1,1])"];"""


def test_a_sudoku_is_a_grid_that_explains_and_takes_values(open_tab, settle, qtbot):
    view = settle(open_tab(ModelText(text=SUDOKU)).view)
    grid, index_of = view.domains.grid, view.inspector.scene.outline.index_of
    assert grid.isVisible()
    assert grid.cells.matrix.box == (2, 2)
    hover(grid.viewport(), grid.place_of(index_of["c[1,4]"], 2).center())
    assert {"c[1,1]", "c[1,4]", "line 3"} <= set(view.spotlight.lit)
    click(grid.viewport(), grid.place_of(index_of["c[1,4]"], 3).center())
    settle(view)
    press("Down")
    QTest.keyClicks(grid, "4")
    assert view.document.values == (("c[1,4]", "3"), ("c[2,4]", "4"))
    settle(view)
    press("Delete")
    assert view.document.values == (("c[1,4]", "3"),)
    press("F5")
    output = view.inspector.pictures.output
    qtbot.waitUntil(lambda: output.toPlainText() == "corner 2", timeout=PATIENCE)
    assert output.isVisible()
    press("Ctrl+G")
    assert view.table.isVisible()


def test_step_mode_opens_when_ready_and_follows_the_annotation(open_tab, qtbot):
    tab = open_tab(ModelText(text=SUDOKU))
    tab.step_when_ready()
    qtbot.waitUntil(
        lambda: bool(tab.step_bar) and not tab.step_bar.player.recording, timeout=PATIENCE
    )
    bar = tab.step_bar
    assert bar.variable_order.value is VariableOrder.ANNOTATED
    press("F9")
    scene = tab.view.domains.grid.scene
    (decided,) = scene.chosen
    assert (scene.outline.entries[decided].name, list(scene.domain(decided))) == ("c[4,4]", [4])
    bar.method.setCurrentIndex(bar.method.findText("Backtracking"))
    assert bar.variable_order.value is VariableOrder.DOM_WDEG


def test_a_model_for_the_compiler_marks_the_lines_that_clash(open_tab, settle):
    if shutil.which("minizinc") is None:
        pytest.skip("minizinc is not installed")
    text = "var set of 1..2: s; var 1..3: n;\nconstraint n = 3;\n\nconstraint card(s) >= n;"
    view = settle(open_tab(ModelText(text=text)).view)
    assert view.status.text == "No solution: 2 rules clash"
    assert view.source.model.marks.clashing == {2, 4}


def test_long_reading_shows_its_progress_and_esc_stops_it(open_tab, qtbot):
    text = "int: n = sum(i in 1..990, j in 1..990)((i * j + i) mod 7 * (j mod 3));"
    view = open_tab(ModelText(text=text)).view
    qtbot.waitUntil(lambda: view.status.text == "Flattening…", timeout=PATIENCE)
    press("Escape")
    assert (view.status.text, view.notice.text) == ("Not checked", "Reading the model was stopped.")


def test_a_typed_include_is_read_from_beside_the_model(open_tab, settle, tmp_path):
    (tmp_path / "more.mzn").write_text("\nconstraint y > 1;")
    (tmp_path / "model.mzn").write_text("var 1..3: x;\n")
    (tmp_path / "data.dzn").write_text("n = 2")
    document, path = assembled([tmp_path / "model.mzn", tmp_path / "data.dzn"], ["m = 3"])
    assert document.data.startswith("n = 2\n;")
    view = open_tab(document.replace(data="")).view
    view.session.path = path
    view.source.model.go_to(2)
    QTest.keyClicks(view.source.model, 'include "more.mzn";')
    assert settle(view).status.text == "Error in more.mzn"
    assert view.source.model.marks.error == (2, 1)
