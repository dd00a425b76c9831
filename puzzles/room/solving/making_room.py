"""Making room for a piece that is being dragged: the others move as little as keeps the musts."""

from __future__ import annotations

import itertools
import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache

from ....core import Control
from ..document import Room
from ..formulation.lattice import anchored_lattice
from ..geometry import TOLERANCE, Pose
from ..rules.allowances import allowance
from ..rules.requirement import BUILDING, Requirement, pose_at
from ..rules.rulebook import rulebook_of
from ..rules.walkway import Walkway, has_walkway
from ..snapping import has_wall_behind
from .groups import Groups, Member
from .judging import distance_moved
from .placer import Placer
from .schemes.kitchen import kitchen_units

Poses = dict[int, Pose]
"""By the ids of pieces."""

_SPACING = 6.0
_LEASH = 80.0
"""How far a chair may leave its place at a table for the walkway's sake."""
_SPOTS_TRIED_FOR_WALKWAY = 24


def companions(room: Room, ids: Collection[int]) -> set[int]:
    """The ids of what goes with these pieces, and stands with them now."""
    mover = _mover(room)
    found = (at for id_ in ids for at in mover.followers(room.index_of(id_)))
    return {room.pieces[at].id for at in found} - set(ids)


def make_room(room: Room, held: Poses, carried: Poses, seconds: float, control: Control) -> Poses:
    """Where the pieces that must give way go, when those that are ``held`` stand as given.

    What is ``carried`` along would stand as given too, and gives way only to what cannot move.
    Each answer starts from the room as it was, so a piece returns when it can. One that heeds all
    but the walkway may be reported first, and the walkway is worked on for up to ``seconds``.
    """
    mover, control = _mover(room), control.within(seconds)
    given = held | carried
    homes = [given.get(piece.id, piece.pose) for piece in room.pieces]
    fixed = {at for at, piece in enumerate(room.pieces) if piece.id in held or not piece.movable}
    # A fitted kitchen gives way to its own units, and to nothing else.
    fitted = {*kitchen_units(room)}
    if not any(room.pieces[at].id in held for at in fitted):
        fixed |= {at for at in fitted if has_wall_behind(room, room.pieces[at])}

    def changes(poses: list[Pose]) -> Poses:
        pairs = zip(room.pieces, poses, homes, strict=True)
        return {piece.id: pose for piece, pose, home in pairs if pose != home}

    pairs = [(each.subject, each.other) for each in mover.broken(homes)]
    stopped = {a for pair in pairs for a, b in (pair, pair[::-1]) if b == BUILDING or b in fixed}
    kept = fixed | ({room.index_of(id_) for id_ in carried} - stopped)
    best = mover.clear(homes, kept, pushing=False)
    if best != homes and not control.expired():
        pushed = mover.clear(homes, kept, pushing=True)
        best = min(best, pushed, key=lambda p: (len(mover.broken(p)), distance_moved(homes, p)))
    if (missed := mover.cut_off(best) - mover.cut_off_before) > 0 and missed > mover.cut_off(
        best, kept
    ):
        control.report(changes(best))
        best = mover.open_walkway(best, homes, kept, control)
    return changes(best)


