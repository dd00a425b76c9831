"""What clues and a setter's own drawings look like, in shapes that need no toolkit.

Lengths are in cells. A colour is ``#RRGGBB`` or ``#RRGGBBAA`` as it would be on white paper, or
empty for none. A dark theme adapts it.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

from ...document import Part
from .frame import Frame, Point

INK, PAPER, GREY, PENCIL = "#000000", "#FFFFFF", "#CFCFCF", "#969696"
_COLOUR = re.compile("(?:#[0-9A-Fa-f]{6}(?:[0-9A-Fa-f]{2})?)?")
_FARTHEST = 200
_LONGEST_TEXT = 500


class _Figure(Part, frozen=True, tag_field="figure", cache_hash=True):
    """Figures are saved, since a setter's drawings are kept as figures."""


class Stroke(_Figure, frozen=True, tag="line"):
    points: tuple[Point, ...]
    colour: str = GREY
    width: float = 0.25
    head: float = 0
    """The length of an arrowhead at the last point."""
    front: bool = False
    """Whether it lies over the lines of the grid."""

    def __post_init__(self) -> None:
        if not self.points:
            raise ValueError("a drawn line has no points")
        _check([self.colour], [self.width, self.head, *(n for at in self.points for n in at)])


class Blob(_Figure, frozen=True, tag="shape"):
    """A rectangle, or if it is ``rounded``, a circle or a pill. With neither colour, bare text."""

    centre: Point
    width: float = 0
    height: float = 0
    rounded: bool = True
    fill: str = ""
    outline: str = ""
    text: str = ""
    ink: str = INK
    text_size: float = 0.3
    angle: float = 0
    """Clockwise, in degrees."""
    front: bool = False
    literal: bool = False
    """Whether black and white carry its meaning, so that no theme may swap them."""

    def __post_init__(self) -> None:
        lengths = [*self.centre, self.width, self.height, self.text_size, self.angle / 10]
        _check([self.fill, self.outline, self.ink], lengths, self.text)

    @property
    def bare(self) -> bool:
        return not (self.fill or self.outline)


class Outline(_Figure, frozen=True, tag="cage"):
    """A dashed line just inside some cells, or a wall round them, with text in the corner."""

    cells: tuple[int, ...]
    text: str = ""
    colour: str = INK
    ink: str = INK
    walled: bool = False

    def __post_init__(self) -> None:
        if not self.cells:
            raise ValueError("a drawn cage has no cells")
        _check([self.colour, self.ink], [], self.text)


Figure = Stroke | Blob | Outline


def disc(centre: Point, diameter: float, fill: str, outline: str = "") -> Blob:
    return Blob(centre, diameter, diameter, fill=fill, outline=outline)


def tint(frame: Frame, cells: Iterable[int], colour: str) -> list[Blob]:
    return [Blob(frame.centre(cell), 1, 1, rounded=False, fill=colour) for cell in cells]


def chevron(tip: Point, towards: Point, reach: float, colour: str, width: float) -> Stroke:
    """An arrowhead alone, which points along the unit vector ``towards``."""
    (x, y), (dx, dy) = tip, (towards[0] * reach, towards[1] * reach)
    ends = (x - dx - dy, y - dy + dx), (x - dx + dy, y - dy - dx)
    return Stroke((ends[0], tip, ends[1]), colour, width, front=True)


def stepped(start: Point, goal: Point, distance: float) -> Point:
    """The point that is ``distance`` from ``start`` on the way to ``goal``."""
    share = distance / (math.dist(start, goal) or 1)
    return start[0] + (goal[0] - start[0]) * share, start[1] + (goal[1] - start[1]) * share


def extent(figure: Figure) -> list[Point]:
    """Points that show whether it strays into the margin."""
    if isinstance(figure, Outline):
        return []
    return list(figure.points) if isinstance(figure, Stroke) else [figure.centre]


def _check(colours: list[str], lengths: list[float], text: str = "") -> None:
    if not all(map(_COLOUR.fullmatch, colours)):
        raise ValueError("the colour of a drawing is not written as #RRGGBB")
    if not all(abs(length) <= _FARTHEST for length in lengths):
        raise ValueError("a drawing is far too large, or far outside the grid")
    if len(text) > _LONGEST_TEXT:
        raise ValueError(f"a drawing may have up to {_LONGEST_TEXT} characters of text")
