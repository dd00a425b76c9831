"""Lines that order their values, or keep them apart."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, pairwise

from ....files import limits
from ..clue import Clue, Entry
from ..conditions.base import Condition, Distinct
from ..conditions.pairs import Gap, Rising
from ..conditions.patterns import Pattern
from ..figures import Figure, disc
from ..frame import Frame
from ..shapes import Line

_NO_VALUES: tuple[int, ...] = ()
_MOST_SETS = 2000
"""Of values that a pattern may have to tell apart."""


class Thermometer(Line, frozen=True, tag="thermometer"):
    title = "Thermometer"
    noun = key = "thermometer"
    sentence = "Values rise from a thermometer’s bulb."
    width = 0.27
    crosses, bulbed = False, True
    advice = "Drag from the bulb to the tip."
    largest = limits.GRID_ORDER

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        yield Rising(frame, self.cells, "on the thermometer", self.name(frame))

    def check(self, frame: Frame) -> None:
        super().check(frame)
        if (count := len(self.cells)) > frame.size:
            raise ValueError(f"a thermometer has {count} cells, but there are {frame.size} values")


class SlowThermometer(Line, frozen=True, tag="slow-thermometer"):
    title = "Slow thermometer"
    noun = "slow thermometer"
    sentence = "Values rise or stay level from a blue thermometer’s bulb."
    key, native = "slowthermometer", False
    colour, width = "#AFC8F5", 0.27
    crosses, bulbed = False, True
    advice = "Drag from the bulb to the tip."

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        yield Rising(frame, self.cells, "on the slow thermometer", self.name(frame), slow=True)


class Palindrome(Line, frozen=True, tag="palindrome"):
    title = "Palindrome"
    noun = key = "palindrome"
    sentence = "A grey line reads the same from both ends."

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        for pair in zip(self.cells[: len(self.cells) // 2], self.cells[::-1], strict=False):
            yield Gap(frame, pair, "==", 0, "be equal on the palindrome")


class BetweenLine(Line, frozen=True, tag="between-line"):
    title = "Between line"
    noun = "between line"
    sentence = "Values on a line between two circles lie strictly between the circles’ values."
    key = "betweenline"
    colour, width, circled = "#A8A8A8", 0.08, True

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        def step(ends: tuple[int, ...], value: int) -> tuple[int, ...] | None:
            if len(ends) < 2:
                return tuple(sorted((*ends, value)))
            return ends if ends[0] < value < ends[1] else None

        first, *inner = self.cells
        if len(inner) > 1:
            demand = f"the values on {self.name(frame)} lie between its ends"
            yield Pattern([first, inner.pop(), *inner], _NO_VALUES, step, lambda _: True, demand)


class Whisper(Line, frozen=True, tag="whisper"):
    """With no ``value``, the gap is the usual one for the size of the grid."""

    title = "German whispers"
    noun = "whisper line"
    sentence = "Neighbours on a green line differ by at least 5, or half the size of the grid."
    key, native = "whispers", False
    colour = "#86E386"
    advice = "Drag along the line. Type a number on it for another difference."

    def gap(self, frame: Frame) -> int:
        return self.value or (frame.size + 1) // 2

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        gap = self.gap(frame)
        for pair in pairwise(self.cells):
            yield Gap(frame, pair, ">=", gap, f"differ by at least {gap} on the whisper line")

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        yield from super().figures(frame, others)
        if self.value:
            centre = frame.centre(*self.cells[:2])
            yield disc(centre, 0.32, self.colour).replace(text=str(self.value), front=True)

    def summary(self, frame: Frame) -> str:
        gap = "the number on it" if self.value else self.gap(frame)
        return f"Neighbours on a green line differ by at least {gap}."

    def numbers(self, size: int) -> range:
        return range(size + 1)

    @classmethod
    def read(cls, frame: Frame, entry: Entry) -> Iterator[Clue]:
        usual = cls().gap(frame)
        gap = entry.number(usual)
        rule = DutchWhisper if gap == usual - 1 else Whisper
        odd = "" if gap in (usual, usual - 1) else entry.value
        if not gap:
            raise ValueError("its neighbours are to differ by at least 0")
        return (
            rule(line.cells, line.value) for line in super().read(frame, entry._replace(value=odd))
        )

    def entry(self, frame: Frame) -> Entry:
        return Entry(lines=(self.cells,), value=str(self.gap(frame)))


class DutchWhisper(Whisper, frozen=True, tag="dutch-whisper"):
    title = "Dutch whispers"
    sentence = "Neighbours on an orange line differ by at least 4: one less than on a green one."
    colour, advice = "#FFB866", Line.advice

    def gap(self, frame: Frame) -> int:
        return max(1, (frame.size - 1) // 2)

    def summary(self, frame: Frame) -> str:
        return f"Neighbours on an orange line differ by at least {self.gap(frame)}."

    def numbers(self, size: int) -> range:
        return range(1)


class Renban(Line, frozen=True, tag="renban"):
    title = "Renban"
    noun = "renban line"
    sentence = "A purple line holds a run of consecutive values, in any order."
    aliases = "consecutive"
    key, native = "renban", False
    colour = "#EBA3EE"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        cells, name = list(dict.fromkeys(self.cells)), self.name(frame)
        count = len(cells)

        def step(used: frozenset[int], value: int) -> frozenset[int] | None:
            near = all(0 < abs(value - other) < count for other in used)
            return used | {value} if near else None

        yield Distinct(cells, name)
        if 2**count * (frame.size - count + 2) <= 2 * _MOST_SETS and count < frame.size:
            demand = f"{name} holds {count} consecutive values"
            yield Pattern(cells, frozenset[int](), step, lambda _: True, demand)
        elif count < frame.size:
            for pair in combinations(cells, 2):
                yield Gap(
                    frame, pair, "<", count, f"differ by less than {count} on the renban line"
                )


class Nabner(Line, frozen=True, tag="nabner"):
    title = "Nabner"
    noun = "nabner line"
    sentence = "No two values on a yellow line are equal or consecutive."
    key, native = "nabner", False
    colour = "#F2D864"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        cells, name = list(dict.fromkeys(self.cells)), self.name(frame)

        def step(used: frozenset[int], value: int) -> frozenset[int] | None:
            apart = all(abs(value - other) > 1 for other in used)
            return used | {value} if apart and len(used) < len(cells) else None

        yield Distinct(cells, name)
        if 1.62**frame.size <= _MOST_SETS:  # such sets are counted by the Fibonacci numbers
            demand = f"no two values on {name} are equal or consecutive"
            yield Pattern(cells, frozenset[int](), step, lambda _: True, demand)
        else:
            for pair in combinations(cells, 2):
                yield Gap(frame, pair, "!=", 1, "not be consecutive on the nabner line")


def _in_threes(line: Line, sort_of: Callable[[int], int], demand: str) -> Condition:
    """Any three cells in a row have values of three different sorts. A loop has no ends."""

    def step(last: tuple[int, ...], value: int) -> tuple[int, ...] | None:
        return None if sort_of(value) in last else (*last[-1:], sort_of(value))

    path = (*line.cells, line.cells[1]) if line.closed else line.cells
    return Pattern(path, _NO_VALUES, step, lambda _: True, demand)


class EntropicLine(Line, frozen=True, tag="entropic-line"):
    title = "Entropic line"
    noun = "entropic line"
    sentence = "Any three cells in a row on a peach line hold a low, a middle and a high value."
    key, native = "entropicline", False
    colour = "#FFCCAA"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        third = round(frame.size / 3)  # low and high are equally many, whatever the size
        demand = f"each three cells on {self.name(frame)} hold a low, a middle and a high value"
        yield _in_threes(self, lambda value: (value > third) + (value > frame.size - third), demand)

    @classmethod
    def suits(cls, frame: Frame) -> bool:
        return super().suits(frame) and frame.size >= 3


class ModularLine(Line, frozen=True, tag="modular-line"):
    title = "Modular line"
    noun = "modular line"
    sentence = "Any three cells in a row on a teal line leave different remainders by 3."
    key, native = "modularline", False
    colour = "#6FD3C7"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        demand = f"each three cells on {self.name(frame)} leave different remainders by 3"
        yield _in_threes(self, lambda value: value % 3, demand)
