"""The best layouts so far, of which no two are alike."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

from ..catalogue import entry_of
from ..document import Room
from ..footprints import is_round
from ..geometry import Pose, bounds
from .judging import Layout

_DIFFERENT = 0.4
_FEWEST_CHOICES = 3
# How far a piece must move to count, as a share of the room's shorter side.
_ELSEWHERE = 0.25
_SHIFTED = 0.07
_TURNED = 10


def difference(
    room: Room, one: Sequence[Pose], other: Sequence[Pose], far: float = _ELSEWHERE
) -> float:
    """The share of the movable furniture, by area, that is turned or somewhere else altogether.

    Swapping two pieces that are just the same changes nothing.
    """
    left, top, right, bottom = bounds(room.outline)
    near = far * min(right - left, bottom - top)
    alike: defaultdict[tuple[str, float, float], list[int]] = defaultdict(list)
    for index, piece in enumerate(room.pieces):
        if piece.movable:
            alike[piece.type, piece.width, piece.depth].append(index)
    total = moved = 0.0
    for (_, width, depth), members in alike.items():
        piece = room.pieces[members[0]]
        has_front = len(entry_of(piece).used_from) in (1, 2, 3)
        period = 360 if has_front else 180 if width != depth else 90
        period = _TURNED if is_round(piece) else period
        # Where there are many, each has another within a few paces however they stand.
        reach = near / math.sqrt(max(1.0, len(members) / 3))
        for index in members:
            total += width * depth
            if all(
                math.dist(one[index][:2], other[at][:2]) > reach
                or _TURNED < (one[index].angle - other[at].angle) % period < period - _TURNED
                for at in members
            ):
                moved += width * depth
    return moved / total if total else 0.0


class Gallery:
    """Up to ``size`` valid layouts, best first."""

    def __init__(self, room: Room, size: int) -> None:
        self.room = room
        self.size = size
        self.layouts: list[Layout] = []
        self._variations: list[Layout] = []

    def offer(self, layout: Layout) -> bool:
        """Take a layout if it is valid and better than all that it resembles."""
        if not layout.valid:
            return False
        self.layouts = self._with(self.layouts, layout, _ELSEWHERE, _DIFFERENT)[: self.size]
        if len(self.layouts) < min(self.size, _FEWEST_CHOICES):
            self._variations.append(layout)
        return any(each is layout for each in self.layouts)

    def topped_up(self) -> list[Layout]:
        """The layouts, and where a tight room allows too few, smaller variations on them."""
        chosen = list(self.layouts)
        for spare in sorted(self._variations, key=_rank):
            if len(chosen) < min(self.size, _FEWEST_CHOICES) and all(
                difference(self.room, spare.poses, each.poses, _SHIFTED) >= _DIFFERENT / 2
                for each in chosen
            ):
                chosen.append(spare)
        return sorted(chosen, key=_rank)

    def _with(self, kept: list[Layout], layout: Layout, far: float, share: float) -> list[Layout]:
        distinct = []
        for each in kept:
            if difference(self.room, layout.poses, each.poses, far) >= share:
                distinct.append(each)
            elif _rank(each) <= _rank(layout):
                return kept
        return sorted([*distinct, layout], key=_rank)


def _rank(layout: Layout) -> tuple[int, float]:
    return layout.minded, layout.cost
