"""Marks between two cells."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Self

from ....files import limits
from ..clue import Clue, Entry
from ..conditions.base import Condition
from ..conditions.pairs import Gap, Related, Rising
from ..figures import INK, PAPER, Blob, Figure, chevron, disc, stepped
from ..frame import Frame
from ..shapes import Dot

_NUMERALS = {10: "X", 5: "V"}


class WhiteDot(Dot, frozen=True, tag="white-dot"):
    title = "White dot"
    noun = "white dot"
    sentence = "A white dot joins consecutive values."
    aliases = "kropki difference"
    key = "difference"
    advice = "Click the edge between two cells. Then type a number for another difference."

    value: int = 1

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        must = "be consecutive" if self.value == 1 else f"differ by {self.value}"
        yield Gap(frame, self.cells, "==", self.value, f"{must} across the white dot")

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        yield _dot(frame, self, PAPER, INK)

    def summary(self, frame: Frame) -> str:
        return self.sentence if self.value == 1 else "A number in a white dot is the difference."

    def numbers(self, size: int) -> range:
        return range(1, 100)

    @classmethod
    def read(cls, frame: Frame, entry: Entry) -> Iterator[Clue]:
        yield cls(entry.cells, entry.number(1))

    def entry(self, frame: Frame) -> Entry:
        return Entry(self.cells, value=_unusual(self))


class BlackDot(Dot, frozen=True, tag="black-dot"):
    title = "Black dot"
    noun = "black dot"
    sentence = "A black dot joins a value and its double."
    aliases = "kropki ratio"
    key = "ratio"
    advice = "Click the edge between two cells. Then type a number for another ratio."

    value: int = 2

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        must = f"be in the ratio 1 to {self.value} across the black dot"
        yield Related(frame, self.cells, lambda a, b: max(a, b) == self.value * min(a, b), must)

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        yield _dot(frame, self, INK, PAPER)

    def summary(self, frame: Frame) -> str:
        return self.sentence if self.value == 2 else "A number in a black dot is the ratio."

    def numbers(self, size: int) -> range:
        return range(1, 100)

    @classmethod
    def read(cls, frame: Frame, entry: Entry) -> Iterator[Clue]:
        yield cls(entry.cells, entry.number(2))

    def entry(self, frame: Frame) -> Entry:
        return Entry(self.cells, value=_unusual(self))


def _unusual(dot: Dot) -> str:
    return "" if dot.value == type(dot)().value else str(dot.value)


def _dot(frame: Frame, dot: Dot, fill: str, ink: str) -> Blob:
    text = _unusual(dot)
    blob = disc(frame.centre(*dot.cells), 0.32 if text else 0.23, fill, INK)
    return blob.replace(text=text, ink=ink, text_size=0.23, front=True, literal=True)


class XV(Dot, frozen=True, tag="xv"):
    title = "X and V"
    noun = "X or V"
    sentence = "Values joined by an X add up to 10, and by a V to 5."
    aliases = "xv sum"
    key = "xv"
    advice = "Click the edge between two cells: once for an X, and again for a V."

    value: int = 10

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        must = f"add up to {self.value} across the {_NUMERALS[self.value]}"
        yield Related(frame, self.cells, lambda a, b: a + b == self.value, must)

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        blob = disc(frame.centre(*self.cells), 0.3, PAPER)
        yield blob.replace(text=_NUMERALS[self.value], text_size=0.32, front=True)

    def name(self, frame: Frame) -> str:
        return f"the {_NUMERALS[self.value]} between {frame.names(sorted(self.cells))}"

    def numbers(self, size: int) -> range:
        return range(5, 11, 5)

    def numbered(self, number: int) -> Self:
        """A 1 is the start of 10."""
        return self.replace(value=5 if number == 5 else 10)

    @classmethod
    def plural(cls) -> str:
        return "X and V"

    def following(self) -> Self | None:
        return self.replace(value=5) if self.value == 10 else None

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((3, 4)), cls((2, 5), 5)]

    @classmethod
    def read(cls, frame: Frame, entry: Entry) -> Iterator[Clue]:
        totals = {numeral: total for total, numeral in _NUMERALS.items()}
        if entry.value:
            yield cls(entry.cells, totals.get(entry.value.upper()) or entry.number())

    def entry(self, frame: Frame) -> Entry:
        return Entry(self.cells, value=_NUMERALS[self.value])


class Sign(Dot, frozen=True, tag="sign"):
    """The smaller cell comes first. f-puzzles has it as a thermometer of two cells."""

    title = "Inequality sign"
    noun = "sign"
    sentence = "A sign points at the smaller value."
    aliases = "futoshiki unequal greater than less"
    key = "thermometer"
    advice = "Click the edge between two cells, or drag from the smaller to the greater."
    directed = True
    largest = limits.GRID_ORDER

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        yield Rising(frame, self.cells, "by the sign")

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        middle, (small, large) = frame.centre(*self.cells), map(frame.centre, self.cells)
        yield disc(middle, 0.27, PAPER).replace(front=True)
        towards = small[0] - large[0], small[1] - large[1]
        yield chevron(stepped(middle, small, 0.05), towards, 0.088, INK, 0.034)

    def entry(self, frame: Frame) -> Entry:
        return Entry(lines=(self.cells,))

    @classmethod
    def plural(cls) -> str:
        return "inequality signs"
