import itertools
import math
from random import Random

import pytest
import shapely

from gridwright.puzzles import check, load, save
from gridwright.puzzles.room.catalogue import new_piece
from gridwright.puzzles.room.document import Piece
from gridwright.puzzles.room.footprints import footprint, form_of
from gridwright.puzzles.room.snapping import snapped
from support.data import ROOT
from support.rooms import block, placed, room_of

U = ((0, 0), (1, 0), (1, 1), (0.7, 1), (0.7, 0.3), (0.3, 0.4), (0.3, 1), (0, 1))


def piece(**fields):
    return Piece(id=1, name="Piece", width=200, depth=100, **fields)


@pytest.mark.parametrize(
    ("fields", "area"),
    [
        ({}, 20_000),
        ({"shape": "ellipse"}, math.pi * 100 * 50),
        ({"shape": "l-left", "arms": (60, 40)}, 200 * 40 + 60 * 60),
        ({"shape": "l-right", "arms": (60, 40)}, 200 * 40 + 60 * 60),
        ({"shape": "polygon", "corners": U}, 20_000 - 80 * 65),
    ],
)
def test_the_convex_parts_make_up_the_outline_and_fill_the_box(fields, area):
    outline, parts = form_of(piece(**fields))
    whole = shapely.Polygon(outline)
    assert whole.area == pytest.approx(area, rel=0.005)
    assert whole.bounds == pytest.approx((-100, -50, 100, 50))
    polygons = [shapely.Polygon(part) for part in parts]
    assert (shapely.union_all(polygons) ^ whole).area < 1e-4
    assert all(each.convex_hull.area == pytest.approx(each.area) for each in polygons)


def test_a_piece_with_no_shape_of_its_own_has_that_of_its_type():
    sofa = new_piece("corner-sofa")
    assert not shapely.Polygon(footprint(sofa)).contains(shapely.Point(-60, 50))
    assert shapely.Polygon(footprint(sofa.replace(shape="l-left"))).contains(shapely.Point(-60, 50))


def test_an_outline_that_crosses_itself_is_refused():
    with pytest.raises(ValueError, match="must not cross itself"):
        piece(shape="polygon", corners=((0, 0), (1, 1), (1, 0), (0, 1)))


def test_a_side_table_fits_the_nook_of_a_corner_sofa_and_the_corner_by_a_round_table():
    def collisions(*pieces):
        return [each.items for each in check(room_of(500, 500, *pieces))]

    sofa, table = placed("corner-sofa", 200, 200), placed("round-table", 200, 200)
    assert not collisions(sofa, placed("side-table", 150, 250))
    assert collisions(sofa.replace(shape="l-left"), placed("side-table", 150, 250))
    assert not collisions(table, placed("side-table", 255, 255))
    assert collisions(table, placed("side-table", 250, 250))


@pytest.mark.parametrize("seed", range(4))
def test_the_check_finds_just_the_overlaps_that_shapely_does(seed):
    random = Random(seed)
    shapes = [{}, {"shape": "ellipse"}, {"shape": "l-left"}, {"shape": "polygon", "corners": U}]
    pieces = [
        block(
            120, 80, *(random.uniform(100, 400) for _ in "xy"), angle=random.uniform(0, 359), **each
        )
        for each in shapes * 3
    ]
    room = room_of(500, 500, *pieces)
    found = {frozenset(each.items) for each in check(room)}
    for one, other in itertools.combinations(room.pieces, 2):
        a, b = shapely.Polygon(footprint(one)), shapely.Polygon(footprint(other))
        if a.distance(b) > 0 or not (a & b).buffer(-0.5).is_empty:
            assert (frozenset((one.name, other.name)) in found) == a.intersects(b)


def test_a_dragged_piece_snaps_into_a_nook_and_to_the_rim_of_a_circle():
    room = room_of(
        500, 500, placed("corner-sofa", 117.5, 82.5), block(100, 100, 350, 350, shape="ellipse")
    )
    assert snapped(room, block(40, 40, 127, 113, id=9), 8)[:2] == (130, 110)
    x, y, _ = snapped(room, block(40, 40, 298, 298, id=9, shape="ellipse"), 8)
    assert math.dist((x, y), (350, 350)) == pytest.approx(70.25, abs=0.3)


def test_shapes_are_saved_and_come_back_from_an_exported_plan(tmp_path):
    (room,) = load(ROOT / "tests/saved/room-v2.gridwright")
    assert [(each.shape, each.arms, len(each.corners)) for each in room.pieces] == [
        ("l-left", (80, 95), 0),
        ("ellipse", None, 0),
        ("polygon", None, 5),
        ("", None, 0),
    ]
    save(room, tmp_path / "a.sh3d")
    assert list(map(footprint, load(tmp_path / "a.sh3d")[0].pieces)) == list(
        map(footprint, room.pieces)
    )
