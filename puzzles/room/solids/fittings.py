"""Sketches of a bathroom's fittings and of parts of the building."""

from __future__ import annotations

import math

from .solid import ALL, Material, Sketch, both_ends, divided, how_many, within


def toilet(s: Sketch) -> None:
    s.box(Material.WHITE, y=(0, 0.28), z=(0.45, 1))
    s.box(Material.WHITE, within(0.25), (0, 0.28), (0, 0.45))
    s.drum(Material.WHITE, y=(0.28, 1), z=(0, 0.54), taper=(0.6, 1))
    s.drum(Material.WATER, within(0.2), (0.42, 0.88), (0.54, 0.55))


def basin(s: Sketch) -> None:
    s.drum(Material.WHITE, within(0.32), (0.05, 0.55), (0, 0.72))
    s.box(Material.WHITE, z=(0.72, 0.9))
    s.drum(Material.WATER, within(0.14), (0.26, 0.92), (0.9, 0.905))
    s.box(Material.METAL, within(0.46), (0.06, 0.2), (0.9, 1))


def bath(s: Sketch) -> None:
    end, side = s.across(9), s.forwards(7)
    for x in both_ends(0, end):
        s.box(Material.WHITE, x)
    for y in both_ends(0, side):
        s.box(Material.WHITE, within(end), y)
    s.box(Material.WATER, within(end), within(side), (0, 0.65))


def shower(s: Sketch) -> None:
    tray, pane, edge = s.up(8), s.forwards(1), s.across(1)
    s.box(Material.WHITE, z=(0, tray))
    s.box(Material.GLASS, y=(1 - pane, 1), z=(tray, 1))
    for x in both_ends(0, edge):
        s.box(Material.GLASS, x, (0, 1 - pane), (tray, 1))
    s.box(Material.METAL, within(0.485), (0, 0.04), (0.5, 0.97))
    s.drum(Material.METAL, within(0.38), (0.04, 0.28), (0.95, 0.97))


def radiator(s: Sketch) -> None:
    for x in divided(ALL, how_many(s.width, 11, 12), 0.1):
        s.box(Material.WHITE, x)


def pillar(s: Sketch) -> None:
    s.box(Material.WALL)


def fireplace(s: Sketch) -> None:
    for x in both_ends(0.03, 0.17):
        s.box(Material.STONE, x, (0, 0.9), (0, 0.68))
    s.box(Material.DARK, within(0.2), (0, 0.3), (0, 0.68))
    s.drum(Material.SHADE, within(0.36), (0.35, 0.85), (0, 0.36), (1, 0.1))
    s.box(Material.STONE, within(0.03), (0, 0.9), (0.68, 0.94))
    s.box(Material.WOOD, z=(0.94, 1))


def stairs(s: Sketch) -> None:
    count = how_many(s.height, 19, 24)
    for (back, front), (low, high) in zip(
        divided(ALL, count)[::-1], divided(ALL, count), strict=True
    ):
        s.box(Material.WOOD, y=(back, front), z=(max(0.0, 2 * low - high), high))


def spiral_stairs(s: Sketch) -> None:
    count = how_many(s.height, 22, 24)
    s.drum(Material.METAL, within(0.46), within(0.46))
    for at, (low, high) in enumerate(divided(ALL, count)):
        first, last = (math.tau * step / 14 for step in (at, at + 1))
        reaches = ((0.04, first), (0.5, first), (0.5, last), (0.04, last))
        tread = [(0.5 + r * math.cos(angle), 0.5 + r * math.sin(angle)) for r, angle in reaches]
        under = high - (high - low) / 4
        s.join(Material.WOOD, [(*each, under) for each in tread], [(*each, high) for each in tread])


def railing(s: Sketch) -> None:
    top, long = 1 - s.up(5), max(s.width, s.depth)
    s.box(Material.WOOD, z=(top, 1))
    for along in divided(ALL, how_many(long, 16, 16), 0.4):
        x, y = (along, within(0.35)) if long == s.width else (within(0.35), along)
        s.box(Material.METAL, x, y, (0, top))
