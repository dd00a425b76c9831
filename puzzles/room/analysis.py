"""Where a piece can go while the others stay: the room's form of pruned values."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from .document import Room
from .geometry import TOLERANCE, Convex, Pose, bounds, is_box
from .rules.requirement import Requirement, pose_at
from .rules.rulebook import rulebook_of

# An exact fit leaves a line with no area, so each rule is eased by part of its tolerance.
_EASE = TOLERANCE / 2


class Region(NamedTuple):
    """The places for a piece's centre that keep every must, and those that keep every wish too.

    The walkway depends on the whole layout, so it is not counted.
    """

    allowed: BaseGeometry
    wished: BaseGeometry


def region_of(room: Room, index: int) -> Region:
    """The region of one piece, as it is turned now."""
    poses, everyone = room.poses, range(len(room.pieces))
    allowed = allowed_places(room, index, poses[index].angle, everyone)
    wishes = [r for r in rulebook_of(room).involving(index, everyone) if not r.demand.must]
    return Region(allowed, _narrowed(allowed, wishes, index, poses[index].angle, poses))


def allowed_places(room: Room, index: int, angle: float, others: Iterable[int]) -> BaseGeometry:
    """Where a piece turned by ``angle`` keeps its musts, counting only the pieces ``others``."""
    musts = [each for each in rulebook_of(room).involving(index, others) if each.demand.must]
    return _narrowed(shapely.box(*bounds(room.outline)), musts, index, angle, room.poses)


def _narrowed(
    region: BaseGeometry,
    requirements: list[Requirement],
    index: int,
    angle: float,
    poses: Sequence[Pose],
) -> BaseGeometry:
    forbidden = []
    for requirement in requirements:
        partner = pose_at(poses, requirement.partner(index))
        locus = requirement.locus_of(index, angle, partner.angle)
        shift = Pose(partner.x, partner.y)
        forbidden += [_grown(shift.place(zone), -_EASE) for zone in locus.outside]
        if locus.within is not None:
            region &= shapely.union_all([_grown(shift.place(zone), _EASE) for zone in locus.within])
    return region - shapely.union_all(forbidden) if forbidden and not region.is_empty else region


def _grown(zone: Convex, by: float) -> BaseGeometry:
    if not is_box(zone):
        return shapely.linestrings(zone).convex_hull.buffer(by, join_style="bevel")
    left, top, right, bottom = bounds(zone)
    if min(right - left, bottom - top) <= -2 * by:
        return shapely.Polygon()
    return shapely.box(left - by, top - by, right + by, bottom + by)
