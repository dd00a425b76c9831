"""The current view is offered each picture that is pasted or opened."""

import pytest
from PySide6.QtCore import QMimeData
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import QApplication

from support.puzzles import HARD, HARD_LINE

IMAGE = QImage(30, 20, QImage.Format.Format_RGB32)
IMAGE.fill(QColor("teal"))


@pytest.fixture
def taken(window, monkeypatch):
    pictures = []
    window.new("sudoku")
    monkeypatch.setattr(window.tab.view, "take_picture", lambda one: not pictures.append(one))
    yield pictures
    QApplication.clipboard().clear()


def paste(window, text):
    data = QMimeData()
    data.setImageData(IMAGE)
    data.setText(text)
    QApplication.clipboard().setMimeData(data)
    window.paste()


@pytest.mark.parametrize("text", ["", "https://example.org/plan.png"])
def test_a_pasted_picture_goes_to_the_view(window, taken, text):
    paste(window, text)
    assert [(QImage.fromData(each.data), each.path) for each in taken] == [(IMAGE, None)]


def test_an_opened_picture_goes_to_the_view(window, taken, tmp_path):
    IMAGE.save(str(tmp_path / "plan.jpg"))
    window.open(str(tmp_path / "plan.jpg"))
    assert [each.path for each in taken] == [tmp_path / "plan.jpg"]


def test_cells_of_a_spreadsheet_are_pasted_as_text(window, taken):
    paste(window, HARD_LINE)
    assert (taken, window.tab.view.document) == ([], HARD)
