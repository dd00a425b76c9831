"""The live check, the shaded region, the model and the placer are separate code. They agree."""

from random import Random

import pytest
import shapely

from gridwright.core import Control, propagate
from gridwright.puzzles import check
from gridwright.puzzles.room.analysis import region_of
from gridwright.puzzles.room.check import objections
from gridwright.puzzles.room.formulation.model import RoomModel
from gridwright.puzzles.room.rules.rulebook import rulebook_of
from gridwright.puzzles.room.solving.placer import Placer
from gridwright.puzzles.room.solving.rearranger import Rearranger
from support.rooms import random_room

# Arcs are polygons within half a centimetre of the truth, so the very edge may go either way.
EDGE = 0.75


def on_lattice(room, built):
    slots = zip(built.lattice.slots, room.poses, strict=True)
    return room.posed([slot.pose(*slot.nearest(pose)) for slot, pose in slots])


def model_allows(built, room, index):
    values = [0] * len(built.model.variables)
    for slot, at, pose in zip(built.lattice.slots, built.placements, room.poses, strict=True):
        values[at.turn.index], values[at.x.index], values[at.y.index] = slot.nearest(pose)
    x = built.placements[index].x
    return all(c.holds(values) for c in built.model.constraints if any(v is x for v in c.scope))


@pytest.mark.parametrize("seed", range(12))
def test_check_region_and_model_agree_on_places(seed):
    random = Random(seed)
    room = random_room(random)
    built = RoomModel(room, wishes=False, walkway=False, pairwise=True)
    room = on_lattice(room, built)
    for index, slot in enumerate(built.lattice.slots):
        turn = slot.nearest(room.poses[index])[0]
        allowed, wished = region_of(room, index)
        poses = [slot.pose(turn, random.choice(slot.xs), random.choice(slot.ys)) for _ in range(10)]
        for part in (*shapely.get_parts(allowed), *shapely.get_parts(wished)):
            for x, y in shapely.get_coordinates(part.representative_point()):
                poses.append(slot.pose(*slot.nearest(poses[0]._replace(x=x, y=y))))
        for pose in poses:
            point, broken = shapely.Point(pose.x, pose.y), objections(room, index, pose)
            keeps_musts = not any(violation.demand.must for violation in broken)
            if not shapely.dwithin(allowed.boundary, point, EDGE):
                moved = room.posed([pose if at == index else p for at, p in enumerate(room.poses)])
                assert allowed.contains(point) == keeps_musts == model_allows(built, moved, index)
            if not shapely.dwithin(wished.boundary, point, EDGE):
                assert wished.contains(point) == (not broken)
        placer = Placer(rulebook_of(room), built.lattice)
        best = next(placer.spots(index, room.poses, range(len(room.pieces))))
        if best.cost < placer.must:
            assert not any(
                violation.demand.must for violation in objections(room, index, best.pose)
            )


def test_the_solver_and_the_check_agree_on_whole_layouts():
    valid = 0
    for seed in range(10):
        room = random_room(Random(seed), pieces=3)
        rearranger = Rearranger(room, seed, Control())
        found = rearranger.improve(rearranger.build(whim=0.1), patience=6)
        layout = room.posed(found.poses)
        assert found.valid == (not check(layout))
        if found.valid:
            valid += 1
            assert propagate(RoomModel(room).model).consistent
            for index, piece in enumerate(layout.pieces):
                centre = shapely.Point(piece.x, piece.y)
                assert region_of(layout, index).allowed.distance(centre) < 0.1
    assert valid >= 5
