"""The live check: which rules a layout breaks, where, and by how much."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from ...core.base.english import listing
from .building import walls
from .document import Piece, Room
from .footprints import floor_of, footprint, form_of
from .geometry import TOLERANCE, Point, Pose, angle_between, deepest, distance, shortest_line
from .lengths import show_length
from .rules.allowances import allowance
from .rules.requirement import (
    ANGLE_TOLERANCE,
    BUILDING,
    Apart,
    Demand,
    Inside,
    Requirement,
    Spaced,
    pose_at,
)
from .rules.rulebook import Rulebook, rulebook_of, weight_of
from .rules.walkway import Walkway, has_walkway
from .snapping import rounded
from .wording import the


class RoomViolation(NamedTuple):
    """A broken rule. ``ids`` are the pieces and openings involved, the one at fault first.

    It happens on the floor in ``patch``, along ``line``, or where there is neither, at the piece.
    """

    demand: Demand
    code: str
    message: str
    ids: tuple[int, ...]
    patch: BaseGeometry | None = None
    line: tuple[Point, Point] | None = None


def violations(room: Room) -> list[RoomViolation]:
    """Everything that is broken, musts first."""
    found = placement_violations(room) + walkway_violations(room)
    return sorted(found, key=lambda violation: not violation.demand.must)


def placement_violations(room: Room, ignored: Collection[int] = ()) -> list[RoomViolation]:
    """All but the walkway's, and those of pieces with the ``ignored`` ids. This is quick enough for
    every frame of a drag."""
    poses, book = room.poses, rulebook_of(room)
    absent = {at for at, piece in enumerate(room.pieces) if piece.id in ignored}
    present = (r for r in book.at_stake(poses) if r.subject not in absent and r.other not in absent)
    return _broken(book, present, poses)


def objections(room: Room, index: int, pose: Pose) -> list[RoomViolation]:
    """What one piece would break if it stood at ``pose``, the walkway aside."""
    poses = room.poses
    poses[index] = pose
    book = rulebook_of(room)
    return _broken(book, book.involving(index, range(len(poses))), poses)


def walkway_demand(room: Room) -> Demand:
    width = show_length(room.walkway_width, room.units)
    text = f"A walkway {width} wide leads from the door to everything"
    return Demand("walkway", text, "walkway", weight_of(room.walkway))


def walkway_violations(room: Room, walkway: Walkway | None = None) -> list[RoomViolation]:
    if not has_walkway(room):
        return []
    walkway = walkway or Walkway(room, room.poses)
    needed, demand = show_length(room.walkway_width, room.units), walkway_demand(room)
    found = []
    for stops, width, place in walkway.pinches():
        where = listing(the(stop.thing) for stop in stops)
        patch: BaseGeometry = shapely.Point(place).buffer((width or 0) / 2)
        if width:
            left = show_length(width, room.units, bare=True)
            message = f"The walkway to {where} needs {needed}; it narrows to {left}"
        else:
            message = f"No walkway {needed} wide leads to {where}"
            patch = shapely.union_all([stop.zone for stop in stops]) & walkway.free
        found.append(
            RoomViolation(demand, "walkway", message, tuple(s.thing.id for s in stops), patch)
        )
    return found


def _broken(
    book: Rulebook, requirements: Iterable[Requirement], poses: Sequence[Pose]
) -> list[RoomViolation]:
    """One violation for each rule and culprit, however many of the rule's parts are involved."""
    merged: dict[tuple[Demand, int], RoomViolation] = {}
    for requirement in requirements:
        pose, other_pose = poses[requirement.subject], pose_at(poses, requirement.other)
        if (violation := _verdict(book, requirement, pose, other_pose)) is None:
            continue
        key = (requirement.demand, requirement.other)
        if (earlier := merged.get(key)) and earlier.patch and violation.patch:
            violation = earlier._replace(patch=earlier.patch | violation.patch)
        merged[key] = violation
    return sorted(merged.values(), key=lambda violation: not violation.demand.must)


@lru_cache(maxsize=16_384)
def _verdict(
    book: Rulebook, requirement: Requirement, pose: Pose, other_pose: Pose
) -> RoomViolation | None:
    """Remembered, so that a drag measures only what concerns the piece that moves."""
    holds = requirement.shortfall(pose, other_pose) <= TOLERANCE
    if holds or allowance(book.room, requirement, pose, other_pose):
        return None
    return _describe(book.room, requirement, pose, other_pose)


