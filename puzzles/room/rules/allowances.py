"""What only looks like a broken rule in a plan that was drawn in another program.

Such a plan knows each thing by its box alone, and was placed by eye. An allowance lasts while the
pieces involved stand where they were imported, so nothing that is moved can make use of one.
"""

from __future__ import annotations

import re
from enum import Enum

import shapely

from ..building import STAIRS
from ..catalogue import entry_of, words_of
from ..document import Opening, Piece, Room
from ..footprints import footprint
from ..geometry import TOLERANCE, Pose, angle_between
from .requirement import BUILDING, Requirement

SLIP = 3.0
"""How far a hand may miss."""

_RAISED = 5.0
_HUNG = 100.0
_TINY = (60.0, 30_000.0)
_SMALL = (110.0, 150_000.0)
"""The longest side in plan, and the volume."""
_COUNTER_HEIGHTS = (68.0, 115.0)
_THICK_RUG = 6.0
_WIDEST_BEDSIDE_TABLE = 90.0
_ORNAMENTS = ("", "plant", "floor-lamp", "tv-unit")
_INSET = ("sink", "basin", "cooker", "fridge", "washer", "dishwasher")
_PLUMBED = ("basin", "bath", "shower", "toilet")
_CUPBOARDS = ("wardrobe", "cabinet", "corner-unit", "island", "drawers", "shelves")
_TAP = re.compile(
    r"\b(taps?|faucet|mixer|robinet|mitigeur|rubinetto|miscelatore|grifo|torneira|kraan"
    r"|wasserhahn|armatur)\b"
)
_FIGURE = re.compile(
    r"(mannequin|manikin|dummy|person|(wo)?man|child|boy|girl|homme|femme|enfant|mann|frau|uomo"
    r"|donna|hombre|mujer)( (standing|walking|sitting|seated))*"
)
_FITTED = re.compile(
    r"\b(built ?in|fitted|kitchen|hood|einbau\w*|placard|encastre|incasso|empotrado|embutido)\b"
)


class Cause(Enum):
    """Each with its words for one and for several."""

    SLIP = (f"slip of up to {SLIP:g} cm", f"slips of up to {SLIP:g} cm")
    SMALL = ("small thing on or in another", "small things on or in others")
    TUCKED = ("thing under a table or counter", "things under a table or counter")
    BUILT_IN = ("built-in thing at a window, now locked", "built-in things at windows, now locked")
    FIGURE = ("figure of a person at a window", "figures of people at windows")
    HEADBOARD = ("headboard behind a bed", "headboards behind beds")
    CLEARS = ("thing under stairs or over a slope", "things under stairs or over a slope")
    OPEN = ("thing across an edge with no wall", "things across an edge with no wall")
    ASSEMBLED = ("part of a group", "parts of groups")
    SHAPE = ("box taken to be an L", "boxes taken to be an L")
    BUILDING = ("part of the building", "parts of the building")


def allowance(room: Room, requirement: Requirement, pose: Pose, other_pose: Pose) -> Cause | None:
    """Why a requirement that is missed at these poses does not count, if it does not."""
    piece, code = room.pieces[requirement.subject], requirement.demand.code
    other = None if requirement.other == BUILDING else room.pieces[requirement.other]
    if piece.imported_at != pose or (other and other.imported_at != other_pose):
        return None
    shortfall = requirement.shortfall(pose, other_pose)
    if shortfall <= TOLERANCE or (code == "overlap" and room.gap):
        return None
    if code not in ("outside", "overlap", "door", "window"):
        return Cause.SLIP if shortfall <= SLIP + TOLERANCE else None
    if other:
        return _between(piece.posed(pose), other.posed(other_pose), shortfall)
    opening = room.find(requirement.demand.opening)
    if code == "window" and is_built_in(piece):
        return Cause.BUILT_IN
    if code == "window" and _FIGURE.fullmatch(" ".join(words_of(piece.name))):
        return Cause.FIGURE
    if shortfall <= SLIP + TOLERANCE:
        return Cause.SLIP
    if code == "outside" and 0 < overhang(room, piece.posed(pose)) <= piece.overhang + TOLERANCE:
        return Cause.OPEN
    if isinstance(opening, Opening) and opening.sill + opening.height - piece.elevation <= SLIP:
        return Cause.SLIP
    if code == "door" and _is_thick_rug(piece):
        return Cause.SLIP
    limits = _SMALL if code == "window" else _TINY
    return Cause.SMALL if is_tap(piece) or _is_ornament(piece, limits) else None


def is_settled(room: Room, requirement: Requirement) -> bool:
    """Whether it has an allowance and concerns nothing that a solver may move."""
    piece = room.pieces[requirement.subject]
    other = None if requirement.other == BUILDING else room.pieces[requirement.other]
    if not piece.settled or (other and not other.settled):
        return False
    return allowance(room, requirement, piece.pose, other.pose if other else Pose()) is not None


