"""A room, its doors and windows, its furniture and their rules. Lengths are in centimetres."""

from __future__ import annotations

from functools import lru_cache
from typing import ClassVar, Literal

from ..document import Document, Part
from .geometry import Convex, Point, Pose, bounds, centred_box, edges, signed_area

MOST_PIECES = 1000
MOST_CORNERS = 200
MOST_PIECE_CORNERS = 24
MOST_OPENINGS = 200
MOST_RULES = 50
"""For each piece."""
LONGEST = 50_000.0
"""Any one length, and the width and depth of a room."""
FARTHEST = 1_000_000.0
"""From the origin."""
SHORTEST = 0.01
STOREY = 250.0
"""The usual height of a wall."""

Strength = Literal["must", "wish", "off"]
Units = Literal["metric", "imperial"]
Side = Literal["front", "back", "left", "right", "sides", "ends", "all"]
RuleKind = Literal[
    "wall", "corner", "space", "near", "far", "beside", "facing", "centred", "around", "stacked"
]
Shape = Literal["", "rectangle", "ellipse", "l-left", "l-right", "polygon"]
OpeningKind = Literal["hinged", "double", "sliding", "open", "window"]

_FLAT = 3.0
_HEADROOM = 120.0


def _require(what: str, low: float, high: float, *values: float) -> None:
    for value in values:
        if not low <= value <= high:
            raise ValueError(f"{what} must be from {low:,.10g} to {high:,.10g} cm")


class PieceRule(Part, frozen=True):
    """One rule of one piece.

    What it relates the piece to is the piece or opening whose id is ``target``, or else whatever
    has the ``role``, such as "bed" or "window". While nothing has that role the rule is ignored.
    """

    kind: RuleKind
    strength: Strength = "wish"
    distance: float = 0.0
    side: Side = "front"
    target: int | None = None
    role: str = ""
    wall: int | None = None

    def __post_init__(self) -> None:
        _require("a rule's distance", 0, LONGEST, self.distance)


class Piece(Part, frozen=True, kw_only=True):
    """Furniture, or if ``fixture``, a part of the building such as a pillar.

    ``x`` and ``y`` are the centre of its box, which is ``width`` by ``depth``. ``type`` is a key of
    the catalogue, or empty if unknown. :mod:`.footprints` gives the outline within the box.
    """

    id: int
    name: str
    width: float
    depth: float
    height: float = 75.0
    elevation: float = 0.0
    x: float = 0.0
    y: float = 0.0
    angle: float = 0.0
    type: str = ""
    locked: bool = False
    fixture: bool = False
    turns: bool = True
    tucks: bool = False
    """Whether its seat may slide under a table or a desk."""
    rules: tuple[PieceRule, ...] = ()
    shape: Shape = ""
    """Empty for the shape of its type. An L's hand is the side, seen from the front, at which an
    arm comes forward."""
    arms: tuple[float, float] | None = None
    """For an L, the width of the arm that comes forward and the depth of the one along the back."""
    corners: tuple[Point, ...] = ()
    """For a polygon: clockwise, as shares of the width and depth from the box's back left."""
    solid: bool = True
    """False for a part of the building whose box is mostly air, such as a roof or a curtain."""
    drop: float = 0.0
    """How much lower its top is at its left end, as that of a sloping wall is."""
    nests: bool = False
    """Whether it may be within the box of what it is over or under, like a hob in a worktop."""
    imported_at: Pose | None = None
    """Where another program's plan had it, if it seems to break a rule there and does not."""
    overhang: float = 0.0
    """How far past the outline it reached in that plan without meeting a wall."""
    assembly: int = 0
    """Shared by the parts from which that plan built one thing."""

    def __post_init__(self) -> None:
        _require("a piece's width and depth", SHORTEST, LONGEST, self.width, self.depth)
        _require("a piece's height", 0, LONGEST, self.height)
        _require("the drop of a piece's top", 0, LONGEST, self.drop)
        _require("a piece's elevation", -LONGEST, LONGEST, self.elevation)
        _require("a piece's position", -FARTHEST, FARTHEST, self.x, self.y)
        if not 0 <= self.angle < 360:
            raise ValueError("an angle must be at least 0 and less than 360")
        if len(self.rules) > MOST_RULES:
            raise ValueError(f"a piece may have up to {MOST_RULES} rules")
        if self.arms:
            _require("the arms of an L", SHORTEST, LONGEST, *self.arms)
        if self.corners or self.shape == "polygon":
            _check_corners(self.corners)

    @property
    def pose(self) -> Pose:
        return Pose(self.x, self.y, self.angle)

    @property
    def box(self) -> Convex:
        """The rectangle that holds it, about its own centre."""
        return centred_box(self.width, self.depth)

    @property
    def placed_box(self) -> Convex:
        return self.pose.place(self.box)

    @property
    def top(self) -> float:
        return self.elevation + self.height

    @property
    def flat(self) -> bool:
        """Whether things stand on it and people walk over it, like a rug."""
        return self.top <= _FLAT

    @property
    def in_the_way(self) -> bool:
        """Whether somebody would have to walk round it."""
        return self.solid and not self.flat and self.elevation < _HEADROOM

    @property
    def movable(self) -> bool:
        return not self.locked and not self.fixture

    @property
    def settled(self) -> bool:
        """Whether it stands where it was imported, and no solver will move it."""
        return not self.movable and self.imported_at == self.pose

    def unplaced(self) -> Piece:
        """Equal for pieces that differ only in what they are called and where they stand."""
        return self.replace(id=0, name="", x=0, y=0, angle=0, imported_at=None)

    def posed(self, pose: Pose) -> Piece:
        # The second remainder is for a tiny negative angle, which the first rounds up to 360.
        return self.replace(x=pose.x, y=pose.y, angle=pose.angle % 360 % 360)


