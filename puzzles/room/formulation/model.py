"""A room as a core model: a turn, an x and a y for each piece, and a constraint for each rule."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from functools import partial

from ....core import Control, Element, Linear, Model, Rule, Variable
from ....core.base.control import Interrupted
from ....core.constraints.no_overlap import NoOverlap
from ....core.constraints.relative_position import Case, Placement, RelativePosition
from ..check import walkway_demand
from ..document import Room
from ..footprints import shape_of
from ..geometry import ORIGIN, TOLERANCE, Convex, HalfPlane, Pose, bounds, half_planes, is_box
from ..lengths import show_length
from ..rules.requirement import BUILDING, Demand, Requirement
from ..rules.rulebook import even_rulebook, rulebook_of, share_height, tucks_under
from ..rules.walkway import has_walkway
from ..wording import the
from .lattice import Lattice, Slot, fresh_lattice
from .walkway import WalkwayIsOpen

_SLOPE_PRECISION = 1 << 17
_BUILDING_SLOT = Slot((0.0,), ((0.0, 0.0),), range(1), range(1))
_FACING = {0.0: "facing down", 90.0: "facing left", 180.0: "facing up", 270.0: "facing right"}
_WITHIN = -1


class RoomModel:
    """``model`` keeps every must. With ``wishes`` it minimises the number of broken ones.

    Without ``walkway`` it is a relaxation that CP-SAT can take. With ``pairwise`` no constraint
    but the walkway spans more than two pieces, which the textbook algorithms need.
    """

    def __init__(
        self,
        room: Room,
        lattice: Lattice | None = None,
        *,
        wishes: bool = True,
        walkway: bool = True,
        pairwise: bool = False,
        control: Control | None = None,
    ) -> None:
        self.room = room
        self.lattice = lattice or fresh_lattice(room)
        self.model = Model()
        self.waivers: dict[Demand, Variable] = {}
        self.sizes: dict[tuple[int, int], Variable] = {}
        """By a piece's position in the room and an axis, how far it reaches as it is turned."""
        largest_first = sorted(
            range(len(room.pieces)), key=lambda at: -room.pieces[at].width * room.pieces[at].depth
        )
        declared = {index: self._declare(index) for index in largest_first}
        self.placements = [declared[index] for index in range(len(room.pieces))]
        packed = set() if pairwise else self._add_no_overlap(largest_first)
        self.book = even_rulebook(room) if self.lattice.shared else rulebook_of(room)
        for requirement in self.book.everything():
            if control and control.expired():
                raise Interrupted
            covered = requirement.demand.code == "overlap" and (
                requirement.subject in packed and requirement.other in packed
            )
            if not covered and (wishes or requirement.demand.must):
                self._add(requirement)
        if walkway and has_walkway(room) and room.walkway == "must" and room.pieces:
            rule = Rule(walkway_demand(room).text, "the walkway")
            self.model.add(WalkwayIsOpen(room, self.lattice, self.placements), rule)
        if self.waivers:
            broken = self.model.variable(
                range(len(self.waivers) + 1), "the number of broken wishes", auxiliary=True
            )
            terms = [(1, waiver) for waiver in self.waivers.values()]
            rule = Rule("Each broken wish counts one", "the count of wishes", background=True)
            self.model.add(Linear([*terms, (-1, broken)], "==", 0), rule)
            self.model.minimise(broken)

    def poses(self, values: Sequence[int]) -> list[Pose]:
        return [
            slot.pose(values[at.turn.index], values[at.x.index], values[at.y.index])
            for slot, at in zip(self.lattice.slots, self.placements, strict=True)
        ]

    def hint(self, poses: Sequence[Pose]) -> None:
        for slot, at, pose in zip(self.lattice.slots, self.placements, poses, strict=True):
            for variable, value in zip((at.turn, at.x, at.y), slot.nearest(pose), strict=True):
                self.model.hint(variable, value)

    def _declare(self, index: int) -> Placement:
        piece, slot = self.room.pieces[index], self.lattice.slots[index]
        declare = partial(self.model.variable, item=piece.name)
        length = partial(self._length, slot)

        def facing(turn: int) -> str:
            return _FACING.get(slot.angles[turn], f"turned by {slot.angles[turn]:.1f}°")

        turn = declare(range(len(slot.angles)), piece.name, show=facing)
        x = declare(slot.xs, f"{piece.name}’s left", show=length)
        return Placement(x, declare(slot.ys, f"{piece.name}’s top", show=length), turn)

    def _length(self, slot: Slot, steps: int) -> str:
        return show_length(steps * slot.step, self.room.units)

    def _add_no_overlap(self, order: list[int]) -> set[int]:
        """One global constraint for a set of pieces of which no two may share any floor."""
        room, slots, model = self.room, self.lattice.slots, self.model
        members: list[int] = []
        for index in order if room.overlap == "must" and self.lattice.shared else ():
            piece = room.pieces[index]
            square = shape_of(piece) == "rectangle" and not any(a % 90 for a in slots[index].angles)
            if (piece.movable and piece.in_the_way and square) and all(
                share_height(piece, other)
                and not (tucks_under(piece, other) or tucks_under(other, piece))
                for other in (room.pieces[at] for at in members)
            ):
                members.append(index)
        if len(members) < 2:
            return set()
        sizes: list[list[Variable]] = [[], []]
        for index, axis in itertools.product(members, range(2)):
            piece, slot = room.pieces[index], slots[index]
            halves = [bounds(Pose(0, 0, a).place(piece.box))[2 + axis] for a in slot.angles]
            spare = room.gap - self.lattice.ease
            extents = [max(1, math.ceil((2 * half + spare) / slot.step)) for half in halves]
            name = f"{piece.name}’s size {('across', 'down')[axis]}"
            show = partial(self._length, slot)
            size = model.variable(extents, name, item=piece.name, auxiliary=True, show=show)
            sizes[axis].append(size)
            self.sizes[index, axis] = size
            if len(set(extents)) > 1:
                rule = Rule(f"{piece.name}’s size follows its turn", background=True)
                model.add(Element(extents, self.placements[index].turn, size), rule)
        xs, ys = ([self.placements[index][axis] for index in members] for axis in range(2))
        names = [the(room.pieces[index]) for index in members]
        model.add(NoOverlap(xs, ys, sizes[0], sizes[1], names), Rule("No two pieces overlap"))
        return set(members)

    def _add(self, requirement: Requirement) -> None:
        demand, pieces = requirement.demand, self.room.pieces
        involved = [at for at in (requirement.subject, requirement.other) if at != BUILDING]
        if not demand.must and demand not in self.waivers:
            self.waivers[demand] = self.model.variable(
                (0, 1),
                f"the wish “{demand.text}”",
                item=pieces[requirement.subject].name,
                auxiliary=True,
                show=("kept", "broken").__getitem__,
            )
        rule = Rule(demand.text, items=tuple(pieces[at].name for at in involved))
        other = None if requirement.other == BUILDING else self.placements[requirement.other]
        for part in parts_of(requirement):
            cases = partial(cases_of, requirement, part, self.lattice)
            subject = self.placements[requirement.subject]
            self.model.add(RelativePosition(subject, other, cases, self.waivers.get(demand)), rule)


