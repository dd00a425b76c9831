import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSettings
from PySide6.QtWidgets import QApplication, QMessageBox

from gridwright.gui.shell import autosave, saving
from gridwright.gui.shell.window import MainWindow
from gridwright.gui.toolkit.appearance import Appearance
from gridwright.gui.toolkit.session import Session


@pytest.fixture(autouse=True)
def private_folders(tmp_path, monkeypatch, qapp):
    """Settings and autosaves go to a folder of the test's own."""
    qapp.setOrganizationName("Gridwright")
    qapp.setApplicationName("Gridwright")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "ini"))
    monkeypatch.setattr(autosave, "recovery_folder", lambda: tmp_path / "recovery")


@pytest.fixture
def window(qapp, qtbot, monkeypatch):
    """The real main window. A failed job, or a window left open afterwards, fails the test."""
    made = MainWindow(appearance := Appearance(qapp))
    appearance.setParent(made)
    failures = made.failures = []
    made.jobs.failed.connect(failures.append)
    made.resize(1024, 700)
    with qtbot.waitActive(made):
        made.show()
        made.activateWindow()
    yield made
    monkeypatch.setattr(saving, "may_discard", lambda *_: True)
    for box in made.findChildren(QMessageBox):
        box.close()
    made.close()
    made.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not failures, failures[0]
    assert not [each for each in QApplication.topLevelWidgets() if each.isVisible()]


@pytest.fixture
def open_tab(window, qapp):
    """Opens a document, or a path or ``example:NAME``, and returns its tab."""

    def open_(what):
        if isinstance(what, str):
            window.open(what)
        else:
            window.add(Session([what]))
        qapp.processEvents()
        return window.tab

    return open_
