"""Mending a layout with as little movement as possible."""

from __future__ import annotations

import itertools
from contextlib import suppress

from ....core import Algorithm, Control, Element, Linear, Options, Status, solve
from ....core.base.control import Interrupted
from ...kind import Answer
from ..building import slants
from ..check import objections
from ..document import Room
from ..formulation.lattice import anchored_lattice, fresh_lattice, has_every_angle
from ..formulation.model import RoomModel
from ..geometry import Pose
from ..rules.rulebook import Rulebook, rulebook_of
from ..rules.walkway import Walkway, has_walkway
from .arrange import arrange
from .judging import Layout, distance_moved
from .placer import Placer, turn_distance
from .preferences import preferences
from .rearranger import Rearranger

_PATIENCE = 250
_CP_SAT_SECONDS = 3.0
_MOST_PIECES_FOR_CP_SAT = 40
_SPOTS_TRIED_FOR_WALKWAY = 25
_WISH_DISTANCE = 100_000.0


def fix(room: Room, options: Options, control: Control) -> Answer[Room]:
    """The nearest layout that keeps every must. The objective is the distance moved."""
    rearranger = Rearranger(room, options.seed, control, gently=True)
    best = rearranger.judge(room.poses)
    proved = best.valid

    def keep(layout: Layout) -> None:
        nonlocal best
        best = layout if layout.cost < best.cost else best

    with suppress(Interrupted):
        if not proved:
            keep(rearranger.settle(rearranger.improve(best, _PATIENCE, keep)))
        if not proved and len(room.pieces) <= _MOST_PIECES_FOR_CP_SAT:
            if best.valid:
                control.report(_answer(room, best.poses, Status.SOLVED))
            built = _least_movement(room, best.poses, control)
            exact = Options(algorithm=Algorithm.CP_SAT, seed=options.seed)
            result = solve(built.model, exact, control.within(_CP_SAT_SECONDS))
            if result.solution:
                found = rearranger.judge(built.poses(result.solution.values))
                square = slants(room.outline) == [0] and has_every_angle(room)
                proved = found.valid and result.status is Status.OPTIMAL and square
                keep(found if found.valid else rearranger.improve(found, _PATIENCE))
    if best.valid:
        return _answer(room, best.poses, Status.OPTIMAL if proved else Status.SOLVED)
    afresh = arrange(room, Options(seed=options.seed), control)
    return _answer(room, afresh.solution.poses, Status.SOLVED) if afresh.solution else afresh


def nearest_good_place(room: Room, index: int) -> Pose | None:
    """The closest pose at which one piece keeps its musts, or if it keeps them already, more of
    its wishes. None if there is none."""
    piece = room.pieces[index]
    broken = objections(room, index, piece.pose)
    blocks = _cut_off(room, index, piece.pose) > _cut_off(room, index, None)
    keeps_musts = not blocks and not any(violation.demand.must for violation in broken)
    wish = _WISH_DISTANCE if keeps_musts else 0.0
    placer = Placer(rulebook_of(room), anchored_lattice(room), wish, homing=True)
    pose = _first_good(room, index, placer, spacing=5)
    return None if pose == piece.pose else pose


def best_place(room: Room, index: int) -> Pose:
    """Where a newcomer looks best among the pieces that are there."""
    placer = Placer(Rulebook(room, preferences(room)), fresh_lattice(room))
    everyone = range(len(room.pieces))
    return (
        _first_good(room, index, placer, 40) or next(placer.spots(index, room.poses, everyone)).pose
    )


def _first_good(room: Room, index: int, placer: Placer, spacing: float) -> Pose | None:
    spots = placer.spots(index, room.poses, range(len(room.pieces)), spacing=spacing)
    tried = itertools.islice(spots, _SPOTS_TRIED_FOR_WALKWAY)
    poses = [spot.pose for spot in tried if spot.cost < placer.must]
    already = _cut_off(room, index, None)
    open_ = (pose for pose in poses if _cut_off(room, index, pose) <= already)
    return next(open_, poses[0] if poses else None)


def _cut_off(room: Room, index: int, pose: Pose | None) -> int:
    """How many things the walkway misses with one piece at ``pose``, or taken away."""
    if not has_walkway(room):
        return 0
    poses = room.poses
    poses[index] = pose or poses[index]
    return len(Walkway(room, poses, [at for at in range(len(poses)) if pose or at != index]).missed)


def _least_movement(room: Room, start: list[Pose], control: Control) -> RoomModel:
    built = RoomModel(room, anchored_lattice(room), wishes=False, walkway=False, control=control)
    built.hint(start)
    model, terms = built.model, []
    for placement, slot in zip(built.placements, built.lattice.slots, strict=True):
        for offset in (placement.x, placement.y):
            farthest = max(-offset.domain.min, offset.domain.max)
            size = model.variable(range(farthest + 1), auxiliary=True)
            model.add(Linear([(1, size), (-1, offset)], ">=", 0))
            model.add(Linear([(1, size), (1, offset)], ">=", 0))
            terms.append((1, size))
        costs = [turn_distance(slot.angles[0], angle) for angle in slot.angles]
        turned = model.variable(costs, auxiliary=True)
        model.add(Element(costs, placement.turn, turned))
        terms.append((1, turned))
    most = sum(weight * variable.domain.max for weight, variable in terms)
    total = model.variable(range(most + 1), auxiliary=True)
    model.add(Linear([*terms, (-1, total)], "==", 0))
    model.minimise(total)
    return built


def _answer(room: Room, poses: list[Pose], status: Status) -> Answer[Room]:
    moved = round(distance_moved(room.poses, poses))
    return Answer(status=status, solutions=(room.posed(poses),), count=1, objective=moved)
