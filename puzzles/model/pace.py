"""Lets the reading of a model be stopped, and tells how far it has got."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import perf_counter
from typing import NamedTuple

from ...core import Control
from ...core.base.control import Interrupted

_SECONDS_BETWEEN_REPORTS = 0.3


class Progress(NamedTuple):
    """What is being done, as in "Flattening", and how much of it, as in "4,000 constraints"."""

    stage: str
    amount: str = ""


class Pace:
    """Work that is over in a moment reports nothing."""

    def __init__(
        self, control: Control | None = None, report: Callable[[Progress], None] | None = None
    ) -> None:
        self.control = control or Control()
        self._report = report
        self._reported = perf_counter()
        self.activity = "reading"
        """The last stage, for use in a sentence."""

    def tick(self, stage: str, amount: str = "") -> None:
        """Raises ``Interrupted`` if it is time to stop."""
        if self.control.expired():
            self.activity = stage[0].lower() + stage[1:]
            raise Interrupted
        if self._report and perf_counter() - self._reported >= _SECONDS_BETWEEN_REPORTS:
            self._reported = perf_counter()
            self._report(Progress(stage, amount))


@contextmanager
def without_collection() -> Iterator[None]:
    """Nearly all that a reader makes stays alive, so the collector would scan it in vain."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