class Opening(Part, frozen=True, kw_only=True):
    """A door or a window, ``offset`` from the start of its wall.

    ``hinge`` is as seen from inside, facing the wall. ``clear`` is the depth of a rectangle that
    is kept free in front of a door, besides its swing.
    """

    id: int
    name: str
    kind: OpeningKind
    wall: int
    offset: float
    width: float
    sill: float = 0.0
    height: float = 205.0
    hinge: Literal["left", "right"] = "left"
    inward: bool = True
    clear: float = 0.0

    def __post_init__(self) -> None:
        _require("an opening's width", 1, LONGEST, self.width)
        _require("an opening's sizes", 0, LONGEST, self.offset, self.sill, self.height, self.clear)

    @property
    def is_door(self) -> bool:
        return self.kind != "window"


class Picture(Part, frozen=True, kw_only=True):
    """A floor plan to trace: a PNG or JPEG file's bytes, with its top left corner at ``x``, ``y``.

    ``scale`` is centimetres to the pixel.
    """

    data: bytes
    scale: float
    x: float = 0.0
    y: float = 0.0
    opacity: float = 0.5
    shown: bool = True

    def __post_init__(self) -> None:
        if not 0 < self.scale <= LONGEST:
            raise ValueError(
                f"a picture's scale must be above 0, and up to {LONGEST:,g} cm a pixel"
            )
        _require("a picture's position", -FARTHEST, FARTHEST, self.x, self.y)
        if not 0 <= self.opacity <= 1:
            raise ValueError("a picture's opacity must be from 0 to 1")

    def __repr__(self) -> str:
        return f"Picture({len(self.data):,} bytes, {self.scale:g} cm a pixel)"