def nesting(guest: Piece, host: Piece) -> Cause | None:
    """Why one piece belongs within another's box, as a hob does in a worktop, if it does."""
    u, v = host.pose.local(guest.x, guest.y)
    inside = abs(u) <= host.width / 2 and abs(v) <= host.depth / 2
    if not inside or guest.width * guest.depth > 1.1 * host.width * host.depth:
        return None
    raised = guest.elevation >= host.elevation + _RAISED
    if _volume(guest) <= _volume(host) / 2:
        if is_tap(guest) or (guest.type in _ORNAMENTS and _fits(guest, _TINY)):
            return Cause.SMALL
        if raised and guest.type in _ORNAMENTS and (_fits(guest, _SMALL) or guest.height <= 30):
            return Cause.SMALL
    housing = not host.type or entry_of(host).symbol in _CUPBOARDS
    if raised and housing and entry_of(guest).symbol in _INSET:
        return Cause.SMALL
    table = entry_of(host).takes_chairs and not entry_of(guest).takes_chairs
    return Cause.TUCKED if table and guest.top <= host.top - SLIP else None


def overhang(room: Room, piece: Piece) -> float:
    """How far from the floor the corners are of what lies outside the outline."""
    floor = shapely.Polygon(room.outline)
    beyond = shapely.points(shapely.get_coordinates(shapely.Polygon(piece.placed_box) - floor))
    return float(shapely.distance(beyond, floor).max(initial=0))


def is_tap(piece: Piece) -> bool:
    named = bool(_TAP.search(" ".join(words_of(piece.name)).partition(" with ")[0]))
    return named and max(piece.width, piece.depth) <= _TINY[0]


def is_built_in(piece: Piece) -> bool:
    """Whether it is plumbed in, hung on a wall, or otherwise not to be carried elsewhere."""
    symbol = entry_of(piece).symbol
    if is_tap(piece) or symbol in _PLUMBED or entry_of(piece).kitchen not in ("", "tall"):
        return True
    if symbol in _CUPBOARDS or not piece.type:
        hung = piece.elevation >= _HUNG and symbol == "cabinet"
        return piece.locked or hung or bool(_FITTED.search(" ".join(words_of(piece.name))))
    return False


def _between(one: Piece, other: Piece, depth: float) -> Cause | None:
    shared = min(one.top - other.elevation, other.top - one.elevation)
    if min(depth, shared) <= SLIP + TOLERANCE or _is_thick_rug(one) or _is_thick_rug(other):
        return Cause.SLIP
    if one.assembly and one.assembly == other.assembly:
        return Cause.ASSEMBLED
    for guest, host in ((one, other), (other, one)):
        if cause := nesting(guest, host):
            return cause
        if is_tap(guest) or (_is_ornament(guest, _TINY) and _volume(guest) <= _volume(host)):
            return Cause.SMALL
        counter = _COUNTER_HEIGHTS[0] <= host.top <= _COUNTER_HEIGHTS[1] and not host.fixture
        overhangs = host.type in ("", "kitchen-unit", "island")
        if guest.tucks and counter and overhangs and depth <= guest.depth * 0.6:
            return Cause.TUCKED
        if host.fixture and _clears(guest, host):
            return Cause.CLEARS
        if _is_headboard(guest, host):
            return Cause.HEADBOARD
    return None


def _is_headboard(piece: Piece, bed: Piece) -> bool:
    """Whether it is in line with the bed's head, and is a headboard by its name, or a bedside table
    so wide that most of its box must be the panel that runs on behind the bed."""
    panelled = piece.type == "bedside-table" and piece.width > _WIDEST_BEDSIDE_TABLE
    if entry_of(bed).role != "bed" or not (panelled or "headboard" in words_of(piece.name)):
        return False
    u, back = bed.pose.local(*piece.pose.at(0, -piece.depth / 2))
    in_line = angle_between(piece.angle, bed.angle) < 1 and abs(back + bed.depth / 2) <= SLIP
    return in_line and (not panelled or abs(u) + piece.width / 2 > bed.width / 2)


def _clears(piece: Piece, built: Piece) -> bool:
    """Whether it passes over the low end of a sloping wall, or under the high end of stairs."""
    shared = shapely.Polygon(footprint(piece)) & shapely.Polygon(built.placed_box)
    points = [built.pose.local(x, y) for x, y in shapely.get_coordinates(shared).tolist()]
    if not points:
        return False
    if built.type == STAIRS:
        climbed = 0.5 - max(v for _, v in points) / built.depth
        return piece.top <= built.elevation + climbed * built.height + SLIP
    drop = built.drop * (0.5 - max(u for u, _ in points) / built.width)
    return piece.elevation >= built.top - drop - SLIP


def _is_ornament(piece: Piece, limits: tuple[float, float]) -> bool:
    return piece.type in _ORNAMENTS and piece.elevation >= _RAISED and _fits(piece, limits)


def _is_thick_rug(piece: Piece) -> bool:
    return piece.type == "rug" and piece.top <= _THICK_RUG


def _fits(piece: Piece, limits: tuple[float, float]) -> bool:
    return max(piece.width, piece.depth) <= limits[0] and _volume(piece) <= limits[1]


def _volume(piece: Piece) -> float:
    return piece.width * piece.depth * piece.height
