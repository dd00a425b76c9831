"""Drawing the outline of a piece, over the room that it stands in."""

from __future__ import annotations

from ....puzzles.room import edits
from ....puzzles.room.document import Picture, Piece, Room
from ....puzzles.room.footprints import footprint
from ....puzzles.room.wording import the
from ..painting.plan import PlanPainter
from .outlining import Outlining


class Shaping(Outlining):
    title = "Draw outline"
    refusal = "That outline cannot be used"
    subject = "outline"

    def __init__(self, room: Room, piece: Piece) -> None:
        super().__init__(room)
        self._piece = piece
        self.start = self._pointer = min(piece.placed_box, key=sum)
        self.guides = (*footprint(piece)[:8], *room.outline)

    @property
    def picture(self) -> Picture | None:
        return None

    @property
    def how(self) -> str:
        return f"Click each corner of {the(self._piece)}, or type a length and press an arrow key."

    def result(self) -> Room:
        return edits.draw_footprint(self.room, self._piece.id, self.corners)

    def draw_under(self, plan: PlanPainter) -> None:
        plan.floor(self.room)
        plan.pieces(piece for piece in self.room.pieces if piece is not self._piece)
        plan.walls(self.room)
        plan.shape(footprint(self._piece), plan.pen(plan.theme.muted, dashed=True))
