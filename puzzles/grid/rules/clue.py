"""What every rule has to say about itself."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import ClassVar, NamedTuple, Self

from ...document import Part
from .conditions.base import Condition
from .figures import Figure
from .frame import Frame, Place

LARGEST_GRID = 25
"""For any rule but those that latin squares of every order have."""


class Entry(NamedTuple):
    """An item in the list that f-puzzles keeps for a rule, with its cells numbered."""

    cells: tuple[int, ...] = ()
    lines: tuple[tuple[int, ...], ...] = ()
    copies: tuple[int, ...] = ()
    place: Place | None = None
    direction: Place | None = None
    value: str = ""
    values: tuple[int, ...] = ()

    def number(self, default: int = 0) -> int:
        if self.value and not (self.value.isascii() and self.value.isdigit()):
            raise ValueError(f"it is marked “{self.value[:20]}”, which is not a number")
        return int(self.value[:12] or default)


class Clue(Part, frozen=True, tag_field="rule", cache_hash=True):
    """One use of a rule. A rule's tag names it in saved files, and never changes."""

    title: ClassVar[str]
    noun: ClassVar[str]
    """What reasons call one clue: "arrow"."""
    sentence: ClassVar[str]
    """The rule, for the picker and the side panel."""
    aliases: ClassVar[str] = ""
    """Other words by which people would search for it."""
    group: ClassVar[str]
    advice: ClassVar[str] = ""
    """How to set it."""
    key: ClassVar[str] = ""
    """Its name in f-puzzles."""
    native: ClassVar[bool] = True
    """Whether f-puzzles draws it. If not, its figures are exported with it."""
    largest: ClassVar[int] = LARGEST_GRID

    cells: tuple[int, ...] = ()
    value: int = 0

    def conditions(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Condition]:
        """What it means."""
        raise NotImplementedError

    def figures(self, frame: Frame, others: Sequence[Clue]) -> Iterable[Figure]:
        """What it looks like."""
        return ()

    @classmethod
    def heeds(cls) -> tuple[type[Clue], ...]:
        """The rules whose clues change what this one means. They are its ``others``."""
        return ()

    def name(self, frame: Frame) -> str:
        """Which clue it is: "the arrow from r1c1"."""
        raise NotImplementedError

    def summary(self, frame: Frame) -> str:
        """The ``sentence``, with whatever depends on this clue or this grid put in."""
        return self.sentence

    @property
    def span(self) -> tuple[int, ...]:
        """Every cell that it is drawn on or speaks of."""
        return self.cells

    def numbers(self, size: int) -> range:
        """What ``value`` may be. If it can only be 0, the rule takes no number."""
        return range(1)

    @classmethod
    def longest_typed(cls, size: int) -> int:
        """A digit that would make more than this begins a new number."""
        return size

    def numbered(self, number: int) -> Self:
        """What typing a number makes of it."""
        return self.replace(value=number)

    def replaces(self, other: Clue) -> bool:
        """Whether setting this clue takes ``other`` away."""
        return type(other) is type(self) and set(other.cells) == set(self.cells)

    @classmethod
    def suits(cls, frame: Frame) -> bool:
        """Whether to offer the rule for this grid."""
        return frame.size <= cls.largest

    @classmethod
    def sample(cls) -> Sequence[Clue]:
        """Clues for a thumbnail, in a grid of 3 x 3."""
        raise NotImplementedError

    def check(self, frame: Frame) -> None:
        """Raise ``ValueError`` unless it is well formed. It may still be impossible."""
        if frame.size > self.largest:
            raise ValueError(f"{self.one()} needs a grid of up to {self.largest} rows")
        if not all(cell in frame.cells for cell in self.span):
            raise ValueError(f"{self.one()} is outside the grid")
        numbers = self.numbers(frame.size)
        if self.value not in numbers:
            limits = (
                f"a number from {numbers[0]} to {numbers[-1]:,}" if numbers[1:] else "no number"
            )
            raise ValueError(f"{self.one()} takes {limits}")

    @classmethod
    def sort(cls) -> str:
        """The ``rule`` of its violations."""
        return str(cls.__struct_config__.tag)

    @classmethod
    def one(cls) -> str:
        return f"{'an' if cls.noun[0] in 'aeiouX' else 'a'} {cls.noun}"

    @classmethod
    def plural(cls) -> str:
        """What a puzzle is said to have: "arrows"."""
        return f"{cls.noun}s"

    @classmethod
    def read(cls, frame: Frame, entry: Entry) -> Iterator[Clue]:
        """The clues in an item of f-puzzles. Raises ``ValueError``."""
        yield cls(entry.cells, entry.number())

    @classmethod
    def written(cls, frame: Frame, clues: Sequence[Self]) -> Iterator[Entry]:
        return (clue.entry(frame) for clue in clues)

    def entry(self, frame: Frame) -> Entry:
        return Entry(self.cells, value=str(self.value or ""))


def with_others(clues: Sequence[Clue]) -> Iterator[tuple[Clue, tuple[Clue, ...]]]:
    """Each clue, and those that it heeds."""
    heeded = {
        rule: tuple(clue for clue in clues if isinstance(clue, rule.heeds()))
        for rule in {type(clue) for clue in clues}
    }
    return ((clue, heeded[type(clue)]) for clue in clues)
