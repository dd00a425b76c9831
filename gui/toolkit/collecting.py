"""Keeps Python's full garbage collections, which take several frames, out of the user's way."""

from __future__ import annotations

import gc

from PySide6.QtCore import QObject, QTimer

_QUIET_MILLISECONDS = 1500
# Python's own is 10. This one is reached only by long work with no pause in it.
_YOUNG_COLLECTIONS_BEFORE_A_FULL_ONE = 200


class IdleCollector(QObject):
    """Collects when garbage may have piled up and nothing has been allocated for a while."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        young, middle, _ = gc.get_threshold()
        gc.set_threshold(young, middle, _YOUNG_COLLECTIONS_BEFORE_A_FULL_ONE)
        self._seen = gc.get_count()[1:]
        timer = QTimer(self, interval=_QUIET_MILLISECONDS)
        timer.timeout.connect(self._collect_if_quiet)
        timer.start()

    def _collect_if_quiet(self) -> None:
        before, self._seen = self._seen, gc.get_count()[1:]
        if before == self._seen and self._seen[-1]:
            gc.collect()
