import datetime

import pytest
from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import QFileDialog

from gridwright.gui.shell.importing.dialog import ImportDialog
from support.tables import shifts_of

CLEAN = "Name,2027-03-01,2027-03-02\nAnn,E,AL\n"


@pytest.fixture
def offer(window, tmp_path):
    """Opens a file that holds some text, and returns the import dialog if one comes up."""

    def offer_(text):
        (path := tmp_path / "table.csv").write_text(text, encoding="utf-8")
        window.open(str(path))
        return window.findChild(ImportDialog)

    return offer_


def field(dialog, subject):
    fields = dialog.questions.fields.values()
    return next(each.editor for each in fields if each.question.subject == subject)


def choose(qtbot, dialog, subject, label):
    editor, before = field(dialog, subject), dialog.source
    qtbot.keyClicks(editor, label)
    qtbot.waitUntil(lambda: dialog.source is not before)


def test_a_clean_file_opens_at_once(window, offer):
    assert offer(CLEAN) is None
    assert shifts_of(window.tab.session.document) == {"Ann": ["E", "Away"]}


def test_the_result_follows_the_answers_and_is_what_opens(window, offer, qtbot):
    dialog = offer("Name,Mon,Tue\n<b>Ann</b>,E,x\n")
    assert (window.tab, dialog.result_table.content.rows) == (None, [["<b>Ann</b>", "E", "Off"]])
    choose(qtbot, dialog, "x", "T")  # The same as E
    field(dialog, "First day").setDate(QDate(2027, 3, 1))
    qtbot.waitUntil(lambda: dialog.summary.text().startswith("Mon 1 Mar"))
    assert dialog.result_table.content.rows == [["<b>Ann</b>", "E", "E"]]
    qtbot.mouseClick(dialog.open_button, Qt.MouseButton.LeftButton)
    roster = window.tab.session.document
    assert (roster.start, roster.cells) == (datetime.date(2027, 3, 1), ((1, 1),))


def test_escape_opens_nothing(window, offer, qtbot):
    qtbot.keyClick(offer("Task,Days,Start\nDig,1,1/3/2027\n"), Qt.Key.Key_Escape)
    assert window.tab is None


def test_unknown_headings_are_guessed_and_a_bad_answer_can_be_taken_back(window, offer, qtbot):
    dialog = offer("Zadanie;Czas;Poprzednik\nKopanie;3;\nLanie;2;Kopanie\n")
    assert dialog.result_table.content.rows == [["Kopanie", "3", ""], ["Lanie", "2", "Kopanie"]]
    choose(qtbot, dialog, "Czas", "L")  # Left out
    assert "no durations" in dialog.error.text()
    assert not dialog.open_button.isEnabled()
    qtbot.keyClick(field(dialog, "Czas"), Qt.Key.Key_Home)
    qtbot.keyClick(field(dialog, "Czas"), Qt.Key.Key_Down)
    qtbot.waitUntil(dialog.open_button.isEnabled)
    qtbot.keyClick(dialog, Qt.Key.Key_Return)
    assert len(window.tab.session.document.links) == 1


def test_a_clean_file_can_be_imported_on_request(window, tmp_path, monkeypatch, qtbot):
    (path := tmp_path / "clean.csv").write_text(CLEAN)
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    window.ask_import()
    dialog = window.findChild(ImportDialog)
    assert field(dialog, "AL").currentText() == "A day away"
    dialog.reject()
