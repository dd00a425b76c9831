"""Deadlines, cancellation and progress reports for long work."""

from __future__ import annotations

import math
from collections.abc import Callable
from time import perf_counter


class Interrupted(Exception):  # noqa: N818 - stopping is an outcome, not an error
    """Work was stopped before it had an answer."""


class Control:
    """Tells long work when to stop, and carries its reports to whoever is waiting."""

    def __init__(
        self,
        time_limit: float | None = None,
        cancelled: Callable[[], bool] | None = None,
        on_report: Callable[[object], None] | None = None,
    ) -> None:
        self._deadline = math.inf if time_limit is None else perf_counter() + time_limit
        self._cancelled = cancelled
        self._on_report = on_report

    def expired(self) -> bool:
        return perf_counter() >= self._deadline or (
            self._cancelled is not None and self._cancelled()
        )

    def remaining(self) -> float:
        """Seconds to the deadline: infinite if there is none."""
        return max(0.0, self._deadline - perf_counter())

    def within(self, seconds: float | None) -> Control:
        """A control that expires after ``seconds``, or with this one if that is sooner."""
        limit = self.remaining() if seconds is None else min(seconds, self.remaining())
        return Control(limit, self._cancelled, self._on_report)

    def quiet(self) -> Control:
        """For a search inside other work, whose listener expects reports of another sort."""
        return Control(self.remaining(), self._cancelled)

    @property
    def watched(self) -> bool:
        """Whether anybody reads reports. If not, they need not be prepared."""
        return self._on_report is not None

    def report(self, progress: object) -> None:
        if self._on_report is not None:
            self._on_report(progress)
