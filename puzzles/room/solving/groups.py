"""Pieces that move as one: a table with its chairs, a bed with its tables, a sofa with its rug."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ..geometry import ORIGIN, Pose
from ..rules.requirement import Positioned
from ..rules.rulebook import TIES, Relation, Rulebook
from ..rules.seating import seats


class Member(NamedTuple):
    """The piece at position ``at`` looks best at ``pose``, relative to what it goes with."""

    at: int
    pose: Pose
    kind: str
    """The rule that ties it."""


class Groups:
    """Each movable piece goes with one host at most, and no chain of them is a circle."""

    def __init__(self, book: Rulebook) -> None:
        self.hosts: dict[int, int] = {}
        self.members: dict[int, Member] = {}
        self._guests: dict[int, list[int]] = {}
        room = book.room
        walled = {r.subject for r in book.stated if r.demand.code in ("wall", "corner")}
        own = [each for each in book.relations if each.position >= 0]
        company = Counter((each.host, each.rule.kind) for each in own)
        taken: Counter[tuple[int, str]] = Counter()
        for each in own:
            guest, host, kind = each.guest, each.host, each.rule.kind
            tied = kind in TIES or (kind == "centred" and guest not in walled)
            if not tied or guest in self.hosts or self.lead_of(host) == guest:
                continue
            if kind == "around":
                spots = seats(room.pieces[host], room.pieces[guest], company[host, kind], room.gap)
            else:
                spots = _ideal_spots(each)
            if room.pieces[guest].movable:
                self.hosts[guest] = host
                self._guests.setdefault(host, []).append(guest)
                if taken[host, kind] < len(spots) and room.pieces[guest].turns:
                    self.members[guest] = Member(guest, spots[taken[host, kind]], kind)
            taken[host, kind] += 1

    def lead_of(self, index: int) -> int:
        while index in self.hosts:
            index = self.hosts[index]
        return index

    def followers(self, index: int) -> Iterator[int]:
        """All that go with a piece, directly or not."""
        for guest in self._guests.get(index, ()):
            yield guest
            yield from self.followers(guest)

    def formation(self, index: int, pose: Pose = ORIGIN) -> list[Member]:
        """Its followers that have a best place, each there, if it stands at ``pose``."""
        found = []
        for guest in self._guests.get(index, ()):
            if member := self.members.get(guest):
                placed = member._replace(pose=pose.then(member.pose))
                found += [placed, *self.formation(guest, placed.pose)]
        return found


def _ideal_spots(relation: Relation) -> tuple[Pose, ...]:
    requirement = relation.requirement
    places = requirement.placements if isinstance(requirement, Positioned) else ()
    spots = [each.frame.then(Pose(*ideal[:2])) for each in places for ideal in each.ideals]
    return tuple(spots[: 2 if relation.rule.kind == "beside" else 1])
