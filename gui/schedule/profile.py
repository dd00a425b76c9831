"""The tasks that use a resource, stacked over time."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ...puzzles.schedule import usage
from ...puzzles.schedule.document import Resource
from ...puzzles.schedule.usage import Level, Span, Timeline

MANY = -1
_MOST_TASKS_STACKED = 120


class Block(NamedTuple):
    """A piece of a profile that belongs to the task at ``position``, or to ``MANY``."""

    position: int
    start: int
    stop: int
    base: int
    top: int


class Profile(NamedTuple):
    """``levels`` sums the tasks that are placed, and ``certain`` their compulsory parts."""

    blocks: list[Block]
    levels: list[Level]
    certain: list[Level]


@lru_cache(maxsize=32)
def stacked(
    resource: Resource, taken: tuple[tuple[int, Span], ...], certain: tuple[Span, ...]
) -> Profile:
    """``taken`` has the position and the use of each task that is placed. The longest lie lowest.
    Profiles are kept, since an edit leaves those of most resources as they were."""
    spans = [span for _, span in taken]
    levels = list(usage.levels(resource, spans))
    both = list(usage.levels(resource, [*spans, *certain])) if certain else []
    if len(taken) > _MOST_TASKS_STACKED:
        blocks = [Block(MANY, each.start, each.stop, 0, each.used) for each in levels if each.used]
        return Profile(blocks, levels, both)
    blocks, skyline = [], Timeline(0)
    for position, (start, stop, amount) in sorted(taken, key=lambda at: at[1].start - at[1].stop):
        for under in skyline.spans(start, stop):
            blocks.append(Block(position, *under, under.amount + amount))
        skyline.add(start, stop, amount)
    return Profile(blocks, levels, both)
