"""Sketches of beds, seats, lamps and the like. Each is named after its symbol in the catalogue."""

from __future__ import annotations

from .solid import ALL, Material, Sketch, Span, both_ends, divided, how_many, within


def bed(s: Sketch) -> None:
    head, top = s.forwards(6), s.up(55, 0.8)
    s.box(Material.WOOD, y=(0, head))
    s.box(Material.WOOD, y=(head, 1), z=(0, top * 0.5))
    _bedding(s, (head, 1 - s.forwards(2)), (top * 0.5, top), within(s.across(3)))


def bunk(s: Sketch) -> None:
    s.legs(Material.WOOD, ALL, 6)
    post, side = s.forwards(6, 0.15), s.across(6, 0.15)
    for low in (0.12, 0.68):
        s.box(Material.WOOD, y=within(post), z=(low, low + 0.07))
        _bedding(s, within(post), (low + 0.07, low + 0.17), within(side))
    for x in both_ends(0, side / 2):
        s.box(Material.WOOD, x, within(post), (0.92, 0.97))
    for z in divided((0.2, 0.98), 4, 0.4):
        s.box(Material.WOOD, within(side), (1 - post / 2, 1), z)


def cot(s: Sketch) -> None:
    end, bar = s.forwards(3), s.across(2.5)
    for y in both_ends(0, end):
        s.box(Material.WHITE, y=y)
    s.box(Material.CUSHION, within(bar), within(end), (0.3, 0.45))
    for x in both_ends(0, bar):
        s.box(Material.WHITE, x, within(end), (0.9, 0.95))
        for y in divided(within(end), 6, 0.4):
            s.box(Material.WHITE, x, y, (0.3, 0.9))


def sofa(s: Sketch) -> None:
    arm, back, seat = s.across(16, 0.18), s.forwards(22), s.up(44, 0.55)
    s.box(Material.FABRIC, y=(0, back))
    for x in both_ends(0, arm):
        s.box(Material.FABRIC, x, (back, 1), (0, seat * 1.4))
    _seats(s, within(arm), (back, 1), seat)


def corner_sofa(s: Sketch, arms: Span) -> None:
    """With its arm at the right. ``arms`` are the shares of the box that the two runs are deep."""
    inner, front = 1 - arms[0], arms[1]
    rest, back = s.across(16, min(inner, arms[0]) / 3), s.forwards(22, front / 3)
    seat = s.up(44, 0.55)
    s.box(Material.FABRIC, y=(0, back))
    for x in both_ends(0, rest):
        s.box(Material.FABRIC, x, (back, front), (0, seat * 1.4))
    _seats(s, (rest, inner), (back, front), seat)
    _seats(s, (inner, 1 - rest), (back, front), seat)
    _seats(s, (inner, 1), (front, 1), seat)


def chair(s: Sketch) -> None:
    seat, thick = s.up(46, 0.55), s.up(4, 0.1)
    s.legs(Material.WOOD, (0, seat - thick), 4)
    s.box(Material.FABRIC, z=(seat - thick, seat))
    s.box(Material.WOOD, y=(0, s.forwards(4)), z=(seat, 1))


def office_chair(s: Sketch) -> None:
    s.box(Material.DARK, ALL, within(0.45), (0, 0.05))
    for y in both_ends(0, 0.45):
        s.box(Material.DARK, within(0.45), y, (0, 0.05))
    s.box(Material.METAL, within(0.46), within(0.46), (0.05, 0.42))
    s.box(Material.FABRIC, within(0.1), (0.1, 0.92), (0.42, 0.5))
    s.box(Material.FABRIC, within(0.14), (0, 0.1), (0.5, 1))
    for x in both_ends(0.02, 0.08):
        s.box(Material.DARK, x, (0.1, 0.65), (0.64, 0.68))


def stool(s: Sketch) -> None:
    s.legs(Material.WOOD, (0, 0.88), 4, s.width)
    s.drum(Material.FABRIC, z=(0.88, 1))


def television(s: Sketch) -> None:
    """On a unit, unless it is too thin to be more than a screen."""
    top = s.up(45, 0.4) if s.depth > 25 else 0.0
    if top and s.height < 70:
        s.box(Material.WOOD)
        return
    if top:
        s.box(Material.WOOD, y=(0, 0.96), z=(0, top))
        for x in divided(ALL, how_many(s.width, 55), 0.04):
            s.box(Material.DOOR, x, (0.96, 1), (top * 0.1, top * 0.9))
    s.box(Material.DARK, within(0.42), (0.25, 0.65), (top, top + 0.08))
    s.box(Material.DARK, within(0.07), (0.4, 0.5), (top + 0.08, 1))


def piano(s: Sketch) -> None:
    s.box(Material.DARK, y=(0, 0.55))
    s.box(Material.DARK, y=(0.55, 1), z=(0.52, 0.6))
    s.box(Material.WHITE, within(0.04), (0.7, 0.98), (0.6, 0.62))
    for x in both_ends(0, 0.04):
        s.box(Material.DARK, x, (0.88, 1), (0, 0.52))


def rug(s: Sketch) -> None:
    s.box(Material.FABRIC, z=(0, 0.7))
    s.box(Material.CUSHION, within(s.across(12)), within(s.forwards(12)), (0.7, 1))


def lamp(s: Sketch) -> None:
    s.drum(Material.DARK, within(0.12), within(0.12), (0, 0.02))
    s.box(Material.DARK, within(0.46), within(0.46), (0.02, 0.8))
    s.drum(Material.SHADE, z=(0.8, 1), taper=(1, 0.6))


def plant(s: Sketch) -> None:
    s.drum(Material.CLAY, z=(0, 0.27), taper=(0.5, 0.72))
    s.box(Material.WOOD, within(0.46), within(0.46), (0.27, 0.4))
    for z, taper in (((0.4, 0.58), (0.45, 1)), ((0.58, 0.82), (1, 0.8)), ((0.82, 1), (0.8, 0.2))):
        s.drum(Material.LEAF, z=z, taper=taper)


def _bedding(s: Sketch, y: Span, z: Span, x: Span) -> None:
    fold, puff = y[0] + s.forwards(50), (z[1] - z[0]) * 0.35
    s.box(Material.WHITE, x, (y[0], fold), z)
    s.box(Material.FABRIC, x, (fold, y[1]), (z[0], z[1] + puff / 3))
    for pillow in divided(x, how_many(s.width, 80, 3), 0.1):
        s.box(
            Material.CUSHION,
            pillow,
            (y[0] + (fold - y[0]) * 0.1, y[0] + (fold - y[0]) * 0.8),
            (z[1], z[1] + puff),
        )


def _seats(s: Sketch, x: Span, y: Span, top: float) -> None:
    s.box(Material.FABRIC, x, y, (0, top * 0.62))
    for each in divided(x, how_many((x[1] - x[0]) * s.width, 62), 0.01):
        s.box(Material.CUSHION, each, y, (top * 0.62, top))
