"""Rules of the whole grid."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import ClassVar

from .....core.base.english import listing
from ....files import limits
from ..clue import Clue
from ..conditions.base import Condition, Distinct, MoveApart
from ..conditions.pairs import Gap, Related
from ..figures import Blob, Figure, Stroke, tint
from ..frame import Frame, Place
from ..shapes import Switch
from .dots import XV, BlackDot, WhiteDot

_BLUE, _RED = "#7FB8EE", "#D64545"


class _Diagonal(Switch, frozen=True):
    sentence = "No value repeats on a marked diagonal."
    aliases = "sudoku x"
    largest = limits.GRID_ORDER
    falls: ClassVar[bool]

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        start, heading = ((-1, -1), (1, 1)) if self.falls else ((-1, frame.size), (1, -1))
        yield Distinct(frame.ray(start, heading), self.name(frame))

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        left, right = (0, frame.size) if self.falls else (frame.size, 0)
        yield Stroke(((0, left), (frame.size, right)), _BLUE, 0.035)

    @classmethod
    def sort(cls) -> str:
        return "diagonal"

    @classmethod
    def plural(cls) -> str:
        return "diagonals"


class FallingDiagonal(_Diagonal, frozen=True, tag="falling-diagonal"):
    title, noun = "Falling diagonal", "falling diagonal"
    key, falls = "diagonal-", True


class RisingDiagonal(_Diagonal, frozen=True, tag="rising-diagonal"):
    title, noun = "Rising diagonal", "rising diagonal"
    key, falls = "diagonal+", False


class _Chess(Switch, frozen=True):
    aliases = "chess"
    move: ClassVar[str]
    steps: ClassVar[tuple[Place, ...]]
    """Those that go down, less any that stay in a row or a column."""

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        pairs = (pair for pair in frame.pairs(self.steps) if not frame.sees(*pair))
        return (MoveApart(frame, pair, self.move) for pair in pairs)


class AntiKnight(_Chess, frozen=True, tag="anti-knight"):
    title, noun = "Anti-knight", "anti-knight rule"
    sentence = "Cells a knight’s move apart differ."
    key = "antiknight"
    move, steps = "a knight’s move", ((1, -2), (1, 2), (2, -1), (2, 1))
    largest = limits.GRID_ORDER

    @classmethod
    def illustration(cls, frame: Frame) -> Iterable[Figure]:
        return _forbidding(frame, 0, "1", {5: "1", 7: "1"})


class AntiKing(_Chess, frozen=True, tag="anti-king"):
    title, noun = "Anti-king", "anti-king rule"
    sentence = "Cells a king’s move apart differ."
    key = "antiking"
    move, steps = "a king’s move", ((1, -1), (1, 1))

    @classmethod
    def illustration(cls, frame: Frame) -> Iterable[Figure]:
        return _forbidding(frame, 4, "1", dict.fromkeys((0, 2, 6, 8), "1"))


class DisjointGroups(Switch, frozen=True, tag="disjoint-groups"):
    title, noun = "Disjoint groups", "rule of disjoint groups"
    sentence = "Cells in the same place of their boxes differ."
    aliases = "offset"
    key = "disjointgroups"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        regions: defaultdict[int, list[int]] = defaultdict(list)
        for cell in filter(frame.region, frame.cells):
            regions[frame.region(cell)].append(cell)
        for place in range(frame.size):
            if group := [cells[place] for cells in regions.values() if place < len(cells)]:
                yield Distinct(group, f"disjoint group {place + 1}")

    @classmethod
    def suits(cls, frame: Frame) -> bool:
        return super().suits(frame) and frame.box is not None

    @classmethod
    def illustration(cls, frame: Frame) -> Iterable[Figure]:
        return tint(frame, (0, 2, 6, 8), _BLUE)


class _Negative(Switch, frozen=True):
    """A rule for the neighbours that have none of the marks that it heeds between them."""

    aliases = "negative constraint kropki"

    @classmethod
    def heeds(cls) -> tuple[type[Clue], ...]:
        return WhiteDot, BlackDot

    def unmarked(self, frame: Frame, others: Sequence[Clue]) -> Iterator[tuple[int, int]]:
        marked = {tuple(sorted(other.cells)) for other in others}
        return (pair for pair in frame.pairs() if pair not in marked)


class NonConsecutive(_Negative, frozen=True, tag="non-consecutive"):
    title, noun = "Non-consecutive", "non-consecutive rule"
    sentence = "Neighbours with no dot between them are not consecutive."
    key = "nonconsecutive"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        must = f"not be consecutive, {'with no dot between them' if others else 'as neighbours'}"
        return (Gap(frame, pair, "!=", 1, must) for pair in self.unmarked(frame, others))

    @classmethod
    def illustration(cls, frame: Frame) -> Iterable[Figure]:
        return _forbidding(frame, 4, "5", {3: "4", 5: "6"})


class AllRatios(_Negative, frozen=True, tag="all-ratios"):
    title, noun = "All black dots given", "rule that all black dots are given"
    sentence = "Neighbours with no dot between them are not in a black dot’s ratio."
    key, member = "negative", "ratio"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        ratios = sorted({dot.value for dot in others if isinstance(dot, BlackDot)} or {2})

        def test(a: int, b: int) -> bool:
            return all(max(a, b) != ratio * min(a, b) for ratio in ratios)

        must = (
            f"not be in the ratio 1 to {listing(map(str, ratios), 'or')}, with no dot between them"
        )
        return (Related(frame, pair, test, must) for pair in self.unmarked(frame, others))

    @classmethod
    def illustration(cls, frame: Frame) -> Iterable[Figure]:
        return _forbidding(frame, 4, "4", {3: "2", 5: "8"})


class AllXV(_Negative, frozen=True, tag="all-xv"):
    title, noun = "All X and V given", "rule that every X and V is given"
    sentence = "Neighbours with no X or V between them add up to neither 10 nor 5."
    aliases = "negative constraint xv"
    key, member = "negative", "xv"

    @classmethod
    def heeds(cls) -> tuple[type[Clue], ...]:
        return (XV,)

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        must = "not add up to 10 or 5, with no X or V between them"

        def test(a: int, b: int) -> bool:
            return a + b not in (5, 10)

        return (Related(frame, pair, test, must) for pair in self.unmarked(frame, others))

    @classmethod
    def illustration(cls, frame: Frame) -> Iterable[Figure]:
        return _forbidding(frame, 4, "3", {3: "2", 5: "7"})


def _forbidding(frame: Frame, cell: int, value: str, barred: dict[int, str]) -> Iterator[Figure]:
    yield Blob(frame.centre(cell), text=value, text_size=0.8)
    yield from tint(frame, barred, _RED + "30")
    for other, text in barred.items():
        yield Blob(frame.centre(other), text=text, ink=_RED, text_size=0.8)
