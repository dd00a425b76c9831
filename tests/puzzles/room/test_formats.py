import io
import itertools
import zipfile
from random import Random

import msgspec
import pytest

from gridwright.puzzles import InputError, check, load, loads, save
from gridwright.puzzles.files.source import Source
from gridwright.puzzles.room.building import frame_of, kept_clear
from gridwright.puzzles.room.document import Opening, Piece, PieceRule, Room
from gridwright.puzzles.room.geometry import bounds
from gridwright.puzzles.storage import read
from support.data import ROOT, shared
from support.rooms import random_room

PLAN = """<?xml version='1.0'?>
<home version='7400'>
  <furnitureGroup name='Pair' x='0' y='0' width='1' depth='1' height='1'>
    <pieceOfFurniture name='Sofá' catalogId='eTeks#sofa' x='1100' y='250' angle='4.712389'
        width='200' depth='86.5' height='88' movable='false'/>
  </furnitureGroup>
  <pieceOfFurniture name='Thing' x='1380' y='300' width='60' depth='60' height='50'/>
  <pieceOfFurniture name='Hidden' x='1100' y='250' width='9' depth='9' height='9' visible='false'/>
  <doorOrWindow name='Door' x='1300' y='95' width='91.5' depth='14.5' height='208'
      modelMirrored='true'>
    <sash xAxis='0.0546' yAxis='0.586' width='0.8907' startAngle='0' endAngle='-1.5707964'/>
  </doorOrWindow>
  <room name='Den'>
    <point x='1000' y='100'/><point x='1000' y='400'/><point x='1200' y='400'/>
    <point x='1400.001' y='400'/><point x='1400' y='100'/><point x='1400' y='100'/>
  </room>
</home>
"""


def read_bytes(data, name="plan.sh3d"):
    return read(Source(data, name))


def zipped(**members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in members.items():
            archive.writestr(name.replace("_", "."), text)
    return data.getvalue()


def test_a_plan_is_read_in_its_own_coordinates():
    source = Source(PLAN.encode(), "Home.xml")
    (room,) = read(source)
    sofa, thing = room.pieces
    assert room.outline == ((1000, 100), (1400, 100), (1400, 400), (1000, 400))
    assert (sofa.type, sofa.pose, sofa.locked) == ("sofa", (1100, 250, 270), True)
    assert sofa.rules
    assert not thing.rules
    (door,) = room.openings
    assert (door.kind, door.hinge, door.inward) == ("hinged", "right", True)
    assert bounds(kept_clear(room, door)[0]) == pytest.approx(
        (1259.25, 100, 1340.75, 181.5), abs=0.1
    )
    assert [(each.rule, each.items) for each in check(room)] == [("outside", ("Thing",))]
    assert source.warnings == ["left out, being invisible: 1 thing"]


def test_the_same_plan_in_other_wrappings():
    clean = read_bytes(PLAN.encode(), "Home.xml")
    assert read_bytes(zipped(Home_xml=PLAN), "PLAN.SH3D") == clean
    assert read_bytes(PLAN.replace("\n", "\r\n").encode("utf-16"), "a.txt") == clean


def test_a_plan_of_walls_alone_has_the_room_that_they_enclose():
    ends = [(0, 0), (310, 0), (310, 210), (0, 210), (0, 0)]
    walls = "".join(
        f"<wall xStart='{a}' yStart='{b}' xEnd='{c}' yEnd='{d}' thickness='10'/>"
        for (a, b), (c, d) in itertools.pairwise(ends)
    )
    assert bounds(loads(f"<home>{walls}</home>")[0].outline) == (5, 5, 305, 205)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (zipped(Home="serialised"), "older than 5.3"),
        (PLAN.replace("width='60'", "width='NaN'").encode(), "line 7.*“Thing”.*width"),
        (PLAN.replace("width='60'", "width='1e8'").encode(), "line 7.*must be from"),
        (PLAN.replace("</room>", "").encode(), "line 17.*well-formed"),
        (b"<home/>", "no room"),
        (b"<!DOCTYPE home [<!ENTITY a 'b'>]><home name='&a;'/>", "entities"),
        (b"<home>" + b"<furnitureGroup>" * 500, "nested"),
    ],
    ids=range(7),
)
def test_bad_plans_are_refused_with_the_cause(data, message):
    with pytest.raises(InputError, match=message):
        read_bytes(data, "Home.xml")


@pytest.mark.parametrize("native", [False, True])
def test_mutated_files_give_a_room_or_a_clear_error(native):
    text = (ROOT / "tests/saved/room-v1.gridwright").read_text("utf-8") if native else PLAN
    random, opened = Random(1), 0
    digits = [at for at, char in enumerate(text) if char.isdigit()]
    for _ in range(150):
        at = random.choice(digits) if random.random() < 0.8 else random.randrange(len(text))
        junk = random.choice(["", "-", "0", "99", "e9", "e-9", "'", "<", "nan"])
        try:
            rooms = read_bytes((text[:at] + junk + text[at + 1 :]).encode(), "a")
        except InputError:
            continue
        opened += 1
        check(rooms[0])
    assert opened > 20


@pytest.mark.parametrize("seed", range(8))
def test_rooms_survive_saving_and_export(seed, tmp_path):
    room = random_room(Random(seed)).replace(title="<b>Mine</b> & yours")
    save(room, tmp_path / "a.gridwright")
    assert load(tmp_path / "a.gridwright") == [room]
    save([room, room], tmp_path / "a.sh3d")
    again = load(tmp_path / "a.sh3d")[1]
    assert again.title.startswith(room.title)
    assert [(p.name, p.pose, len(p.rules)) for p in again.pieces] == [
        (p.name, p.pose, len(p.rules)) for p in room.pieces
    ]
    for old, new in zip(room.openings, again.openings, strict=True):
        assert frame_of(again, new) == pytest.approx(frame_of(room, old), abs=0.01)
        assert (new.kind, new.inward) == (old.kind, old.inward)
        assert new.kind != "hinged" or new.hinge == old.hinge
    assert [each.rule for each in check(again)] == [each.rule for each in check(room)]


def test_the_first_saved_format_opens_whole():
    path = ROOT / "tests/saved/room-v1.gridwright"
    (room,), saved = load(path), path.read_text(encoding="utf-8")
    rules = [rule for piece in room.pieces for rule in piece.rules]
    parts = {Room: [room], Piece: room.pieces, Opening: room.openings, PieceRule: rules}
    for part, values in parts.items():
        for field in msgspec.structs.fields(part):
            used = any(getattr(value, field.name) != field.default for value in values)
            assert used or f'"{field.encode_name}":' not in saved, field.name


@pytest.mark.parametrize(
    ("name", "rooms"), [("example6", 15), ("hometest", 2), ("quarto5", 1), ("salamek", 11)]
)
def test_public_plans_open(name, rooms):
    found = read(Source.from_path(shared(f"data/rooms/{name}.Home.xml")))
    assert len(found) == rooms
    assert any(room.pieces for room in found)
    assert all(violation.message for room in found for violation in check(room))
