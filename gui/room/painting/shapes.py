"""The symbol of a piece, fitted to its true outline."""

from __future__ import annotations

from functools import lru_cache

import shapely
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPolygonF, QTransform

from ....puzzles.room.building import corners, polygons
from ....puzzles.room.catalogue import entry_of
from ....puzzles.room.document import Piece
from ....puzzles.room.footprints import arms_of, form_of, nook_of, shape_of
from .symbols import L_SYMBOLS, Fill, Layers, symbol

_RIMMED = ("table", "round-table", "stool", "rug")
_RIM = 4.0


def outline_path(piece: Piece) -> QPainterPath:
    """About the piece's own centre."""
    path = QPainterPath()
    if shape_of(piece) == "ellipse":
        path.addEllipse(QRectF(-piece.width / 2, -piece.depth / 2, piece.width, piece.depth))
    else:
        path.addPolygon(QPolygonF([QPointF(*corner) for corner in form_of(piece).outline]))
        path.closeSubpath()
    return path


@lru_cache(maxsize=2048)
def layers_of(piece: Piece) -> tuple[Layers, QPainterPath | None]:
    """The layers from the bottom up, and the outline to cut them to if they do not follow it."""
    return _layers_of(piece.unplaced().replace(rules=()))


@lru_cache(maxsize=512)
def _layers_of(piece: Piece) -> tuple[Layers, QPainterPath | None]:
    entry, shape = entry_of(piece), shape_of(piece)
    if nook_of(piece) and entry.symbol in L_SYMBOLS:
        layers = symbol(entry.symbol, piece.width, piece.depth, arms_of(piece))
        mirror = QTransform.fromScale(-1 if shape == "l-left" else 1, 1)
        return [(fill, mirror.map(path)) for fill, path in layers], None
    if shape == entry.shape or (shape == "rectangle" and entry.symbol in L_SYMBOLS):
        return symbol(entry.symbol, piece.width, piece.depth), None
    outline = outline_path(piece)
    if entry.symbol not in _RIMMED:
        details = symbol(entry.symbol, piece.width, piece.depth)[1:]
        return [(Fill.BODY, outline), *details], outline
    rim = QPainterPath()
    for part in polygons(shapely.Polygon(form_of(piece).outline).buffer(-_RIM, join_style="mitre")):
        rim.addPolygon(QPolygonF([QPointF(*corner) for corner in corners(part.exterior)]))
    return [(Fill.LIGHT if piece.flat else Fill.BODY, outline), (Fill.NONE, rim)], None
