"""The solids of a wall: its masonry, and the doors and windows in it."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from ..building import WALL_THICKNESS, corners_outside, heights_of, leaves, walls
from ..document import Opening, Room
from ..geometry import Pose, box
from .solid import Material, Sketch, Solid, Span, both_ends, divided, how_many, prism, within

STUB = 14.0
"""How much of a wall is left when it is cut away."""

_FRAME = 5.0
_LEAF = 4.0
_AJAR = 25.0
_CAP = 0.5
_SLIVER = 0.05


def masonry(room: Room, index: int, *, cut: bool) -> list[Solid]:
    """Piers between the openings, and what is under and over each. Its ends are mitred, and
    it has a dark cap, as it has in the plan."""
    wall, (first, last) = walls(room.outline)[index], heights_of(room, index)
    outside = corners_outside(room.outline, WALL_THICKNESS)
    start, end = (wall.frame.local(*outside[at % len(outside)])[0] for at in (index, index + 1))
    holes = [each for each in room.openings if each.wall == index]
    edges = (min(u, wall.length) for o in holes for u in (o.offset, o.offset + o.width))
    solids = []
    for left, right in itertools.pairwise(sorted({0.0, wall.length, *edges})):
        outer = [
            start if u == 0 else end if u == wall.length else min(max(u, start), end)
            for u in (left, right)
        ]
        ring = wall.frame.place(
            [(outer[0], -WALL_THICKNESS), (outer[1], -WALL_THICKNESS), (right, 0), (left, 0)]
        )
        shares = [u / wall.length for u in (outer[0], outer[1], right, left)]
        tops = [min(first + (last - first) * share, STUB if cut else 1e9) for share in shares]
        gaps = sorted(
            (o.sill, o.sill + o.height)
            for o in holes
            if o.offset < (left + right) / 2 < o.offset + o.width
        )
        low = 0.0
        for sill, head in [*gaps, (max(tops), max(tops))]:
            if min(sill, max(tops)) - low > _SLIVER:
                highs = [max(low, min(top, sill)) for top in tops]
                solids.append(prism(ring, low, highs, Material.CUT if cut else Material.WALL))
            low = max(low, head)
        if not cut:
            under = prism(ring, 0, tops, Material.CUT).far
            solids.append(Solid(under, tuple((x, y, z + _CAP) for x, y, z in under), Material.CUT))
    return solids


def joinery(opening: Opening, *, cut: bool) -> list[Solid]:
    """In the opening's own frame. Where the wall is cut away, a window is marked on its stub."""
    half, sill = opening.width / 2, opening.sill
    if cut and not opening.is_door:
        mark = box(-half, -WALL_THICKNESS, half, 0)
        return [prism(mark, STUB if sill >= STUB else sill, STUB + 1, Material.WATER)]
    height = min(opening.height, STUB - sill) if cut else opening.height
    if height <= _SLIVER:
        return []
    sketch = Sketch(opening.width, WALL_THICKNESS, height)
    side, head = sketch.across(_FRAME, 0.1), sketch.up(_FRAME, 0.1)
    if opening.kind == "window":
        _window(sketch, side, head)
    elif opening.kind == "sliding":
        sketch.box(Material.DOOR, (0, 0.53), (0.15, 0.5))
        sketch.box(Material.DOOR, (0.47, 1), (0.5, 0.85))
    inside = Pose(0, -WALL_THICKNESS / 2, 0)
    return [*(moved(each, inside, sill) for each in sketch.solids), *_leaves(opening, height)]


def moved(solid: Solid, pose: Pose, elevation: float) -> Solid:
    near, far = (
        tuple((*pose.at(x, y), z + elevation) for x, y, z in ring)
        for ring in (solid.near, solid.far)
    )
    return Solid(near, far, solid.material)


def _window(sketch: Sketch, side: float, head: float) -> None:
    frame: Span = (0.3, 0.7)
    for z in both_ends(0, head):
        sketch.box(Material.WHITE, y=frame, z=z)
    panes = divided((0, 1 - side), how_many(sketch.width, 70, 6))
    for left, right in panes:
        sketch.box(Material.WHITE, (left, left + side), frame, within(head))
        sketch.box(Material.GLASS, (left + side, right), within(0.48), within(head))
    sketch.box(Material.WHITE, (1 - side, 1), frame, within(head))


def _leaves(door: Opening, height: float) -> Iterator[Solid]:
    """A little ajar, which shows the way that each opens and hides nothing."""
    for hinge, reach in leaves(door):
        swing = _AJAR if (reach > 0) == door.inward else -_AJAR
        pose = Pose(hinge, 0 if door.inward else -WALL_THICKNESS, swing)
        face = (-_LEAF, 0.0) if door.inward else (0.0, _LEAF)
        low, high = sorted((0.0, reach))
        yield prism(
            pose.place(box(low, face[0], high, face[1])),
            door.sill,
            door.sill + height,
            Material.DOOR,
        )
        if height > 110:
            low, high = sorted((reach * 0.8, reach * 0.94))
            for back, front in ((face[0] - 3, face[0]), (face[1], face[1] + 3)):
                handle = pose.place(box(low, back, high, front))
                yield prism(handle, door.sill + 100, door.sill + 103, Material.DARK)
