"""Plan symbols for furniture, in centimetres about the piece's centre, with the front at +y."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, auto
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPolygonF, QTransform


class Fill(Enum):
    BODY = auto()
    LIGHT = auto()
    DARK = auto()
    NONE = auto()


Layers = list[tuple[Fill, QPainterPath]]


class _Sketch:
    """Shapes are given from the back left corner, and later ones cover earlier ones."""

    def __init__(self, width: float, depth: float, arms: tuple[float, float] | None) -> None:
        self.w, self.d = width, depth
        self.arms = arms
        """Those of an L whose arm comes forward at the right."""
        self.unit = min(1.0, width / 40, depth / 30)
        """Shrinks fixed-size details on a very small piece."""
        self.layers: Layers = []

    def path(self, fill: Fill) -> QPainterPath:
        if not self.layers or self.layers[-1][0] is not fill or fill is Fill.BODY:
            self.layers.append((fill, QPainterPath()))
        return self.layers[-1][1]

    def body(self, radius: float = 1.5) -> None:
        self.box(Fill.BODY, 0, 0, self.w, self.d, radius)

    def l_body(self, across: float, down: float) -> None:
        w, d = self.w, self.d
        self.line(0, 0, w, 0, w, d, w - across, d, w - across, down, 0, down, 0, 0, fill=Fill.BODY)

    def box(self, fill: Fill, x: float, y: float, w: float, d: float, radius: float = 0) -> None:
        self.path(fill).addRoundedRect(QRectF(x, y, w, d), radius, radius)

    def oval(self, fill: Fill, x: float, y: float, w: float, d: float) -> None:
        """About a centre."""
        self.path(fill).addEllipse(QPointF(x, y), w / 2, d / 2)

    def line(self, *xys: float, fill: Fill = Fill.NONE) -> None:
        points = [QPointF(x, y) for x, y in zip(xys[::2], xys[1::2], strict=True)]
        self.path(fill).addPolygon(QPolygonF(points))


def _plain(s: _Sketch) -> None:
    s.body()
    tip = min(s.w, s.d, 50) * 0.14
    s.line(s.w / 2 - tip, s.d - 1.6 * tip, s.w / 2, s.d - 0.6 * tip, s.w / 2 + tip, s.d - 1.6 * tip)


def _bed(s: _Sketch) -> None:
    s.body(3)
    s.box(Fill.DARK, 0, 0, s.w, s.d * 0.03, 1.5)
    pillows = 2 if s.w > 125 else 1
    each = s.w * 0.9 / pillows
    for at in range(pillows):
        s.box(Fill.LIGHT, s.w * 0.05 + each * (at + 0.06), s.d * 0.06, each * 0.88, s.d * 0.16, 7)
    s.box(Fill.LIGHT, 0, s.d * 0.27, s.w, s.d * 0.09, 1.5)


def _bunk(s: _Sketch) -> None:
    _bed(s)
    s.box(Fill.DARK, s.w * 0.88, s.d * 0.62, s.w * 0.12, s.d * 0.26)
    for at in (0.68, 0.75, 0.82):
        s.line(s.w * 0.88, s.d * at, s.w, s.d * at)


def _cot(s: _Sketch) -> None:
    s.body(3)
    s.box(Fill.LIGHT, s.w * 0.1, s.d * 0.05, s.w * 0.8, s.d * 0.9, 3)
    for at in range(1, 10):
        s.line(0, s.d * at / 10, s.w * 0.1, s.d * at / 10)
        s.line(s.w * 0.9, s.d * at / 10, s.w, s.d * at / 10)


def _sofa(s: _Sketch) -> None:
    across, depth = s.arms or (0, s.d)
    arm, back = min(16, (s.w - across) * 0.16), depth * 0.24
    if s.arms:
        s.l_body(across, depth)
    else:
        s.box(Fill.BODY, 0, 0, s.w, depth * 0.96, 7)
    span = s.w - arm - (across or arm)
    seats = min(8, max(1, round(span / 62)))
    cushions = [(arm + at * span / seats, span / seats, depth) for at in range(seats)]
    cushions += [(s.w - across, across - min(arm, across / 4), s.d)] if s.arms else []
    for x, width, reach in cushions:
        s.box(Fill.LIGHT, x, back, width, reach - back, 5)
    for x, width, _ in cushions:
        s.box(Fill.DARK, x, back * 0.45, width, back * 0.8, 4)


def _chair(s: _Sketch) -> None:
    s.box(Fill.BODY, s.w * 0.03, s.d * 0.08, s.w * 0.94, s.d * 0.92, s.w * 0.18)
    s.box(Fill.DARK, 0, 0, s.w, s.d * 0.17, s.d * 0.08)


def _office_chair(s: _Sketch) -> None:
    s.box(Fill.BODY, s.w * 0.1, s.d * 0.12, s.w * 0.8, s.d * 0.85, s.w * 0.25)
    s.box(Fill.DARK, s.w * 0.12, 0, s.w * 0.76, s.d * 0.17, s.d * 0.08)
    for x in (0, s.w * 0.9):
        s.box(Fill.DARK, x, s.d * 0.3, s.w * 0.1, s.d * 0.45, s.w * 0.05)


def _round(s: _Sketch) -> None:
    s.oval(Fill.BODY, s.w / 2, s.d / 2, s.w, s.d)
    s.oval(Fill.NONE, s.w / 2, s.d / 2, s.w - 8 * s.unit, s.d - 8 * s.unit)


def _table(s: _Sketch) -> None:
    s.body(5)
    s.box(Fill.NONE, 4 * s.unit, 4 * s.unit, s.w - 8 * s.unit, s.d - 8 * s.unit, 3)


def _desk(s: _Sketch) -> None:
    s.body(2)
    screen = min(50, s.w * 0.45)
    s.box(Fill.DARK, (s.w - screen) / 2, s.d * 0.12, screen, s.d * 0.07, 1)
    s.box(Fill.LIGHT, s.w / 2 - screen * 0.38, s.d * 0.72, screen * 0.76, s.d * 0.17, 1.5)


def _fronted(s: _Sketch, doors: int) -> float:
    """A carcass with doors or drawers along the front. Returns the depth behind them."""
    s.body()
    behind, each = s.d - 5 * s.unit, s.w / doors
    for at in range(doors):
        s.box(Fill.DARK, at * each, behind, each, s.d - behind)
    return behind


def _cabinet(s: _Sketch) -> None:
    _fronted(s, min(12, max(1, round(s.w / 50))))


def _corner_unit(s: _Sketch) -> None:
    if not s.arms:
        _cabinet(s)
        return
    (across, down), door = s.arms, 5 * s.unit
    s.l_body(across, down)
    s.box(Fill.DARK, 0, down - door, s.w - across + door, door)
    s.box(Fill.DARK, s.w - across, down, door, s.d - down)


def _wall_cupboard(s: _Sketch) -> None:
    s.body()
    s.line(0, 0, s.w / 2, s.d, s.w, 0)


def _island(s: _Sketch) -> None:
    _cabinet(s)
    s.line(0, s.d * 0.3, s.w, s.d * 0.3)


def _dishwasher(s: _Sketch) -> None:
    behind = _fronted(s, 1)
    s.box(Fill.LIGHT, s.w * 0.15, behind * 0.15, s.w * 0.7, behind * 0.7, 3)
    for x in (0.3, 0.43, 0.57, 0.7):
        s.line(s.w * x, behind * 0.28, s.w * x, behind * 0.72)


def _wardrobe(s: _Sketch) -> None:
    behind = _fronted(s, min(12, max(2, round(s.w / 50))))
    s.line(0, behind / 2, s.w, behind / 2)
    hangers = min(40, max(2, round(s.w / 14)))
    for at in range(1, hangers):
        x, lean = s.w * at / hangers, (at % 3 - 1) * 2 * s.unit
        s.line(x - lean, behind * 0.15, x + lean, behind * 0.85)


def _drawers(s: _Sketch) -> None:
    behind = _fronted(s, 1)
    for x in (0.27, 0.73) if s.w > 60 else (0.5,):
        s.box(Fill.LIGHT, s.w * x - 6 * s.unit, behind + s.unit, 12 * s.unit, 3 * s.unit, 1)


def _bedside(s: _Sketch) -> None:
    _drawers(s)
    size = min(s.w, s.d) * 0.5
    s.oval(Fill.LIGHT, s.w / 2, s.d * 0.42, size, size)


def _dressing(s: _Sketch) -> None:
    _drawers(s)
    s.box(Fill.LIGHT, s.w * 0.2, s.d * 0.08, s.w * 0.6, s.d * 0.1, 2)


def _shelves(s: _Sketch) -> None:
    s.body()
    books = min(60, max(3, round(s.w / 6)))
    each = s.w * 0.94 / books
    for at in range(books):
        s.box(Fill.LIGHT, s.w * 0.03 + at * each, s.d * 0.08, each, s.d * (0.55 + at * 7 % 4 / 14))


def _television(s: _Sketch) -> None:
    _fronted(s, 3)
    s.box(Fill.LIGHT, s.w * 0.38, s.d * 0.12, s.w * 0.24, s.d * 0.3, 3)
    s.box(Fill.DARK, s.w * 0.08, s.d * 0.2, s.w * 0.84, s.d * 0.12, 1)


def _piano(s: _Sketch) -> None:
    s.body()
    for at in range(24):
        s.box(Fill.LIGHT, s.w * (0.05 + at * 0.0375), s.d * 0.72, s.w * 0.0375, s.d * 0.28)


def _rug(s: _Sketch) -> None:
    s.box(Fill.LIGHT, 0, 0, s.w, s.d, 2)
    for inset in (7 * s.unit, 11 * s.unit):
        s.box(Fill.NONE, inset, inset, s.w - 2 * inset, s.d - 2 * inset)


def _lamp(s: _Sketch) -> None:
    s.oval(Fill.BODY, s.w / 2, s.d / 2, s.w, s.d)
    s.oval(Fill.LIGHT, s.w / 2, s.d / 2, s.w * 0.45, s.d * 0.45)
    s.line(s.w * 0.15, s.d * 0.15, s.w * 0.85, s.d * 0.85)
    s.line(s.w * 0.85, s.d * 0.15, s.w * 0.15, s.d * 0.85)


def _plant(s: _Sketch) -> None:
    s.oval(Fill.DARK, s.w / 2, s.d / 2, s.w * 0.6, s.d * 0.6)
    leaf = QPainterPath()
    leaf.quadTo(0.25, -0.19, 0.5, 0)
    leaf.quadTo(0.25, 0.19, 0, 0)
    for at in range(7):
        turned = QTransform().translate(s.w / 2, s.d / 2).scale(s.w, s.d).rotate(at * 360 / 7)
        s.path(Fill.BODY).addPath(turned.map(leaf))


def _sink(s: _Sketch) -> None:
    _fronted(s, 2)
    s.box(Fill.LIGHT, s.w * 0.08, s.d * 0.2, s.w * 0.44, s.d * 0.58, 5)
    s.line(s.w * 0.3, s.d * 0.08, s.w * 0.3, s.d * 0.32)
    for y in (0.26, 0.38, 0.6, 0.72):
        s.line(s.w * 0.6, s.d * y, s.w * 0.92, s.d * y)


def _cooker(s: _Sketch) -> None:
    _fronted(s, 1)
    for x, y, size in (
        (0.28, 0.25, 0.26),
        (0.72, 0.25, 0.32),
        (0.28, 0.66, 0.32),
        (0.72, 0.66, 0.26),
    ):
        s.oval(Fill.LIGHT, s.w * x, s.d * y, min(s.w, s.d) * size, min(s.w, s.d) * size)


def _fridge(s: _Sketch) -> None:
    behind = _fronted(s, 1)
    s.line(0, 0, s.w, behind)
    s.line(s.w, 0, 0, behind)


def _washer(s: _Sketch) -> None:
    behind = _fronted(s, 1)
    s.oval(Fill.LIGHT, s.w / 2, behind / 2, min(s.w, s.d) * 0.65, min(s.w, s.d) * 0.65)


def _toilet(s: _Sketch) -> None:
    s.oval(Fill.BODY, s.w / 2, s.d * 0.6, s.w * 0.92, s.d * 0.8)
    s.oval(Fill.LIGHT, s.w / 2, s.d * 0.63, s.w * 0.58, s.d * 0.5)
    s.box(Fill.BODY, 0, 0, s.w, s.d * 0.28, 3)


def _basin(s: _Sketch) -> None:
    s.body(8)
    s.oval(Fill.LIGHT, s.w / 2, s.d * 0.57, s.w * 0.76, s.d * 0.64)
    s.line(s.w / 2, s.d * 0.08, s.w / 2, s.d * 0.38)


def _bath(s: _Sketch) -> None:
    s.body(3)
    s.box(Fill.LIGHT, s.w * 0.05, s.d * 0.1, s.w * 0.9, s.d * 0.8, min(s.w, s.d) * 0.3)
    s.oval(Fill.NONE, s.w * 0.15, s.d / 2, 6 * s.unit, 6 * s.unit)


def _shower(s: _Sketch) -> None:
    _fridge(s)
    s.oval(Fill.LIGHT, s.w / 2, (s.d - 5 * s.unit) / 2, 12 * s.unit, 12 * s.unit)


def _radiator(s: _Sketch) -> None:
    s.body(2)
    for at in range(1, 12):
        s.line(s.w * at / 12, 0, s.w * at / 12, s.d)


def _pillar(s: _Sketch) -> None:
    s.box(Fill.DARK, 0, 0, s.w, s.d)
    s.line(0, 0, s.w, s.d)
    s.line(s.w, 0, 0, s.d)


def _fireplace(s: _Sketch) -> None:
    s.body(0)
    left, right = s.w * 0.2, s.w * 0.8
    s.line(left, s.d, s.w * 0.3, s.d * 0.3, s.w * 0.7, s.d * 0.3, right, s.d, fill=Fill.DARK)


_SYMBOLS: dict[str, Callable[[_Sketch], None]] = {
    "basin": _basin,
    "bath": _bath,
    "bed": _bed,
    "bedside": _bedside,
    "box": _cabinet,
    "bunk": _bunk,
    "cabinet": _corner_unit,
    "chair": _chair,
    "cooker": _cooker,
    "corner-sofa": _sofa,
    "cot": _cot,
    "corner-unit": _corner_unit,
    "desk": _desk,
    "dishwasher": _dishwasher,
    "island": _island,
    "drawers": _drawers,
    "dressing": _dressing,
    "fireplace": _fireplace,
    "fridge": _fridge,
    "lamp": _lamp,
    "office-chair": _office_chair,
    "piano": _piano,
    "pillar": _pillar,
    "plain": _plain,
    "plant": _plant,
    "radiator": _radiator,
    "round-table": _round,
    "rug": _rug,
    "shelves": _shelves,
    "shower": _shower,
    "sink": _sink,
    "sofa": _sofa,
    "stool": _round,
    "table": _table,
    "television": _television,
    "toilet": _toilet,
    "wall-cupboard": _wall_cupboard,
    "wardrobe": _wardrobe,
    "washer": _washer,
}
L_SYMBOLS = ("sofa", "corner-sofa", "cabinet", "corner-unit")
"""Those that can be given the arms of an L."""


@lru_cache(maxsize=512)
def symbol(
    name: str, width: float, depth: float, arms: tuple[float, float] | None = None
) -> Layers:
    """The layers of a symbol, from the bottom up."""
    sketch = _Sketch(width, depth, arms)
    _SYMBOLS[name](sketch)
    return [(fill, path.translated(-width / 2, -depth / 2)) for fill, path in sketch.layers]
