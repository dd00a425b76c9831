"""Drawing a room's walls, corner by corner, with clicks or typed lengths."""

from __future__ import annotations

import itertools
import math

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPen

from ....puzzles.room import edits
from ....puzzles.room.document import Picture, Room
from ....puzzles.room.geometry import Point, Pose
from ....puzzles.room.lengths import parse_length, show_length
from ..painting.picture import draw_picture
from ..painting.plan import PlanPainter
from .drags import lined_up

OUTLINED = "Draw walls"
"""What Undo calls the edit."""
ARROWS: dict[int, Point] = {
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Down: (0, 1),
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Up: (0, -1),
}


class Outlining:
    """The corners so far. ``closed`` becomes true when the user has finished."""

    title = OUTLINED
    """What Undo calls it."""
    refusal = "That is not a room yet"
    subject = "room"

    def __init__(self, room: Room) -> None:
        self.room = room
        self.corners: list[Point] = []
        self.closed = False
        self.start = self._pointer = room.outline[0]
        """Where the first side begins if it is typed."""
        self.guides: tuple[Point, ...] = ()
        """What else a corner may line up with."""
        self._typed = ""
        self._aimed = False

    @property
    def picture(self) -> Picture | None:
        """The one that is being traced."""
        picture = self.room.picture
        return picture if picture and picture.shown else None

    @property
    def caption(self) -> str:
        if self._typed:
            return f"{self._typed}   Now press an arrow key for the direction of this wall."
        keys = f"Enter closes the {self.subject}, Backspace takes a corner back, Esc cancels."
        return f"{self.how} {keys}"

    @property
    def how(self) -> str:
        if self.picture:
            return "Click each inside corner of the room. Ctrl+wheel zooms."
        return "Click each corner, or type a length and press an arrow key."

    def result(self) -> Room:
        """Raises ``ValueError`` if the corners will not do."""
        return edits.reshape(self.room, self.corners)

    def carried_to(self, room: Room) -> Outlining | None:
        """Drawing goes on while the picture is faded, hidden or moved. Any other edit ends it."""
        old, new = self.room.picture, room.picture
        if not old or not new or old == new or (old.data, old.scale) != (new.data, new.scale):
            return None
        self.room = room
        return self

    def aim(self, point: Point, reach: float) -> None:
        self._aimed = True
        self._pointer = lined_up(self.room, point, [*self.corners[::-1], *self.guides], reach)

    def click(self) -> None:
        self._add(self._pointer)

    def press(self, event: QKeyEvent) -> None:
        """Raises ``ValueError`` if what was typed is no length."""
        key, text = event.key(), event.text()
        entered = key in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if key == Qt.Key.Key_Backspace:
            self.corners = self.corners if self._typed else self.corners[:-1]
            self._typed = self._typed[:-1]
        elif self._typed and (entered or key in ARROWS):
            typed, self._typed = self._typed, ""
            length = parse_length(typed, self.room.units, wall=True)
            self.corners = self.corners or [self.start]
            x, y = self.corners[-1]
            dx, dy = ARROWS.get(key, (self._pointer[0] - x, self._pointer[1] - y))
            self._add(Pose(x, y, math.degrees(math.atan2(dy, dx))).at(length, 0))
            self._pointer = self.corners[-1]
        elif entered:
            self.closed = True
        elif text.isprintable():
            self._typed = (self._typed + text).lstrip()[:30]

    def draw_under(self, plan: PlanPainter) -> None:
        draw_picture(plan, self.picture)
        plan.shape(self.room.outline, plan.pen(plan.theme.line, dashed=True))

    def draw(self, plan: PlanPainter) -> None:
        theme, painter, tracing = plan.theme, plan.painter, self.picture is not None
        painter.fillRect(painter.viewport(), theme.window)
        self.draw_under(plan)
        for start, end in itertools.pairwise([*self.corners, self._pointer]):
            painter.setPen(QPen(theme.accent, 3) if tracing else QPen(theme.strong_line, 4))
            painter.drawLine(plan.at(start), plan.at(end))
            if start != end:
                text = show_length(math.dist(start, end), self.room.units)
                plan.tag_at((plan.at(start) + plan.at(end)) / 2, text, theme.text, theme.surface)
        painter.setPen(QPen(theme.accent, 1.6))
        painter.setBrush(theme.surface)
        # Over a picture, the old walls' first corner is no place to start from.
        shows_pointer = self._aimed or not tracing
        for corner in (*self.corners, self._pointer) if shows_pointer else self.corners:
            painter.drawEllipse(plan.at(corner), 5, 5)

    def _add(self, corner: Point) -> None:
        if len(self.corners) > 2 and math.dist(corner, self.corners[0]) < 0.5:
            self.closed = True
        elif corner not in self.corners:
            self.corners.append(corner)
