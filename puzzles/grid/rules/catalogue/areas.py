"""Cages, and other rules about a set of cells."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import ClassVar

from .....core.base.english import listing
from ....files import limits
from ..clue import Clue, Entry
from ..conditions.base import Condition, Distinct
from ..conditions.pairs import Gap, Related
from ..conditions.patterns import Pattern
from ..conditions.sums import Balance, DistinctTotal, Side
from ..figures import INK, PAPER, Figure, Outline, disc, tint
from ..frame import Frame
from ..shapes import LARGEST_SUM, Area

_TINTS = ("#9E9E9E", "#F2B134", "#57B894", "#B07CE8", "#EF7C8E", "#5BA7F0", "#B5C94A", "#C98B5B")


class _Different(Area, frozen=True):
    def check(self, frame: Frame) -> None:
        super().check(frame)
        if (count := len(self.cells)) > frame.size:
            raise ValueError(f"{self.one()} has {count} cells, but there are {frame.size} values")


class KillerCage(_Different, frozen=True, tag="cage"):
    title = "Killer cage"
    noun = "cage"
    sentence = "A cage adds up to its sum, with no repeats."
    key = "killercage"
    advice = "Drag over the cells of a cage, and type its sum."
    tiles = True
    largest = limits.GRID_ORDER

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        name = self.name(frame)
        yield (
            DistinctTotal(self.cells, self.value, name)
            if self.value
            else Distinct(self.cells, name)
        )

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        yield Outline(self.cells, str(self.value or ""))

    def summary(self, frame: Frame) -> str:
        return self.sentence if self.value else "No value repeats in a cage."

    def numbers(self, size: int) -> range:
        return range(LARGEST_SUM + 1)

    @classmethod
    def plural(cls) -> str:
        return "killer cages"

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((0, 1, 3, 4, 5), 17)]


class _Tinted(Area, frozen=True):
    """Each clue of the rule has a tint of its own."""

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        turn = others.index(self) if self in others else 0
        return tint(frame, self.span, _TINTS[turn % len(_TINTS)] + "40")

    @classmethod
    def heeds(cls) -> tuple[type[Clue], ...]:
        return (_Tinted,)


class ExtraRegion(_Different, _Tinted, frozen=True, tag="extra-region"):
    title = "Extra region"
    noun = "extra region"
    sentence = "No value repeats in a shaded region."
    aliases = "windoku hyper"
    key = "extraregion"
    advice = "Drag over the cells of the region."

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        yield Distinct(self.cells, self.name(frame))

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((1, 3, 4, 5, 7))]


class Clone(_Tinted, frozen=True, tag="clone"):
    title = "Clone"
    noun = key = "clone"
    sentence = "Areas of the same shape and shade hold the same values in the same places."
    aliases = "copy"
    advice = "Drag over an area, and then click where the copy of its first cell goes."

    copies: tuple[int, ...] = ()
    """For each of its cells, the one that is equal to it."""

    @property
    def span(self) -> tuple[int, ...]:
        return (*self.cells, *self.copies)

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        for pair in zip(self.cells, self.copies, strict=True):
            yield Gap(frame, pair, "==", 0, "be equal, as clones")

    def replaces(self, other: Clue) -> bool:
        return isinstance(other, Clone) and set(other.span) == set(self.span)

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((0, 3), copies=(5, 8))]

    def check(self, frame: Frame) -> None:
        super().check(frame)
        if len(self.copies) != len(self.cells):
            raise ValueError("a clone and its copy have different numbers of cells")

    @classmethod
    def read(cls, frame: Frame, entry: Entry) -> Iterator[Clue]:
        yield cls(entry.cells, copies=entry.copies)

    def entry(self, frame: Frame) -> Entry:
        return Entry(self.cells, copies=self.copies)


class Quadruple(Area, frozen=True, tag="quadruple"):
    title = "Quadruple"
    noun = key = "quadruple"
    sentence = "The values in a circle on a corner are in the four cells round it."
    aliases = "quad"
    advice = "Click a corner where four cells meet, and type up to four values."

    values: tuple[int, ...] = ()

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        def step(
            state: tuple[int, tuple[int, ...]], value: int
        ) -> tuple[int, tuple[int, ...]] | None:
            left, missing = state[0] - 1, list(state[1])
            if value in missing:
                missing.remove(value)
            return (left, tuple(missing)) if len(missing) <= left else None

        wanted = listing(map(frame.symbol, self.values))
        if self.values:
            demand = f"{self.name(frame)} needs {wanted}"
            yield Pattern(self.cells, (4, self.values), step, lambda _: True, demand)

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        symbols = list(map(frame.symbol, self.values))
        text = "\n".join(filter(None, (" ".join(symbols[:2]), " ".join(symbols[2:]))))
        blob = disc(frame.centre(*self.cells), 0.58, PAPER, INK)
        yield blob.replace(text=text, text_size=0.21, front=True)

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((0, 1, 3, 4), values=(1, 2, 3))]

    def check(self, frame: Frame) -> None:
        super().check(frame)
        first, size = min(self.cells), frame.size
        square = [first, first + 1, first + size, first + size + 1]
        if sorted(self.cells) != square or first % size == size - 1:
            raise ValueError("a quadruple is on the corner where four cells meet")
        if len(self.values) > 4 or not all(value in frame.values for value in self.values):
            raise ValueError(f"a quadruple has up to four values, from 1 to {size}")

    @classmethod
    def read(cls, frame: Frame, entry: Entry) -> Iterator[Clue]:
        yield cls(entry.cells, values=entry.values)

    def entry(self, frame: Frame) -> Entry:
        return Entry(self.cells, values=self.values)


class _Arithmetic(Area, frozen=True):
    """A cage of KenKen, in which values may repeat."""

    group = "KenKen"
    noun = "cage"
    aliases = "keen calcudoku mathdoku"
    native, tiles = False, True
    operator: ClassVar[str]
    binary: ClassVar[bool] = False

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        operator = self.operator if len(self.cells) > 1 else ""
        yield Outline(self.cells, f"{self.value}{operator}", walled=True)

    def numbers(self, size: int) -> range:
        return range(1, 10**10)

    @classmethod
    def longest_typed(cls, size: int) -> int:
        return size if cls.binary else 10**9

    @classmethod
    def plural(cls) -> str:
        return "KenKen cages"

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        return [cls((3, 4), 2) if cls.binary else cls((0, 1, 4), 6)]

    def check(self, frame: Frame) -> None:
        super().check(frame)
        if self.binary and len(self.cells) != 2:
            raise ValueError(f"a cage marked {self.operator} has two cells")


class SumCage(_Arithmetic, frozen=True, tag="sum-cage"):
    title = "Sum cage"
    sentence = "A cage marked + adds up to its number. Values may repeat in it."
    key, operator = "sumcage", "+"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        name = self.name(frame)
        yield Balance(Side(self.cells, name), self.value, f"{name} adds up to {self.value}")


class DifferenceCage(_Arithmetic, frozen=True, tag="difference-cage"):
    title = "Difference cage"
    sentence = "The two values in a cage marked − differ by its number."
    key, operator, binary = "differencecage", "−", True

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        yield Gap(frame, self.cells, "==", self.value, f"differ by {self.value} in their cage")


class ProductCage(_Arithmetic, frozen=True, tag="product-cage"):
    title = "Product cage"
    sentence = "A cage marked × multiplies to its number. Values may repeat in it."
    key, operator = "productcage", "×"

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        def step(rest: int, value: int) -> int | None:
            return None if rest % value else rest // value

        demand = f"{self.name(frame)} multiplies to {self.value}"
        yield Pattern(self.cells, self.value, step, lambda rest: rest == 1, demand)


class QuotientCage(_Arithmetic, frozen=True, tag="quotient-cage"):
    title = "Quotient cage"
    sentence = "In a cage marked ÷, one value is the other times its number."
    key, operator, binary = "quotientcage", "÷", True

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        must = f"be in the ratio 1 to {self.value} in their cage"
        yield Related(frame, self.cells, lambda a, b: max(a, b) == self.value * min(a, b), must)
