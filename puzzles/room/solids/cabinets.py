"""Sketches of cupboards, shelves and kitchen units, named after their symbols in the catalogue."""

from __future__ import annotations

from .solid import ALL, Material, Sketch, Span, both_ends, divided, how_many, within

_BOOKS = (Material.FABRIC, Material.CLAY, Material.WATER, Material.CUSHION)


def wardrobe(s: Sketch) -> None:
    _doors(s, Material.WOOD, Material.DOOR, ALL, 0.5)


def cabinet(s: Sketch) -> None:
    _doors(s, Material.WOOD, Material.DOOR, ALL, 0.7)


def drawers(s: Sketch) -> None:
    face, knob = _carcass(s, Material.WOOD, ALL)
    for low, high in divided(within(0.03), how_many(s.height, 24, 6), 0.05):
        s.box(Material.DOOR, within(s.across(2)), face, (low, high))
        middle, half = (low + high) / 2, s.up(1, 0.02)
        s.box(Material.DARK, within(0.5 - s.across(6)), knob, (middle - half, middle + half))


def box(s: Sketch) -> None:
    s.box(Material.FABRIC, within(0.02), within(0.02), (0, 0.85))
    s.box(Material.CUSHION, z=(0.85, 1))


def shelves(s: Sketch) -> None:
    side, back, board = s.across(2), s.forwards(1.5), s.up(2, 0.12)
    s.box(Material.WOOD, within(side), (0, back))
    for x in both_ends(0, side):
        s.box(Material.WOOD, x)
    for at, (low, high) in enumerate(divided((0, 1 - board), how_many(s.height, 38))):
        s.box(Material.DOOR, within(side), (back, 1), (low, low + board))
        start = side + (0.0, 0.4, 0.15)[at % 3] * (1 - 2 * side)
        books = (start, start + 0.55 * (1 - 2 * side))
        s.box(
            _BOOKS[at % len(_BOOKS)], books, (back, 0.8), (low + board, low + (high - low) * 0.75)
        )
    s.box(Material.WOOD, within(side), (back, 1), (1 - board, 1))


def worktop(s: Sketch) -> None:
    _unit(s, 1.0)


def corner_unit(s: Sketch) -> None:
    top = 1 - s.up(4)
    s.box(Material.CUSHION, z=(0, top))
    s.box(Material.STONE, z=(top, 1))


def wall_cupboard(s: Sketch) -> None:
    _doors(s, Material.WHITE, Material.CUSHION, ALL, 0.2)


def sink(s: Sketch) -> None:
    """The tap stands above the box, as a real one stands above the worktop."""
    top = 1 - s.up(0.6)
    _unit(s, top)
    s.box(Material.METAL, (0.1, 0.55) if s.width > 75 else within(0.15), (0.25, 0.85), (top, 1))
    _tap(s, 0.325 if s.width > 75 else 0.5, top)


def cooker(s: Sketch) -> None:
    top = 1 - s.up(0.8)
    face, handle = _carcass(s, Material.METAL, (0, top))
    s.box(Material.DARK, within(0.1), face, (0.15, 0.66))
    s.box(Material.WHITE, within(0.12), (face[0], handle[1]), (0.72, 0.75))
    for x in divided(within(0.06), 2, 0.12):
        for y in divided((0.06, 0.9), 2, 0.12):
            s.drum(Material.DARK, x, y, (top, 1))


def fridge(s: Sketch) -> None:
    face, handle = _carcass(s, Material.WHITE, ALL)
    for z, grip in (((0.02, 0.34), (0.2, 0.31)), ((0.355, 0.99), (0.42, 0.62))):
        s.box(Material.WHITE, within(0.01), face, z)
        s.box(Material.DARK, (0.08, 0.12), handle, grip)


def washer(s: Sketch) -> None:
    face, glass = _carcass(s, Material.WHITE, ALL)
    s.box(Material.METAL, within(0.04), face, (0.85, 0.97))
    s.disc(Material.METAL, within(0.14), face, (0.2, 0.71))
    s.disc(Material.DARK, within(0.24), glass, (0.27, 0.64))


def dishwasher(s: Sketch) -> None:
    top = 1 - s.up(4)
    face, handle = _carcass(s, Material.WHITE, (0, top))
    s.box(Material.STONE, z=(top, 1))
    s.box(Material.METAL, within(0.02), face, (0.1, top - 0.02))
    s.box(Material.DARK, within(0.15), handle, (top - 0.16, top - 0.12))


def _unit(s: Sketch, top: float) -> None:
    under = top - s.up(4)
    _doors(s, Material.WHITE, Material.CUSHION, (0, under), 0.8)
    s.box(Material.STONE, z=(under, top))


def _tap(s: Sketch, x: float, foot: float) -> None:
    stem, head = (x - s.across(1.5, 0.05), x + s.across(1.5, 0.05)), foot + s.up(22)
    s.box(Material.METAL, stem, (0.12, 0.17), (foot, head))
    s.box(Material.METAL, stem, (0.17, 0.45), (head - s.up(3, 0.05), head))


def _carcass(s: Sketch, material: Material, z: Span) -> tuple[Span, Span]:
    """Returns the depths that are left for its fronts and for their handles."""
    thick = s.forwards(1.5, 0.05)
    s.box(material, y=(0, 1 - 2 * thick), z=z)
    return (1 - 2 * thick, 1 - thick), (1 - thick, 1)


def _doors(s: Sketch, body: Material, front: Material, z: Span, grip: float) -> None:
    """``grip`` is how far up a door its handle is."""
    face, handle = _carcass(s, body, z)
    margin, edge, wide, reach = s.up(2, 0.05), s.across(4, 0.04), s.across(2, 0.02), s.up(7, 0.1)
    middle = z[0] + grip * (z[1] - z[0])
    for at, (left, right) in enumerate(divided(ALL, how_many(s.width, 50), 0.02)):
        s.box(front, (left, right), face, (z[0] + margin, z[1] - margin))
        x = left + edge if at % 2 else right - edge - wide
        s.box(Material.DARK, (x, x + wide), handle, (middle - reach, middle + reach))