def _describe(room: Room, requirement: Requirement, pose: Pose, other_pose: Pose) -> RoomViolation:
    demand, piece = requirement.demand, room.pieces[requirement.subject]
    other = None if requirement.other == BUILDING else room.pieces[requirement.other]
    ids = tuple(
        each for each in (piece.id, other.id if other else demand.opening) if each is not None
    )
    shortfall = requirement.shortfall(pose, other_pose)

    def violation(message: str) -> RoomViolation:
        return RoomViolation(demand, demand.code, message, ids)

    def length(amount: float, bare: bool = False) -> str:
        return show_length(amount, room.units, bare=bare)

    if isinstance(requirement, Spaced):
        line = shortest_line(*min(requirement.pairs(pose, other_pose), key=lambda p: distance(*p)))
        away = length(requirement.distance(pose, other_pose), bare=True)
        return violation(f"{demand.text}; it is {away} away")._replace(line=line)
    if not isinstance(requirement, Apart | Inside):
        if math.isfinite(shortfall):
            what = "its back" if demand.code == "wall" else "it"
            return violation(f"{demand.text}; {what} is {_roughly(room, shortfall)} off")
        if demand.code == "wall" and _backs_on_a_wall(room, piece, demand, pose):
            return violation(f"{demand.text}; the wall behind it has no stretch wide enough")
        return violation(f"{demand.text}; it needs turning")
    shape = floor_of(pose.place_all(requirement.shape))
    if isinstance(requirement, Inside):
        patch = shape - shapely.Polygon(room.outline)
    else:
        patch = shape & floor_of(other_pose.place_all(requirement.other_shape))
    if demand.code == "space":
        body = shapely.Polygon(footprint(piece.posed(pose)))
        left = 0.0 if patch.is_empty else patch.distance(body)
        culprit = the(other) if other else "the wall"
        found = violation(f"{demand.text}; {culprit} leaves {length(left, bare=True)}")
    elif demand.code == "outside" and patch.area > shape.area * 0.999:
        found = violation(f"{piece.name} is outside the room")
    elif demand.code == "outside":
        found = violation(f"{piece.name} goes {_roughly(room, shortfall)} through the wall")
    elif other is None:
        opening = room.find(demand.opening)
        verb = "blocks" if demand.code == "door" else "is too tall to stand in front of"
        amount = (
            f" by {_roughly(room, shortfall)}"
            if demand.code == "door"
            else f" ({length(piece.top)})"
        )
        found = violation(f"{piece.name} {verb} {the(opening or piece)}{amount}")
    else:
        code, message = _collision(room, piece.posed(pose), other.posed(other_pose), shortfall)
        found = violation(message)._replace(code=code)
    return found._replace(patch=patch)


def _backs_on_a_wall(room: Room, piece: Piece, demand: Demand, pose: Pose) -> bool:
    """Whether it is turned the right way for a wall that its rule allows."""
    wanted = piece.rules[demand.key[1]].wall if isinstance(demand.key, tuple) else None
    return any(
        wanted in (None, at) and angle_between(wall.frame.angle, pose.angle) <= ANGLE_TOLERANCE
        for at, wall in enumerate(walls(room.outline))
    )


def _collision(room: Room, one: Piece, other: Piece, shortfall: float) -> tuple[str, str]:
    if len({(p.name, p.pose, p.width, p.depth, p.elevation) for p in (one, other)}) == 1:
        return "overlap", f"{one.name} is there twice, in the very same place"
    bodies = (each.pose.place_all(form_of(each).parts) for each in (one, other))
    depth = min(deepest(*bodies), shortfall)
    if depth > TOLERANCE:
        return "overlap", f"{one.name} overlaps {the(other)} by {_roughly(room, depth)}"
    needed = show_length(room.gap, room.units)
    left = show_length(max(room.gap - shortfall, 0), room.units, bare=True)
    return "gap", f"{one.name} needs a gap of {needed}; {the(other)} leaves {left}"


def _roughly(room: Room, amount: float) -> str:
    return show_length(rounded(amount, room.units) if amount > 5 else amount, room.units)
