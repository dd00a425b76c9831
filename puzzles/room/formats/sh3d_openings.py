"""A plan's doors and windows, which name no wall, as parts of a room's walls."""

from __future__ import annotations

import math

from ..building import walls
from ..document import Opening, OpeningKind, Piece, Room
from ..geometry import angle_between
from .home_xml import Element

WALL_REACH = 20.0
_HIGHEST_DOOR_SILL = 20.0


def opening_in(element: Element, frame: Piece, room: Room) -> Opening | None:
    """The door or window as part of ``room``, if it is in one of its walls."""
    mirror = -1 if element.flag("modelMirrored", False) else 1
    span, thickness = element.number("wallWidth", 1), element.number("wallThickness", 1)
    u = (element.number("wallLeft", 0) + span / 2 - 0.5) * frame.width * mirror
    v = (element.number("wallDistance", 0) + thickness / 2 - 0.5) * frame.depth
    middle, width = frame.pose.at(u, v), span * frame.width
    reach = min(thickness * frame.depth / 2, WALL_REACH) + WALL_REACH
    fitting = [
        (abs(off), index, along)
        for index, wall in enumerate(walls(room.outline))
        for along, off in [wall.frame.local(*middle)]
        if 0 <= along <= wall.length and abs(off) <= reach
        if not 20 < angle_between(wall.frame.angle, frame.angle) < 160
    ]
    if not fitting:
        return None
    _, index, along = min(fitting)
    wall, sashes = walls(room.outline)[index], element.all("sash")
    description = f"{element.text('catalogId')} {frame.name}".lower()
    kind: OpeningKind = "double" if len(sashes) > 1 else "hinged" if sashes else "open"
    if frame.elevation > _HIGHEST_DOOR_SILL or (
        "window" in description and "french" not in description
    ):
        kind = "window"
    elif "slid" in description:
        kind = "sliding"
    hinge_along, inward = along, True
    if kind in ("hinged", "double"):
        sash = sashes[0]
        radius = abs(sash.number("width")) * frame.width
        hinge_u, hinge_v = (
            (sash.number("xAxis") - 0.5) * frame.width,
            (sash.number("yAxis") - 0.5) * frame.depth,
        )
        halfway = (sash.number("startAngle") + sash.number("endAngle")) / 2
        tip = frame.pose.at(
            (hinge_u + radius * math.cos(halfway)) * mirror, hinge_v - radius * math.sin(halfway)
        )
        hinge_along, hinge_off = wall.frame.local(*frame.pose.at(hinge_u * mirror, hinge_v))
        inward = wall.frame.local(*tip)[1] > hinge_off
        width = min(width, radius * min(len(sashes), 2))
    width = max(1.0, min(width, wall.length))
    return Opening(
        id=frame.id,
        name=frame.name,
        kind=kind,
        wall=index,
        offset=round(max(0.0, min(along - width / 2, wall.length - width)), 3),
        width=round(width, 3),
        sill=max(frame.elevation, 0),
        height=frame.height,
        hinge="left" if hinge_along <= along else "right",
        inward=inward,
    )
