"""Rooms with their furniture in a heap, to time Arrange on."""

from gridwright.puzzles.room import edits
from gridwright.puzzles.room.catalogue import new_piece
from gridwright.puzzles.room.document import Room
from gridwright.puzzles.room.edits import l_shape, rectangle

_DOOR = ("hinged", 2, 25, 85)
_KITCHEN = "sink cooker fridge 4*kitchen-unit"
_LOUNGE = "coffee-table tv-unit armchair rug bookcase floor-lamp side-table"
_BRIEFS = {
    "galley": (rectangle(420, 230), [("hinged", 3, 70, 80), ("window", 1, 60, 110)], _KITCHEN),
    "island": (
        rectangle(560, 480),
        [_DOOR, ("window", 0, 220, 140)],
        f"{_KITCHEN} corner-unit dishwasher 5*wall-cupboard island 3*stool",
    ),
    "wedge": (
        ((0, 0), (560, 90), (520, 430), (0, 470)),
        [("hinged", 3, 30, 85), ("window", 1, 80, 170)],
        f"sofa {_LOUNGE}",
    ),
    "office": (
        rectangle(750, 560),
        [_DOOR, ("window", 0, 80, 590)],
        "6*desk 6*office-chair 3*filing-cabinet 2*bookcase 2*plant",
    ),
    "restaurant": (
        l_shape(900, 750, 250, 250),
        [("double", 4, 350, 160), ("window", 5, 100, 500)],
        "3*round-table 3*small-table 21*chair sideboard 2*plant",
    ),
    "open plan": (
        rectangle(900, 560),
        [("hinged", 2, 400, 90), ("window", 0, 80, 160), ("window", 0, 560, 200)],
        f"{_KITCHEN} dishwasher 3*wall-cupboard round-table 5*chair corner-sofa {_LOUNGE} "
        "2*plant sideboard small-desk office-chair",
    ),
    "classroom": (
        rectangle(880, 760),
        [("hinged", 1, 30, 90), ("window", 3, 100, 560)],
        "30*school-desk 30*chair desk office-chair 2*bookcase",
    ),
    "hall": (rectangle(1600, 1200), [("double", 2, 700, 180)], "12*banquet-table 96*chair"),
}


def briefs() -> dict[str, Room]:
    rooms = {}
    for name, (outline, openings, furniture) in _BRIEFS.items():
        room = Room(outline=outline)
        for kind, wall, offset, width in openings:
            new = edits.new_opening(kind).replace(wall=wall, offset=offset, width=width)
            room = edits.add(room, new)
        for count, _, key in (word.rpartition("*") for word in furniture.split()):
            for _ in range(int(count or 1)):
                room = edits.add(room, new_piece(key).replace(x=150, y=150))
        rooms[name] = room
    return rooms
