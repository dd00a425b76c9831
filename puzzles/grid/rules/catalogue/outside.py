"""Clues in the margin."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from .....core.base.english import counted
from ..clue import Clue, Entry
from ..conditions.base import Condition
from ..conditions.patterns import Pattern
from ..conditions.sums import Balance, Side
from ..figures import INK, PENCIL, Blob, Figure, Stroke, stepped
from ..frame import Frame
from ..shapes import LARGEST_SUM, Outside

_MOST_VALUES_REMEMBERED = 9
_Three = tuple[int, int, int]


def _remembered(frame: Frame, value: int) -> int:
    """The bit by which a pattern knows not to add ``value`` twice, where it can afford to."""
    return 1 << value if frame.size <= _MOST_VALUES_REMEMBERED else 0


class LittleKiller(Outside, frozen=True, tag="little-killer"):
    title = "Little killer"
    noun = "little killer"
    sentence = "A number with an arrow is the sum of its diagonal. Values may repeat on it."
    aliases = "diagonal sum"
    key = "littlekillersum"
    advice = "Click in the margin, and type the sum. Click again, or press Enter, to turn it."
    headings = ((1, 1), (1, -1), (-1, 1), (-1, -1))

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        name = self.name(frame)
        yield Balance(Side(self.cells, name), self.value, f"{name} adds up to {self.value}")

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        here, there = self.centre(frame), frame.centre(self.cells[0])
        yield Blob(here, text=str(self.value), text_size=0.42)
        yield Stroke((stepped(here, there, 0.35), stepped(here, there, 0.6)), INK, 0.03, head=0.13)

    def name(self, frame: Frame) -> str:
        return f"the diagonal from {frame.name(self.cells[0])} to {frame.name(self.cells[-1])}"

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((0, 4, 8), 7, (1, 1))]

    def entry(self, frame: Frame) -> Entry:
        return super().entry(frame)._replace(cells=self.cells, direction=self.heading)


class Sandwich(Outside, frozen=True, tag="sandwich"):
    title = "Sandwich"
    noun = "sandwich"
    sentence = "A number outside is the sum of what lies between the 1 and the top value."
    key = "sandwichsum"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        crusts = (1, frame.size)
        before, inside, after = range(3)

        def step(state: _Three, value: int) -> _Three | None:
            stage, rest, used = state
            if stage != inside:
                if value not in crusts:
                    return state
                return (inside, rest, 1 << value) if stage == before else None
            if used >> value & 1:
                return None
            if value in crusts:
                return None if rest else (after, 0, 0)
            return (
                (inside, rest - value, used | _remembered(frame, value)) if value <= rest else None
            )

        ends = f"the {frame.symbol(1)} and the {frame.symbol(frame.size)}"
        demand = f"{self.name(frame)} needs {self.value or 'nothing'} between {ends}"
        yield Pattern(self.cells, (before, self.value, 0), step, lambda s: s[0] == after, demand)

    def summary(self, frame: Frame) -> str:
        return self.sentence.replace("top value", frame.symbol(frame.size))

    def numbers(self, size: int) -> range:
        return range(min(size * size, LARGEST_SUM) + 1)

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((0, 3, 6), 2, (1, 0)), cls((3, 4, 5), 0, (0, 1))]


class XSum(Outside, frozen=True, tag="x-sum"):
    title = "X-sum"
    noun = "X-sum"
    sentence = "A circled number outside is the sum of the first X cells, where X is the first."
    key, native = "xsum", False

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        def step(state: _Three, value: int) -> _Three | None:
            """The state is how many cells are left to add, or -1 at first, and their sum."""
            left, rest, used = state
            if not left:
                return state
            left, rest = (value if left < 0 else left) - 1, rest - value
            if used >> value & 1 or not left <= rest <= left * frame.size:
                return None
            return left, rest, (used | _remembered(frame, value)) if left else 0

        demand = f"{self.name(frame)} needs {self.value} from as many cells as the first says"
        yield Pattern(self.cells, (-1, self.value, 0), step, lambda state: not state[0], demand)

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        text = str(self.value)
        yield Blob(self.centre(frame), 0.76, 0.76, outline=PENCIL, text=text, text_size=0.42)

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((0, 3, 6), 6, (1, 0)), cls((3, 4, 5), 3, (0, 1))]


class Skyscraper(Outside, frozen=True, tag="skyscraper"):
    title = "Skyscraper"
    noun = "skyscraper clue"
    sentence = "A boxed number outside counts the values that are higher than all before them."
    aliases = "towers"
    key, native = "skyscraper", False

    @classmethod
    def longest_typed(cls, size: int) -> int:
        return size

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        def step(state: _Three, value: int) -> _Three | None:
            """``room`` is how many values below the highest have yet to appear."""
            highest, seen, room = state
            if value > highest:
                room = 0 if value == frame.size else room + value - highest - 1
                enough = seen + 1 <= self.value <= seen + 1 + frame.size - value
                return (value, seen + 1, room) if enough else None
            if value < highest == frame.size:
                return state
            return (highest, seen, room - 1) if value < highest and room else None

        def accepts(state: _Three) -> bool:
            return state[:2] == (frame.size, self.value)

        demand = f"{self.name(frame)} sees {counted(self.value, 'value')}"
        yield Pattern(self.cells, (0, 0, 0), step, accepts, demand)

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        text = str(self.value)
        box = Blob(self.centre(frame), 0.64, 0.64, rounded=False, text=text, text_size=0.44)
        yield box.replace(outline=PENCIL)

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((0, 3, 6), 3, (1, 0)), cls((3, 4, 5), 2, (0, 1))]
