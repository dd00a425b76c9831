"""An imported plan's false alarms are forgiven, and its real faults are not."""

import itertools

import pytest
import shapely

from gridwright.core import Control, Options
from gridwright.puzzles import InputError, check, load, save
from gridwright.puzzles.files.source import Source
from gridwright.puzzles.room import edits
from gridwright.puzzles.room.check import violations
from gridwright.puzzles.room.footprints import footprint
from gridwright.puzzles.room.kind import KIND
from gridwright.puzzles.storage import read
from support.data import shared
from support.plans import WINDOW, imported, thing, wall

WARDROBE, BED, DESK, UNIT = (100, 60, 200), (160, 200, 55), (140, 70, 74), (60, 60, 90)
STAIRS = thing("Staircase", (90, 300, 260), 45, 150)
SLOPE = wall((100, 200), (400, 200), height=40, heightAtEnd=240)
WALLS = [wall((0, -5), (800, -5)), wall((505, 0), (505, 150))]
DOOR = (
    "<doorOrWindow name='Door' x='250' y='-6' width='90' depth='12' height='205'>"
    "<sash xAxis='0' yAxis='1' width='1' startAngle='0' endAngle='-1.5708'/></doorOrWindow>"
)
GROUP = "<furnitureGroup name='Group'>{}{}</furnitureGroup>"

FORGIVEN = {
    "open plan": [*WALLS, thing("Sofa", (200, 90, 85), 450, 300)],
    "hook behind a door": [DOOR, thing("Hook", (8, 8, 8), 250, 30, elevation=170)],
    "made of boxes": [GROUP.format(thing("Box", UNIT), thing("Box", UNIT, 280))],
    "slip into a wall": [thing("Wardrobe", WARDROBE, 100, 27)],
    "slip into a neighbour": [thing("Wardrobe", WARDROBE, 100), thing("Closet", WARDROBE, 197.5)],
    "slip downwards": [thing("Chest", UNIT), thing("Cabinet", UNIT, 270, elevation=88)],
    "cushion": [thing("Sofa", (200, 90, 85)), thing("Coussin", (45, 20, 45), elevation=42)],
    "books": [thing("Bookcase", (80, 30, 200)), thing("Books", (50, 20, 25), elevation=80)],
    "duvet": [thing("Bed", BED), thing("Duvet", (150, 150, 15), elevation=45)],
    "hob": [thing("Worktop", (180, 60, 90)), thing("Hob", (58, 50, 8), elevation=84)],
    "oven": [thing("Tall cabinet", (60, 60, 210)), thing("Oven", (59, 58, 60), elevation=80)],
    "drawers under a desk": [thing("Desk", DESK), thing("Drawers", (40, 55, 60), 280)],
    "toilet paper": [thing("Toilet paper", (14, 12, 12), 0, elevation=70)],
    "tap": [WINDOW, thing("Sink", UNIT, y=30), thing("Sink tap", (8, 22, 35), y=15, elevation=84)],
    "tall sink": [WINDOW, thing("Sink", (120, 60, 112), y=30)],
    "shower": [WINDOW, thing("Douche", (90, 90, 210), y=45)],
    "fitted wardrobe": [WINDOW, thing("Built-in wardrobe", WARDROBE, 160, 30)],
    "unmovable wardrobe": [WINDOW, thing("Wardrobe", WARDROBE, 160, 30, movable="false")],
    "wall cupboard": [WINDOW, thing("Upper cabinet", (60, 35, 70), 170, 17.5, elevation=140)],
    "curtains": [WINDOW, thing("Curtains", (160, 15, 230), y=8), thing("Desk", DESK, y=35)],
    "door": [thing("Porte", (90, 14, 205), 250, 398)],
    "open leaf": [thing("Door", (80, 5, 205), 250, 370, angle=1.5708)],
    "railing": [thing("Treppengeländer", (200, 8, 95), 450)],
    "stairs": [WINDOW, thing("Thing", (90, 300, 260), 250, 140, staircaseCutOutShape="M0,0 z")],
    "under stairs": [STAIRS, thing("Chest", UNIT, 45, 40)],
    "roof": [thing("Roof", (600, 500, 250)), thing("Bed", BED)],
    "over a slope": [SLOPE, thing("Wall shelf", (80, 24, 20), 140, elevation=120)],
    "figure": [WINDOW, thing("Woman standing", (50, 40, 170), y=30)],
    "headboard": [thing("Bed", BED), thing("Headboard", (170, 10, 110), y=105)],
    "panelled table": [thing("Bed", BED), thing("Bedside table", (150, 45, 65), 305, 122.5)],
}
REAL = {
    "a man's wardrobe": [WINDOW, thing("Man wardrobe", WARDROBE, y=30)],
    "wide table across a bed": [thing("Bed", BED), thing("Bedside table", (150, 45, 65), 305)],
    "beside the gap in a wall": [*WALLS, thing("Sofa", (200, 90, 85), 450, 170)],
    "chest behind a door": [DOOR, thing("Chest", UNIT, 250, 60)],
    "grouped furniture": [GROUP.format(thing("Bed", BED), thing("Wardrobe", WARDROBE, 300))],
    "4 cm into a wall": [thing("Wardrobe", WARDROBE, 100, 26)],
    "4 cm into another": [thing("Wardrobe", WARDROBE, 100), thing("Closet", WARDROBE, 196)],
    "the same place": [thing("Armchair", (80, 80, 85))] * 2,
    "table in a bed": [thing("Bed", BED), thing("Nightstand", (40, 38, 50))],
    "chair in a wardrobe": [thing("Wardrobe", WARDROBE), thing("Chair", (44, 48, 85))],
    "box in a sofa": [thing("Sofa", (200, 90, 85)), thing("Crate", (60, 50, 50))],
    "shelf in a wardrobe": [
        thing("Wardrobe", WARDROBE),
        thing("Shelf", (80, 24, 20), elevation=130),
    ],
    "too high for the desk": [thing("Desk", DESK), thing("Drawers", (40, 55, 80), 280)],
    "wardrobe at a window": [WINDOW, thing("Wardrobe", WARDROBE, y=30)],
    "shower in a bath": [thing("Shower", (90, 90, 210)), thing("Bath", (170, 75, 58), 340)],
    "not a door": [thing("Glass door cabinet", (80, 40, 200), 250, 395)],
    "foot of the stairs": [STAIRS, thing("Chest", UNIT, 45, 280)],
    "bed in a railing": [thing("Railing", (200, 8, 95)), thing("Bed", BED)],
    "top of a slope": [SLOPE, thing("Wall shelf", (80, 24, 20), 360, elevation=120)],
}


