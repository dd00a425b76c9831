"""Checking a sudoku against its picture, in the real window."""

import pytest
from PIL import Image
from PySide6.QtCore import QMimeData, QPointF, Qt
from PySide6.QtGui import QColor, QDropEvent, QImage
from PySide6.QtWidgets import QAbstractButton, QApplication

from support.events import LEFT, PATIENCE, PLAIN, click, press
from support.photos import LIGHT, encoded, page
from support.puzzles import HARD

MISPRINTED = HARD.with_givens({4: 8})


def paste(image):
    QApplication.clipboard().setImage(QImage.fromData(encoded(image)))
    press("Ctrl+V")
    QApplication.clipboard().clear()


@pytest.fixture
def finished(window, qtbot):
    def wait():
        qtbot.waitUntil(lambda: not window.tab.view.work.running, timeout=PATIENCE)
        return window.tab.view

    return wait


def shows_paper(view):
    """Whether an empty cell has the yellow of the page."""
    point = view.board.cells().cell(80).center().toPoint()
    colour = QColor(view.board.grab().toImage().pixel(point))
    return colour.green() - colour.blue() > 100


def test_a_picture_shows_until_its_reading_is_corrected_and_accepted(window, finished):
    paste(page(MISPRINTED.givens, LIGHT | {"paper": "yellow"}))
    view = finished()
    assert (view.document, shows_paper(view)) == (MISPRINTED, True)
    assert [row.items for row in view.review.rows.rows] == [(), ("r1c1",), ("r1c5",)]
    press("Ctrl+Z")
    assert not shows_paper(view)
    press("Ctrl+Shift+Z")
    click(view.board, view.board.cells().cell(4).center())
    press("Delete")
    assert (view.document, shows_paper(view)) == (HARD, True)
    assert not view.review.doubts
    press("Return")
    assert not shows_paper(view)
    assert not view.review.section.isVisible()
    assert not view.entry.setting


def test_the_review_shows_only_what_corrects_a_digit_until_a_hint_is_asked_for(window, finished):
    paste(page(HARD.givens, cell=36))
    view = finished()
    buttons = view.panel.findChildren(QAbstractButton)
    assert [each.text() for each in buttons if each.isVisible()] == ["Accept (Enter)"]
    assert view.pad.isVisible()
    assert not view.live.surveying  # which would give the solution away
    press("F4")
    finished()
    assert not view.review.showing
    assert "Which technique?" in [each.text() for each in buttons if each.isVisible()]


def test_typing_waits_for_the_reading_and_whatever_stops_it_says_so(window, finished):
    paste(page(HARD.givens, cell=36))
    view = window.tab.view
    press("5", "3")
    assert (view.work.running, any(view.document.values)) == (True, False)
    assert "type" in view.work.progress
    view.sizes.actions()[0].trigger()
    assert "stopped the reading" in view.notice.text
    (again,) = (b for b in view.notice.findChildren(QAbstractButton) if "again" in b.text())
    click(again)
    assert finished().document == HARD
    press("Ctrl+Z", "Ctrl+Z", "5")
    assert (sum(view.document.givens), view.review.showing) == (5, False)


def test_a_picture_with_no_grid_says_so_and_a_puzzle_is_never_replaced(window, finished, tmp_path):
    Image.new("RGB", (60, 40), "teal").save(tmp_path / "sea.png")
    page(HARD.givens).save(tmp_path / "puzzle.jpg")
    window.open(str(tmp_path / "sea.png"))
    first = finished()
    assert first.notice.text.startswith("No 9 × 9 sudoku grid was found")
    window.open(str(tmp_path / "puzzle.jpg"))
    assert (finished(), first.document, first.notice.text) == (first, HARD, "")
    paste(page(MISPRINTED.givens))
    assert (finished().document, first.document) == (MISPRINTED, HARD)


def test_a_picture_dragged_from_another_program_is_read(window, finished):
    data = QMimeData()
    data.setImageData(QImage.fromData(encoded(page(HARD.givens, cell=36))))
    window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    assert finished().document == HARD
