"""The propagators that are waiting to run."""

from __future__ import annotations

from typing import final

from .propagator import COSTLY, Propagator


@final
class _Line:
    """A first-in, first-out list threaded through ``Propagator.next``."""

    def __init__(self) -> None:
        self.head: Propagator | None = None
        self.tail: Propagator | None = None


@final
class Queue:
    """Cheapest first, and in order of arrival among equals."""

    def __init__(self) -> None:
        self._lines = [_Line() for _ in range(COSTLY + 1)]

    def wake(self, propagators: list[Propagator]) -> None:
        for propagator in propagators:
            if not propagator.queued:
                self.put(propagator)

    def put(self, propagator: Propagator) -> None:
        propagator.queued = True
        line = self._lines[propagator.cost]
        tail = line.tail
        if tail is None:
            line.head = propagator
        else:
            tail.next = propagator
        line.tail = propagator

    def take(self) -> Propagator | None:
        """The next propagator, still marked as queued."""
        for line in self._lines:
            head = line.head
            if head is not None:
                line.head = head.next
                head.next = None
                if line.head is None:
                    line.tail = None
                return head
        return None

    def clear(self) -> None:
        while (propagator := self.take()) is not None:
            propagator.queued = False
