"""What people do unasked. These rules only choose among layouts that keep the user's equally."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import shapely

from ..building import corners
from ..catalogue import entry_of
from ..document import Piece, PieceRule, Room
from ..geometry import Point
from ..rules.rulebook import TIES, Extra, even_rulebook

_MOST_PIECES_FOR_COMFORTS = 50
_POSITIONAL = {"wall", "corner", "near", "facing", "centred", *TIES}
_IN_A_LINE = ("wardrobe", "shelves", "cabinet", "drawers", "washer")
_WIDEST_SINGLE_BED = 125.0
_VIEW = 280.0
_HIDES_A_WINDOW = 78.0


def preferences(room: Room) -> list[Extra]:
    """Weights are fractions of one wish."""
    kinds = _rules_in_force(room)
    movable = [(at, piece) for at, piece in enumerate(room.pieces) if piece.movable]
    extras = [
        Extra(index, rule, weight)
        for index, piece in movable
        if piece.in_the_way
        for rule, weight in _habits(room, piece, kinds[index])
    ]
    if len(room.pieces) <= _MOST_PIECES_FOR_COMFORTS:
        extras += [
            Extra(index, rule, weight)
            for index, piece in movable
            for rule, weight in _company(room, index, kinds[index])
        ]
    return extras


def resting_places(room: Room) -> dict[int, Point]:
    """For pieces that no rule draws anywhere: a rug, a low table or the table of a dining room
    goes to the middle of the floor, and what hangs overhead stays where it is."""
    kinds = _rules_in_force(room)
    middle = corners(shapely.Polygon(room.outline).centroid)[0]
    places = {}
    for index, piece in enumerate(room.pieces):
        if kinds[index] & _POSITIONAL:
            continue
        role = entry_of(piece).role
        if piece.flat and _rug_host(room):
            continue
        if piece.flat or role == "coffee table" or (role == "table" and _mainstays(room) == 1):
            places[index] = middle
        elif not piece.in_the_way:
            places[index] = (piece.x, piece.y)
    return places


def _rules_in_force(room: Room) -> list[set[str]]:
    kinds: list[set[str]] = [set() for _ in room.pieces]
    for requirement in even_rulebook(room).stated:
        kinds[requirement.subject].add(requirement.demand.code)
    return kinds


def _habits(room: Room, piece: Piece, kinds: set[str]) -> Iterator[tuple[PieceRule, float]]:
    entry = entry_of(piece)
    if "around" in kinds and len(room.pieces) <= _MOST_PIECES_FOR_COMFORTS:
        yield PieceRule("far", role="door", distance=110), 0.15
    if kinds.intersection(TIES):
        return
    free_standing = entry.role in ("table", "coffee table", "island") or kinds & {
        "facing",
        "centred",
    }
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


def _company(room: Room, index: int, kinds: set[str]) -> Iterator[tuple[PieceRule, float]]:
    """What it likes to stand with."""
    piece, earlier = room.pieces[index], room.pieces[:index]
    entry, low_table = entry_of(piece), _first(room, lambda p: entry_of(p).role == "coffee table")
    if piece.flat and not kinds & _POSITIONAL and (host := _rug_host(room)):
        yield PieceRule("stacked", target=host.id), 0.2
    if entry.symbol in _IN_A_LINE and piece.in_the_way and not entry.kitchen:
        twins = [each for each in earlier if (each.type, each.depth) == (piece.type, piece.depth)]
        for twin in twins[-1:]:
            yield PieceRule("beside", target=twin.id), 0.25
    if entry.role == "sofa":
        hearth = _first(room, lambda each: each.type == "fireplace")
        if any(entry_of(each).role == "sofa" for each in earlier):
            if low_table:
                yield PieceRule("near", target=low_table.id, distance=70), 0.3
                yield PieceRule("facing", target=low_table.id), 0.3
        elif hearth and "facing" not in kinds:
            yield PieceRule("facing", target=hearth.id), 0.3
    elif entry.role == "television" and "facing" not in kinds:
        if watched_from := _first(room, lambda each: entry_of(each).role in ("bed", "table")):
            yield PieceRule("facing", target=watched_from.id), 0.2
    elif entry.role == "television":
        for other in room.pieces:
            if other.type == "armchair" or entry_of(other).role in ("table", "desk"):
                yield PieceRule("space", distance=_VIEW, target=other.id), 0.7
    elif entry.role == "table" and _mainstays(room) == 1:
        yield PieceRule("centred", role="window"), 0.03
    elif piece.type == "plant":
        yield PieceRule("corner", distance=10), 0.06
        for other in [each for each in earlier if each.type == "plant"][-3:]:
            yield PieceRule("far", target=other.id, distance=150), 0.12
    elif piece.type == "floor-lamp" and "near" not in kinds:
        if chair := _first(room, lambda each: each.type == "armchair"):
            yield PieceRule("beside", target=chair.id, distance=15), 0.2
        else:
            yield PieceRule("corner", distance=10), 0.1
    elif piece.type == "armchair" and not low_table:
        yield PieceRule("near", role="window", distance=100), 0.08


def _first(room: Room, test: Callable[[Piece], bool]) -> Piece | None:
    return next(filter(test, room.pieces), None)


def _rug_host(room: Room) -> Piece | None:
    """A double bed or a lone dining table."""
    beds = [each for each in room.pieces if entry_of(each).role == "bed"]
    tables = [each for each in room.pieces if entry_of(each).role == "table"]
    if len(beds) == 1 and beds[0].width > _WIDEST_SINGLE_BED:
        return beds[0]
    return tables[0] if len(tables) == _mainstays(room) == 1 else None


def _mainstays(room: Room) -> int:
    """How many things there are that a part of a room is for."""
    roles = ("table", "bed", "sofa", "sink", "desk")
    return sum(entry_of(piece).role in roles for piece in room.pieces)
