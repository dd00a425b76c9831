"""Nothing is called impossible, optimal or exact unless it is."""

import pytest

from gridwright.core import Algorithm, Control, Options, Status
from gridwright.puzzles import check, find_clash, load, loads, save, solve
from gridwright.puzzles.compare.trials import compare
from gridwright.puzzles.room.document import Piece, PieceRule, Room
from gridwright.puzzles.room.edits import rectangle
from gridwright.puzzles.room.kind import KIND

MAC = Options(algorithm=Algorithm.MAC)
CRATE = "<pieceOfFurniture name='Crate' x='200' y='150' width='250' depth='250' height='80'/>"
SQUARE = [(0, 0), (400, 0), (400, 300), (0, 300)]
KEYHOLE = [(0, 0), (150, 0), (150, 200), (250, 200), (250, 100), (150, 100), (150, 0), *SQUARE[1:]]


def room_with(width, depth, *pieces):
    numbered = (Piece(id=at, name=f"P{at}", **each) for at, each in enumerate(pieces, 1))
    return Room(outline=rectangle(width, depth), pieces=tuple(numbered))


def plan(corners, x=None):
    wall = f"<wall xStart='{x}' yStart='0' xEnd='{x}' yEnd='200' thickness='10'/>"
    wall = "" if x is None else wall
    points = "".join(f"<point x='{x}' y='{y}'/>" for x, y in corners)
    return loads(f"<home>{CRATE}{wall}<room>{points}</room></home>")[0]


def test_a_clash_is_found_among_pieces_whose_rules_name_each_other():
    near = PieceRule("near", "must", 30, target=2)
    size = {"width": 150, "depth": 150}
    clash = find_clash(room_with(200, 200, size | {"rules": (near,)}, size))
    assert [rule.key for rule in clash.rules] == ["1:in", "2:in"]


def test_a_bound_from_whole_centimetres_proves_nothing_about_inches():
    along = {"width": 101.6, "depth": 60, "rules": (PieceRule("wall", wall=0),)}
    answer = solve(room_with(304.8, 300, along, along, along))
    assert answer.objective == 0 or answer.status is Status.SOLVED


def test_a_room_that_fits_only_at_an_angle_or_between_centimetres_is_not_impossible():
    plank = {"width": 230, "depth": 20, "x": 100, "y": 100, "angle": 45}
    posts = ({"width": 9, "depth": 9, "x": 100, "y": y, "locked": True} for y in (70, 130))
    slanting = room_with(200, 200, plank, *posts)
    assert not check(solve(slanting, MAC).solution)
    tight = room_with(304.8, 60, *[{"width": 101.6, "depth": 60}] * 3)
    for room in (slanting, tight):
        [trial] = compare(room, [Algorithm.MAC], Options(), Control())
        assert trial.result.status is not Status.UNSATISFIABLE


def test_a_count_on_a_coarser_lattice_is_not_exact():
    room = room_with(300, 100, {"width": 100, "depth": 100})
    assert not solve(room, Options(algorithm=Algorithm.MAC, count=0)).exhausted


@pytest.mark.parametrize(("corners", "x"), [(SQUARE, 200), (KEYHOLE, None)])
def test_partitions_and_holes_of_a_plan_are_in_the_way(corners, x):
    room = plan(corners, x)
    assert [set(each.items) for each in check(room)] == [{"Crate", "Inner wall"}]
    assert [each["name"] for each in KIND.solution_json(room)] == ["Crate"]


@pytest.mark.parametrize("x", [-5, 0, 5])
def test_a_rooms_own_wall_is_no_partition_whichever_face_it_is_drawn_to(x):
    assert len(plan(SQUARE, x).pieces) == 1


def test_a_piece_parked_outside_comes_back_from_our_own_plan(tmp_path):
    room = room_with(300, 300, {"width": 50, "depth": 50, "x": 900, "y": 900})
    save(room, tmp_path / "a.sh3d")
    assert load(tmp_path / "a.sh3d")[0].pieces == room.pieces
