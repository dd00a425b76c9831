"""Fills in the dialogs that a roster's commands open."""

import contextlib

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication


@contextlib.contextmanager
def answering(*fills):
    """Call each of ``fills`` on the next dialog that opens within, and then accept that."""
    errors, waiting = [], list(fills)

    def answer():
        if (dialog := QApplication.activeModalWidget()) is None:
            QTimer.singleShot(0, answer)
            return
        try:
            waiting.pop(0)(dialog)
            dialog.accept()
            assert not dialog.isVisible(), dialog.error.text()
        except Exception as error:
            errors.append(error)
            dialog.reject()
        if waiting and not errors:
            QTimer.singleShot(0, answer)

    QTimer.singleShot(0, answer)
    yield
    if errors:
        raise errors[0]
