"""Work in other processes, seen from the window's thread."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from ...core.solving.worker import Task, WorkerPool

_POLL_MILLISECONDS = 5


class Jobs(QObject):
    """The window's worker processes."""

    failed = Signal(str)
    """A task raised, or its process died. The first line is the cause; any others are detail."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.pool = WorkerPool()
        self._timer = QTimer(self, interval=_POLL_MILLISECONDS)
        self._timer.timeout.connect(self._poll)

    def submit(self, task: Task) -> None:
        self.pool.submit(task)
        self._timer.start()

    def close(self) -> None:
        self._timer.stop()
        self.pool.close()

    def _poll(self) -> None:
        self.pool.poll()
        if not self.pool.busy:
            self._timer.stop()


class Lane:
    """One task at a time. Starting another drops the last, whose results are then never seen."""

    def __init__(self, jobs: Jobs, *, urgent: bool = False) -> None:
        """An ``urgent`` lane is for work that the user asked for, and is waiting on."""
        self._jobs = jobs
        self._urgent = urgent
        self._task: Task | None = None

    @property
    def busy(self) -> bool:
        return self._task is not None

    def start(
        self,
        function: Callable[..., Any],
        *arguments: Any,
        on_done: Callable[[Any], None],
        on_report: Callable[[Any], None] | None = None,
        on_failure: Callable[[], None] | None = None,
    ) -> None:
        """Run ``function(*arguments, control)`` in a worker.

        The function must be at the top level of a module of ``puzzles`` or ``core``, since a
        worker never imports Qt. A failure is reported to the user before ``on_failure`` is called.
        """

        def done(result: Any) -> None:
            self._task = None
            on_done(result)

        def fail(message: str) -> None:
            self._task = None
            self._jobs.failed.emit(message)
            if on_failure is not None:
                on_failure()

        self.cancel()
        self._task = Task(function, arguments, done, fail, on_report, self._urgent)
        self._jobs.submit(self._task)

    def cancel(self) -> None:
        if self._task is not None:
            self._jobs.pool.cancel(self._task)
            self._task = None
