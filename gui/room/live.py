"""What is worked out about the room as it changes.

The rules are checked for every frame of a drag. The walkway and the region follow a moment later,
and then a worker takes from the region the places that would cut the walkway.
"""

from __future__ import annotations

from collections.abc import Collection

from PySide6.QtGui import QPainterPath

from ...puzzles.kind import Verdict
from ...puzzles.room import edits
from ...puzzles.room.analysis import region_of
from ...puzzles.room.check import RoomViolation, placement_violations, walkway_violations
from ...puzzles.room.coverage import Coverage, coverage, walkable_coverage
from ...puzzles.room.document import Piece, Room
from ...puzzles.room.geometry import Pose
from ...puzzles.room.rules.walkway import Walkway, has_walkway
from ..toolkit.live import LiveAnalysis
from ..toolkit.workspace import Workspace
from .painting.plan import path_of

_FOLLOW_MILLISECONDS = 45


class Live(LiveAnalysis[Verdict]):
    def __init__(self, view: Workspace[Room]) -> None:
        super().__init__(view)
        self.room = view.document
        self.walkway: QPainterPath | None = None
        self.allowed: QPainterPath | None = None
        self.wished: QPainterPath | None = None
        self.coverage: Coverage | None = None
        self._piece: Piece | None = None
        self._placement: list[RoomViolation] = []
        self._pinches: list[RoomViolation] = []
        self._checked: Room | None = None
        self._walked: Room | None = None
        self._shaded: tuple[Room, int] | None = None
        self._walkable = True

    @property
    def violations(self) -> list[RoomViolation]:
        """Musts first."""
        return sorted(
            self._placement + self._pinches, key=lambda violation: not violation.demand.must
        )

    def update(
        self, room: Room, piece: Piece | None, *, dragging: bool, unsettled: Collection[int] = ()
    ) -> None:
        """``piece`` is the one whose region is wanted. Those with ``unsettled`` ids are gliding."""
        self.room, self._piece = room, piece
        if room is not self._checked:
            self._checked, self._placement = room, placement_violations(room, unsettled)
        if piece is None:
            self.allowed = self.wished = self.coverage = self._shaded = None
        if not dragging:
            self.rest()
            self.catch_up()
        elif unsettled:
            self.rest()
            self._pinches = []
        elif not self.judging:
            self.defer(self._follow, _FOLLOW_MILLISECONDS)

    def catch_up(self) -> None:
        room, piece = self.room, self._piece
        if room is not self._walked:
            walkway = Walkway(room, room.poses) if has_walkway(room) else None
            self._walked, self._pinches = room, walkway_violations(room, walkway)
            self.walkway = path_of(walkway.floor()) if walkway else None
        if piece is None or piece.fixture or piece.locked:
            self._pruning.cancel()
            self.allowed = self.wished = self.coverage = self._shaded = None
            return
        # A piece's region does not depend on where that piece is.
        question = (edits.move(room, {piece.id: Pose(0, 0, piece.angle)}), piece.id)
        index = room.index_of(piece.id)
        if question != self._shaded:
            self._pruning.cancel()
            self._shaded, self._walkable = question, not has_walkway(room)
            self._shade(coverage(piece, region_of(room, index)))
        if not self._walkable and not self.pruning:
            self.prune(walkable_coverage, room.replace(picture=None), index, take=self._take)

    def _shade(self, found: Coverage) -> None:
        self.coverage, (allowed, wished) = found, found.floor
        self.allowed = path_of(allowed)
        self.wished = None if wished is allowed or wished.is_empty else path_of(wished)

    def _take(self, found: Coverage | None) -> None:
        self._walkable = True
        if found:
            self._shade(found)
            self.changed.emit()

    def _follow(self) -> None:
        self.catch_up()
        self.changed.emit()
