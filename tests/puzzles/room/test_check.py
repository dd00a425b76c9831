import pytest

from gridwright.puzzles import check
from gridwright.puzzles.room import edits
from gridwright.puzzles.room.catalogue import guess_type
from gridwright.puzzles.room.check import violations
from gridwright.puzzles.room.document import PieceRule, Room
from support.rooms import block, opening, placed, room_of


def codes(room):
    return [violation.rule for violation in check(room)]


def test_an_overlap_names_both_pieces_and_the_amount():
    room = room_of(400, 400, block(100, 50, 100, 100, name="A"), block(100, 50, 190, 100, name="B"))
    (found,) = check(room)
    assert (found.rule, found.message, found.items) == (
        "overlap",
        "A overlaps B by 10 cm",
        ("A", "B"),
    )
    assert violations(room)[0].patch.area == 500


def test_pieces_may_touch_unless_there_is_a_gap():
    room = room_of(400, 400, block(100, 50, 100, 100), block(100, 50, 200, 100))
    assert codes(room) == []
    assert codes(room.replace(gap=1)) == ["gap"]


def test_turned_pieces_are_judged_by_their_true_outline():
    diamond = block(100, 100, 200, 200, angle=45)
    assert codes(room_of(400, 400, diamond, block(40, 40, 260, 260))) == []
    assert codes(room_of(400, 400, diamond, block(40, 40, 250, 250))) == ["overlap"]
    assert codes(room_of(400, 400, diamond.replace(x=65))) == ["outside"]


def test_the_missing_corner_of_an_l_is_outside():
    room = Room(outline=edits.l_shape(400, 400, 200, 200))
    assert codes(edits.add(room, block(50, 50, 300, 100))) == ["outside"]
    assert codes(edits.add(room, block(50, 50, 300, 225))) == []


def test_heights_matter():
    desk = placed("desk", 200, 35)
    allowed = [placed("rug", 200, 80), placed("wall-shelf", 200, 12), placed("chair", 200, 70, 180)]
    assert codes(room_of(400, 400, desk, *allowed)) == []
    assert codes(room_of(400, 400, desk, placed("chair", 200, 30, 180))) == ["overlap"]
    assert "overlap" in codes(room_of(400, 400, desk, placed("toy-box", 200, 40)))


def test_a_door_keeps_its_swing_clear_and_no_more():
    door = opening("hinged", 0, 100, width=100)

    def blocked(door, x, y):
        return codes(room_of(400, 400, door, block(20, 20, x, y))) == ["door"]

    assert blocked(door, 115, 90)
    assert not blocked(door, 190, 90)
    assert blocked(door.replace(hinge="right"), 190, 90)
    assert not blocked(door.replace(inward=False), 115, 90)
    assert blocked(door.replace(clear=100), 190, 90)


def test_only_tall_pieces_cover_a_window():
    window = opening("window", 0, 140)
    assert codes(room_of(400, 400, window, placed("sofa", 200, 45))) == []
    assert codes(room_of(400, 400, window, placed("wardrobe", 200, 29))) == ["window"]


def test_free_space_is_told_with_its_amount_and_may_be_shared():
    wardrobe = placed("wardrobe", 100, 29)
    bed = placed("double-bed", 100, 204, name="Bed", rules=())
    assert [each.message for each in check(room_of(400, 400, wardrobe, bed))] == [
        "Wardrobe needs 60 cm in front; the bed leaves 42"
    ]
    assert codes(room_of(400, 176, wardrobe, placed("wardrobe", 100, 147, 180))) == []


def test_the_walkway_is_pinched_where_it_is_narrowest():
    doors = [opening("open", 0, 100), opening("open", 2, 100, name="Back door")]
    room = room_of(300, 500, *doors, block(255, 40, 127.5, 250))
    (pinch,) = violations(room)
    assert pinch.message == "The walkway to the back door needs 60 cm; it narrows to 45"
    assert pinch.patch.centroid.coords[0] == pytest.approx((277.5, 250), abs=21)
    assert codes(room.replace(walkway_width=45)) == []
    assert "No walkway" in check(edits.change(room, 3, width=300, x=150))[0].message


@pytest.mark.parametrize(
    ("rule", "good", "bad"),
    [
        (PieceRule("wall", distance=2), (20, 300, 270), (20, 300, 90)),
        (PieceRule("wall", distance=2, wall=2), (300, 380, 180), (300, 20, 0)),
        (PieceRule("corner", distance=2), (380, 20, 0), (300, 20, 0)),
        (PieceRule("near", distance=50, target=1), (300, 290, 0), (301, 290, 0)),
        (PieceRule("far", distance=50, target=1), (300, 290, 0), (299, 290, 0)),
        (PieceRule("beside", distance=5, target=1), (272, 190, 0), (272, 230, 0)),
        (PieceRule("facing", target=1), (200, 350, 180), (200, 350, 0)),
        (PieceRule("centred", target=1), (200, 300, 0), (220, 300, 0)),
        (PieceRule("around", distance=10, target=1), (125, 200, 270), (125, 200, 90)),
    ],
)
def test_each_rule_that_a_user_can_add(rule, good, bad):
    def broken(pose, strength):
        x, y, angle = pose
        piece = block(40, 40, x, y, angle=angle, rules=(rule.replace(strength=strength),))
        room = room_of(400, 400, block(100, 60, 200, 200), piece)
        return [violation.code for violation in violations(room)], codes(room)

    assert broken(good, "must") == broken(bad, "off") == ([], [])
    assert broken(bad, "must") == ([rule.kind], [rule.kind])
    assert broken(bad, "wish") == ([rule.kind], [])


def test_types_are_guessed_from_names():
    assert guess_type(158, "bed140x190") == "double-bed"
    assert guess_type(40, "", "Blue bedside table") == "bedside-table"
    assert guess_type(20, "Table lamp") == guess_type(50, "Mannequin") == ""
