"""The real main window with no display, for benchmarks of the views."""

import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import perf_counter, sleep

from PySide6.QtCore import QSettings, qInstallMessageHandler
from PySide6.QtWidgets import QApplication
from shiboken6 import delete

from gridwright.gui.shell.window import MainWindow
from gridwright.gui.toolkit.appearance import Appearance
from gridwright.gui.toolkit.session import Session
from gridwright.puzzles import Document


@contextmanager
def showing(document: Document) -> Iterator[MainWindow]:
    """A window of 1280 by 840 with ``document`` open. It leaves the user's settings alone."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_DATA_HOME"] = folder
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        qInstallMessageHandler(_unless_about_the_platform)
        application = QApplication.instance() or QApplication(["bench", "-platform", "offscreen"])
        window = MainWindow(appearance := Appearance(application))
        appearance.setParent(window)
        window.resize(1280, 840)
        window.show()
        window.add(Session([document]))
        try:
            wait_until(lambda: not window.jobs.pool.busy, 5)
            yield window
        finally:
            window.jobs.close()
            delete(window)


def _unless_about_the_platform(_sort: object, _place: object, message: str) -> None:
    if not message.startswith("This plugin does not support"):
        print(message, file=sys.stderr)


def wait_until(condition: Callable[[], object], seconds: float) -> float:
    """Run the event loop until ``condition`` holds or time is up. Returns its longest turn."""
    deadline, longest = perf_counter() + seconds, 0.0
    while True:
        started = perf_counter()
        QApplication.processEvents()
        longest = max(longest, perf_counter() - started)
        if condition() or perf_counter() > deadline:
            return longest
        sleep(0.001)
