import pytest

from gridwright.puzzles.room import edits
from gridwright.puzzles.room.building import frame_of
from gridwright.puzzles.room.document import PieceRule
from gridwright.puzzles.room.snapping import lines_to_walls, snapped
from support.rooms import block, opening, room_of


def test_a_door_stays_where_it_is_when_walls_change():
    room = room_of(400, 300, opening("hinged", 2, 250))
    wider = edits.set_wall_length(room, 0, 500)
    assert wider.outline == edits.rectangle(500, 300)
    split = edits.split_wall(room, 0, 200)
    stepped = edits.push_wall(split, 1, 100)
    assert stepped.outline == edits.l_shape(400, 300, 200, 100)
    for each in (wider, split, stepped):
        assert frame_of(each, each.openings[0]) == (110, 300, 180)


def test_walls_may_not_cross():
    with pytest.raises(ValueError, match="cross"):
        edits.move_corner(room_of(400, 300), 0, (500, 100))


def test_rules_follow_copies_and_go_with_their_target():
    near = (PieceRule("near", target=1),)
    room = edits.duplicate(room_of(400, 300, block(50, 50), block(50, 50, rules=near)), [1, 2])
    assert [piece.name for piece in room.pieces] == ["Block", "Block 2", "Block 3", "Block 4"]
    assert room.pieces[3].rules[0].target == 3
    assert [len(piece.rules) for piece in edits.remove(room, [1]).pieces] == [0, 0, 1]


def test_snapping_pulls_to_walls_and_neighbours():
    room = room_of(400, 300, block(100, 60, 200, 30))
    assert snapped(room, block(40, 40, 274.3, 24.2), reach=6) == (270, 20, 0)
    assert snapped(room, block(40, 40, 100.3, 200.4), reach=6) == (100, 200, 0)
    assert lines_to_walls(room, block(40, 40, 100, 200)) == [
        ((80, 200), (0, 200)),
        ((100, 220), (100, 300)),
    ]
