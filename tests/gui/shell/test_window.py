import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, QSettings, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QLineEdit, QMessageBox, QTabBar

from gridwright.core import Algorithm
from gridwright.gui.shell.window import MainWindow
from gridwright.gui.toolkit import recent
from gridwright.gui.toolkit.appearance import Appearance
from gridwright.gui.toolkit.dialogs import FormDialog
from gridwright.gui.toolkit.notice import Tray
from gridwright.gui.toolkit.theme import theme
from gridwright.puzzles import load, save
from gridwright.puzzles.registry import KIND_NAMES, kind_named
from support.events import PATIENCE, click, press
from support.puzzles import HARD, HARD_LINE, pigeonhole

Answer = QMessageBox.StandardButton


def answering(*answers):
    """Answers the next modal dialogs: a path for a file dialog, or a message box's button."""

    def answer():
        dialog = QApplication.activeModalWidget()
        if dialog is None:
            answering(*answers)
            return
        if answers[1:]:
            answering(*answers[1:])
        if isinstance(dialog, QFileDialog):
            dialog.focusWidget().setText(str(answers[0]))
            dialog.accept()
        else:
            dialog.button(answers[0]).click()

    QTimer.singleShot(10, answer)


def message(window):
    [box] = [box for box in window.findChildren(QMessageBox) if box.isVisible()]
    text = box.text()
    box.close()
    return text


def test_the_start_page_makes_and_opens_things(window):
    click(window.start.cards["sudoku"].new)
    assert window.tab.view.document == kind_named("sudoku").new()
    press("Ctrl+N")
    window.start.cards["latin"].examples.actions()[0].trigger()
    assert window.tab.view.document == kind_named("latin").examples[0].build()
    assert window.tabs.count() == 3


def test_paste_and_drop_open_tabs(window, tmp_path):
    QApplication.clipboard().setText(HARD_LINE)
    press("Ctrl+V")
    assert window.tab.view.document == HARD
    save(pigeonhole(2), tmp_path / "dropped.gridwright")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(tmp_path / "dropped.gridwright"))])
    none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *none))
    assert window.tab.view.document == pigeonhole(2)
    assert recent.recent_files() == [tmp_path / "dropped.gridwright"]


def test_a_bad_file_is_named_with_its_line(window, tmp_path):
    (tmp_path / "bad.txt").write_text(f"{HARD_LINE}\n{HARD_LINE[:-1]}\n")
    window.open(str(tmp_path / "bad.txt"))
    assert "bad.txt, line 2" in message(window)
    assert window.tab is None


def test_saving_an_import_asks_for_a_name_and_leaves_it_alone(window, open_tab, tmp_path):
    (tmp_path / "in.txt").write_text(HARD_LINE)
    tab = open_tab(str(tmp_path / "in.txt"))
    press("1")
    assert window.isWindowModified()
    answering(tmp_path / "out")
    press("Ctrl+S")
    assert load(tmp_path / "out.gridwright") == [HARD.with_entries({1: 1})]
    assert (tmp_path / "in.txt").read_text() == HARD_LINE
    assert not tab.session.modified


def test_closing_asks_before_work_is_lost(window, open_tab, tmp_path):
    tab = open_tab(HARD)
    press("1")
    answering(Answer.Cancel)
    assert not window.close()
    assert window.tab is tab
    answering(Answer.Save, tmp_path / "kept.gridwright")
    window.close_current()
    assert window.tab is None
    assert load(tmp_path / "kept.gridwright")[0].entries[1] == 1


def test_a_failed_save_keeps_the_work_open(window, open_tab, tmp_path):
    (tmp_path / "gone").mkdir()
    save(HARD, path := tmp_path / "gone" / "a.gridwright")
    tab = open_tab(str(path))
    path.unlink()
    path.parent.rmdir()
    press("1", "Ctrl+S")
    assert "cannot write it" in message(window)
    assert tab.session.modified


def test_each_problem_of_a_file_has_its_own_history(open_tab, tmp_path):
    (tmp_path / "two.txt").write_text(f"{HARD_LINE}\n{HARD_LINE[::-1]}\n")
    session = open_tab(str(tmp_path / "two.txt")).session
    press("1", "Alt+Right", "Ctrl+Z")
    assert (session.index, session.documents[0].entries[1]) == (1, 1)
    press("Alt+Left", "Ctrl+Z")
    assert not session.modified
    press("Ctrl+Y")
    assert session.document.entries[1] == 1


