"""Checking a sudoku against its picture, in the real window."""

import pytest
from PIL import Image
from PySide6.QtCore import QMimeData, QPointF, Qt
from PySide6.QtGui import QColor, QDropEvent, QImage
from PySide6.QtWidgets import QApplication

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
