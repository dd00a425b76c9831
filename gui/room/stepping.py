"""Step mode: the pieces placed so far, and a small map of where each of the others can still go."""

from __future__ import annotations

import shapely
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget
from shapely.geometry.base import BaseGeometry

from ...core.explain.replay import Replay
from ...core.explain.step import StepKind
from ...puzzles.room.analysis import allowed_places
from ...puzzles.room.coverage import covered
from ...puzzles.room.document import Piece, Room
from ...puzzles.room.footprints import footprint
from ...puzzles.room.formulation.model import RoomModel
from ...puzzles.room.formulation.walkway import placed_poses
from ...puzzles.room.geometry import Pose
from ...puzzles.room.wording import the
from ..toolkit.drawing import elided
from ..toolkit.theme import faded, theme
from .painting.plan import PlanPainter, fitting, path_of, polygon
from .palette import WIDTH
from .scene import Scene

_MAP_HEIGHT = 88
_HEADING = 30


class Waiting(QWidget):
    """It takes the catalogue's place. A region is the engine's domains for x and y, less what the
    pieces already placed rule out."""

    def __init__(self) -> None:
        super().__init__()
        self.maps: list[tuple[Piece, QPainterPath]] = []
        self._room: Room | None = None
        self._focus: Piece | None = None
        self._more = 0
        self._placed: dict[int, Pose] = {}
        self._regions: dict[tuple[int, float], BaseGeometry] = {}
        self.setFixedWidth(WIDTH)
        self.setAccessibleName("Where the pieces still to be placed can go")
        self.hide()

    def scene_for(self, built: RoomModel, replay: Replay) -> Scene:
        """Show the current step here, and return the plan's scene for it."""
        room, step = built.room, replay.step
        placed = placed_poses(built.lattice, built.placements, replay.domain)
        if placed != self._placed or self._room is None or self._room.pieces != room.pieces:
            self._placed, self._regions = placed, {}
        self._room = room
        shown = room.posed([placed.get(at, pose) for at, pose in enumerate(room.poses)])
        spoken_of = step.involved if step.kind is StepKind.NOTE else (step.variable,)
        names = {built.model.variables[index].item for index in spoken_of if index >= 0}
        waiting = [at for at in range(len(room.pieces)) if at not in placed]
        focus = next((at for at in waiting if room.pieces[at].name in names), None)
        room_for = 2 * max(1, (self.height() - _HEADING - 20) // _MAP_HEIGHT)
        self.maps = [
            (room.pieces[at], self._map(built, replay, shown, at)) for at in waiting[:room_for]
        ]
        self._more = len(waiting) - len(self.maps)
        self._focus = None if focus is None else room.pieces[focus]
        self.update()
        return Scene(
            shown,
            allowed=None if focus is None else self._floor(built, replay, shown, focus),
            shown=frozenset(room.pieces[at].id for at in placed),
            key=(f"Floor that {the(self._focus)} can still cover",) if self._focus else (),
            editable=False,
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme()
        with QPainter(self) as painter:
            painter.setPen(colours.muted)
            heading = "Still to place" if self.maps else "Everything is placed"
            heading += f" (and {self._more} more)" if self._more else ""
            painter.drawText(QRectF(14, 0, WIDTH, _HEADING), Qt.AlignmentFlag.AlignVCenter, heading)
            for at, (piece, region) in enumerate(self.maps):
                row, column = divmod(at, 2)
                cell = QRectF(10 + column * 93, _HEADING + row * _MAP_HEIGHT, 88, _MAP_HEIGHT - 5)
                self._paint_map(painter, cell, piece, region)

    def _paint_map(
        self, painter: QPainter, cell: QRectF, piece: Piece, region: QPainterPath
    ) -> None:
        if self._room is None:
            return
        colours, outline = theme(), self._room.outline
        transform = fitting(polygon(outline).boundingRect(), cell.adjusted(5, 5, -5, -19))
        plan = PlanPainter(painter, transform, colours)
        colour = (
            colours.bad
            if region.isEmpty()
            else colours.accent
            if piece is self._focus
            else colours.line
        )
        painter.setPen(QPen(colour, 1.5))
        painter.setBrush(colours.surface)
        painter.drawRoundedRect(cell, 6, 6)
        plan.shape(outline, plan.pen(colours.strong_line))
        for at, pose in self._placed.items():
            plan.shape(
                footprint(self._room.pieces[at].posed(pose)), None, faded(colours.muted, 0.35)
            )
        with plan.centimetres():
            painter.setPen(plan.pen(colours.good, 0.8))
            painter.setBrush(faded(colours.good, 0.4))
            painter.drawPath(region)
        painter.setFont(plan.font)
        painter.setPen(colours.text)
        name = elided(painter.fontMetrics(), piece.name, 82)
        foot = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
        painter.drawText(cell.adjusted(0, 0, 0, -2), foot, name)

    def _floor(self, built: RoomModel, replay: Replay, shown: Room, index: int) -> QPainterPath:
        piece, places = shown.pieces[index], self._places(built, replay, shown, index)
        floors = [covered(piece.replace(angle=angle), each) for angle, each in places.items()]
        return path_of(shapely.union_all(floors))

    def _map(self, built: RoomModel, replay: Replay, shown: Room, index: int) -> QPainterPath:
        """Roughly the same floor, which is enough for a small map and much quicker to find."""
        piece, places = shown.pieces[index], self._places(built, replay, shown, index)
        middles = shapely.union_all(list(places.values()))
        return path_of(
            middles.buffer(min(piece.width, piece.depth) / 2, join_style="mitre", mitre_limit=1.5)
        )

    def _places(
        self, built: RoomModel, replay: Replay, shown: Room, index: int
    ) -> dict[float, BaseGeometry]:
        """Where its middle can be, by its angle."""
        slot, (x, y, turns) = built.lattice.slots[index], built.placements[index]
        places = {}
        for turn in replay.domain(turns):
            key = (index, slot.angles[turn])
            if key not in self._regions:
                self._regions[key] = allowed_places(shown, *key, self._placed)
            (left, top), step = slot.origins[turn], slot.step
            boxes = [
                shapely.box(
                    left + a * step - 0.5,
                    top + c * step - 0.5,
                    left + b * step + 0.5,
                    top + d * step + 0.5,
                )
                for a, b in replay.domain(x).ranges()
                for c, d in replay.domain(y).ranges()
            ]
            domains = shapely.union_all(boxes)
            places[slot.angles[turn]] = self._regions[key] & domains
        return places
