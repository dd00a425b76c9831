"""The colours of materials, and the light that falls on them."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from PySide6.QtGui import QColor

from ....puzzles.room.building import INNER_WALL
from ....puzzles.room.document import Piece
from ....puzzles.room.solids.solid import Material
from ...toolkit.theme import LIGHT, Theme, blend, faded
from ..painting.plan import colour_of
from .camera import Camera, Points
from .mesh import Body

_NATURAL = {
    Material.WOOD: "#c29c72",
    Material.DOOR: "#dfc19b",
    Material.WHITE: "#fbfbfa",
    Material.METAL: "#b4bcc6",
    Material.DARK: "#40454f",
    Material.GLASS: "#a9d6f2",
    Material.WATER: "#a5cfec",
    Material.LEAF: "#6fae6c",
    Material.CLAY: "#cb8364",
    Material.SHADE: "#ffe3a1",
    Material.STONE: "#aaa9a8",
}
_DUSK = 0.14


def floor_colour(theme: Theme) -> QColor:
    return QColor("#4b4741" if theme.dark else "#e9dfcf")


def paint_for(body: Body, material: Material, theme: Theme, mark: QColor | None) -> int:
    """As ARGB, in full light. ``mark`` tints a body that is at fault or pointed at."""
    piece = body.thing if isinstance(body.thing, Piece) else None
    own = colour_of(piece, LIGHT).rgb() if piece else 0
    seen_through = piece is not None and piece.type == INNER_WALL
    return _paint(material, own, theme.dark, mark.rgb() if mark else None, seen_through)


def brightness(normals: Points, camera: Camera) -> Points:
    """The light comes from over the viewer's left shoulder, so every turn is as well lit."""
    light = np.array([0, 0, 0.9]) + 0.45 * camera.back - 0.5 * camera.right
    found: Points = 0.85 + 0.18 * normals @ (light / np.linalg.norm(light))
    return np.minimum(found, 1)


@lru_cache(maxsize=1024)
def _paint(material: Material, own: int, dark: bool, mark: int | None, seen_through: bool) -> int:
    if material is Material.FABRIC:
        colour = QColor(own).darker(112)
    elif material is Material.CUSHION:
        colour = blend(QColor(own), QColor("white"), 0.35)
    elif material is Material.WALL:
        colour = QColor("#757c89" if dark else "#fffdf8")
    elif material is Material.CUT:
        colour = QColor("#b3bccb" if dark else "#6b7485")
    else:
        colour = QColor(_NATURAL[material])
    if dark:
        colour = blend(colour, QColor("#1f232b"), _DUSK)
    if mark is not None:
        colour = blend(colour, QColor(mark), 0.5)
    return faded(colour, 0.4 if seen_through or material is Material.GLASS else 1.0).rgba()
