"""One frame of the plan: everything, in the order that it is drawn."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QImage, QPainter, QPen

from ....puzzles.room.document import Opening, Piece, Room
from ...toolkit.theme import faded
from ..gestures.drags import Gesture
from ..scene import Scene, Selection
from . import overlays
from .picture import draw_picture
from .plan import PlanPainter


class Attention(NamedTuple):
    """What the user is doing. ``ghost`` is the selected piece as it would be at the pointer, and
    ``objection`` says what rules that out."""

    selection: Selection
    lit: frozenset[str]
    gesture: Gesture | None
    band: QRectF | None
    ghost: Piece | None
    objection: str
    moving_picture: bool


class Backdrop:
    """A picture of all that is not being moved, which is kept from frame to frame."""

    def __init__(self) -> None:
        self._key: object = None
        self._image = QImage()

    def draw(
        self, plan: PlanPainter, room: Room, pieces: list[Piece], attention: Attention
    ) -> None:
        """The dimensions and a picture's own lettering would be a muddle together, so the picture
        ends at the walls, except while it is being moved."""
        device, theme = plan.painter.device(), plan.theme
        selection, whole = attention.selection, attention.moving_picture
        ratio, size = device.devicePixelRatioF(), QSize(device.width(), device.height())
        building = (room.outline, room.openings, room.units, room.picture)
        key = (ratio, size, plan.transform, theme.dark, building, pieces, selection, whole)
        if key != self._key:
            self._key, self._image = key, QImage(size * ratio, QImage.Format.Format_RGB32)
            self._image.setDevicePixelRatio(ratio)
            self._image.fill(theme.window)
            with QPainter(self._image) as painter:
                painter.setFont(plan.font)
                still = PlanPainter(painter, plan.transform, theme)
                still.floor(room)
                draw_picture(still, room.picture, None if whole else room.outline)
                still.pieces(pieces)
                if not whole:
                    still.dimensions(room, theme.window, selection.wall)
                # The doors and windows of a picture show through the walls that were traced.
                still.walls(room, 0.55 if room.picture and room.picture.shown else 1)
                still.labels([piece for piece in pieces if piece.id not in selection.ids])
        plan.painter.drawImage(0, 0, self._image)


def draw_frame(plan: PlanPainter, backdrop: Backdrop, scene: Scene, attention: Attention) -> None:
    room, theme, selection = scene.room, plan.theme, attention.selection
    pieces = [piece for piece in room.pieces if scene.shown is None or piece.id in scene.shown]
    things: list[Piece | Opening] = [*pieces, *room.openings]
    lit = [thing for thing in things if thing.name in attention.lit]
    moving = selection.ids | attention.gesture.moving if attention.gesture else frozenset()
    backdrop.draw(plan, room, [piece for piece in pieces if piece.id not in moving], attention)
    if scene.walkway is not None:
        overlays.draw_walkway(plan, scene.walkway)
    overlays.draw_region(plan, scene)
    unshaded = {piece.id for piece in selection.pieces(room) if scene.key and not piece.flat}
    plan.pieces(piece for piece in pieces if piece.id in moving or piece.id in unshaded)
    overlays.draw_violations(plan, scene, selection.ids | {thing.id for thing in lit})
    plan.labels([piece for piece in pieces if piece.id in selection.ids | moving])
    overlays.draw_locks(plan, pieces)
    for thing in lit:
        overlays.outline(plan, room, thing, theme.light, 4)
    for thing in things:
        if thing.id in selection.ids:
            overlays.outline(plan, room, thing, theme.accent, 2)
    _draw_action(plan, scene, attention)
    trouble = attention.objection
    if attention.gesture:
        mine = (each for each in scene.violations if not selection.ids.isdisjoint(each.ids))
        trouble = next((each.message for each in mine if each.demand.must), "")
    if trouble or scene.caption:
        overlays.draw_caption(plan, trouble or scene.caption, theme.bad if trouble else theme.muted)
    elif scene.key:
        overlays.draw_key(plan, scene.key)


def _draw_action(plan: PlanPainter, scene: Scene, attention: Attention) -> None:
    room, theme, gesture = scene.room, plan.theme, attention.gesture
    chosen = attention.selection.only(room)
    if attention.selection.wall is not None and attention.selection.wall < len(room.outline):
        overlays.draw_chosen_wall(plan, room, attention.selection.wall)
    if isinstance(chosen, Piece):
        overlays.draw_chosen_piece(plan, chosen, with_handles=not (gesture and gesture.measured))
        if gesture and gesture.readout:
            above = plan.at((chosen.x, chosen.y)) - QPointF(0, 22)
            plan.tag_at(above, gesture.readout, theme.on_accent, theme.accent)
    measured = room.find(gesture.measured) if gesture else chosen
    if measured and (gesture or isinstance(measured, Opening)):
        overlays.draw_distances(plan, room, measured)
    if attention.ghost:
        overlays.draw_ghost(plan, attention.ghost, welcome=not attention.objection)
    if attention.band:
        plan.painter.setPen(QPen(theme.accent, 1))
        plan.painter.setBrush(faded(theme.accent, 0.1))
        plan.painter.drawRect(attention.band)
