"""One frame of the plan: everything, in the order that it is drawn."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPen

from ...puzzles.room.document import Opening, Piece
from ..theme import faded
from . import overlays
from .drawing import PlanPainter
from .gestures import Gesture
from .scene import Scene, Selection


class Attention(NamedTuple):
    """What the user is doing. ``ghost`` is the selected piece as it would be at the pointer, and
    ``objection`` says what rules that out."""

    selection: Selection
    lit: frozenset[str]
    gesture: Gesture | None
    band: QRectF | None
    ghost: Piece | None
    objection: str


def draw_frame(plan: PlanPainter, width: int, scene: Scene, attention: Attention) -> None:
    room, theme, selection = scene.room, plan.theme, attention.selection
    pieces = [piece for piece in room.pieces if scene.shown is None or piece.id in scene.shown]
    things: list[Piece | Opening] = [*pieces, *room.openings]
    lit = [thing for thing in things if thing.name in attention.lit]
    plan.floor(room)
    if scene.walkway is not None:
        overlays.draw_walkway(plan, scene.walkway)
    plan.pieces(pieces)
    overlays.draw_region(plan, scene)
    plan.dimensions(room, theme.window, selection.wall)
    plan.walls(room)
    overlays.draw_breaches(plan, scene, selection.ids | {thing.id for thing in lit})
    plan.labels(pieces)
    overlays.draw_locks(plan, pieces)
    for thing in lit:
        overlays.outline(plan, room, thing, theme.light, 4)
    for thing in things:
        if thing.id in selection.ids:
            overlays.outline(plan, room, thing, theme.accent, 2)
    _draw_action(plan, scene, attention)
    trouble = attention.objection
    if attention.gesture:
        mine = (b for b in scene.breaches if b.demand.must and not selection.ids.isdisjoint(b.ids))
        trouble = next((breach.message for breach in mine), "")
    if trouble or scene.caption:
        overlays.draw_caption(
            plan, width, trouble or scene.caption, theme.bad if trouble else theme.muted
        )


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
        ink = theme.bad if attention.objection else theme.good
        plan.shape(attention.ghost.footprint, plan.pen(faded(ink, 0.6), dashed=True))
    if attention.band:
        plan.painter.setPen(QPen(theme.accent, 1))
        plan.painter.setBrush(faded(theme.accent, 0.1))
        plan.painter.drawRect(attention.band)
