"""The propagators that are waiting to run."""

from __future__ import annotations

from typing import Final, final

# What wakes a propagator.
ON_DOMAIN: Final = 0
ON_BOUNDS: Final = 1
ON_FIX: Final = 2

# What a run costs. No propagator runs while a cheaper one is waiting.
UNARY: Final = 0
CHEAP: Final = 1
LINEAR: Final = 2
COSTLY: Final = 3


@final
class Ticket:
    """The place of a store's ``number``-th propagator in the queue. Variables hold the tickets
    of those that watch them."""

    def __init__(self, number: int, cost: int) -> None:
        self.number = number
        self.cost = cost
        self.queued = False
        self.next: Ticket | None = None


@final
class _Line:
    """A first-in, first-out list threaded through ``Ticket.next``."""

    def __init__(self) -> None:
        self.head: Ticket | None = None
        self.tail: Ticket | None = None


@final
class Queue:
    """Cheapest first, and in order of arrival among equals."""

    def __init__(self) -> None:
        self._lines = [_Line() for _ in range(COSTLY + 1)]

    def wake(self, tickets: list[Ticket]) -> None:
        for ticket in tickets:
            if not ticket.queued:
                self.put(ticket)

    def put(self, ticket: Ticket) -> None:
        ticket.queued = True
        line = self._lines[ticket.cost]
        tail = line.tail
        if tail is None:
            line.head = ticket
        else:
            tail.next = ticket
        line.tail = ticket

    def take(self) -> Ticket | None:
        """The next ticket, still marked as queued."""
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
        while (ticket := self.take()) is not None:
            ticket.queued = False
