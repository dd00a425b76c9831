"""The rooms that ship with the program."""

from __future__ import annotations

from typing import Any

from ..kind import Example
from . import edits
from .catalogue import new_piece
from .document import Opening, OpeningKind, Piece, PieceRule, Room
from .geometry import Point


def _opening(kind: OpeningKind, wall: int, offset: float, **fields: Any) -> Opening:
    return edits.new_opening(kind).replace(wall=wall, offset=offset, **fields)


def _piece(key: str, x: float, y: float, angle: float = 0, **fields: Any) -> Piece:
    return new_piece(key).replace(x=x, y=y, angle=angle, **fields)


def _room(title: str, outline: tuple[Point, ...], *things: Piece | Opening) -> Room:
    room = Room(title=title, outline=outline)
    for thing in things:
        room = edits.add(room, thing)
    return room


def bedroom() -> Room:
    return _room(
        "Double bedroom",
        edits.rectangle(420, 380),
        _opening("hinged", 2, 20, hinge="left"),
        _opening("window", 3, 120, width=140),
        _piece("radiator", 5, 190, 270),
        _piece("double-bed", 190, 104),
        _piece("bedside-table", 93, 19),
        _piece("bedside-table", 287, 19),
        _piece("wide-wardrobe", 75, 351, 180),
        _piece("chest", 200, 357, 180),
        _piece("plant", 21, 60),
    )


def childs_room() -> Room:
    return _room(
        "Child’s room",
        edits.rectangle(270, 320),
        _opening("hinged", 2, 15, width=75),
        _opening("window", 0, 130, width=110),
        _piece("single-bed", 49, 103),
        _piece("small-desk", 185, 27.5),
        _piece("chair", 185, 65, 180),
        _piece("wardrobe", 29, 270, 270),
        _piece("bookcase", 255, 135, 90, width=60, height=110),
        _piece("toy-box", 250, 200, 90, width=60),
    )


def living_room() -> Room:
    return _room(
        "Living and dining room",
        edits.l_shape(740, 600, 330, 270),
        _opening("hinged", 4, 350, width=85),
        _opening("open", 2, 210, name="Kitchen doorway", clear=60),
        _opening("window", 0, 115, width=180),
        _opening("window", 3, 95, width=140),
        _piece("sofa", 45, 160, 270),
        _piece("coffee-table", 157.5, 160, 270),
        _piece("tv-unit", 390, 160, 90),
        _piece("armchair", 165, 306, 180),
        _piece("side-table", 22.5, 290.5, 270),
        _piece("floor-lamp", 19, 30),
        _piece("rug", 157.5, 160, 270),
        _piece("dining-table", 575, 455),
        _piece("chair", 537.5, 402.5),
        _piece("chair", 612.5, 402.5),
        _piece("chair", 537.5, 507.5, 180),
        _piece("chair", 612.5, 507.5, 180),
        _piece("sideboard", 130, 577.5, 180),
        _piece("bookcase", 470, 285),
        _piece("plant", 719, 579),
    )


def office() -> Room:
    return _room(
        "Home office",
        edits.rectangle(340, 300),
        _opening("hinged", 2, 15),
        _opening("window", 0, 100, width=140),
        _piece("desk", 170, 35),
        _piece("office-chair", 170, 86, 180),
        _piece("filing-cabinet", 270, 29),
        _piece("bookcase", 325, 160, 90),
        _piece("bookcase", 15, 100, 270),
        _piece("small-sofa", 75, 256, 180),
        _piece("plant", 70, 21),
    )


def studio() -> Room:
    return _room(
        "Studio flat",
        edits.l_shape(620, 480, 190, 170),
        _opening("hinged", 3, 205, name="Front door", width=90, hinge="right"),
        _opening("sliding", 2, 60, name="Bathroom door", width=75, clear=60),
        _opening("window", 5, 60, width=140),
        _opening("window", 5, 290, width=140),
        _piece("sink", 380, 450, 180, locked=True),
        _piece("cooker", 300, 450, 180, locked=True),
        _piece("fridge", 460, 447.5, 180, locked=True),
        _piece("double-bed", 130, 104),
        _piece("bedside-table", 33, 19),
        _piece("wardrobe", 380, 29),
        _piece("small-sofa", 100, 436, 180),
        _piece("coffee-table", 100, 330, 180, width=80, depth=45),
        _piece("small-table", 330, 260),
        _piece("chair", 330, 215),
        _piece("chair", 330, 305, 180),
    )


def box_room() -> Room:
    return _room(
        "Box room that cannot fit",
        edits.rectangle(250, 260),
        _opening("hinged", 2, 10),
        _opening("window", 0, 70, width=110),
        _piece("double-bed", 74, 104),
        _piece("bedside-table", 171, 19),
        _piece("wide-wardrobe", 221, 120, 90),
    )


def student_room() -> Room:
    """A textbook problem. Its pieces are drawn as what they are, but bring no rules."""

    def piece(key: str, name: str, width: float, depth: float, x: float, y: float) -> Piece:
        plain: dict[str, Any] = {"rules": (), "turns": False, "tucks": False}
        return _piece(key, x, y, name=name, width=width, depth=depth, **plain)

    room = _room(
        "Student’s room",
        edits.rectangle(300, 400),
        _opening("hinged", 2, 200, width=100, clear=100, hinge="right"),
        _opening("sliding", 0, 200, name="Balcony door", width=100),
        piece("single-bed", "Bed", 100, 200, 50, 100),
        piece("desk", "Desk", 160, 80, 210, 250),
        piece("chair", "Chair", 41, 44, 190, 150),
        piece("sofa", "Sofa", 221, 103, 180, 345),
    )
    light = PieceRule("near", "must", distance=15, target=room.openings[1].id)
    return edits.add_rule(room, room.pieces[1].id, light).replace(gap=1, walkway="off")


EXAMPLES = (
    Example("bedroom", "Double bedroom", bedroom),
    Example("childs-room", "A small child’s room", childs_room),
    Example("living-room", "L-shaped living and dining room", living_room),
    Example("home-office", "Home office", office),
    Example("studio", "Studio flat", studio),
    Example("box-room", "A room that cannot fit", box_room),
    Example("student-room", "Student’s room, from the textbook", student_room),
)
