"""Rooms whose walls slant: small moves, proofs that nothing fits, and the walls' names."""

import itertools
from random import Random

import pytest

from gridwright.core import Control, Options, Status
from gridwright.core.explain.recorder import Batch
from gridwright.puzzles import check, find_clash, solve
from gridwright.puzzles.room import edits
from gridwright.puzzles.room.building import wall_name, walls
from gridwright.puzzles.room.check import placement_violations, violations
from gridwright.puzzles.room.clash import likely_clash
from gridwright.puzzles.room.formulation.lattice import square_angles
from gridwright.puzzles.room.formulation.relaxation import Relaxation
from gridwright.puzzles.room.geometry import Pose, bounds
from gridwright.puzzles.room.solving.fix import fix
from gridwright.puzzles.room.solving.stepping import trace_placing
from support.rooms import block, opening, placed, room_with_walls

CUT_CORNER = ((0, 0), (484, 0), (484, 204), (331, 349), (0, 349))
SKEWED = ((0, 0), (280, 12), (262, 250), (0, 232))


@pytest.mark.parametrize("pose", [(366, 229, 90), (404, 223, 270), (357, 247, 90)])
def test_fix_never_turns_a_bed_side_on_to_a_slanting_wall(pose):
    room = room_with_walls(CUT_CORNER, placed("double-bed", *pose))
    (bed,) = fix(room, Options(), Control()).solution.pieces
    assert bed.angle % 90 == 0 or bed.angle == pytest.approx(walls(CUT_CORNER)[2].frame.angle)


def test_a_room_that_is_out_of_square_is_proved_impossible_with_its_clash():
    furniture = [placed(key, 0, 0) for key in ("plant", "king-bed", "king-bed")]
    room = room_with_walls(SKEWED, *furniture)
    assert solve(room).status is Status.UNSATISFIABLE
    clash = find_clash(room)
    assert ([rule.key for rule in clash.rules], clash.minimal) == (["2:in", "3:in"], True)


def test_step_mode_ends_with_that_proof():
    room = room_with_walls(SKEWED, *[placed("king-bed", 0, 0)] * 2)
    assert trace_placing(room, Options(), Control()).status is Status.UNSATISFIABLE


def test_step_mode_reports_only_steps_when_it_looks_for_a_proof_in_vain():
    corner = ((0, 0), (200, 0), (200, 180), (180, 200), (0, 200))
    room, reports = room_with_walls(corner, *[block(120, 70)] * 4), []
    trace_placing(room, Options(), Control(on_report=reports.append))
    assert {type(each) for each in reports} == {Batch}


@pytest.mark.parametrize("seed", range(3))
def test_the_relaxation_admits_every_layout_that_keeps_the_musts(seed):
    """The pieces drift at random into one corner, so that many layouts only just fit."""
    random = Random(seed)
    bed = placed("single-bed", 49.4, 112, width=98.8)
    things = bed, placed("armchair", 148, 54), block(50, 40, 132, 152)
    room = room_with_walls(SKEWED, *things)
    model, angles = Relaxation(room).model(range(3)), square_angles(room)
    left, top, _, _ = bounds(room.outline)
    tried = 0
    for _ in range(150):
        piece = random.choice(room.pieces)
        angle = random.choice([a for a in angles if abs(a - piece.angle) < 10])
        x, y = (at + random.uniform(-3, 2) for at in (piece.x, piece.y))
        moved = edits.move(room, {piece.id: Pose(x, y, angle)})
        if not any(each.demand.must for each in placement_violations(moved)):
            room, tried = moved, tried + 1
            places = [(round(p.x - left), round(p.y - top)) for p in room.pieces]
            assert any(
                all(each.holds(values) for each in model.constraints)
                for values in _with_any_turns(model, places)
            )
    assert tried > 10


def _with_any_turns(model, places):
    for turns in itertools.product(*(each.domain for each in model.variables[2::3])):
        yield [value for place, turn in zip(places, turns, strict=True) for value in (*place, turn)]


def test_what_cannot_be_proved_still_names_the_likely_clash():
    doors = [opening("open", 0, 20), opening("open", 2, 20)]
    things = [block(110, 100, turns=False), block(10, 10)]
    room = room_with_walls(edits.rectangle(150, 300), *doors, *things)
    assert [rule.key for rule in likely_clash(room, Control()).rules] == ["3:in", "walkway"]
    assert not likely_clash(room.replace(walkway="off"), Control()).rules


def test_walls_are_named_by_where_they_are():
    names = [wall_name(room_with_walls(CUT_CORNER), at) for at in range(5)]
    assert names == [f"the {s} wall" for s in ("top", "right", "bottom right", "bottom", "left")]


def test_a_bed_across_a_door_is_not_told_to_turn():
    wall = walls(CUT_CORNER)[2].frame
    bed = placed("double-bed", *wall.at(105, 104), wall.angle)
    room = room_with_walls(CUT_CORNER, opening("open", 2, 100), bed, walkway="off", swings="off")
    assert not check(room)
    (message,) = (each.message for each in violations(room) if each.code == "wall")
    assert message.endswith("the wall behind it has no stretch wide enough")
