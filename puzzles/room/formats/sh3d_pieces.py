"""A plan's furniture, among which are its stairs, railings, roofs and pipes.

The format has no categories, so these are told by their names together with their proportions.
"""

from __future__ import annotations

import math
import re

from ..building import RAILING, SPIRAL_STAIRS, STAIRS
from ..catalogue import catalogue, guess_type, words_of
from ..document import SHORTEST, Piece
from ..footprints import shape_of
from ..geometry import Pose
from ..rules.allowances import is_tap
from .home_xml import Element

_STAIRS = re.compile(
    r"\b(stair(s|case|way)?|steps|escaliers?|\w*treppen?|escaleras?|escadas?|scala)\b"
)
_SPIRAL = re.compile(r"spiral|helical|colimacon|wendel|chiocciola|caracol")
_RAILING = re.compile(
    r"\b(railings?|(hand|guard) ?rails?|ban+isters?|balust\w+|fences?|rampe|rambarde|garde corps"
    r"|barriere|\w*gelander|ringhiera|corrimano|barandilla|corrimao)\b"
)
_DOOR = re.compile(r"\b(doors?|doorway|gate|porte|portail|\w*tur|porta|puerta|deur)\b")
_WINDOW = re.compile(r"\b(windows?|skylight|fenetre|fenster|finestra|ventana|janela)\b")
_ROOF = re.compile(r"\b(roof\w*|ceiling|toit\w*|dach|tetto|tejado|telhado)\b")
_DRESSING = re.compile(
    r"\b(curtains?|drapes?|blinds?|shutters?|rideaux?|volets?|vorhang|gardinen?|jalousie|tend[ae]"
    r"|cortinas?|persianas?)\b"
)
_SERVICE = re.compile(
    r"\b(pipes?|tubes?|ducts?|vents?|gutters?|skirting|baseboard|moulding|molding|tuyau|gaine"
    r"|plinthe|\w*rohr|tubo|tuberia)\b"
)
_BEAM = re.compile(r"\b(beams?|joists?|rafters?|lintel|poutre|balken|trave|viga)\b")
_LEAST_SHARE_OF_USUAL_SIZE = 0.4
_THIN = 15.0
_SLENDER = 45.0
_DOOR_HEIGHT = 170.0
_STOREY_HIGH = 235.0


def piece_of(element: Element, id_: int) -> Piece:
    width, depth, height = (
        element.number(f"{name}InPlan", element.number(name))
        for name in ("width", "depth", "height")
    )
    if min(width, depth) < 0:
        raise ValueError("a width or a depth cannot be negative")
    angle = math.degrees(element.number("angle", 0))
    angle = round(angle / 90) * 90 if abs(angle - round(angle / 90) * 90) < 0.01 else angle
    piece = Piece(
        id=id_,
        name=element.text("name") or "Piece",
        width=max(width, SHORTEST),
        depth=max(depth, SHORTEST),
        height=height,
        elevation=element.number("elevation", 0),
        locked=not element.flag("movable", True),
    ).posed(Pose(element.number("x"), element.number("y"), angle))
    piece = _as_building(element, typed := _as_furniture(element, piece)) or typed
    # Grouped pieces of known types, such as a table and its chairs, are still several things.
    piece = piece if piece.type else piece.replace(assembly=element.group)
    return mirrored(piece) if element.flag("modelMirrored", False) else piece


def is_opening(element: Element, piece: Piece) -> bool:
    """Whether it is marked as a door or a window, or has the name and the proportions of one."""
    if element.tag == "doorOrWindow" or element.flag("doorOrWindow", False):
        return True
    if piece.type or not piece.solid or piece.depth > _SLENDER:
        return False
    words = _description(element)
    if _DOOR.search(words):
        return piece.height >= _DOOR_HEIGHT and piece.width > _SLENDER
    return bool(_WINDOW.search(words)) and min(piece.width, piece.height) > _SLENDER


def mirrored(piece: Piece) -> Piece:
    match shape_of(piece):
        case "l-left":
            return piece.replace(shape="l-right")
        case "l-right":
            return piece.replace(shape="l-left")
    return piece.replace(corners=tuple((1 - x, y) for x, y in reversed(piece.corners)))


def _as_furniture(element: Element, piece: Piece) -> Piece:
    """What is far smaller than its namesake only goes with it, as toilet paper does."""
    key = guess_type(piece.width, element.text("catalogId").partition("#")[2], piece.name)
    if not key or is_tap(piece):
        return piece
    entry = catalogue()[key]
    usual = max(entry.size[:2]) * _LEAST_SHARE_OF_USUAL_SIZE
    if max(piece.width, piece.depth) < usual and not (entry.airy or entry.fixture):
        return piece
    return piece.replace(type=key, tucks=entry.tucks, fixture=entry.fixture)


def _as_building(element: Element, piece: Piece) -> Piece | None:
    words, fixed = _description(element), piece.replace(fixture=True, type="", tucks=False)
    _, middle, longest = sorted((piece.width, piece.depth, piece.height))
    thickness = min(piece.width, piece.depth)
    if _DRESSING.search(words) and thickness <= _SLENDER:
        return fixed.replace(solid=False)
    if "staircaseCutOutShape" in element.attributes or (
        not piece.type
        and _STAIRS.search(words)
        and middle > _SLENDER
        and not _RAILING.search(words)
    ):
        spiral = fixed.replace(type=SPIRAL_STAIRS, shape="ellipse")
        return spiral if _SPIRAL.search(words) else fixed.replace(type=STAIRS)
    if piece.type:
        return None
    if _RAILING.search(words):
        # The box of one that turns a corner or follows stairs is mostly air.
        return fixed.replace(type=RAILING, solid=thickness <= _SLENDER)
    if (_SERVICE.search(words) and middle <= _SLENDER) or (_ROOF.search(words) and middle > 150):
        return fixed.replace(solid=False)
    # In Sweet Home 3D, what is not movable is a part of the base plan.
    built = piece.locked and (thickness <= _THIN or piece.height >= _STOREY_HIGH) and longest > 100
    return fixed if built or _BEAM.search(words) or is_opening(element, piece) else None


def _description(element: Element) -> str:
    return " ".join(
        words_of(f"{element.text('catalogId').partition('#')[2]} {element.text('name')}")
    )
