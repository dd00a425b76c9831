import csv

import pytest
from PySide6.QtCore import QPointF

from gridwright.core import Algorithm
from gridwright.gui.shell.compare.dialog import CompareDialog
from gridwright.gui.shell.compare.scales import LogScale, colour_of
from gridwright.puzzles import loads
from gridwright.puzzles.grid.document import latin_square
from support.events import PATIENCE, click, press


@pytest.fixture
def open_dialog(window, qtbot):
    opened = []

    def open_(document):
        opened.append(dialog := CompareDialog(document, window.jobs, window))
        with qtbot.waitActive(dialog):
            dialog.show()
            dialog.activateWindow()
        return dialog

    yield open_
    for dialog in opened:
        dialog.close()


def choose(dialog, *algorithms):
    for algorithm, box in dialog.page.settings.boxes.items():
        if box.isChecked() != (algorithm in algorithms):
            click(box, QPointF(8, box.height() / 2))


def run(dialog, qtbot):
    click(dialog.run_button)
    qtbot.waitUntil(lambda: not dialog.lane.busy, timeout=PATIENCE)


def column(table, number):
    return [table.item(row, number).text() for row in range(table.rowCount())]


def colours(widget):
    image = widget.grab().toImage()
    return {image.pixel(x, y) for x in range(0, image.width(), 2) for y in range(image.height())}


def test_chosen_algorithms_fill_the_table_the_chart_and_the_csv(open_dialog, qtbot, tmp_path):
    dialog = open_dialog(latin_square(3))
    choose(dialog)
    assert not dialog.run_button.isEnabled()
    assert not dialog.export_button.isEnabled()
    choose(dialog, Algorithm.FC, Algorithm.MAC)
    dialog.page.settings.count.set_value(0)
    run(dialog, qtbot)
    table = dialog.page.table
    assert column(table, 0) == ["FC", "MAC"]
    assert column(table, 1) == ["Exactly 12 solutions"] * 2
    drawn = colours(dialog.page.chart)
    assert colour_of(Algorithm.FC).rgb() in drawn
    assert colour_of(Algorithm.CP_SAT).rgb() not in drawn
    dialog._ask_path = lambda: tmp_path / "out.csv"
    click(dialog.export_button)
    rows = csv.DictReader((tmp_path / "out.csv").read_text().splitlines())
    assert [row["nodes"] for row in rows] == column(table, 2)


def test_esc_stops_a_run_and_keeps_its_figures_and_then_closes(open_dialog, qtbot):
    dialog = open_dialog(latin_square(9))
    choose(dialog, Algorithm.BACKTRACKING)
    dialog.page.settings.count.set_value(0)
    click(dialog.run_button)
    qtbot.waitUntil(lambda: dialog.page.table.rowCount() == 1, timeout=PATIENCE)
    press("Esc")
    assert (dialog.isVisible(), dialog.lane.busy, dialog.status.text()) == (True, False, "Stopped.")
    assert "Running" not in column(dialog.page.table, 1)[0]
    press("Esc")
    assert not dialog.isVisible()


def test_closing_cancels_the_work(open_dialog):
    dialog = open_dialog(latin_square(9))
    click(dialog.run_button)
    dialog.close()
    assert (dialog.isVisible(), dialog.lane.busy) == (False, False)


def test_latin_squares_can_be_swept_by_fill(open_dialog, qtbot):
    dialog = open_dialog(latin_square(7))
    click(dialog.subject.buttons[1])
    page = dialog.page
    page.settings.order.setValue(6)
    page.settings.samples.setValue(3)
    for algorithm in Algorithm.LEARNING, Algorithm.CP_SAT:
        page.settings.boxes[algorithm].setChecked(True)
    run(dialog, qtbot)
    assert colour_of(Algorithm.MAC).rgb() in colours(page.chart)
    click(page.form.buttons["table"])
    shares = column(page.table, 2)
    assert (shares[0], shares[-1]) == ("100%", "0%")


def test_other_kinds_have_no_sweep(open_dialog):
    assert not open_dialog(loads("." * 81)[0]).subject.isVisible()


def test_a_scale_holds_every_amount():
    scale = LogScale("seconds", [0, 0.0004, 12])
    assert scale.fraction(0) == 0 < scale.fraction(0.0004) < scale.fraction(12) <= 1
    assert [name for _, name in scale.ticks(4)] == ["100 µs", "10 ms", "1 s", "100 s"]


def test_a_solved_problem_is_compared_as_it_was_set_unless_its_values_are_kept(open_dialog, qtbot):
    dialog = open_dialog(latin_square(2).filled([1, 2, 2, 1]))
    choose(dialog, Algorithm.MAC)
    dialog.page.settings.count.set_value(0)
    run(dialog, qtbot)
    assert column(dialog.page.table, 1) == ["Exactly 2 solutions"]
    keep = dialog.page.settings.from_here
    click(keep, QPointF(8, keep.height() / 2))
    run(dialog, qtbot)
    assert column(dialog.page.table, 1) == ["Exactly 1 solution"]
