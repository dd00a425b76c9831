"""What arranged rooms look like, measured by shapely and not by the room's own rules."""

import itertools
import math
from collections import Counter

import pytest
import shapely

from gridwright.core import Algorithm, Control, Options, Status
from gridwright.puzzles import check, load, solve
from gridwright.puzzles.room import edits
from gridwright.puzzles.room.catalogue import entry_of
from gridwright.puzzles.room.check import violations
from gridwright.puzzles.room.document import PieceRule
from gridwright.puzzles.room.edits import rectangle
from gridwright.puzzles.room.footprints import footprint
from gridwright.puzzles.room.solving.fix import fix
from gridwright.puzzles.room.solving.schemes.planning import without_yielding
from support.briefs import brief
from support.data import shared
from support.rooms import block, placed, room_of

DOOR = ("hinged", 2, 20, 85)
SKEWED = [(0, 0), (430, 45), (400, 390), (20, 350)]
KITCHEN = {"sink": 1, "cooker": 1, "fridge": 1, "kitchen_unit": 4}


def first(room):
    """The first layout that is reported."""
    found = []
    answer = solve(room, Options(), Control(None, lambda: bool(found), found.append))
    assert not check(answer.solution)
    return answer.solution


def of(room, *types):
    return [piece for piece in room.pieces if piece.type in types]


def floor(piece):
    return shapely.Polygon(footprint(piece))


def has_its_back_to_a_wall(room, piece):
    walls, back = shapely.LinearRing(room.outline), piece.placed_box[:2]
    return all(walls.distance(shapely.Point(corner)) <= 2.1 for corner in back)


def seats_by_table(room):
    tables = [piece for piece in room.pieces if entry_of(piece).takes_chairs]
    nearest = (
        min(tables, key=lambda t: floor(t).distance(shapely.Point(c.x, c.y)))
        for c in of(room, "chair")
    )
    return Counter(nearest)


def runs(room):
    units = [floor(p).buffer(6.5) for p in room.pieces if entry_of(p).kitchen not in ("", "wall")]
    return len(shapely.get_parts(shapely.union_all(units)))


def neighbours(room, piece):
    sides = [shapely.Point(piece.pose.at(way * (piece.width / 2 + 15), 0)) for way in (-1, 1)]
    standing = [p for p in room.pieces if p.in_the_way]
    return [entry_of(p).kitchen for side in sides for p in standing if floor(p).contains(side)]


@pytest.mark.parametrize("count", [3, 5, 7])
def test_chairs_stand_evenly_round_a_round_table_and_face_it(count):
    room = first(brief(rectangle(420, 400), [DOOR], banquet_table=1, chair=count))
    table, *chairs = room.pieces
    bearings = sorted(math.degrees(math.atan2(c.y - table.y, c.x - table.x)) for c in chairs)
    assert [b - a for a, b in itertools.pairwise(bearings)] == pytest.approx(
        [360 / count] * (count - 1), abs=0.1
    )
    assert all(abs(chair.pose.local(table.x, table.y)[0]) < 0.1 for chair in chairs)


def test_chairs_are_shared_by_the_size_of_each_table_and_may_be_moved_to_another():
    room = first(brief(rectangle(800, 600), [DOOR], small_table=3, long_table=1, chair=12))
    assert sorted(seats_by_table(room).values()) == [2, 2, 2, 6]
    one, other = of(room, "chair")[0], of(room, "chair")[-1]
    assert not violations(edits.move(room, {one.id: other.pose, other.id: one.pose}))


def test_furniture_stands_against_slanting_walls():
    room = first(brief(SKEWED, [DOOR], double_bed=1, bedside_table=2, wardrobe=1, chest=1))
    assert all(has_its_back_to_a_wall(room, piece) for piece in room.pieces)


def test_fix_turns_a_piece_to_a_slanting_wall_and_claims_no_proof():
    rules = (PieceRule("wall", "must", 2),)
    room = room_of(10, 10, block(120, 50, 200, 70, rules=rules)).replace(outline=tuple(SKEWED))
    answer = fix(room, Options(), Control(1.5))
    piece = answer.solution.pieces[0]
    assert has_its_back_to_a_wall(answer.solution, piece)
    assert math.dist((piece.x, piece.y), (200, 70)) < 30
    assert answer.status is Status.SOLVED


def test_fix_squares_a_piece_to_the_slanting_wall_that_it_goes_through():
    room = room_of(10, 10, placed("wardrobe", 200, 45)).replace(outline=tuple(SKEWED))
    fixed = fix(room, Options(), Control(1.5)).solution
    assert has_its_back_to_a_wall(fixed, fixed.pieces[0])