class _Mover:
    def __init__(self, room: Room) -> None:
        self._room, self._poses = room, room.poses
        self._book = rulebook_of(room)
        self._groups = Groups(self._book)
        self._placer = Placer(self._book, anchored_lattice(room), 0, homing=True)
        ties = [r for r in self._book.relations if self._groups.hosts.get(r.guest) == r.host]
        self._astray = {r.guest for r in ties} - {
            r.guest
            for r in ties
            if r.rule.kind not in ("near", "far", "facing")
            and not self._misses(r.requirement, self._poses)
        }
        self.cut_off_before = self.cut_off(self._poses)

    def followers(self, index: int) -> Iterator[int]:
        for guest, host in self._groups.hosts.items():
            if host == index and guest not in self._astray:
                yield guest
                yield from self.followers(guest)

    def broken(self, poses: list[Pose]) -> list[Requirement]:
        """The musts that are broken by some piece that has moved."""
        moved = {at for at, pose in enumerate(poses) if pose != self._poses[at]}
        return [
            each
            for each in self._book.at_stake(poses)
            if each.demand.must and (each.subject in moved or each.other in moved)
            if self._misses(each, poses)
        ]

    def cut_off(self, poses: list[Pose], present: Iterable[int] | None = None) -> int:
        counts = self._room.walkway == "must" and has_walkway(self._room)
        return len(Walkway(self._room, poses, present).missed) if counts else 0

    def clear(self, homes: list[Pose], fixed: set[int], *, pushing: bool) -> list[Pose]:
        """Move whatever is in the way, the largest first. If ``pushing``, it may take the place of
        something that has not moved yet, which then moves in its turn."""
        poses, settled, pieces = list(homes), set(fixed), self._room.pieces
        while waiting := {
            at
            for each in self.broken(poses)
            for at in (each.subject, each.other)
            if at != BUILDING and at not in settled
        }:
            index = max(waiting, key=lambda at: pieces[at].width * pieces[at].depth)
            present = settled if pushing else set(range(len(poses))) - waiting
            for moved in itertools.islice(self._moves(index, poses, homes, present, settled), 1):
                poses = moved
            settled.add(index)
        return poses

    def open_walkway(
        self, poses: list[Pose], homes: list[Pose], fixed: set[int], control: Control
    ) -> list[Pose]:
        """Move one piece after another for as long as that reaches more, and there is time."""
        everyone, missed = set(range(len(poses))), self.cut_off(poses)
        moved = [poses[at][:2] for at in fixed if poses[at] != self._poses[at]] or [(0.0, 0.0)]
        free = [at for at in everyone - fixed if self._room.pieces[at].in_the_way]
        free.sort(key=lambda at: math.dist(poses[at][:2], moved[0]))
        while missed > self.cut_off_before:
            best, least = poses, (missed, 0.0)
            for index in free:
                if control.expired():
                    return best
                if self.cut_off(poses, everyone - {index, *self.followers(index)}) >= missed:
                    continue
                moves = self._moves(index, poses, homes, everyone, fixed)
                for each in itertools.islice(moves, _SPOTS_TRIED_FOR_WALKWAY):
                    away = distance_moved(homes, each)
                    if control.expired() or (least[0] <= self.cut_off_before and away >= least[1]):
                        break
                    if self._is_parted(index, poses, each):
                        break
                    if (left := self.cut_off(each)) < missed:
                        best, least = (
                            (each, (left, away)) if (left, away) < least else (best, least)
                        )
                        break
            if best is poses:
                break
            poses, missed = best, least[0]
        return poses

    def _is_parted(self, index: int, before: list[Pose], after: list[Pose]) -> bool:
        """Whether a move takes a piece right away from what it stands with."""
        follows = index in self._groups.hosts and index not in self._astray
        return follows and math.dist(before[index][:2], after[index][:2]) > _LEASH

    def _moves(
        self, index: int, poses: list[Pose], homes: list[Pose], present: set[int], fixed: set[int]
    ) -> Iterator[list[Pose]]:
        """The nearest places that keep the piece's musts: with its followers, or else alone."""
        following = [at for at in self.followers(index) if at not in fixed]
        for group in [following, []] if following else [[]]:
            members = [Member(at, poses[index].towards(poses[at]), "follows") for at in group]
            others = sorted(present.difference(group))
            spots = self._placer.spots(
                index, poses, others, spacing=_SPACING, followers=members, home=homes[index]
            )
            for spot in itertools.takewhile(lambda each: each.cost < self._placer.must, spots):
                changed: Mapping[int, Pose] = {m.at: spot.pose.then(m.pose) for m in members}
                if (
                    math.dist(spot.pose[:2], poses[index][:2]) + abs(spot.pose[2] - poses[index][2])
                    < 1e-3
                ):
                    yield poses
                else:
                    yield [
                        spot.pose if at == index else changed.get(at, p)
                        for at, p in enumerate(poses)
                    ]

    def _misses(self, requirement: Requirement, poses: list[Pose]) -> bool:
        pair = poses[requirement.subject], pose_at(poses, requirement.other)
        missed = requirement.shortfall(*pair) > TOLERANCE
        return missed and not allowance(self._book.room, requirement, *pair)


_mover = lru_cache(maxsize=2)(_Mover)
