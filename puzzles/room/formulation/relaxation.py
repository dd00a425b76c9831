"""A looser model of the musts, which is much quicker to refute where the walls are out of square.

Walls a few degrees apart give each piece as many angles that are nearly alike. Here such angles are
one turn, and a rule holds if it would at any of them. So what does not fit here fits nowhere.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from functools import partial

from ....core import Model
from ....core.constraints.relative_position import Case, Placement, RelativePosition
from ..building import slants
from ..document import Piece, Room
from ..footprints import shape_of
from ..geometry import ARC_ERROR, TOLERANCE, angle_between, bounds
from ..rules.requirement import BUILDING, Requirement
from ..rules.rulebook import even_rulebook
from .lattice import Lattice, fresh_lattice
from .model import cases_of, parts_of

_ALIKE = 12.0
_EASE = math.sqrt(2) + ARC_ERROR + TOLERANCE
"""More than rounding their centres to whole centimetres can bring two pieces together."""

Bundles = Sequence[Sequence[int]]
"""The turns of a slot, grouped."""


def is_out_of_square(room: Room) -> bool:
    """Whether some of its walls are nearly parallel or square to each other, and not quite."""
    pairs = itertools.combinations(slants(room.outline), 2)
    return any(abs((one - other + 45) % 90 - 45) <= _ALIKE for one, other in pairs)


class Relaxation:
    def __init__(self, room: Room) -> None:
        self._book = even_rulebook(room)
        self._lattice = _by_centres(room)
        self._bundles: dict[int, Bundles] = {BUILDING: [[0]]}
        for at, (piece, slot) in enumerate(zip(room.pieces, self._lattice.slots, strict=True)):
            self._bundles[at] = _bundled(piece, slot.angles)

    def model(self, present: Sequence[int]) -> Model:
        """For the pieces at these positions alone."""
        model, placements = Model(), dict[int, Placement]()
        for index in present:
            slot, turns = self._lattice.slots[index], range(len(self._bundles[index]))
            earlier = list(placements)
            placements[index] = Placement(*map(model.variable, (slot.xs, slot.ys, turns)))
            for each in self._book.involving(index, earlier):
                subject, other = placements[each.subject], placements.get(each.other)
                for part in parts_of(each) if each.demand.must else ():
                    model.add(RelativePosition(subject, other, partial(self._cases, each, part)))
        return model

    def _cases(self, requirement: Requirement, part: int, turn: int, other: int) -> list[Case]:
        own, others = self._bundles[requirement.subject], self._bundles[requirement.other]
        found = {
            case
            for turns in itertools.product(own[turn], others[other])
            for case in cases_of(requirement, part, self._lattice, *turns)
        }
        # Of half-planes that are parallel, the widest holds the rest.
        widest = {case[0][:2]: case for case in sorted(found) if len(case) == 1}
        return sorted([*widest.values(), *(case for case in found if len(case) != 1)])


def _by_centres(room: Room) -> Lattice:
    """A lattice on which x and y give a piece's centre, however it is turned."""
    left, top, right, bottom = bounds(room.outline)
    xs, ys = (range(math.ceil(size) + 1) for size in (right - left, bottom - top))
    slots = (
        slot._replace(origins=((left, top),) * len(slot.angles), xs=xs, ys=ys, step=1)
        if piece.movable
        else slot
        for piece, slot in zip(room.pieces, fresh_lattice(room).slots, strict=True)
    )
    return Lattice(tuple(slots), shared=True, ease=_EASE)


def _bundled(piece: Piece, angles: Sequence[float]) -> Bundles:
    """A half turn is no other turn for a piece whose musts cannot tell its front from its back."""
    plain = shape_of(piece) in ("rectangle", "ellipse")
    plain = plain and not any(rule.strength == "must" for rule in piece.rules)
    bundles: list[list[int]] = []
    for turn, angle in enumerate(angles):
        for bundle in bundles:
            between = angle_between(angles[bundle[0]], angle)
            if between <= _ALIKE or (plain and between >= 180 - _ALIKE):
                bundle.append(turn)
                break
        else:
            bundles.append([turn])
    return bundles
