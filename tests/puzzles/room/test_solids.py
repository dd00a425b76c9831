import numpy as np
import pytest
import shapely

from gridwright.puzzles.room.catalogue import catalogue, new_piece
from gridwright.puzzles.room.footprints import form_of
from gridwright.puzzles.room.solids.pieces import solids_of
from gridwright.puzzles.room.solids.solid import Material, faces, normals
from gridwright.puzzles.room.solids.walls import STUB, masonry
from support.rooms import opening, room_of

NOTCHED = ((0, 0), (1, 0), (1, 1), (0.7, 1), (0.5, 0.4), (0.3, 1), (0, 1))
CHANGES = [
    {},
    {"width": 3, "depth": 500, "height": 0},
    {"shape": "ellipse"},
    {"shape": "l-left"},
    {"shape": "polygon", "corners": NOTCHED},
]


def shadow(solid):
    return shapely.MultiPoint([vertex[:2] for vertex in solid.vertices]).convex_hull


@pytest.mark.parametrize("changes", CHANGES)
def test_every_type_keeps_to_its_true_outline(changes):
    for key in catalogue():
        piece = new_piece(key).replace(**changes)
        outline, solids = shapely.Polygon(form_of(piece).outline), solids_of(piece)
        covered = shapely.union_all([shadow(solid) for solid in solids])
        assert outline.buffer(0.05).contains(covered), key
        assert changes or covered.convex_hull.area > 0.6 * outline.area, key


def test_every_type_is_more_than_a_box_and_its_solids_are_convex():
    for key in catalogue():
        solids = solids_of(piece := new_piece(key))
        assert len(solids) > 1 or key == "pillar", key
        assert max(z for solid in solids for _, _, z in solid.vertices) >= 0.95 * piece.height, key
        for solid in solids:
            points = np.array(solid.vertices)
            for face, normal in zip(faces(len(solid.near)), normals(solid), strict=True):
                assert ((points - points[face[0]]) @ normal).max() < 1e-4, key


def test_a_wall_has_holes_for_its_openings_even_one_above_another():
    door = opening("hinged", 0, 50, width=80, height=200)
    fanlight = opening("window", 0, 40, width=100, sill=210, height=30)
    room = room_of(400, 300, door, fanlight)

    def face(cut):
        solids = [
            each for each in masonry(room, 0, cut=cut) if cut or each.material is Material.WALL
        ]
        inside = [[(x, z) for x, y, z in each.vertices if y == 0] for each in solids]
        return sum(shapely.MultiPoint(each).convex_hull.area for each in inside)

    assert face(cut=False) == 400 * 250 - 80 * 200 - 100 * 30
    assert face(cut=True) == (400 - 80) * STUB
