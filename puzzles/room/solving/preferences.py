"""What people do unasked. These rules only choose among layouts that keep the user's equally."""

from __future__ import annotations

from collections.abc import Iterator

import shapely

from ..building import corners
from ..catalogue import entry_of
from ..document import Piece, PieceRule, Room
from ..geometry import Point
from ..rules.rulebook import TIES, Extra, rulebook_of

_MOST_PIECES_FOR_COMFORTS = 50
_POSITIONAL = {"wall", "corner", "near", "facing", "centred", *TIES}
_HIDES_A_WINDOW = 78.0


def preferences(room: Room) -> list[Extra]:
    """Weights are fractions of one wish."""
    kinds = _rules_in_force(room)
    return [
        Extra(index, rule, weight)
        for index, piece in enumerate(room.pieces)
        if piece.movable and piece.in_the_way
        for rule, weight in _habits(room, piece, kinds[index])
    ]


def resting_places(room: Room) -> dict[int, Point]:
    """For pieces that no rule draws anywhere: a rug or a low table goes to the middle of the
    floor, and what hangs overhead stays where it is."""
    kinds = _rules_in_force(room)
    middle = corners(shapely.Polygon(room.outline).centroid)[0]
    places = {}
    for index, piece in enumerate(room.pieces):
        if kinds[index] & _POSITIONAL:
            continue
        if piece.flat or entry_of(piece).role == "coffee table":
            places[index] = middle
        elif not piece.in_the_way:
            places[index] = (piece.x, piece.y)
    return places


def _rules_in_force(room: Room) -> list[set[str]]:
    kinds: list[set[str]] = [set() for _ in room.pieces]
    for requirement in rulebook_of(room).stated:
        kinds[requirement.subject].add(requirement.demand.code)
    return kinds


def _habits(room: Room, piece: Piece, kinds: set[str]) -> Iterator[tuple[PieceRule, float]]:
    entry = entry_of(piece)
    if kinds.intersection(TIES):
        return
    free_standing = entry.role in ("table", "coffee table") or kinds & {"facing", "centred"}
    if not free_standing and not kinds & {"wall", "corner"}:
        yield PieceRule("wall", distance=2), 0.3
    if len(room.pieces) > _MOST_PIECES_FOR_COMFORTS:
        return
    yield PieceRule("far", role="door", distance=30), 0.08
    if entry.role in ("bed", "sofa", "table", "desk"):
        yield PieceRule("far", role="door", distance=110), 0.12
    if entry.role == "table":
        yield PieceRule("space", side="all", distance=90), 0.12
        yield PieceRule("space", side="all", distance=125), 0.1
        yield PieceRule("near", role="window", distance=150), 0.08
    elif entry.role in ("sofa", "television"):
        yield PieceRule("space", side="sides", distance=25), 0.06
    elif entry.role == "bed" and "wall" in kinds:
        yield PieceRule("space", side="sides", distance=70), 0.06
    elif entry.used_from == ("front",) and not free_standing:
        yield PieceRule("space", distance=100), 0.035
    elif not entry.name and room.doors:  # with no way in, it is only a packing
        yield PieceRule("space", distance=50), 0.15
    if entry.role == "television":
        yield PieceRule("space", distance=130), 0.3
    if piece.top > _HIDES_A_WINDOW and not entry.airy and entry.role != "sofa":
        yield PieceRule("far", role="window", distance=10), 0.12
