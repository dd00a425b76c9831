"""The floor at the sides of a piece. Left and right are as seen from its front."""

from __future__ import annotations

from ..catalogue import entry_of
from ..document import Piece, Side
from ..footprints import form_of, grown, nook_of, shape_of
from ..geometry import Convex, Parts, box

_BED_HEAD = 55.0
_EACH_SIDE: dict[Side, tuple[Side, ...]] = {
    "sides": ("left", "right"),
    "ends": ("front", "back"),
    "all": ("front", "back", "left", "right"),
}


def side_zones(piece: Piece, side: Side, depth: float, margin: float = 0.0) -> Parts:
    """The floor within ``depth`` of some sides, running on for ``margin`` past their ends."""
    if side == "all" and shape_of(piece) == "ellipse":
        return (grown(form_of(piece).outline, depth),)
    sides = _EACH_SIDE.get(side, (side,))
    return tuple(zone for each in sides for zone in _at_side(piece, each, depth, margin))


def _at_side(piece: Piece, side: Side, depth: float, margin: float) -> list[Convex]:
    """Nobody needs to stand by the head of a bed, which leaves room for its tables."""
    u, v, nook = piece.width / 2, piece.depth / 2, nook_of(piece)
    if side == "back":
        return [box(-u - margin, -v - depth, u + margin, -v)]
    if side == "front" and nook:
        left, seat, right, _ = nook
        arm = (right, u + margin) if left == -u else (-u - margin, left)
        inside = (left - margin, right) if left == -u else (left, right + margin)
        return [box(inside[0], seat, inside[1], seat + depth), box(arm[0], v, arm[1], v + depth)]
    if side == "front":
        return [box(-u - margin, v, u + margin, v + depth)]
    head = min(_BED_HEAD, v) - v if entry_of(piece).role == "bed" else -v - margin
    edge = -u if side == "left" else u
    foot = max(head, nook[1]) if nook and edge in (nook[0], nook[2]) else v
    left = edge - depth if side == "left" else edge
    return [box(left, head, left + depth, foot + margin)]
