"""Ruin and recreate (Schrimpf and others, 2000): take a few pieces out, and put each back in the
best place that is left. It finds good layouts quickly, and proves nothing."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Collection, Iterable, Sequence
from random import Random

from ....core import Control
from ....core.base.control import Interrupted
from ..document import Room
from ..formulation.lattice import anchored_lattice, fresh_lattice
from ..geometry import Pose
from ..rules.requirement import BUILDING, Positioned, Spaced
from ..rules.rulebook import UNASKED, Rulebook, rulebook_of
from ..rules.walkway import Walkway, has_walkway
from .groups import Groups, Member
from .judging import Judge, Layout
from .placer import Placer
from .preferences import preferences
from .schemes.planning import yielding_wishes
from .schemes.scheme import NO_SCHEME, Scheme

_WHIMS = (0.0, 0.03, 0.15, 0.6)
_SPOTS_TRIED_FOR_WALKWAY = 6
_SMALL_MOVES_TRIED_FOR_WALKWAY = 60


def placing_order(
    book: Rulebook, pieces: Collection[int], random: Random | None = None
) -> list[int]:
    """Large pieces first, each followed by those whose rules depend on it."""
    room = book.room
    size = {
        at: room.pieces[at].width
        * room.pieces[at].depth
        * (random.uniform(0.6, 1) if random else 1)
        for at in sorted(pieces)
    }
    needs: dict[int, set[int]] = {at: set() for at in size}
    for requirement in book.stated:
        if requirement.subject in size and requirement.other in size:
            needs[requirement.subject].add(requirement.other)
    for at in size:
        # Of two that need each other, like a sofa and its television, either may lead.
        for other in [each for each in needs[at] if at in needs[each] and each > at]:
            leader, follower = sorted((at, other), key=lambda each: -size[each])
            if random and random.random() < 0.5:
                leader, follower = follower, leader
            size[leader] = size[follower] = max(size[at], size[other])
            needs[leader].discard(follower)
    order: list[int] = []
    waiting = sorted(size, key=lambda at: (room.pieces[at].flat, -size[at], len(needs[at])))
    while waiting:
        done = set(order)
        followers = (at for at in waiting if needs[at] and needs[at] <= done)
        order.append(next(followers, waiting[0]))
        waiting.remove(order[-1])
    return order


class Rearranger:
    """With ``gently`` it heeds only the musts, and keeps pieces as near as it can to where they
    are. Each method raises :class:`Interrupted` when ``control`` expires."""

    def __init__(self, room: Room, seed: int, control: Control, *, gently: bool = False) -> None:
        self.room = room
        self.control = control
        self.placements = 0
        self._gently = gently
        self._random = Random(seed)
        self.book = rulebook_of(room) if gently else Rulebook(room, preferences(room))
        self.lattice = anchored_lattice(room) if gently else fresh_lattice(room)
        yielding = frozenset() if gently else yielding_wishes(room)
        self._placer = Placer(
            self.book, self.lattice, 0 if gently else 1, homing=gently, yielding=yielding
        )
        self.judge = Judge(room, self._placer, yielding, self._random, gently=gently)
        self._groups = Groups(self.book)
        self._movable = [at for at, piece in enumerate(room.pieces) if piece.movable]
        self._followers: dict[int, set[int]] = {at: set() for at in range(len(room.pieces))}
        for each in self.book.stated:
            if isinstance(each, Positioned | Spaced) and each.other != BUILDING:
                self._followers[each.other].add(each.subject)

    def build(self, whim: float, scheme: Scheme = NO_SCHEME) -> Layout:
        """A layout from nothing but a scheme."""
        start = [scheme.poses.get(at, pose) for at, pose in enumerate(self.room.poses)]
        poses = self._recreate(start, set(self.judge.loose(scheme)), whim, careful=False)
        return self.judge(poses, scheme=scheme)

    def improve(
        self, layout: Layout, patience: int, on_better: Callable[[Layout], None] | None = None
    ) -> Layout:
        """Go on until ``patience`` placements in a row have gained nothing."""
        gained_at, loose = self.placements, self.judge.loose(layout.scheme)
        while loose and self.placements - gained_at < patience:
            whim = self._random.choice(_WHIMS) * (100 if self._gently else 1)
            poses = self._recreate(
                layout.poses, self._ruin(layout, loose), whim, layout.cut_off > 0
            )
            if poses == layout.poses:
                continue
            candidate = self.judge(poses, layout.cost, layout.scheme)
            if candidate.cost < layout.cost - 0.02:
                gained_at = self.placements
            if candidate.cost < layout.cost + 1e-9:
                layout = candidate
                if on_better:
                    on_better(layout)
        return layout

    def settle(self, layout: Layout) -> Layout:
        """Move each piece in turn to its best place, which squares everything up."""
        for index in placing_order(self.book, self.judge.loose(layout.scheme)):
            taken = {index} if self._gently else {index, *self._groups.followers(index)}
            poses = self._recreate(layout.poses, taken, 0.0, careful=self._gently)
            if poses != layout.poses:
                moved = self.judge(poses, layout.cost, layout.scheme)
                layout = min(layout, moved, key=lambda each: each.cost)
        return layout

    def _ruin(self, layout: Layout, loose: list[int]) -> set[int]:
        """A piece, often one at fault, and perhaps its neighbours, each with its followers."""
        random, poses = self._random, layout.poses
        blame = layout.culprits and random.random() < (0.9 if layout.musts else 0.5)
        first = random.choice(layout.culprits if blame else loose)
        nearest = sorted(
            loose,
            key=lambda at: math.dist(poses[at][:2], poses[first][:2]) * random.random(),
        )
        taken = {first, *nearest[: random.choice((1, 1, 2, 2, 3, 4))]}
        if not self._gently:
            seats = [at for at in taken if at in self._groups.members]
            taken |= {self._groups.hosts[at] for at in seats if self._is_seat(at)}
        for _ in range(0 if self._gently else 3):
            taken |= {follower for at in taken for follower in self._followers[at]}
        return taken.intersection(loose)

    def _recreate(
        self, start: Sequence[Pose], taken: set[int], whim: float, careful: bool
    ) -> list[Pose]:
        poses = list(start)
        present = [at for at in range(len(poses)) if at not in taken]
        order = placing_order(self.book, taken, self._random)
        if self._gently:
            self._random.shuffle(order)
        for index in order:
            if self.control.expired():
                raise Interrupted
            self.placements += 1
            if self._take_seat(index, poses, present):
                continue
            follows = any(index in self._followers[at] for at in present if at in taken)
            liking = whim / 20 if follows else whim
            spacing = 2.0 if self._gently else 40.0
            followers = [] if self._gently else self._foreseen(index, taken)
            spots = self._placer.spots(
                index, poses, present, self._random, liking, spacing, followers=followers
            )
            best = next(spots)
            present.append(index)
            poses[index] = best.pose
            if careful and has_walkway(self.room) and self.room.pieces[index].in_the_way:
                tries = _SMALL_MOVES_TRIED_FOR_WALKWAY if self._gently else _SPOTS_TRIED_FOR_WALKWAY
                limit = best.cost + self._placer.must / 2
                others = (spot.pose for spot in itertools.islice(spots, tries) if spot.cost < limit)
                self._keep_walkway(index, poses, present, itertools.chain([best.pose], others))
        return poses

    def _is_seat(self, index: int) -> bool:
        member = self._groups.members.get(index)
        return member is not None and member.kind == "around" and not self._gently

    def _take_seat(self, index: int, poses: list[Pose], present: list[int]) -> bool:
        """Put a seat in its place at its table, unless that breaks a rule."""
        if not self._is_seat(index) or (host := self._groups.hosts[index]) not in present:
            return False
        poses[index] = poses[host].then(self._groups.members[index].pose)
        broken = self.judge.broken(self.book.involving(index, present), poses)
        if any(each.demand.key != UNASKED for each in broken):
            return False
        present.append(index)
        return True

    def _foreseen(self, index: int, taken: set[int]) -> list[Member]:
        """The followers to leave room for. One alone beside it may have either side."""
        formation = [each for each in self._groups.formation(index) if each.at in taken]
        pair = sum(each.kind == "beside" for each in formation) > 1
        return [each for each in formation if pair or each.kind != "beside"]

    def _keep_walkway(
        self, index: int, poses: list[Pose], present: list[int], choices: Iterable[Pose]
    ) -> None:
        """Give the piece the first of ``choices`` that cuts nothing more off, if there is one."""
        first = poses[index]
        already = len(Walkway(self.room, poses, present[:-1]).missed)
        for pose in choices:
            poses[index] = pose
            self.placements += 1
            if len(Walkway(self.room, poses, present).missed) <= already:
                return
        poses[index] = first