def test_esc_stops_a_solve_and_an_edit_drops_one(open_tab, qtbot):
    view = open_tab(pigeonhole(14)).view
    view.algorithm = Algorithm.FC
    press("F5")
    qtbot.waitUntil(lambda: bool(view.work.progress), timeout=PATIENCE)
    press("Esc")
    assert not view.work.running
    assert view.notice.text.startswith("Stopped before an answer")
    press("F5", "1")
    assert not view.work.running


def test_a_form_takes_typing_at_once_and_enter_from_any_field(window, qtbot):
    dialog, first, second = FormDialog(window, "Form"), QLineEdit(), QLineEdit()
    dialog.form.addRow("First", first)
    dialog.form.addRow("Second", second)
    dialog.show()
    qtbot.waitUntil(first.hasFocus)
    press("1", "Tab", "2", "Tab", "Shift+Backtab", "Return")
    assert (first.text(), second.text(), dialog.result()) == ("1", "2", dialog.DialogCode.Accepted)


def test_a_notice_neither_covers_nor_moves_the_picture(open_tab, qtbot):
    view = open_tab("example:sudoku-easy").view
    before = view.geometry()
    view.notice.say("A long story. " * 200)
    qtbot.wait(20)
    assert view.notice.isVisible()
    assert view.geometry() == before
    assert view.notice.mapToGlobal(QPoint()).x() >= view.mapToGlobal(view.rect().topRight()).x()


def test_the_tray_is_as_tall_as_its_notice(open_tab, qtbot):
    tab = open_tab("example:sudoku-easy")
    for text in ("Short.", "A sentence that takes a few lines of a narrow panel. " * 2, "Short."):
        tab.view.notice.clear()
        tab.view.notice.say(text)
        qtbot.wait(20)
        notice = tab.view.notice
        assert notice.visibleRegion().boundingRect() == notice.rect()
        assert notice.message.height() >= notice.message.heightForWidth(notice.message.width())
        assert not tab.findChild(Tray).verticalScrollBar().isVisible()


def test_the_theme_can_be_chosen(window):
    window.appearance.choose("dark")
    assert theme().dark
    assert window.grab().toImage().pixelColor(5, 400).lightness() < 60
    window.appearance.choose("light")
    assert window.grab().toImage().pixelColor(5, 400).lightness() > 200


def test_damaged_settings_are_ignored(qapp):
    settings = QSettings()
    for key in ("appearance", "geometry", "recent"):
        settings.setValue(key, [{"a": 1}, 2])
    window = MainWindow(appearance := Appearance(qapp))
    assert (appearance.choice, recent.recent_files()) == ("system", [])
    window.close()


@pytest.mark.parametrize("name", KIND_NAMES)
def test_every_view_fits_a_small_window_and_has_no_shortcut_twice(window, open_tab, name):
    tab = open_tab(f"example:{kind_named(name).examples[0].name}")
    tab.toggle_steps()
    QApplication.processEvents()
    assert window.minimumSizeHint().width() <= 1024
    assert window.minimumSizeHint().height() <= 700
    actions = [each for menu in window.menuBar().actions() for each in menu.menu().actions()]
    keys = [key.toString() for action in actions for key in action.shortcuts()]
    assert sorted(keys) == sorted(set(keys))


def test_the_shortcuts_sheet_lists_the_views_keys(open_tab):
    open_tab(HARD)
    press("F1")
    sheet = QApplication.activeModalWidget()
    assert {"Ctrl+S", "Shift+digit", "Page Down"} <= {w.text() for w in sheet.findChildren(QLabel)}
    sheet.close()


def test_a_tab_marks_unsaved_work_on_the_cross_that_closes_it(window, open_tab):
    open_tab(kind_named("sudoku").new())
    cross = window.tabs.tabBar().tabButton(1, QTabBar.ButtonPosition.RightSide)
    saved = cross.grab().toImage()
    press("5")
    assert cross.accessibleName() == "Close, not saved"
    assert cross.grab().toImage() != saved
    press("Ctrl+Z")
    assert cross.grab().toImage() == saved
    click(cross, QPointF(cross.rect().center()))
    assert window.tab is None