class Room(Document, frozen=True, kw_only=True):
    """``outline`` is the inside face of the walls, clockwise. Wall ``i`` starts at corner ``i``."""

    kind: ClassVar[str] = "room"
    outline: tuple[Point, ...]
    openings: tuple[Opening, ...] = ()
    pieces: tuple[Piece, ...] = ()
    units: Units = "metric"
    gap: float = 0.0
    walkway_width: float = 60.0
    overlap: Strength = "must"
    swings: Strength = "must"
    windows: Strength = "must"
    walkway: Strength = "must"
    wall_height: float = STOREY
    wall_heights: tuple[tuple[float, float], ...] = ()
    """Each wall's height at its start and its end, unless they are all ``wall_height``."""
    picture: Picture | None = None

    def __post_init__(self) -> None:
        _check_outline(self.outline)
        _require("the height of the walls", 1, LONGEST, self.wall_height)
        _require("a wall's height", 0, LONGEST, *(z for ends in self.wall_heights for z in ends))
        if len(self.wall_heights) not in (0, len(self.outline)):
            raise ValueError("heights must be given for every wall or for none")
        _require("the gap", 0, LONGEST, self.gap)
        _require("the walkway", 1, LONGEST, self.walkway_width)
        if len(self.pieces) > MOST_PIECES or len(self.openings) > MOST_OPENINGS:
            raise ValueError(
                f"a room may have up to {MOST_PIECES:,} pieces and {MOST_OPENINGS} openings"
            )
        ids = {piece.id for piece in self.pieces} | {opening.id for opening in self.openings}
        if len(ids) < len(self.pieces) + len(self.openings):
            raise ValueError("two things have the same id")
        rules = [rule for piece in self.pieces for rule in piece.rules]
        if any(rule.target is not None and rule.target not in ids for rule in rules):
            raise ValueError("a rule refers to something that is not in the room")
        walls = [opening.wall for opening in self.openings] + [rule.wall or 0 for rule in rules]
        if not all(0 <= wall < len(self.outline) for wall in walls):
            raise ValueError("something is on a wall that is not there")

    @property
    def poses(self) -> list[Pose]:
        return [piece.pose for piece in self.pieces]

    @property
    def doors(self) -> list[Opening]:
        return [opening for opening in self.openings if opening.is_door]

    def find(self, id_: int | None) -> Piece | Opening | None:
        things: tuple[Piece | Opening, ...] = (*self.pieces, *self.openings)
        return next((thing for thing in things if thing.id == id_), None)

    def index_of(self, id_: int) -> int:
        """The position of a piece in ``pieces``."""
        return next(at for at, piece in enumerate(self.pieces) if piece.id == id_)

    def posed(self, poses: list[Pose]) -> Room:
        pairs = zip(self.pieces, poses, strict=True)
        return self.replace(pieces=tuple(piece.posed(pose) for piece, pose in pairs))


@lru_cache(maxsize=256)
def _check_corners(corners: tuple[Point, ...]) -> None:
    from shapely import LinearRing

    if not 3 <= len(corners) <= MOST_PIECE_CORNERS:
        raise ValueError(f"a piece's outline has from 3 to {MOST_PIECE_CORNERS} corners")
    if not all(0 <= share <= 1 for c in corners for share in c) or bounds(corners) != (0, 0, 1, 1):
        raise ValueError("a piece's corners must reach from 0 to 1, both across and down")
    if any(start == end for start, end in edges(corners)):
        raise ValueError("each side of a piece's outline must have some length")
    if not LinearRing(corners).is_simple:
        raise ValueError("a piece's outline must not cross itself")
    if signed_area(corners) <= 0:
        raise ValueError("a piece's corners must run clockwise")


@lru_cache(maxsize=16)
def _check_outline(outline: tuple[Point, ...]) -> None:
    from shapely import LinearRing

    if not 3 <= len(outline) <= MOST_CORNERS:
        raise ValueError(f"a room has from 3 to {MOST_CORNERS} corners")
    for values in zip(*outline, strict=True):
        _require("a corner's position", -FARTHEST, FARTHEST, *values)
        _require("a room's width and depth", 1, LONGEST, max(values) - min(values))
    if any(start == end for start, end in edges(outline)):
        raise ValueError("a wall must have some length")
    if not LinearRing(outline).is_simple:
        raise ValueError("the walls must not cross")
    if signed_area(outline) <= 0:
        raise ValueError("the corners must run clockwise")
