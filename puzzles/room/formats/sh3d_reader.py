"""Rooms from a Sweet Home 3D plan.

Its furniture belongs to no room and its doors to no wall, so both are worked out from geometry.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count, islice

import shapely

from ....core.base.english import counted, listing
from ...files.errors import InputError
from ...files.source import Source
from ..document import STOREY, Opening, Piece, Room
from ..rules.allowances import Cause
from .home_xml import Element, read_home
from .sh3d_forgiving import Forgiver
from .sh3d_openings import WALL_REACH, opening_in
from .sh3d_outlines import outline_of, rooms_within
from .sh3d_pieces import is_opening, piece_of
from .sh3d_rules import Contents, furnished, our_note
from .sh3d_walls import ends_of, obstacles, with_heights, with_overhang

_MOST_ROOMS = 500
_MOST_THINGS = 20_000
_FURNITURE = ("pieceOfFurniture", "light", "shelfUnit", "doorOrWindow")
_LEAST_SHARE = 0.25


@dataclass
class _Draft:
    """A room, and what has been found in it."""

    element: Element
    room: Room
    contents: Contents = field(default_factory=list)


def read(source: Source) -> list[Room]:
    return _Plan(source).rooms()


class _Plan:
    def __init__(self, source: Source) -> None:
        self._source, self._warn = source, source.warnings.append
        self._home = home = read_home(source)
        self._levels = {level.text("id"): level for level in home.all("level")}
        hidden = {
            id_: each for id_, each in self._levels.items() if not each.flag("viewable", True)
        }
        self._hidden = listing(level.text("name") or id_ for id_, level in hidden.items())
        self._elements = [each for each in home.ungrouped() if each.text("level") not in hidden]
        self._walls = self._all("wall")[:_MOST_THINGS]
        self._ids = count(1)
        self._meetings = 0
        self._forgiver = Forgiver()

    def rooms(self) -> list[Room]:
        if self._hidden:
            self._warn(f"left out, being a level that is not viewable: {self._hidden}")
        drafts = self._drafts()
        self._add_things(drafts)
        self._add_walls(drafts)
        rooms = []
        for each in drafts:
            with _blaming(each.element):
                found = furnished(each.element, each.room, each.contents, self._source)
                rooms.append(self._forgiver.forgive(*found))
        if notice := self._forgiver.notice():
            self._warn(notice)
        return rooms

    def _all(self, *tags: str) -> list[Element]:
        return [each for each in self._elements if each.tag in tags]

    def _floor(self, element: Element) -> float:
        """Levels at the same elevation are layers of one floor."""
        level = self._levels.get(element.text("level"))
        return level.number("elevation", 0) if level else 0

    def _meet(self, count: int) -> None:
        """Count the times that a piece or a wall is at a room. Rooms in a pile multiply them."""
        self._meetings += count
        if self._meetings > 2 * _MOST_THINGS:
            raise InputError(
                "too many of the plan’s rooms and walls lie on one another. "
                "Look for copies in a pile"
            )

    def _drafts(self) -> list[_Draft]:
        outlines = self._all("room") or list(islice(rooms_within(self._walls), _MOST_ROOMS + 1))
        if not outlines and self._hidden:
            raise InputError(
                f"the plan has no room on a viewable level. In Sweet Home 3D, make {self._hidden} "
                "viewable"
            )
        if not outlines:
            raise InputError("the plan has no room. Draw one with Create rooms in Sweet Home 3D")
        if len(outlines) > _MOST_ROOMS or len(self._all(*_FURNITURE)) > _MOST_THINGS:
            raise InputError(f"a plan may have {_MOST_ROOMS} rooms and {_MOST_THINGS:,} pieces")
        drafts = []
        for number, element in enumerate(outlines, 1):
            title = element.text("name") or f"Room {number}"
            level = self._levels.get(element.text("level"))
            if len(self._levels) > 1 and level and level.text("name"):
                title += f" ({level.text('name')})"
            try:
                room = Room(title=title, outline=outline_of(element), walkway="wish")
            except InputError:
                raise
            except ValueError as error:
                if len(outlines) == 1:
                    raise element.error(str(error)) from None
                self._warn(f"{title} is left out: {error}")
            else:
                drafts.append(_Draft(element, room))
        return drafts

    def _add_things(self, drafts: list[_Draft]) -> None:
        floors = shapely.STRtree([shapely.Polygon(each.room.outline) for each in drafts])
        things, strays = self._all(*_FURNITURE), []
        shown = [each for each in things if each.flag("visible", True) and not _is_glow(each)]
        for element in shown:
            with _blaming(element):
                piece = piece_of(element, next(self._ids))
                near = floors.query(shapely.Polygon(piece.placed_box), "dwithin", 2 * WALL_REACH)
                level = [drafts[at] for at in sorted(near.tolist())]
                level = [
                    each for each in level if self._floor(each.element) == self._floor(element)
                ]
                self._meet(len(level))
                found = _places(element, piece, level) or _exported_from(element, piece, drafts)
            for draft, thing in found:
                draft.contents.append((element, thing))
                if isinstance(thing, Opening) and element.tag != "doorOrWindow":
                    self._forgiver.note(Cause.BUILDING, thing)
            if not found:
                strays.append(piece.name)
        if strays:
            names = listing(dict.fromkeys(strays))
            self._warn(f"left out, being in no room: {counted(len(strays), 'thing')} ({names})")
        if hidden := len(things) - len(shown):
            self._warn(f"left out, being invisible: {counted(hidden, 'thing')}")

    def _add_walls(self, drafts: list[_Draft]) -> None:
        lines = shapely.STRtree([shapely.LineString(ends_of(wall)) for wall in self._walls])
        usual = self._home.number("wallHeight", STOREY)
        for draft in drafts:
            close = lines.query(shapely.Polygon(draft.room.outline), "dwithin", 3 * WALL_REACH)
            near = [self._walls[at] for at in sorted(close.tolist())]
            near = [wall for wall in near if self._floor(wall) == self._floor(draft.element)]
            self._meet(len(near))
            with _blaming(draft.element):
                draft.room = with_heights(draft.room, near, usual)
                for at, (element, thing) in enumerate(draft.contents):
                    if isinstance(thing, Piece):
                        draft.contents[at] = element, with_overhang(thing, draft.room, near, usual)
                for piece in obstacles(draft.element, draft.room, near, usual):
                    inner = piece.replace(id=next(self._ids))
                    draft.contents.append((Element("wall", {}, None), inner))
        if any(wall.number("arcExtent", 0) for wall in self._walls):
            self._warn("curved walls count only where a room’s outline follows them")


@contextmanager
def _blaming(element: Element) -> Iterator[None]:
    """A value that no document may have is reported at the element's line."""
    try:
        yield
    except InputError:
        raise
    except ValueError as error:
        raise element.error(str(error)) from None


