"""What a rule that relates a piece to another, or to doors or windows, requires."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ..building import frame_of, span_of
from ..document import Opening, Piece, PieceRule, Room
from ..footprints import form_of
from . import placements
from .placements import Host, host_of
from .requirement import BUILDING, AtAnyAngle, Demand, Positioned, Requirement, Spaced
from .seating import is_rounded, seats


def relation(
    room: Room,
    demand: Demand,
    index: int,
    rule: PieceRule,
    targets: Sequence[Piece | Opening],
    company: int,
) -> Requirement:
    """``targets`` are one piece or some openings, at which ``company`` pieces are to sit."""
    piece, first = room.pieces[index], targets[0]
    openings = [each for each in targets if isinstance(each, Opening)]
    other, shapes = BUILDING, tuple(span_of(room, each) for each in openings)
    hosts = [Host(frame_of(room, each), each.width, 0) for each in openings]
    if isinstance(first, Piece):
        other, shapes, hosts = room.index_of(first.id), form_of(first).parts, [host_of(first)]
    if rule.kind in ("near", "far"):
        far = rule.kind == "far"
        return Spaced(demand, index, form_of(piece).parts, other, shapes, rule.distance, far=far)
    if rule.kind == "facing":
        marks = [(host.frame.x, host.frame.y) for host in hosts]
        ahead = placements.ahead(room, piece, hosts[0])
        return Positioned(demand, index, other, ahead, host=True, marks=marks)
    places = []
    for host in hosts:
        if rule.kind == "beside":
            places += placements.beside(room, piece, rule, host)
        elif rule.kind == "centred":
            places += placements.centred(room, piece, host)
        elif rule.kind == "stacked":
            places += placements.stacked(piece, host)
        else:
            best = seats(host.piece, piece, company, room.gap) if host.piece else ()
            if host.piece and is_rounded(host.piece):
                at_angle = partial(placements.around_ellipse, piece, rule, host, best)
                return AtAnyAngle(demand, index, other, at_angle)
            places += placements.around(piece, rule, host, best)
    return Positioned(demand, index, other, places)
