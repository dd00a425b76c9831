"""Lines whose parts have equal sums."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, groupby
from typing import Self

from ..clue import Clue, Entry
from ..conditions.base import Condition
from ..conditions.sums import Balance, Side
from ..figures import PENCIL, Blob, Figure, Stroke, disc, stepped
from ..frame import Frame
from ..shapes import CIRCLE, Line

_LONGEST_PILL = 4
_MOST_COMPARED = 8
"""Up to so many parts of a line are each compared with every other, which prunes more."""


class Arrow(Line, frozen=True, tag="arrow"):
    """It starts in its circle, which is its first cell unless it has a ``pill``."""

    title = "Arrow"
    noun = key = "arrow"
    sentence = "The values on an arrow add up to its circle."
    aliases = "pill sum"
    advice = "Drag from the circle to the tip. Type 2 on it to make its first two cells a pill."

    pill: tuple[int, ...] = ()
    """Cells that are read as a decimal number."""

    @property
    def bulb(self) -> tuple[int, ...]:
        return self.pill or self.cells[:1]

    @property
    def span(self) -> tuple[int, ...]:
        return (*self.pill, *self.cells)

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        name, part = self.name(frame), "its pill" if self.pill else "its circle"
        if shaft := self.cells[1:]:
            bulb = Side(self.bulb, part, "" if self.pill else part, digits=True)
            yield Balance(Side(shaft, name), bulb, f"{name} adds up to {part}")

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        if len(points := self.points(frame)) > 1:
            start = stepped(points[0], points[1], CIRCLE / 2)
            tip = stepped(points[-1], points[-2], -0.2)
            yield Stroke((start, *points[1:-1], tip), PENCIL, 0.042, head=0.25)
        (left, top), (right, bottom) = frame.centre(self.bulb[0]), frame.centre(self.bulb[-1])
        length = math.hypot(right - left, bottom - top) + CIRCLE
        angle = math.degrees(math.atan2(bottom - top, right - left))
        yield Blob(frame.centre(*self.bulb), length, CIRCLE, outline=PENCIL, angle=angle)

    def summary(self, frame: Frame) -> str:
        return (
            "A pill is read as a number, which its arrow adds up to."
            if self.pill
            else self.sentence
        )

    def numbered(self, number: int) -> Self:
        """With so many of its first cells as the pill."""
        start = self.cells[0]
        rest = sorted(set(self.pill) - {start}, key=lambda cell: -abs(cell - start))
        path = (*rest, *self.cells)
        if not 0 < number < len(path):
            raise ValueError(f"this arrow has no room for a pill of {number} cells")
        pill = tuple(sorted(path[:number])) if number > 1 else ()
        return self.replace(cells=path[number - 1 :], pill=pill)

    def continued(self, path: Sequence[int]) -> Self | None:
        """Another arrow from the same pill. One that starts at the tip has a circle there."""
        return self.replace(cells=tuple(path)) if path[0] in self.pill else None

    def check(self, frame: Frame) -> None:
        super().check(frame)
        if not len(set(self.pill)) == len(self.pill) <= _LONGEST_PILL:
            raise ValueError(f"a pill has up to {_LONGEST_PILL} different cells")

    @classmethod
    def read(cls, frame: Frame, entry: Entry) -> Iterator[Clue]:
        if not entry.cells:
            raise ValueError("it has no circle")
        pill = tuple(sorted(entry.cells)) if len(entry.cells) > 1 else ()
        for line in [line for line in entry.lines if line] or [entry.cells[:1]]:
            start = line[0] if line[0] in entry.cells else entry.cells[0]
            yield cls((start, *line[1:]), pill=pill)

    @classmethod
    def written(cls, frame: Frame, clues: Sequence[Self]) -> Iterator[Entry]:
        for bulb, arrows in groupby(clues, lambda arrow: arrow.bulb):
            yield Entry(bulb, tuple(arrow.cells for arrow in arrows))


class DoubleArrow(Line, frozen=True, tag="double-arrow"):
    title = "Double arrow"
    noun = "double arrow"
    sentence = "The values on a red line add up to the two circles at its ends."
    key, native = "doublearrow", False
    colour, width, circled = "#E58080", 0.07, True

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        name, ends = self.name(frame), Side((self.cells[0], self.cells[-1]), "its ends’ sum")
        if inner := self.cells[1:-1]:
            yield Balance(Side(inner, name), ends, f"{name} adds up to its two ends")


class RegionSumLine(Line, frozen=True, tag="region-sum-line"):
    title = "Region sum line"
    noun = "region sum line"
    sentence = "A blue line has the same sum in each box or region that it passes through."
    aliases = "equal"
    key, native = "regionsumline", False
    colour = "#7FD6FA"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        cells = self.cells[:-1] if self.closed else self.cells
        passes = [list(run) for _, run in groupby(cells, frame.region)]
        if self.closed and len(passes) > 1 and frame.region(cells[0]) == frame.region(cells[-1]):
            passes[0] += passes.pop()
        return _equal(passes, f"{self.name(frame)} has the same sum in each region")

    @classmethod
    def suits(cls, frame: Frame) -> bool:
        return super().suits(frame) and bool(frame.box or frame.regions)


class ZipperLine(Line, frozen=True, tag="zipper-line"):
    title = "Zipper line"
    noun = "zipper line"
    sentence = (
        "On a lavender line, cells equally far from the middle have the same sum, "
        "which is the middle cell if there is one."
    )
    key, native = "zipperline", False
    colour, width = "#CDB1EC", 0.17

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        half, odd = divmod(len(self.cells), 2)
        pairs = [(self.cells[at], self.cells[-1 - at]) for at in range(half)]
        if not odd:
            return _equal(pairs, f"the pairs on {self.name(frame)} have the same sum")
        demand = f"each pair on {self.name(frame)} adds up to its middle"
        middle = Side([self.cells[half]], role="its middle")
        return [Balance(Side(pair), middle, demand) for pair in pairs]

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        yield from super().figures(frame, others)
        count = len(self.cells)
        yield disc(frame.centre(*self.cells[(count - 1) // 2 : count // 2 + 1]), 0.36, self.colour)


def _equal(parts: Sequence[Sequence[int]], demand: str) -> list[Condition]:
    ordered = sorted(parts, key=len)
    pairs = list(combinations(ordered, 2))
    kept = pairs if len(parts) <= _MOST_COMPARED else pairs[: len(parts) - 1]
    return [Balance(Side(longer), Side(shorter), demand) for shorter, longer in kept]
