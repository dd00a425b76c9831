import itertools
import math
from random import Random

import pytest

from gridwright.core import Control
from gridwright.puzzles import check
from gridwright.puzzles.room import edits, examples
from gridwright.puzzles.room.geometry import Pose
from gridwright.puzzles.room.solving.making_room import companions, make_room
from support.rooms import block, opening, placed, room_of, room_with_walls


def dragged(room, id_, pose):
    return edits.move(room, make_room(room, {id_: pose}, {}, 60, Control()) | {id_: pose})


@pytest.mark.parametrize("seed", range(6))
def test_one_piece_gives_way_by_as_little_as_any_place_allows(seed):
    random = Random(seed)
    room = room_of(120, 100, block(40, 40, 20, 20), block(30, 20, 80, 60, turns=False))
    x, y = random.randint(60, 100), random.randint(40, 80)
    moved = dragged(room, 1, Pose(x, y)).pieces[1]
    least = min(
        abs(u - 80) + abs(v - 60)
        for u, v in itertools.product(range(15, 106), range(10, 91))
        if abs(u - x) >= 35 or abs(v - y) >= 30
    )
    assert abs(moved.x - 80) + abs(moved.y - 60) == least


def test_a_row_is_pushed_along_where_that_is_less_than_going_round():
    room = room_of(500, 100, *(block(100, 100, x, 50) for x in (50, 150, 250)))
    assert [piece.x for piece in dragged(room, 1, Pose(70, 50)).pieces] == [70, 170, 270]


def test_a_piece_that_nothing_touches_moves_to_keep_the_walkway():
    doors = [opening("open", 0, 100), opening("open", 2, 100)]
    room = room_of(300, 500, *doors, block(120, 40, 60, 100), block(130, 40, 235, 250))
    after = dragged(room, 3, Pose(60, 250))
    assert not check(after)
    assert abs(after.pieces[1].x - 235) + abs(after.pieces[1].y - 250) < 90


def test_a_group_is_what_stands_with_a_piece_and_gives_way_as_one():
    room = examples.living_room()
    ids = {piece.name: piece.id for piece in room.pieces}
    following = companions(room, [ids["Sofa"]])
    assert following == {ids["Coffee table"], ids["Side table"], ids["Rug"]}
    table = room.find(ids["Dining table"])
    after = dragged(room, ids["Plant"], Pose(table.x + 70, table.y))
    shifts = {
        (a.x - b.x, a.y - b.y) for a, b in zip(after.pieces[7:12], room.pieces[7:12], strict=True)
    }
    assert len(shifts) == 1
    assert not check(after)


def test_a_fitted_kitchen_gives_way_only_to_its_own_units():
    units = [
        placed(key, x, 30) for key, x in (("cooker", 30), ("kitchen-unit", 90), ("fridge", 150))
    ]
    room = room_of(400, 300, *units[:2], units[2].replace(y=32.5), block(50, 50, 200, 250))
    assert dragged(room, 4, Pose(90, 100)).pieces[:3] == room.pieces[:3]
    assert [piece.x for piece in dragged(room, 1, Pose(50, 30)).pieces[:3]] == [50, 110, 170]


def test_a_chair_is_not_sent_across_the_room_from_its_desk():
    room = room_with_walls(
        ((0, 0), (484, 0), (484, 204), (331, 349), (0, 349)),
        opening("hinged", 3, 200, hinge="right"),
        opening("window", 0, 170),
        placed("double-bed", 335, 201, 136.5),
        placed("wardrobe", 50, 29),
        placed("desk", 35, 200, 270),
        placed("office-chair", 86, 200, 90),
        placed("armchair", 443, 40),
        placed("bedside-table", 455, 192, 136.5),
        placed("bedside-table", 318, 322, 136.5),
    )
    bed, held = room.pieces[0], Pose(180, 104, 0)
    tables = companions(room, {bed.id})
    carried = {id_: held.then(bed.pose.towards(room.find(id_).pose)) for id_ in tables}
    after = edits.move(room, make_room(room, {bed.id: held}, carried, 60, Control()))
    desk, chair = after.poses[2:4]
    assert desk != room.poses[2]
    assert math.dist(desk[:2], chair[:2]) < 135
