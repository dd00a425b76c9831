"""Long work that the user asked for: it shows its progress, and Esc stops it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QElapsedTimer, QObject, Signal

from .jobs import Jobs, Lane


class Work(QObject):
    """The one such task that a view may have running. An edit of the document drops it."""

    changed = Signal()

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self.title = ""
        self.progress = ""
        self.clock = QElapsedTimer()
        self._lane = Lane(jobs, urgent=True)
        self._on_stop: Callable[[], None] | None = None

    @property
    def running(self) -> bool:
        return self._lane.busy

    def start(
        self,
        title: str,
        function: Callable[..., Any],
        *arguments: Any,
        on_done: Callable[[Any], None],
        on_report: Callable[[Any], None] | None = None,
        on_stop: Callable[[], None] | None = None,
    ) -> None:
        """As :meth:`Lane.start`. If the user stops it, or it fails, ``on_stop`` is called at once
        in place of ``on_done``, and can make use of the last report."""

        def done(result: Any) -> None:
            self.changed.emit()
            on_done(result)

        self.stop()
        self.title, self.progress, self._on_stop = title, "", on_stop
        self.clock.start()
        self._lane.start(
            function, *arguments, on_done=done, on_report=on_report, on_failure=self._stopped
        )
        self.changed.emit()

    def say(self, progress: str) -> None:
        """Show how far it has got."""
        self.progress = progress
        self.changed.emit()

    def stop(self) -> None:
        if self.running:
            self._lane.cancel()
            self._stopped()

    def drop(self) -> None:
        """Stop, and make no use of it."""
        self._on_stop = None
        self.stop()

    def _stopped(self) -> None:
        self.changed.emit()
        if self._on_stop is not None:
            self._on_stop()
