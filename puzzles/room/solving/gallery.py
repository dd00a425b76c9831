"""The best layouts so far, of which no two are alike."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

from ..catalogue import entry_of
from ..document import Room
from ..geometry import Pose, bounds
from .rearranger import Layout

_DIFFERENT = 0.4
_ELSEWHERE = 0.25


def difference(room: Room, one: Sequence[Pose], other: Sequence[Pose]) -> float:
    """The share of the movable furniture, by area, that is turned or somewhere else altogether.

    Swapping two pieces that are just the same changes nothing.
    """
    left, top, right, bottom = bounds(room.outline)
    near = _ELSEWHERE * min(right - left, bottom - top)
    alike: defaultdict[tuple[str, float, float], list[int]] = defaultdict(list)
    for index, piece in enumerate(room.pieces):
        if piece.movable:
            alike[piece.type, piece.width, piece.depth].append(index)
    total = moved = 0.0
    for (_, width, depth), members in alike.items():
        piece = room.pieces[members[0]]
        has_front = len(entry_of(piece).used_from) in (1, 2, 3)
        period = 360 if has_front else 180 if width != depth else 90
        for index in members:
            total += width * depth
            moved += (width * depth) * all(
                math.dist(one[index][:2], other[at][:2]) > near
                or (one[index].angle - other[at].angle) % period != 0
                for at in members
            )
    return moved / total if total else 0.0


class Gallery:
    """Up to ``size`` valid layouts, best first."""

    def __init__(self, room: Room, size: int) -> None:
        self.room = room
        self.size = size
        self.layouts: list[Layout] = []

    def offer(self, layout: Layout) -> bool:
        """Take a layout if it is valid and better than all that it resembles."""
        if not layout.valid:
            return False
        distinct = []
        for each in self.layouts:
            if difference(self.room, layout.poses, each.poses) >= _DIFFERENT:
                distinct.append(each)
            elif _rank(each) <= _rank(layout):
                return False
        self.layouts = sorted([*distinct, layout], key=_rank)[: self.size]
        return any(each is layout for each in self.layouts)


def _rank(layout: Layout) -> tuple[int, float]:
    return layout.wishes, layout.cost
