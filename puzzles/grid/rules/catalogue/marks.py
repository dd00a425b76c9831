"""Marks in one cell."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import ClassVar, Self

from ..clue import Clue, Entry
from ..conditions.base import Among, Condition
from ..conditions.pairs import Rising
from ..conditions.patterns import Pattern
from ..figures import GREY, Blob, Figure, chevron, disc, stepped, tint
from ..frame import Frame
from ..shapes import Mark


class Odd(Mark, frozen=True, tag="odd"):
    title = "Odd"
    noun = "grey circle"
    sentence = "A grey circle holds an odd value."
    aliases = excludes = "parity"
    key = "odd"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        yield Among(self.cell, lambda value: value % 2 == 1, f"{self.name(frame)} is odd")

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        yield disc(frame.centre(self.cell), 0.76, GREY)


class Even(Mark, frozen=True, tag="even"):
    title = "Even"
    noun = "grey square"
    sentence = "A grey square holds an even value."
    aliases = excludes = "parity"
    key = "even"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        yield Among(self.cell, lambda value: value % 2 == 0, f"{self.name(frame)} is even")

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        yield Blob(frame.centre(self.cell), 0.72, 0.72, rounded=False, fill=GREY)


class _Extreme(Mark, frozen=True):
    """It is compared with each neighbour that lacks the same mark."""

    aliases = excludes = "fortress"
    greater: ClassVar[bool]

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        for other in self._neighbours(frame, others):
            pair = (other, self.cell) if self.greater else (self.cell, other)
            yield Rising(frame, pair, f"by {self.name(frame)}")

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        yield from tint(frame, [self.cell], "#DCDCDC")
        here, sign = frame.centre(self.cell), 1 if self.greater else -1
        for there in map(frame.centre, self._neighbours(frame, others)):
            towards = (there[0] - here[0]) * sign, (there[1] - here[1]) * sign
            yield chevron(stepped(here, there, 0.41 + 0.04 * sign), towards, 0.08, "#555555", 0.03)

    def _neighbours(self, frame: Frame, others: Sequence[Clue]) -> list[int]:
        marked = {other.cells[0] for other in others}
        return [cell for cell in frame.moves(self.cell) if cell not in marked]

    @classmethod
    def heeds(cls) -> tuple[type[Clue], ...]:
        return (cls,)


class Minimum(_Extreme, frozen=True, tag="minimum"):
    title = "Minimum"
    noun = key = "minimum"
    sentence = "A cell whose arrows point inwards is less than its neighbours."
    greater = False


class Maximum(_Extreme, frozen=True, tag="maximum"):
    title = "Maximum"
    noun = key = "maximum"
    sentence = "A cell whose arrows point outwards is greater than its neighbours."
    greater = True


class _Indexer(Mark, frozen=True):
    native = False
    colour: ClassVar[str]
    axis: ClassVar[int]
    """Which of its row and its column the cell's value stands for."""

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        row, column = place = frame.place(self.cell)
        line = frame.ray((row, -1), (0, 1)) if self.axis else frame.ray((-1, column), (1, 0))
        own = place[self.axis] + 1

        def step(state: tuple[int, int], value: int) -> tuple[int, int] | None:
            """The state is the indexer's value, and the place of the next cell in the line."""
            index, at = state
            if index and (at > frame.size or (value == own) != (at == index)):
                return None
            return index or value, at + 1 + (at + 1 == own)

        house = f"row {row + 1}" if self.axis else f"column {column + 1}"
        demand = f"{frame.name(self.cell)} gives the place of the {frame.symbol(own)} in {house}"
        path = [self.cell, *(cell for cell in line if cell != self.cell)]
        yield Pattern(path, (0, 0), step, lambda _: True, demand)

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        return tint(frame, [self.cell], self.colour)

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((cell,)) for cell in ((0, 1, 2), (0, 3, 6))[cls.axis]]

    @classmethod
    def written(cls, frame: Frame, clues: Sequence[Self]) -> Iterator[Entry]:
        yield Entry(tuple(clue.cell for clue in clues))


class ColumnIndexer(_Indexer, frozen=True, tag="column-indexer"):
    title = "Column indexer"
    noun = "column indexer"
    sentence = "A red cell in column N says in which column of its row the N is."
    aliases = "159 index"
    key = "columnindexer"
    colour, axis = "#F0808040", 1


class RowIndexer(_Indexer, frozen=True, tag="row-indexer"):
    title = "Row indexer"
    noun = "row indexer"
    sentence = "A blue cell in row N says in which row of its column the N is."
    aliases = "159 index"
    key = "rowindexer"
    colour, axis = "#6FA8F040", 0
