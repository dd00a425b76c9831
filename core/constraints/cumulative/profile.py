"""How much of a resource is in use over time."""

from __future__ import annotations

from collections.abc import Iterable
from typing import final

from .tasks import Bounds


@final
class Segment:
    """A rectangle: ``height`` is in use from ``start`` until just before ``stop``."""

    def __init__(self, start: int, stop: int, height: int) -> None:
        self.start = start
        self.stop = stop
        self.height = height

    def __repr__(self) -> str:
        return f"Segment({self.start}, {self.stop}, {self.height})"


def compulsory_part(task: Bounds) -> Segment | None:
    """What ``task`` takes whatever its start (Lahrichi, 1982)."""
    if task.demand and task.latest_start < task.earliest_end:
        return Segment(task.latest_start, task.earliest_end, task.demand)
    return None


def stack(parts: Iterable[Segment | None]) -> list[Segment]:
    """The sum of ``parts`` where it is not zero, in order of time, cut at every part's ends."""
    changes: dict[int, int] = {}
    for part in parts:
        if part is not None:
            changes[part.start] = changes.get(part.start, 0) + part.height
            changes[part.stop] = changes.get(part.stop, 0) - part.height
    segments: list[Segment] = []
    height = since = 0
    for time in sorted(changes):
        if height:
            segments.append(Segment(since, time, height))
        height += changes[time]
        since = time
    return segments


def first_after(profile: list[Segment], time: int) -> int:
    """The position of the first segment that reaches ``time`` or lies beyond it."""
    low, high = 0, len(profile)
    while low < high:
        middle = (low + high) // 2
        if profile[middle].stop <= time:
            low = middle + 1
        else:
            high = middle
    return low
