"""The shapes that rules come in. A shape knows its form, its name and its item in f-puzzles."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import ClassVar, Self

from .clue import Clue, Entry
from .figures import GREY, Blob, Figure, Stroke, disc, stepped
from .frame import SIDES, Frame, Place, Point, adjacent

LARGEST_SUM = 9999
CIRCLE = 0.8
"""The diameter of a circle round a value."""


class Line(Clue, frozen=True):
    """A path through cells. It may cross itself, and is a loop if it ends where it began."""

    group = "Lines"
    colour: ClassVar[str] = GREY
    width: ClassVar[float] = 0.22
    crosses: ClassVar[bool] = True
    bulbed: ClassVar[bool] = False
    """Whether it starts in a bulb."""
    circled: ClassVar[bool] = False
    """Whether each end is a circle, which other lines may share."""
    advice = "Drag along the line."

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        points = self.points(frame)
        if self.bulbed:
            yield disc(points[0], 0.74, self.colour)
        if self.circled and len(points) > 1:
            yield from (disc(end, CIRCLE, "", self.colour) for end in (points[0], points[-1]))
            first, last = (
                stepped(points[at], points[to], CIRCLE / 2) for at, to in ((0, 1), (-1, -2))
            )
            points = first, *points[1:-1], last
        yield Stroke(points, self.colour, self.width)

    def points(self, frame: Frame) -> tuple[Point, ...]:
        return tuple(map(frame.centre, self.cells))

    def name(self, frame: Frame) -> str:
        return f"the {self.noun} from {frame.name(self.cells[0])} to {frame.name(self.cells[-1])}"

    @property
    def closed(self) -> bool:
        return len(self.cells) > 2 and self.cells[0] == self.cells[-1]

    def replaces(self, other: Clue) -> bool:
        return type(other) is type(self) and set(other.cells) <= set(self.cells)

    def continued(self, path: Sequence[int]) -> Self | None:
        """This line with ``path`` drawn on from its end, if that is where it starts."""
        fresh = set(path).isdisjoint(self.cells[self.crosses : -1])
        if self.closed or self.circled or path[0] != self.cells[-1] or not fresh:
            return None
        return self.replace(cells=(*self.cells, *path[1:]))

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((6, 3, 1, 2, 5))]

    def check(self, frame: Frame) -> None:
        if not self.cells:
            raise ValueError(f"{self.one()} has no cells")
        super().check(frame)
        stays = any(first == second for first, second in pairwise(self.cells))
        if stays or not (self.crosses or len(set(self.cells)) == len(self.cells)):
            raise ValueError(f"{self.one()} has the same cell twice")
        if len(self.cells) > 2 * frame.size**2:
            raise ValueError(f"{self.one()} is longer than the grid has room for")

    @classmethod
    def read(cls, frame: Frame, entry: Entry) -> Iterator[Clue]:
        if not entry.lines:
            raise ValueError("it has no lines")
        return (cls(line, entry.number()) for line in entry.lines if line)

    def entry(self, frame: Frame) -> Entry:
        return Entry(lines=(self.cells,), value=str(self.value or ""))


class Dot(Clue, frozen=True):
    """A mark on the edge between two cells. An edge has room for one."""

    group = "Between two cells"
    advice = "Click the edge between two cells."
    directed: ClassVar[bool] = False
    """Whether the order of the cells matters."""

    @property
    def pair(self) -> tuple[int, int]:
        first, second = self.cells
        return first, second

    def name(self, frame: Frame) -> str:
        return f"the {self.noun} between {frame.names(sorted(self.cells))}"

    def replaces(self, other: Clue) -> bool:
        return isinstance(other, Dot) and set(other.cells) == set(self.cells)

    def following(self) -> Self | None:
        """What another click on the edge makes of it."""
        first, second = self.cells
        return self.replace(cells=(second, first)) if self.directed and first < second else None

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((3, 4)), cls((2, 5))]

    def check(self, frame: Frame) -> None:
        super().check(frame)
        if len(self.cells) != 2 or not adjacent(frame.size, *self.cells):
            raise ValueError(f"{self.one()} is between cells that are not neighbours")


class Mark(Clue, frozen=True):
    """A mark in one cell."""

    group = "In a cell"
    advice = "Click a cell, or drag over several."
    excludes: ClassVar[str] = ""
    """Marks that have the same word here cannot share a cell."""

    @property
    def cell(self) -> int:
        return self.cells[0]

    def name(self, frame: Frame) -> str:
        return f"the {self.noun} in {frame.name(self.cell)}"

    def replaces(self, other: Clue) -> bool:
        rival = isinstance(other, Mark) and other.excludes == self.excludes != ""
        return other.cells == self.cells and (rival or type(other) is type(self))

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((4,))]

    def check(self, frame: Frame) -> None:
        super().check(frame)
        if len(self.cells) != 1:
            raise ValueError(f"{self.one()} is in one cell")

    @classmethod
    def read(cls, frame: Frame, entry: Entry) -> Iterator[Clue]:
        if entry.place is None and not entry.cells:
            raise ValueError("it has no cell")
        named = () if entry.place is None else (frame.at(*entry.place),)
        return (cls((-1 if cell is None else cell,)) for cell in named or entry.cells)

    def entry(self, frame: Frame) -> Entry:
        return Entry(place=frame.place(self.cell))


class Area(Clue, frozen=True):
    """A set of cells, such as a cage."""

    group = "Cages and areas"
    advice = "Drag over the cells of a cage, and type its number."
    tiles: ClassVar[bool] = False
    """Whether it takes the place of any such area that it overlaps."""

    @classmethod
    def longest_typed(cls, size: int) -> int:
        return size * (size + 1) // 2

    def name(self, frame: Frame) -> str:
        return f"the {self.noun} at {frame.name(min(self.cells))}"

    def replaces(self, other: Clue) -> bool:
        if self.tiles and isinstance(other, Area) and other.tiles:
            return not set(other.cells).isdisjoint(self.cells)
        return super().replaces(other)

    def check(self, frame: Frame) -> None:
        if not self.cells:
            raise ValueError(f"{self.one()} has no cells")
        super().check(frame)
        if len(set(self.cells)) < len(self.cells):
            raise ValueError(f"{self.one()} has the same cell twice")


class Outside(Clue, frozen=True):
    """A number in the margin. Its cells are those that it looks along, nearest first."""

    group = "Outside the grid"
    advice = "Click in the margin, or go there with the arrows, and type the number."
    headings: ClassVar[tuple[Place, ...]] = SIDES

    heading: Place = (0, 1)

    @classmethod
    def options(cls, frame: Frame, place: Place, value: int) -> list[Self]:
        """The clue at ``place``, looking in each way that it can."""
        rays = ((frame.ray(place, heading), heading) for heading in cls.headings)
        outside = frame.at(*place) is None
        found = [cls(cells, value, heading) for cells, heading in rays if cells and outside]
        return sorted(found, key=lambda clue: -len(clue.cells))

    def place(self, frame: Frame) -> Place:
        row, column = frame.place(self.cells[0])
        return row - self.heading[0], column - self.heading[1]

    def centre(self, frame: Frame) -> Point:
        row, column = self.place(frame)
        return column + 0.5, row + 0.5

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        yield Blob(self.centre(frame), text=str(self.value), text_size=0.5)

    def name(self, frame: Frame) -> str:
        row, column = frame.place(self.cells[0])
        down, right = self.heading
        if down:
            return f"the {self.noun} {'above' if down > 0 else 'below'} column {column + 1}"
        return f"the {self.noun} {'left' if right > 0 else 'right'} of row {row + 1}"

    def replaces(self, other: Clue) -> bool:
        return isinstance(other, Outside) and (other.cells, other.heading) == (
            self.cells,
            self.heading,
        )

    def numbers(self, size: int) -> range:
        return range(1, LARGEST_SUM + 1)

    @classmethod
    def longest_typed(cls, size: int) -> int:
        return size * size

    def check(self, frame: Frame) -> None:
        super().check(frame)
        if not self.cells or self not in self.options(frame, self.place(frame), self.value):
            raise ValueError(f"{self.one()} does not look across the grid from its margin")

    @classmethod
    def read(cls, frame: Frame, entry: Entry) -> Iterator[Clue]:
        """One that has no number yet says nothing."""
        options = cls.options(frame, entry.place, entry.number()) if entry.place else []
        if entry.direction:
            options = [clue for clue in options if clue.heading == entry.direction]
        elif entry.cells:
            options = [clue for clue in options if set(clue.cells) == set(entry.cells)]
        if len(options) != 1:
            raise ValueError("it does not look across the grid from its margin")
        return iter(options if entry.value else ())

    def entry(self, frame: Frame) -> Entry:
        return Entry(place=self.place(frame), value=str(self.value))


class Switch(Clue, frozen=True):
    """A rule of the whole grid, which is on or off."""

    group = "Whole grid"
    member: ClassVar[str] = ""
    """If f-puzzles has a list under ``key``, the word in it that turns this rule on."""

    def name(self, frame: Frame) -> str:
        return f"the {self.noun}"

    @classmethod
    def plural(cls) -> str:
        return f"the {cls.noun}"

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls()]

    @classmethod
    def illustration(cls, frame: Frame) -> Iterable[Figure]:
        """For the thumbnail of a rule that has nothing to draw."""
        return ()

    def check(self, frame: Frame) -> None:
        super().check(frame)
        if self.cells:
            raise ValueError(f"the {self.noun} has no cells of its own")