def test_wishes_that_are_missed_in_a_slanting_room_are_not_called_optimal():
    rules = tuple(PieceRule("wall", distance=2, wall=wall) for wall in (0, 2))
    room = room_of(10, 10, block(50, 50, rules=rules)).replace(outline=tuple(SKEWED))
    answer = solve(room, Options(algorithm=Algorithm.CP_SAT))
    assert (answer.status, answer.objective) == (Status.SOLVED, 1)


def test_arranging_uses_the_nook_of_an_l_and_the_corner_by_a_circle():
    assert first(room_of(235, 165, placed("corner-sofa", 0, 0, rules=()), block(150, 75)))
    assert first(room_of(200, 200, block(200, 200, shape="ellipse"), block(28, 28)))
    too_large = room_of(200, 200, block(200, 200, shape="ellipse"), block(31, 31))
    assert solve(too_large).status is Status.UNSATISFIABLE


@pytest.mark.parametrize(
    ("outline", "more"),
    [
        (rectangle(360, 320), {"washing_machine": 1}),
        (rectangle(420, 380), {"corner_unit": 1, "dishwasher": 1, "wall_cupboard": 3}),
        (rectangle(560, 480), {"corner_unit": 1, "island": 1, "stool": 2}),
        (SKEWED, {}),
    ],
)
def test_a_kitchen_is_unbroken_with_worktop_where_it_is_needed(outline, more):
    room = first(brief(outline, [DOOR, ("window", 0, 130, 120)], **KITCHEN, **more))
    (sink,), (cooker,) = of(room, "sink"), of(room, "cooker")
    assert runs(room) == 1
    assert [part in ("worktop", "corner", "machine") for part in neighbours(room, cooker)] == [
        True
    ] * 2
    assert {"worktop", "corner"} & set(neighbours(room, sink))
    assert 130 < sink.x < 250
    assert sink.y < 70
    below = shapely.union_all([floor(p) for p in room.pieces if p.in_the_way]).buffer(0.1)
    assert all(below.covers(floor(cupboard)) for cupboard in of(room, "wall-cupboard"))
    assert not violations(room)


def test_a_kitchen_grows_from_a_sink_that_is_locked():
    room = brief(rectangle(400, 340), [DOOR], **KITCHEN)
    room = first(edits.change(room, of(room, "sink")[0].id, x=30, y=170, angle=270, locked=True))
    assert runs(room) == 1
    assert all(has_its_back_to_a_wall(room, piece) for piece in room.pieces)


def test_a_kitchen_of_the_first_format_is_unbroken_and_its_old_wishes_can_be_turned_off():
    room = first(load(shared("data/room-briefs/kitchen.gridwright"))[0])
    assert runs(room) == 1
    assert {each.code for each in violations(room)} - {"near"} <= {"space"}
    assert "near" not in {each.code for each in violations(without_yielding(room))}


@pytest.mark.parametrize(
    ("size", "key", "count", "seats"),
    [
        ((1600, 1200), "banquet_table", 12, 8),
        ((900, 800), "school_desk", 30, 1),
        ((800, 600), "small_table", 6, 2),
    ],
)
def test_repeated_groups_stand_in_even_rows_over_the_whole_floor(size, key, count, seats):
    room = first(brief(rectangle(*size), [DOOR], **{key: count}, chair=count * seats))
    tables = seats_by_table(room)
    assert list(tables.values()) == [seats] * count
    assert len({table.angle for table in tables}) == 1
    lines = [sorted({round(table.pose[axis], 3) for table in tables}) for axis in range(2)]
    assert len(lines[0]) * len(lines[1]) <= count + 2
    for line, length in zip(lines, size, strict=True):
        aisles = {round(b - a) for a, b in itertools.pairwise(line)} - {round(room.pieces[0].width)}
        assert len(aisles) == 1
        assert line[-1] - line[0] + max(aisles) > 0.7 * length


def test_a_table_with_a_rule_of_its_own_takes_the_place_in_the_rows_that_suits_it():
    room = brief(rectangle(800, 600), [DOOR, ("window", 3, 420, 100)], small_table=6, chair=12)
    rule = PieceRule("near", "must", 150, target=room.openings[1].id)
    room = first(edits.add_rule(room, room.pieces[0].id, rule))
    assert len({round(t.x) for t in of(room, "small-table")}) in (2, 3)
