from random import Random

import pytest
import shapely

from gridwright.core import Control
from gridwright.puzzles import check
from gridwright.puzzles.room import edits, examples
from gridwright.puzzles.room.analysis import region_of
from gridwright.puzzles.room.coverage import walkable_coverage
from gridwright.puzzles.room.footprints import footprint
from gridwright.puzzles.room.geometry import Pose


@pytest.mark.parametrize(
    ("example", "index"), [("studio", 5), ("bedroom", 5), ("bedroom", 6), ("studio", 8)]
)
def test_the_shading_agrees_with_trying_the_piece_there(example, index):
    room, random = getattr(examples, example)(), Random(1)
    piece, without_walkway = room.pieces[index], region_of(room, index).allowed
    places, floor = walkable_coverage(room, index, Control())
    left, top, right, bottom = without_walkway.bounds
    points = [
        shapely.Point(random.uniform(left, right), random.uniform(top, bottom)) for _ in range(300)
    ]
    verdicts = set()
    for point in [each for each in points if without_walkway.contains(each)][:30]:
        moved = edits.move(room, {piece.id: Pose(point.x, point.y, piece.angle)})
        if places.allowed.boundary.distance(point) > 6:
            verdicts.add(fine := not check(moved))
            assert places.allowed.contains(point) == fine
            assert not fine or floor.allowed.buffer(0.5).covers(
                shapely.Polygon(footprint(moved.pieces[index]))
            )
    assert True in verdicts
    assert places.allowed.area < without_walkway.area
    others = [
        shapely.Polygon(footprint(p))
        for p in room.pieces
        if p.in_the_way and not p.tucks and p != piece
    ]
    assert (floor.allowed & shapely.union_all(others)).buffer(-1).is_empty
