"""The solids of a piece: the sketch for its symbol, cut to its true outline."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache

import shapely

from ..building import INNER_WALL, RAILING, SPIRAL_STAIRS, STAIRS, corners, polygons
from ..catalogue import entry_of
from ..document import Piece
from ..footprints import arms_of, form_of, shape_of
from ..geometry import Convex, centred_box, hull
from . import cabinets, fittings, furniture
from .solid import Material, Sketch, Solid, prism, within

SKETCHES: dict[str, Callable[[Sketch], None]] = {
    "bed": furniture.bed,
    "bunk": furniture.bunk,
    "cot": furniture.cot,
    "sofa": furniture.sofa,
    "corner-sofa": furniture.sofa,
    "chair": furniture.chair,
    "office-chair": furniture.office_chair,
    "stool": furniture.stool,
    "television": furniture.television,
    "piano": furniture.piano,
    "rug": furniture.rug,
    "lamp": furniture.lamp,
    "plant": furniture.plant,
    "wardrobe": cabinets.wardrobe,
    "cabinet": cabinets.cabinet,
    "drawers": cabinets.drawers,
    "bedside": cabinets.drawers,
    "box": cabinets.box,
    "shelves": cabinets.shelves,
    "kitchen-unit": cabinets.worktop,
    "island": cabinets.worktop,
    "corner-unit": cabinets.corner_unit,
    "wall-cupboard": cabinets.wall_cupboard,
    "sink": cabinets.sink,
    "cooker": cabinets.cooker,
    "fridge": cabinets.fridge,
    "washer": cabinets.washer,
    "dishwasher": cabinets.dishwasher,
    "toilet": fittings.toilet,
    "basin": fittings.basin,
    "bath": fittings.bath,
    "shower": fittings.shower,
    "radiator": fittings.radiator,
    "pillar": fittings.pillar,
    "fireplace": fittings.fireplace,
    STAIRS: fittings.stairs,
    SPIRAL_STAIRS: fittings.spiral_stairs,
    RAILING: fittings.railing,
}
"""By a piece's type, or else by its symbol. Tables are built on their outline instead."""

_TABLES = ("table", "round-table", "desk", "dressing")
_THINNEST = 0.2
_TABLE_TOP, _LEG, _OVERHANG = 4.0, 5.0, 4.0


def likeness(piece: Piece) -> Piece:
    """All that its solids depend on, which is the same for pieces that look alike."""
    fields = ("width", "depth", "height", "type", "fixture", "shape", "arms", "corners", "drop")
    return Piece(id=0, name="", **{name: getattr(piece, name) for name in fields})


def solids_of(piece: Piece) -> tuple[Solid, ...]:
    """About the middle of its underside, with its front at +y."""
    return _solids(likeness(piece))


@lru_cache(maxsize=512)
def _solids(piece: Piece) -> tuple[Solid, ...]:
    sketch = Sketch(piece.width, piece.depth, max(piece.height, _THINNEST))
    symbol, shape = entry_of(piece).symbol, shape_of(piece)
    if piece.type == INNER_WALL:
        tops = [sketch.height - (piece.drop if u < 0 else 0) for u, _ in piece.box]
        return (prism(piece.box, 0, [max(top, _THINNEST) for top in tops], Material.WALL),)
    if symbol in _TABLES:
        return tuple(_table(piece, sketch))
    if entry_of(piece).role == "sofa" and shape in ("l-left", "l-right"):
        across, down = arms_of(piece)
        furniture.corner_sofa(sketch, (across / piece.width, down / piece.depth))
        return tuple(sketch.solids if shape == "l-right" else map(_flipped, sketch.solids))
    if draw := SKETCHES.get(piece.type) or SKETCHES.get(symbol):
        draw(sketch)
    else:
        sketch.box(Material.STONE if piece.fixture else Material.FABRIC)
    if shape == "rectangle":
        return tuple(sketch.solids)
    return tuple(part for solid in sketch.solids for part in _cut(solid, piece))


def _table(piece: Piece, sketch: Sketch) -> Iterator[Solid]:
    under = 1 - sketch.up(_TABLE_TOP)
    inset = min(_OVERHANG + _LEG / 2, piece.width / 6, piece.depth / 6)
    if shape_of(piece) == "ellipse":
        sketch.drum(Material.WOOD, within(0.27), within(0.27), (0, under * 0.05))
        sketch.drum(Material.WOOD, within(0.44), within(0.44), (under * 0.05, under))
    else:
        frame = shapely.Polygon(form_of(piece).outline).buffer(-inset, join_style="mitre")
        leg = centred_box(*[min(_LEG, inset)] * 2)
        for x, y in dict.fromkeys(corners(frame)):
            foot = [(x + u, y + v) for u, v in leg]
            yield prism(foot, 0, under * sketch.height, Material.WOOD)
    if shape_of(piece) == "rectangle" and entry_of(piece).role == "desk":
        across, down = (within(2 * inset / size) for size in (piece.width, piece.depth))
        sketch.box(Material.CUSHION, across, down, (under - sketch.up(14), under))
    yield from sketch.solids
    for tile in _tiles(piece):
        yield prism(tile, under * sketch.height, sketch.height, Material.DOOR)


def _tiles(piece: Piece) -> list[Convex]:
    """Convex parts of the outline that do not overlap."""
    tiles: list[Convex] = []
    covered: shapely.Geometry = shapely.Polygon()
    for part in map(shapely.Polygon, form_of(piece).parts):
        tiles += [hull(corners(each)) for each in polygons(part - covered) if each.area > 1e-6]
        covered = part | covered
    return [tile for tile in tiles if len(tile) > 2]


def _cut(solid: Solid, piece: Piece) -> Iterator[Solid]:
    """What of a solid is within the outline. One that is no upright prism is kept or not whole."""
    shadow = shapely.MultiPoint([vertex[:2] for vertex in solid.vertices]).convex_hull
    if shapely.Polygon(form_of(piece).outline).buffer(0.01).covers(shadow):
        yield solid
    elif all(near[:2] == far[:2] for near, far in zip(solid.near, solid.far, strict=True)):
        for tile in _tiles(piece):
            if len(ring := hull(corners(shadow & shapely.Polygon(tile)))) > 2:
                yield prism(ring, solid.near[0][2], solid.far[0][2], solid.material)


def _flipped(solid: Solid) -> Solid:
    near, far = (tuple((-x, y, z) for x, y, z in ring) for ring in (solid.near, solid.far))
    return Solid(near, far, solid.material)