def parts_of(requirement: Requirement) -> range:
    """Each is a constraint of its own: where it confines a piece to, and each zone to avoid."""
    return range(_WITHIN if requirement.confines else 0, requirement.zones)


def cases_of(
    requirement: Requirement, part: int, lattice: Lattice, turn: int, other_turn: int
) -> list[Case]:
    """Where the locus confines the piece to, or how it can avoid the zone numbered ``part``."""
    slot = lattice.slots[requirement.subject]
    other = _BUILDING_SLOT if requirement.other == BUILDING else lattice.slots[requirement.other]
    pose = slot.pose(turn, 0, 0)
    other_pose = ORIGIN if requirement.other == BUILDING else other.pose(other_turn, 0, 0)
    if slot.pinned and other.pinned:
        return [()] if requirement.shortfall(pose, other_pose) <= TOLERANCE else []

    def on_lattice(a: float, b: float, c: float) -> tuple[int, int, int]:
        c += lattice.ease - a * (pose.x - other_pose.x) - b * (pose.y - other_pose.y)
        scale = 1 if abs(a * b) < 1e-12 else _SLOPE_PRECISION
        return round(a * scale), round(b * scale), math.floor(c * scale / slot.step)

    locus = requirement.locus(pose.angle, other_pose.angle)
    if part >= len(locus.outside):
        return [()]
    if part != _WITHIN:
        return [(on_lattice(-a, -b, -c),) for a, b, c in half_planes(locus.outside[part])]
    return [tuple(on_lattice(*plane) for plane in _enclosing(zone)) for zone in locus.within or ()]


def _enclosing(zone: Convex) -> list[HalfPlane]:
    """The zone's edges. Those of its bounding box come first, since it may be a mere line."""
    left, top, right, bottom = bounds(zone)
    planes = [(-1.0, 0.0, -left), (0.0, -1.0, -top), (1.0, 0.0, right), (0.0, 1.0, bottom)]
    return planes if is_box(zone) else planes + [p for p in half_planes(zone) if p[0] * p[1]]
