"""What the planners of kitchens and of rows have in common."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from ...geometry import ORIGIN, TOLERANCE, Pose
from ...rules.requirement import BUILDING
from ...rules.rulebook import Rulebook

BROKEN = 20.0
"""What a broken must costs a scheme. A wish costs 1."""


class Scheme(NamedTuple):
    """Poses for some pieces, by their positions in the room. ``cost`` is for how it looks."""

    poses: Mapping[int, Pose]
    cost: float


NO_SCHEME = Scheme({}, 0.0)


def still_poses(book: Rulebook) -> dict[int, Pose]:
    return {at: piece.pose for at, piece in enumerate(book.room.pieces) if not piece.movable}


def charge(
    book: Rulebook,
    index: int,
    pose: Pose,
    others: Iterable[tuple[int, Pose]],
    yielding: Collection[object] = (),
) -> float:
    """The cost of the rules that a piece breaks with the building and with ``others``."""
    return sum(
        pair_charge(book, index, pose, partner, there, yielding)
        for partner, there in ((BUILDING, ORIGIN), *others)
        if partner != index
    )


def pair_charge(
    book: Rulebook, index: int, pose: Pose, partner: int, there: Pose, yielding: Collection[object]
) -> float:
    return sum(
        BROKEN if each.demand.weight is None else each.demand.weight
        for each in book.linking(index, partner)
        if each.demand.key not in yielding
        and each.shortfall(*((pose, there) if each.subject == index else (there, pose))) > TOLERANCE
    )