@pytest.mark.parametrize("name", FORGIVEN)
def test_a_false_alarm_is_forgiven_and_stays_so(name, tmp_path):
    (room,), warnings = imported(*FORGIVEN[name])
    assert check(room) == []
    assert len(warnings) == 1
    assert warnings[0].startswith("forgiven: ")
    for path in (tmp_path / "a.gridwright", tmp_path / "a.sh3d"):
        save(room, path)
        assert check(load(path)[0]) == []


@pytest.mark.parametrize("name", REAL)
def test_a_real_fault_is_not(name):
    (room,), _ = imported(*REAL[name])
    assert len(check(room)) == 1


def test_the_notice_counts_each_cause():
    _, warnings = imported(
        *FORGIVEN["slip into a wall"], *FORGIVEN["books"], STAIRS.replace("'45'", "'455'")
    )
    assert warnings == [
        "forgiven: 1 slip of up to 3 cm; 1 small thing on or in another (Books); "
        "1 part of the building (Staircase)"
    ]


def test_a_piece_that_was_pasted_twice_is_called_that():
    (room,), _ = imported(*REAL["the same place"])
    assert check(room)[0].message == "Armchair is there twice, in the very same place"


def test_a_pile_of_copies_is_refused_before_every_pair_is_judged():
    with pytest.raises(InputError, match="over 20,000 pairs of pieces lie on one another"):
        imported(*[thing("Chest", UNIT)] * 202)


def test_a_slip_costs_no_wish_either():
    (room,), _ = imported(thing("Wardrobe", WARDROBE, 49, 30), thing("Closet", WARDROBE, 147, 34))
    assert violations(room) == []
    assert {each.code for each in violations(edits.shift(room, {2}, -1, 0))} >= {"space", "wall"}


def test_moving_or_widening_a_piece_ends_its_allowance():
    (room,), _ = imported(*FORGIVEN["slip into a neighbour"])
    first = room.pieces[0].id
    assert [each.rule for each in check(edits.shift(room, {first}, 0, 10))] == ["overlap"]
    assert [each.rule for each in check(edits.change(room, first, width=110))] == ["overlap"]


def test_a_corner_sofa_has_the_hand_that_leaves_room_for_its_table():
    for x, hand in ((200, "l-right"), (300, "l-left")):
        sofa, table = thing("Sofa", (240, 170, 85)), thing("Coffee table", (90, 50, 40), x, 250)
        (room,), warnings = imported(sofa, table)
        assert room.pieces[0].shape == hand
        assert warnings == ["forgiven: 1 box taken to be an L (Sofa)"]


def test_arrange_uses_no_slack():
    """Five wardrobes of 101 cm stand along a wall of 500 cm only by slipping."""
    row = [thing("Wardrobe", (101, 60, 200), 50 + 100 * at, 30) for at in range(5)]
    (room,), _ = imported(*row)
    assert check(room) == []
    arranged = KIND.solve(room, Options(), Control()).solution
    shapes = [shapely.Polygon(footprint(each)).buffer(-0.1) for each in arranged.pieces]
    assert all(shapely.box(0, 0, 500, 400).contains(each) for each in shapes)
    assert not any(one.intersects(other) for one, other in itertools.combinations(shapes, 2))


def test_arrange_works_round_what_is_built_in_and_takes_small_things_along():
    fixed = [thing("Wardrobe", WARDROBE, x, 371, movable="false") for x in (50, 148)]
    (room,), _ = imported(*FORGIVEN["tap"], *FORGIVEN["books"], *fixed)
    arranged = KIND.solve(room, Options(), Control()).solution
    bookcase, books = arranged.pieces[2:4]
    assert arranged.poses[:2] == room.poses[:2]
    assert bookcase.pose != room.poses[2]
    assert shapely.Polygon(footprint(bookcase)).intersects(shapely.Point(books.x, books.y))


@pytest.mark.parametrize(
    ("name", "left"),
    [
        ("example6", {"Coffee table -4-"}),
        ("hometest", {"Chair OBJ"}),
        ("salamek", set()),
    ],
)
def test_public_plans_keep_only_their_real_faults(name, left):
    rooms = read(Source.from_path(shared(f"data/rooms/{name}.Home.xml")))
    assert {each.items[0] for room in rooms for each in check(room)} == left
