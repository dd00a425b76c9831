"""What is drawn over and under the furniture: regions, broken rules, the selection."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QImage, QPainterPath, QPen

from ....puzzles.room.building import WALL_THICKNESS, frame_of, walls
from ....puzzles.room.check import RoomViolation
from ....puzzles.room.document import Opening, Piece, Room
from ....puzzles.room.footprints import footprint
from ....puzzles.room.geometry import Point, box
from ....puzzles.room.lengths import show_length
from ....puzzles.room.rules.zones import side_zones
from ....puzzles.room.snapping import lines_to_walls
from ...toolkit.drawing import elided, hatch
from ...toolkit.icons import icon
from ...toolkit.theme import blend, faded
from ..scene import Scene
from .plan import PlanPainter, path_of

TURN = (0, 0)
"""The handle that turns a piece. The others are named by the side that they resize."""

_TURN_ARM = 24.0
_SMALLEST_RESIZED = 30.0
_MOST_VIOLATIONS_DRAWN = 150


def handles(piece: Piece, scale: float) -> dict[tuple[int, int], Point]:
    if piece.locked:
        return {}
    found = {TURN: piece.pose.at(0, piece.depth / 2 + _TURN_ARM / scale)}
    for u, v in ((1, 0), (-1, 0), (0, 1), (0, -1)):
        if (piece.width if u else piece.depth) * scale >= _SMALLEST_RESIZED:
            found[u, v] = piece.pose.at(u * piece.width / 2, v * piece.depth / 2)
    return found


def draw_walkway(plan: PlanPainter, floor: QPainterPath) -> None:
    with plan.centimetres() as painter:
        painter.fillPath(floor, faded(plan.theme.accent, 0.07))


def draw_region(plan: PlanPainter, scene: Scene) -> None:
    good = plan.theme.good
    with plan.centimetres() as painter:
        for floor, strength in ((scene.allowed, 0.13), (scene.wished, 0.2)):
            if floor is not None:
                painter.setPen(plan.pen(faded(good, 0.45)))
                painter.setBrush(faded(good, strength))
                painter.drawPath(floor)


def draw_ghost(plan: PlanPainter, piece: Piece, *, welcome: bool) -> None:
    colour = plan.theme.good if welcome else plan.theme.bad
    plan.piece(piece, opacity=0.55 if welcome else 0.3)
    plan.shape(footprint(piece), plan.pen(colour, 1.5, dashed=not welcome))


def draw_violations(plan: PlanPainter, scene: Scene, attended: frozenset[int]) -> None:
    """A must is hatched where it is broken. A wish shows fully only for ``attended`` pieces."""
    for violation in reversed(scene.violations[:_MOST_VIOLATIONS_DRAWN]):
        if violation.demand.must or not attended.isdisjoint(violation.ids):
            _draw_violation(plan, scene.room, violation)
    flagged = {violation.ids[0]: violation.demand.must for violation in reversed(scene.violations)}
    for piece in scene.room.pieces:
        if piece.id in flagged:
            name, colour = ("close-octagon", "bad") if flagged[piece.id] else ("alert", "warning")
            _badge(plan, max(footprint(piece), key=lambda at: at[0] - at[1]), (-9, 9), name, colour)


def _draw_violation(plan: PlanPainter, room: Room, violation: RoomViolation) -> None:
    colour = plan.theme.bad if violation.demand.must else plan.theme.warning
    painter = plan.painter
    if violation.patch is not None and not violation.patch.is_empty:
        path = plan.transform.map(path_of(violation.patch))
        painter.fillPath(path, faded(colour, 0.16))
        hatch(painter, path, colour)
        painter.strokePath(path, QPen(colour, 1.4))
    elif violation.line is not None:
        length = show_length(math.dist(*violation.line), room.units)
        plan.measure(violation.line, length, colour, plan.theme.surface)
    elif isinstance(piece := room.find(violation.ids[0]), Piece):
        plan.shape(footprint(piece), plan.pen(colour, 1.6, dashed=True))


def draw_locks(plan: PlanPainter, pieces: list[Piece]) -> None:
    for piece in pieces:
        if piece.locked and max(piece.width, piece.depth) * plan.scale > _SMALLEST_RESIZED:
            _badge(plan, min(footprint(piece), key=sum), (9, 9), "lock", "muted")


def _badge(plan: PlanPainter, corner: Point, inwards: Point, name: str, colour: str) -> None:
    centre = plan.at(corner) + QPointF(*inwards)
    plan.painter.setPen(Qt.PenStyle.NoPen)
    plan.painter.setBrush(plan.theme.surface)
    plan.painter.drawEllipse(centre, 8, 8)
    picture = _badge_picture(name, colour, plan.theme.dark)
    plan.painter.setRenderHint(plan.painter.RenderHint.SmoothPixmapTransform)
    plan.painter.drawImage(QRectF(centre.x() - 7, centre.y() - 7, 14, 14), picture)


@cache
def _badge_picture(name: str, colour: str, dark: bool) -> QImage:
    """``dark`` is only part of the key: the icon takes its colour from the theme in use."""
    return icon(name, colour).pixmap(28).toImage()


def outline(
    plan: PlanPainter, room: Room, thing: Piece | Opening, colour: QColor, width: float
) -> None:
    if isinstance(thing, Piece):
        plan.shape(footprint(thing), plan.pen(colour, width))
    else:
        half = thing.width / 2
        shape = frame_of(room, thing).place(box(-half, -WALL_THICKNESS, half, 0))
        plan.shape(shape, plan.pen(colour, width), faded(colour, 0.2))


def draw_chosen_piece(plan: PlanPainter, piece: Piece, *, with_handles: bool) -> None:
    """Its free spaces and its handles."""
    theme, painter = plan.theme, plan.painter
    for rule in piece.rules:
        if rule.kind != "space" or rule.strength == "off":
            continue
        for zone in piece.pose.place_all(side_zones(piece, rule.side, rule.distance)):
            plan.shape(
                zone, plan.pen(faded(theme.accent, 0.5), dashed=True), faded(theme.accent, 0.04)
            )
    for name, point in handles(piece, plan.scale).items() if with_handles else ():
        centre = plan.at(point)
        painter.setPen(QPen(theme.accent, 1.4))
        painter.setBrush(theme.surface)
        if name == TURN:
            painter.drawLine(plan.at(piece.pose.at(0, piece.depth / 2)), centre)
            painter.drawEllipse(centre, 9, 9)
            _badge(plan, point, (0, 0), "rotate-right", "accent")
        else:
            painter.drawRect(QRectF(centre.x() - 3.5, centre.y() - 3.5, 7, 7))


def draw_distances(plan: PlanPainter, room: Room, thing: Piece | Opening) -> None:
    if isinstance(thing, Piece):
        lines = lines_to_walls(room, thing)
    else:
        wall, inside = walls(room.outline)[thing.wall], 12 / plan.scale
        stretches = ((0, thing.offset), (thing.offset + thing.width, wall.length))
        lines = [
            (wall.frame.at(a, inside), wall.frame.at(b, inside)) for a, b in stretches if b > a
        ]
    for line in lines:
        text = show_length(math.dist(*line), room.units)
        plan.measure(line, text, plan.theme.accent, plan.theme.surface)


def draw_chosen_wall(plan: PlanPainter, room: Room, index: int) -> None:
    wall, theme = walls(room.outline)[index], plan.theme
    plan.shape(
        wall.frame.place(box(0, -WALL_THICKNESS, wall.length, 0)), None, faded(theme.accent, 0.7)
    )
    plan.painter.setPen(QPen(theme.accent, 1.6))
    plan.painter.setBrush(theme.surface)
    for corner in room.outline:
        plan.painter.drawEllipse(plan.at(corner), 5, 5)


def draw_caption(plan: PlanPainter, text: str, colour: QColor) -> None:
    """A line or two over the top of the picture."""
    font, width = plan.painter.font(), plan.painter.device().width()
    font.setPixelSize(12)
    flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
    area = QFontMetricsF(font).boundingRect(QRectF(16, 0, width - 32, 60), flags, text)
    area.moveTop(8)
    plan.painter.setFont(font)
    plan.painter.setPen(Qt.PenStyle.NoPen)
    plan.painter.setBrush(faded(plan.theme.window, 0.92))
    plan.painter.drawRoundedRect(area.adjusted(-8, -3, 8, 3), 6, 6)
    plan.painter.setPen(colour)
    plan.painter.drawText(area.adjusted(-1, 0, 1, 0), flags, text)


def draw_key(plan: PlanPainter, key: Sequence[str]) -> None:
    """One line over the top of the picture: what the lighter green means, and the darker."""
    painter, theme, swatch = plan.painter, plan.theme, 18.0
    font, across = painter.font(), painter.device().width()
    font.setPixelSize(12)
    metrics = QFontMetricsF(font)
    spare = across - 32 - sum(metrics.horizontalAdvance(text) + 2 * swatch for text in key[1:])
    if spare - swatch < metrics.horizontalAdvance(key[0]) / 2:
        key, spare = key[:1], across - 32
    key = [elided(metrics, key[0], spare - swatch), *key[1:]]
    widths = [metrics.horizontalAdvance(text) + 2 * swatch for text in key]
    area = QRectF((across - sum(widths) + swatch) / 2, 8, sum(widths) - swatch, metrics.height())
    painter.setFont(font)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(faded(theme.window, 0.92))
    painter.drawRoundedRect(area.adjusted(-8, -3, 8, 3), 6, 6)
    for text, width, strength in zip(key, widths, (0.13, 0.31), strict=False):
        painter.setPen(QPen(faded(theme.good, 0.6), 1))
        painter.setBrush(blend(theme.surface, theme.good, strength))
        painter.drawRoundedRect(QRectF(area.left(), area.center().y() - 6, 12, 12), 2, 2)
        painter.setPen(theme.muted)
        painter.drawText(area.adjusted(swatch, 0, 4, 0), Qt.AlignmentFlag.AlignVCenter, text)
        area.setLeft(area.left() + width)
