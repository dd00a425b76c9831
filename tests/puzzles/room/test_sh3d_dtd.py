"""Levels, the heights of walls, pictures and models, as Sweet Home 3D's DTD has them."""

import io
import re
import zipfile
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest

from gridwright.puzzles import InputError, load, save
from gridwright.puzzles.room import edits
from gridwright.puzzles.room.document import Picture
from gridwright.puzzles.room.formats.sh3d_writer import write
from support.plans import ROOM, element, imported, thing, wall
from support.rooms import block, opening, placed, room_of

LEVELS = (
    element("level", id="a", name="Ground", elevation=0, visible="false"),
    element("level", id="b", name="Old idea", elevation=0, viewable="false"),
)
CHILDREN = {
    "home": "(backgroundImage )?(level )*((pieceOfFurniture|doorOrWindow) )*(wall )*(room )*",
    "level": "(backgroundImage )?",
    "doorOrWindow": "(sash )*(property )*",
    "pieceOfFurniture": "(property )*",
    "room": "(property )*(point )+",
}
PICTURE = Picture(data=b"\x89PNG of a plan", scale=0.4, x=-30, y=-20, opacity=0.3)


def test_a_level_that_is_not_viewable_is_left_out_with_all_on_it():
    group = f"<furnitureGroup level='b'>{thing('Desk', (140, 70, 74))}</furnitureGroup>"
    partition = wall((250, 0), (250, 300), level="b")
    both = ROOM.format("level='a'") + ROOM.format("level='b'")
    bed = thing("Bed", (90, 200, 50), level="a")
    (room,), warnings = imported(*LEVELS, bed, group, partition, rooms=both)
    assert [piece.name for piece in room.pieces] == ["Bed"]
    assert warnings == ["left out, being a level that is not viewable: Old idea"]
    with pytest.raises(InputError, match="make Old idea viewable"):
        imported(*LEVELS, rooms=ROOM.format("level='b'"))


def test_walls_have_their_own_heights_or_else_the_homes():
    gable = wall((505, -5), (-5, -5), height=304, heightAtEnd=100)
    side, partition = wall((505, -5), (505, 405)), wall((250, 100), (250, 300))
    (room,), _ = imported(gable, side, partition, home="wallHeight='310'")
    assert room.wall_heights[:2] == ((102, 302), (310, 310))
    assert room.pieces[0].height == 310
    assert edits.split_wall(room, 0, 250).wall_heights[:2] == ((102, 202), (202, 302))


@pytest.mark.parametrize("count", [1, 2])
def test_an_export_is_in_the_order_of_the_dtd_and_names_only_what_it_holds(count):
    room = room_of(400, 300, opening("double", 0, 50), opening("window", 1, 50), block(50, 50))
    archive = zipfile.ZipFile(io.BytesIO(write([room.replace(picture=PICTURE)] * count)))
    home = fromstring(archive.read("Home.xml"))
    for each in home.iter():
        children = "".join(f"{child.tag} " for child in each)
        assert re.fullmatch(CHILDREN.get(each.tag, ""), children), each.tag
        assert {each.get("model"), each.get("image")} - {None} <= set(archive.namelist())
    assert len(home.findall("doorOrWindow/sash")) == 2 * count


def test_heights_shapes_and_the_picture_survive_an_export(tmp_path):
    sofa = placed("corner-sofa", 150, 100, shape="l-left", arms=(70, 80))
    heights = ((120, 260), (260, 260), (260, 120), (120, 120))
    room = room_of(400, 300, sofa, wall_height=260, wall_heights=heights, picture=PICTURE)
    save(room.replace(title="Attic"), tmp_path / "a.sh3d")
    (again,) = load(tmp_path / "a.sh3d")
    assert np.array(again.wall_heights) == pytest.approx(np.array(heights), abs=2.1)
    assert again.replace(wall_heights=heights) == room.replace(title="Attic")


def test_a_model_is_the_true_shape_with_its_faces_outwards():
    piece = block(200, 100, height=50, shape="l-left", arms=(60, 40))
    archive = zipfile.ZipFile(io.BytesIO(write([room_of(400, 300, piece)])))
    lines = [line.split() for line in archive.read("model0.obj").decode().splitlines()]
    points = np.array([line[1:] for line in lines if line[0] == "v"], float)
    rings = [points[[int(at) - 1 for at in line[1:]]] for line in lines if line[0] == "f"]
    fans = [ring[[0, at, at + 1]] for ring in rings for at in range(1, len(ring) - 1)]
    assert np.linalg.det(fans).sum() / 6 == pytest.approx((200 * 40 + 60 * 60) * 50)
    assert points[points[:, 2] == 50, 0].max() == -40, "the arm at the front is on the left"
