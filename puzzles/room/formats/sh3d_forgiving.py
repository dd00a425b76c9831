"""Finds an imported room's false alarms, marks them, and says what they were."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection

import shapely

from ....core.base.english import counted
from ..building import INNER_WALL
from ..catalogue import entry_of
from ..document import Opening, Piece, PieceRule, Room
from ..footprints import footprint, shape_of
from ..geometry import TOLERANCE
from ..rules.allowances import SLIP, Cause, allowance, is_tap, nesting
from ..rules.requirement import BUILDING, pose_at
from ..rules.rulebook import Rulebook, share_height

_DEEPEST_SEAT = 135.0
"""A sofa or a desk that is larger than this both ways is likely an L."""
_ARM = {"sofa": 90.0, "desk": 70.0}
_MOST_NAMES = 3
_MOST_OVERLAPS = 20_000
"""In a whole plan. A pile of pieces has as many as the square of its size, and each is judged."""


class Forgiver:
    """Goes through the rooms of one plan."""

    def __init__(self) -> None:
        self._names: defaultdict[Cause, dict[object, str]] = defaultdict(dict)
        self._overlaps = 0

    def forgive(self, room: Room, by_hand: Collection[int]) -> Room:
        """``by_hand`` are the ids of the pieces that were placed in the other program. Raises
        ``ValueError`` if too many are piled up."""
        self._overlaps += len(_overlapping(room)) // 2
        if self._overlaps > _MOST_OVERLAPS:
            raise ValueError(
                f"over {_MOST_OVERLAPS:,} pairs of pieces lie on one another. "
                "Look for copies in a pile"
            )
        for piece in room.pieces:
            if piece.fixture and piece.type != INNER_WALL and piece.id in by_hand:
                self.note(Cause.BUILDING, piece)
        for change in (self._shaped, self._nested):
            near = _neighbours(room)
            pieces = (change(p, near[p.id]) if p.id in by_hand else p for p in room.pieces)
            room = room.replace(pieces=tuple(pieces))
        return self._allowed(room, by_hand)

    def notice(self) -> str:
        """Empty if nothing was forgiven."""
        parts = []
        for cause in Cause:
            if names := list(self._names[cause].values()):
                kinds = list(dict.fromkeys(names))
                examples = ", ".join(kinds[:_MOST_NAMES]) + (
                    "…" if len(kinds) > _MOST_NAMES else ""
                )
                count = counted(len(names), *cause.value)
                parts.append(count if cause is Cause.SLIP else f"{count} ({examples})")
        return f"forgiven: {'; '.join(parts)}" if parts else ""

    def note(self, cause: Cause, piece: Piece | Opening) -> None:
        self._names[cause][piece.id] = piece.name

    def _shaped(self, piece: Piece, neighbours: list[Piece]) -> Piece:
        """The L, of either hand, that leaves room for all that stands in the piece's box."""
        role, is_l = entry_of(piece).role, shape_of(piece) in ("l-left", "l-right")
        if not is_l and (role not in _ARM or min(piece.width, piece.depth) < _DEEPEST_SEAT):
            return piece
        guests = [each for each in neighbours if not nesting(each, piece)]
        arms = piece.arms if is_l else (_ARM[role], _ARM[role])
        left, right = (piece.replace(shape=hand, arms=arms) for hand in ("l-left", "l-right"))
        for shaped in (piece, left, right):
            core = shapely.Polygon(footprint(shaped)).buffer(-SLIP)
            if not any(core.intersects(shapely.Polygon(footprint(each))) for each in guests):
                if shaped is not piece:
                    self.note(Cause.SHAPE, piece)
                return shaped
        return piece

    def _nested(self, piece: Piece, neighbours: list[Piece]) -> Piece:
        """What is within another's box goes with it, and has no rules of its own."""
        for host in sorted(neighbours, key=lambda each: each.width * each.depth):
            if not piece.fixture and (cause := nesting(piece, host)):
                self.note(cause, piece)
                return piece.replace(nests=True, rules=(PieceRule("stacked", target=host.id),))
        return piece

    def _allowed(self, room: Room, by_hand: Collection[int]) -> Room:
        """Mark the pieces that have an allowance, and lock those that are built in."""
        book, poses = Rulebook(room), room.poses
        marked = room.replace(pieces=tuple(p.replace(imported_at=p.pose) for p in room.pieces))
        involved, locked = set[int](), set[int | None]()
        for requirement in book.at_stake(poses):
            pair = [
                room.pieces[at] for at in (requirement.subject, requirement.other) if at != BUILDING
            ]
            places = poses[requirement.subject], pose_at(poses, requirement.other)
            if not any(each.id in by_hand for each in pair):
                continue
            if (cause := allowance(marked, requirement, *places)) is None:
                continue
            involved.update(each.id for each in pair)
            if cause is Cause.SLIP:
                self._names[cause][frozenset(each.id for each in pair)] = ""
            else:
                self.note(cause, min(pair, key=lambda p: (p.fixture, p.width * p.depth)))
            if cause is Cause.BUILT_IN:
                piece = pair[0]
                hosts = [rule.target for rule in piece.rules if rule.kind == "stacked"]
                locked.update([piece.id, *(hosts if is_tap(piece) or piece.nests else ())])
        pieces = (
            (new if old.id in involved else old).replace(locked=old.locked or old.id in locked)
            for old, new in zip(room.pieces, marked.pieces, strict=True)
        )
        return room.replace(pieces=tuple(pieces))


def _neighbours(room: Room) -> defaultdict[int, list[Piece]]:
    """By id, the pieces whose boxes run into each piece's."""
    found: defaultdict[int, list[Piece]] = defaultdict(list)
    for one, other in _overlapping(room):
        if share_height(room.pieces[one], room.pieces[other]):
            found[room.pieces[one].id].append(room.pieces[other])
    return found


def _overlapping(room: Room) -> list[tuple[int, int]]:
    """The positions of pieces whose boxes overlap as seen from above, each pair both ways round."""
    if not room.pieces:
        return []
    boxes = shapely.polygons([piece.placed_box for piece in room.pieces])
    pairs = shapely.STRtree(boxes).query(shapely.buffer(boxes, -TOLERANCE), "intersects")
    return [(one, other) for one, other in zip(*pairs.tolist(), strict=True) if one != other]
