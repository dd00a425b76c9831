"""Draws a room: its floor, walls, doors, windows, furniture, labels and dimensions."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache

import shapely
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontMetricsF,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
    QTransform,
)
from shapely.geometry.base import BaseGeometry

from ....puzzles.room.building import (
    WALL_THICKNESS,
    Wall,
    corners,
    frame_of,
    leaves,
    polygons,
    walls,
)
from ....puzzles.room.catalogue import entry_of
from ....puzzles.room.document import Opening, Piece, Room
from ....puzzles.room.footprints import form_of
from ....puzzles.room.geometry import Point, Pose, bounds, signed_area
from ....puzzles.room.lengths import show_length
from ...toolkit.theme import DARK, LIGHT, Theme, blend, faded
from .shapes import layers_of
from .symbols import Fill

_SERIES = {"Bedroom": 0, "Living": 3, "Dining": 4, "Office": 8, "Kitchen and bath": 13}
_GREEN = 2
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
_DIMENSION_OFFSET = 16.0


def polygon(points: Iterable[Point]) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points])


def path_of(geometry: BaseGeometry) -> QPainterPath:
    path = QPainterPath()
    for part in polygons(geometry):
        for ring in (part.exterior, *part.interiors):
            path.addPolygon(polygon(corners(ring)))
            path.closeSubpath()
    return path


def extent(room: Room) -> QRectF:
    """All that is drawn, but for the dimensions."""
    points = [*room.outline, *(corner for piece in room.pieces for corner in piece.placed_box)]
    for door in room.doors:
        frame = frame_of(room, door)
        points += [frame.at(hinge, -abs(reach)) for hinge, reach in leaves(door) if not door.inward]
    left, top, right, bottom = bounds(points)
    pad = WALL_THICKNESS
    return QRectF(left, top, right - left, bottom - top).adjusted(-pad, -pad, pad, pad)


def fitting(content: QRectF, area: QRectF, scale: float | None = None) -> QTransform:
    """Puts ``content`` in the middle of ``area``, at ``scale`` or as large as fits."""
    scale = scale or max(
        1e-6, min(area.width() / content.width(), area.height() / content.height())
    )
    shift = area.center() - content.center() * scale
    return QTransform(scale, 0, 0, scale, shift.x(), shift.y())


def bottom_up(pieces: Iterable[Piece]) -> list[Piece]:
    """Rugs, then chairs, then the tables that they tuck under and all else by height."""
    return sorted(pieces, key=lambda piece: (not piece.flat, not piece.tucks, piece.top))


def colour_of(piece: Piece, theme: Theme) -> QColor:
    entry = entry_of(piece)
    if entry.group in _SERIES and not piece.fixture:
        return theme.series(_GREEN if entry.symbol == "plant" else _SERIES[entry.group])
    return theme.tint(theme.muted, 0.3)


def draw_thumbnail(painter: QPainter, area: QRectF, room: Room, theme: Theme, line: float) -> None:
    plan = PlanPainter(painter, fitting(extent(room), area), theme, line)
    plan.floor(room)
    plan.pieces(room.pieces)
    plan.walls(room)


@lru_cache(maxsize=64)
def _paints(rgb: int, flat: bool, dark: bool) -> tuple[QColor, dict[Fill, QColor]]:
    """The stroke and the fills of a piece of this colour."""
    colour, theme = QColor(rgb), DARK if dark else LIGHT
    light = colour.lighter(112) if dark and not flat else blend(theme.surface, colour, 0.22)
    return blend(colour, theme.text, 0.25 if flat else 0.55), {
        Fill.BODY: blend(theme.surface, colour, 0.7),
        Fill.LIGHT: light,
        Fill.DARK: blend(colour, theme.strong_line, 0.22),
    }


@lru_cache(maxsize=8)
def _masonry(outline: tuple[Point, ...]) -> QPainterPath:
    floor = shapely.Polygon(outline)
    return path_of(floor.buffer(WALL_THICKNESS, join_style="mitre") - floor)


class PlanPainter:
    """``transform`` takes centimetres to the painter's pixels. Lines are ``line`` pixels wide."""

    def __init__(
        self, painter: QPainter, transform: QTransform, theme: Theme, line: float = 1.0
    ) -> None:
        self.painter = painter
        self.transform = transform
        self.theme = theme
        self.scale = transform.m11()
        self.font = QFont(painter.font())
        self.font.setPixelSize(11)
        self._line = line
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def pen(self, colour: QColor, width: float = 1.0, dashed: bool = False) -> QPen:
        """For use in :meth:`centimetres`. ``width`` is in pixels."""
        pen = QPen(colour, width * self._line / self.scale)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        if dashed:
            pen.setDashPattern([4, 4])
        return pen

    @contextmanager
    def centimetres(self, pose: Pose | None = None) -> Iterator[QPainter]:
        """Draw in the room's coordinates, or in those of a pose."""
        painter = self.painter
        painter.save()
        painter.setTransform(self.transform, True)
        if pose:
            painter.translate(pose.x, pose.y)
            painter.rotate(pose.angle)
        yield painter
        painter.restore()

    def at(self, point: Point) -> QPointF:
        mapped: QPointF = self.transform.map(QPointF(*point))
        return mapped

    def shape(
        self, points: Iterable[Point], pen: QPen | None, brush: QColor | QBrush | None = None
    ) -> None:
        with self.centimetres() as painter:
            painter.setPen(pen or Qt.PenStyle.NoPen)
            painter.setBrush(Qt.BrushStyle.NoBrush if brush is None else brush)
            painter.drawPolygon(polygon(points))

    def floor(self, room: Room) -> None:
        self.shape(room.outline, None, self.theme.surface)

    def walls(self, room: Room, opacity: float = 1.0) -> None:
        with self.centimetres() as painter:
            painter.setOpacity(painter.opacity() * opacity)
            painter.fillPath(_masonry(room.outline), self.theme.strong_line)
        for opening in room.openings:
            self.opening(opening, frame_of(room, opening))

    def opening(self, opening: Opening, frame: Pose, colour: QColor | None = None) -> None:
        theme, half, thick = self.theme, opening.width / 2, WALL_THICKNESS
        colour, bleed = colour or theme.strong_line, 0.6 / self.scale
        with self.centimetres(frame) as painter:
            painter.fillRect(
                QRectF(-half, -thick - bleed, 2 * half, thick + 2 * bleed), theme.surface
            )
            painter.setPen(self.pen(colour))
            painter.setBrush(theme.tint(theme.accent, 0.22))
            if opening.kind == "window":
                painter.drawRect(QRectF(-half, -thick, 2 * half, thick))
                painter.drawLine(QPointF(-half, -thick / 2), QPointF(half, -thick / 2))
            elif opening.kind == "sliding":
                painter.drawRect(QRectF(-half, -thick * 0.85, half * 1.1, thick * 0.35))
                painter.drawRect(QRectF(-half * 0.1, -thick * 0.5, half * 1.1, thick * 0.35))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            for hinge, reach in leaves(opening):
                radius, y = abs(reach), 0 if opening.inward else -thick
                tip = QPointF(hinge, y + (radius if opening.inward else -radius))
                arc = QPainterPath(QPointF(hinge + reach, y))
                sweep = -90 if (reach > 0) == opening.inward else 90
                circle = QRectF(hinge - radius, y - radius, 2 * radius, 2 * radius)
                arc.arcTo(circle, 0 if reach > 0 else 180, sweep)
                painter.strokePath(arc, self.pen(faded(colour, 0.55)))
                painter.setPen(self.pen(colour, 2.2))
                painter.drawLine(QPointF(hinge, y), tip)
            painter.setPen(self.pen(faded(colour, 0.45), dashed=True))
            if opening.is_door and opening.clear:
                painter.drawRect(QRectF(-half, 0, 2 * half, opening.clear))
            elif opening.kind == "open":
                painter.drawLine(QPointF(-half, 0), QPointF(half, 0))

    def pieces(self, pieces: Iterable[Piece]) -> None:
        for piece in bottom_up(pieces):
            self.piece(piece)

    def piece(self, piece: Piece, opacity: float = 1.0) -> None:
        """One that hangs overhead is dashed, and lets what is below show through."""
        layers, outline = layers_of(piece)
        stroke, fills = _paints(colour_of(piece, self.theme).rgb(), piece.flat, self.theme.dark)
        overhead = not piece.flat and not piece.in_the_way
        pens = self.pen(stroke, dashed=overhead), self.pen(faded(stroke, 0.6))
        with self.centimetres(piece.pose) as painter:
            painter.setOpacity(opacity * (0.6 if overhead else 1.0))
            for at, (fill, path) in enumerate(layers):
                if outline and at == 1:
                    painter.setClipPath(outline, Qt.ClipOperation.IntersectClip)
                if at < len(pens):
                    painter.setPen(pens[at])
                painter.setBrush(fills.get(fill, Qt.BrushStyle.NoBrush))
                painter.drawPath(path)

    def labels(
        self,
        pieces: Sequence[Piece],
        numbers: Mapping[int, int] | None = None,
    ) -> None:
        """Names, always upright. One with no room is left out, or shown by its number."""
        metrics, taken = QFontMetricsF(self.font), list[QRectF]()
        for piece in sorted(pieces, key=lambda each: (each.flat, -each.width * each.depth)):
            largest = piece.pose.place(max(form_of(piece).parts, key=signed_area))
            area = self.transform.map(polygon(largest)).boundingRect()
            centre = area.center()
            if piece.flat:
                centre = self.at(piece.pose.at(piece.width * 0.3, piece.depth * 0.3))
            elif piece.tucks:
                centre = self.at(piece.pose.at(0, -piece.depth * 0.12))
            slender = area.height() > 2 * area.width() and not piece.fixture
            number = str(numbers[piece.id]) if numbers else ""
            for text in filter(None, (f"{number} {piece.name[:60]}".strip(), number)):
                box = metrics.boundingRect(QRectF(0, 0, area.width() - 6, 99), _CENTRED, text)
                box.moveCenter(centre)
                if slender and box.width() > area.width():
                    # It sticks out at the front, since behind it there is likely a wall.
                    ahead = self.at(piece.pose.at(0, 1)).x() - area.center().x()
                    box.translate(math.copysign((box.width() - area.width()) / 2 + 4, ahead), 0)
                fits = box.width() <= area.width() * (1.7 if slender else 1.05)
                fits = fits and box.height() <= max(area.height() / 2, metrics.height() + 1)
                if text == number or (fits and not any(box.intersects(each) for each in taken)):
                    taken.append(box)
                    self.tag(box, text, self.theme.text, faded(self.theme.surface, 0.72))
                    break

    def tag(self, box: QRectF, text: str, colour: QColor, paper: QColor) -> None:
        painter = self.painter
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(paper)
        painter.drawRoundedRect(box.adjusted(-3, 0, 3, 0), 4, 4)
        painter.setPen(colour)
        painter.setFont(self.font)
        painter.drawText(box.adjusted(-1, -1, 1, 1), _CENTRED, text)

    def tag_at(self, centre: QPointF, text: str, colour: QColor, paper: QColor) -> None:
        box = QRectF(QPointF(), QFontMetricsF(self.font).size(0, text))
        box.moveCenter(centre)
        self.tag(box, text, colour, paper)

    def dimensions(self, room: Room, paper: QColor, chosen: int | None = None) -> None:
        """The many short walls of a curve would be a thicket, so a length needs room to show."""
        metrics = QFontMetricsF(self.font)
        for index, wall in enumerate(walls(room.outline)):
            text = show_length(wall.length, room.units)
            level = abs(math.cos(math.radians(wall.frame.angle)))
            needed = max(24.0, level * metrics.horizontalAdvance(text))
            needed *= 1 if round(wall.frame.angle) % 90 == 0 else 2
            if wall.length * self.scale > needed or index == chosen:
                colour = self.theme.accent if index == chosen else self.theme.muted
                self.measure(dimension_line(wall, self.scale), text, colour, paper)

    def measure(self, line: tuple[Point, Point], text: str, colour: QColor, paper: QColor) -> None:
        """A line with a tick at each end, and ``text`` on its middle."""
        start, end = self.at(line[0]), self.at(line[1])
        along = end - start
        tick = QPointF(-along.y(), along.x()) * (4 / (math.hypot(along.x(), along.y()) or 1))
        self.painter.setPen(QPen(faded(colour, 0.7), 1))
        for one, other in ((start, end), (start - tick, start + tick), (end - tick, end + tick)):
            self.painter.drawLine(one, other)
        self.tag_at((start + end) / 2, text, colour, paper)


def dimension_line(wall: Wall, scale: float) -> tuple[Point, Point]:
    """Beside an upright wall it stands further off, since its text lies across it."""
    upright = abs(math.sin(math.radians(wall.frame.angle)))
    off = -WALL_THICKNESS - (_DIMENSION_OFFSET + 14 * upright) / scale
    return wall.frame.at(0, off), wall.frame.at(wall.length, off)
