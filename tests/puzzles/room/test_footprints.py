import math

import pytest
import shapely

from gridwright.puzzles.room.catalogue import new_piece
from gridwright.puzzles.room.document import Piece
from gridwright.puzzles.room.footprints import footprint, form_of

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