def _places(
    element: Element, piece: Piece, near: list[_Draft]
) -> list[tuple[_Draft, Piece | Opening]]:
    """An opening is in every room whose wall it is in. A piece is in the rooms that hold its
    centre, or else in the one that holds a good share of it."""
    our_piece = element.tag != "doorOrWindow" and our_note(element) is not None
    if is_opening(element, piece) and not our_piece:
        if openings := [(e, o) for e in near if (o := opening_in(element, piece, e.room))]:
            return list(openings)
        if element.tag == "doorOrWindow":
            return []
    box = shapely.Polygon(piece.placed_box)
    floors = [shapely.Polygon(each.room.outline) for each in near]
    holders = [at for at, floor in enumerate(floors) if floor.intersects(box.centroid)]
    if not holders:
        shares = sorted(((floor & box).area, at) for at, floor in enumerate(floors))
        holders = [at for share, at in shares[-1:] if share >= _LEAST_SHARE * box.area]
    return [(near[at], piece) for at in holders]


def _exported_from(
    element: Element, piece: Piece, drafts: list[_Draft]
) -> list[tuple[_Draft, Piece | Opening]]:
    """A piece that we wrote belongs to the room on its level, even if it was parked outside."""
    if element.tag == "doorOrWindow" or our_note(element) is None:
        return []
    level = [each for each in drafts if each.element.text("level") == element.text("level")]
    return [(each, piece) for each in level[:1]]


def _is_glow(element: Element) -> bool:
    """A bare source of light, which has no body."""
    description = (element.text("catalogId") + element.text("name")).lower().replace(" ", "")
    return element.tag == "light" and "lightsource" in description
