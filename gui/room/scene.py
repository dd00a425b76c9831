"""What the plan shows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtGui import QPainterPath

from ...puzzles.room.check import RoomViolation
from ...puzzles.room.document import Opening, Piece, Room


class Selection(NamedTuple):
    """Some pieces, or one opening, or one wall."""

    ids: frozenset[int] = frozenset()
    wall: int | None = None

    def pieces(self, room: Room) -> list[Piece]:
        return [piece for piece in room.pieces if piece.id in self.ids]

    def only(self, room: Room) -> Piece | Opening | None:
        return room.find(next(iter(self.ids))) if len(self.ids) == 1 else None

    def within(self, room: Room) -> Selection:
        """What is left of it after an edit."""
        wall = self.wall if self.wall is not None and self.wall < len(room.outline) else None
        return Selection(frozenset(id_ for id_ in self.ids if room.find(id_)), wall)


@dataclass(frozen=True)
class Scene:
    room: Room
    violations: Sequence[RoomViolation] = ()
    allowed: QPainterPath | None = None
    """The floor that the piece in question can cover."""
    wished: QPainterPath | None = None
    walkway: QPainterPath | None = None
    shown: frozenset[int] | None = None
    """The ids of the pieces to draw, where that is not all of them."""
    caption: str = ""
    editable: bool = True
    key: tuple[str, ...] = ()
    """What ``allowed`` means, and ``wished`` if there is that."""
