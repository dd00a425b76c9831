"""A grid: its givens and variant rules, and the player's entries and marks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar, Literal, Self, Union

from ..document import Document, Part
from ..files import limits
from .colours import PALETTE
from .rules.catalogue import RULES
from .rules.catalogue.areas import KillerCage
from .rules.catalogue.dots import Sign
from .rules.catalogue.lines import Thermometer
from .rules.catalogue.switches import AntiKnight, FallingDiagonal, RisingDiagonal
from .rules.clue import Clue
from .rules.figures import Figure, Outline
from .rules.frame import Frame
from .rules.frame import adjacent as adjacent
from .rules.frame import cell_name as cell_name

BOXES = {4: (2, 2), 6: (3, 2), 8: (4, 2), 9: (3, 3), 12: (4, 3), 16: (4, 4), 25: (5, 5)}
"""The usual width and height of a box, for each size of sudoku."""
DIGITS_THEN_LETTERS = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"

Diagonal = Literal["falling", "rising"]
"""As read from left to right."""
_DIAGONALS: dict[Diagonal, Clue] = {"falling": FallingDiagonal(), "rising": RisingDiagonal()}
_OWN_FIELDS = (FallingDiagonal, RisingDiagonal, AntiKnight, KillerCage, Thermometer, Sign)
_MOST_CLUES_A_CELL = 12

if TYPE_CHECKING:
    SavedClue = Clue
else:
    SavedClue = Union[RULES]  # noqa: UP007 - the decoder tells them apart by their tags


class Marks(Part, frozen=True):
    """What the player has pencilled into one cell. Strikes are rules; notes are reminders."""

    cell: int
    notes: tuple[int, ...] = ()
    """The centre marks."""
    strikes: tuple[int, ...] = ()
    corner: tuple[int, ...] = ()
    colour: int = 0
    """From 1, or 0 for none."""


class Cage(Part, frozen=True):
    """Cells that all differ, and add up to ``total`` unless that is 0."""

    cells: tuple[int, ...]
    total: int = 0


class UnknownRule(Part, frozen=True):
    """A key of an f-puzzles file that means nothing here, with its JSON, to be written back."""

    key: str
    json: str


class Grid(Document, frozen=True, kw_only=True):
    """Cells are numbered in reading order from 0. Values run from 1, and 0 is an empty cell.

    The rules of the first saved format have fields of their own, and the rest are in
    ``further_clues``. Read them all as ``clues``, and change them by ``with_clues``.
    """

    size: int
    box: tuple[int, int] | None = None
    givens: tuple[int, ...]
    entries: tuple[int, ...]
    marks: tuple[Marks, ...] = ()
    alphabet: str = ""
    """The character shown for each value. If empty, values are shown as numbers."""
    regions: tuple[int, ...] = ()
    """In a jigsaw, which has no boxes, the region of each cell: from 1, or 0 for none."""
    diagonals: tuple[Diagonal, ...] = ()
    anti_knight: bool = False
    """Whether cells that are a knight's move apart must differ."""
    cages: tuple[Cage, ...] = ()
    thermometers: tuple[tuple[int, ...], ...] = ()
    """Cells whose values rise, from the bulb."""
    signs: tuple[tuple[int, int], ...] = ()
    """Neighbours, the smaller first."""
    barred: tuple[tuple[int, int], ...] = ()
    """Each cell and value that the puzzle itself rules out, as a Sukaku does."""
    further_clues: tuple[SavedClue, ...] = ()
    drawings: tuple[Figure, ...] = ()
    """What the setter drew that is no clue of a known rule. It has no bearing on solutions."""
    unknown_rules: tuple[UnknownRule, ...] = ()
    author: str = ""
    description: str = ""
    seconds: int = 0
    """How long it had been played at the last edit."""

    def __post_init__(self) -> None:
        size = self.size
        if not 2 <= size <= limits.GRID_ORDER:
            raise ValueError(f"a grid has from 2 to {limits.GRID_ORDER} rows, not {size}")
        if self.box and (min(self.box) < 1 or self.box[0] * self.box[1] != size):
            raise ValueError(f"boxes of {self.box[0]} by {self.box[1]} do not have {size} cells")
        for values in (self.givens, self.entries):
            if len(values) != size * size or min(values) < 0 or max(values) > size:
                raise ValueError(f"the grid needs {size * size} values from 0 to {size}")
        if self.alphabet and {len(self.alphabet), len(set(self.alphabet))} != {size}:
            raise ValueError(f"the alphabet needs {size} different characters")
        for marks in self.marks:
            values = (*marks.notes, *marks.strikes, *marks.corner)
            if not 0 <= marks.cell < size * size or not all(0 < each <= size for each in values):
                raise ValueError("a pencil mark is outside the grid")
            if not 0 <= marks.colour <= len(PALETTE):
                raise ValueError(f"colours are numbered up to {len(PALETTE)}")
        if not 0 <= self.seconds < 10**9:
            raise ValueError("the time played is out of range")
        if not self.plain:
            _check_variants(self)

    @property
    def frame(self) -> Frame:
        return Frame(self.size, self.box, self.regions, self.alphabet)

    @property
    def clues(self) -> tuple[Clue, ...]:
        own = self.diagonals, self.anti_knight, self.cages, self.thermometers, self.signs
        return _as_clues(*own) + self.further_clues if any(own) else self.further_clues

    @property
    def variants(self) -> list[str]:
        """The names of all that it has besides rows, columns and boxes."""
        names = ["jigsaw regions"] if self.regions else []
        names += [clue.plural() for clue in self.clues]
        if self.barred:
            names.append("given candidates")
        if self.drawings:
            names.append("drawings")
        names += [f"the rule “{rule.key}”" for rule in self.unknown_rules]
        return list(dict.fromkeys(names))

    @property
    def plain(self) -> bool:
        return not (
            self.regions or self.clues or self.barred or self.drawings or self.unknown_rules
        )

    @property
    def values(self) -> tuple[int, ...]:
        """What each cell shows: its given, or else its entry."""
        if not any(self.entries):
            return self.givens
        return tuple(
            [given or entry for given, entry in zip(self.givens, self.entries, strict=True)]
        )

    def rows(self) -> list[list[int]]:
        values = self.values
        return [list(values[at : at + self.size]) for at in range(0, len(values), self.size)]

    def cell_name(self, cell: int) -> str:
        return cell_name(self.size, cell)

    def symbol(self, value: int) -> str:
        return self.alphabet[value - 1] if self.alphabet else str(value)

    def marks_by_cell(self) -> dict[int, Marks]:
        return {marks.cell: marks for marks in self.marks}

    def with_clues(self, clues: Iterable[Clue]) -> Self:
        """The grid with just these clues, each once, and in the order of their rules."""
        kept = dict.fromkeys(sorted(clues, key=lambda clue: RULES.index(type(clue))))
        return self.replace(
            diagonals=tuple(way for way, clue in _DIAGONALS.items() if clue in kept),
            anti_knight=AntiKnight() in kept,
            cages=tuple(Cage(each.cells, each.value) for each in kept if type(each) is KillerCage),
            thermometers=tuple(each.cells for each in kept if type(each) is Thermometer),
            signs=tuple(each.pair for each in kept if type(each) is Sign),
            further_clues=tuple(each for each in kept if type(each) not in _OWN_FIELDS),
        )

    def with_givens(self, changes: Mapping[int, int]) -> Self:
        cleared = _changed(self.entries, dict.fromkeys(changes, 0))
        return self.replace(givens=_changed(self.givens, changes), entries=cleared)

    def with_entries(self, changes: Mapping[int, int]) -> Self:
        """Enter values. Cells that hold a given are left alone."""
        allowed = {cell: value for cell, value in changes.items() if not self.givens[cell]}
        return self.replace(entries=_changed(self.entries, allowed))

    def with_marks(self, cells: Iterable[int], change: Callable[[Marks], Marks]) -> Self:
        by_cell = self.marks_by_cell()
        for cell in cells:
            by_cell[cell] = change(by_cell.get(cell, Marks(cell)))
        kept = (by_cell[cell] for cell in sorted(by_cell) if by_cell[cell] != Marks(cell))
        return self.replace(marks=tuple(kept))

    def filled(self, values: Sequence[int]) -> Self:
        """The grid with ``values`` entered in every cell that has no given."""
        pairs = zip(self.givens, values, strict=True)
        return self.replace(entries=tuple([0 if given else value for given, value in pairs]))

    def position(self) -> Self:
        """Only what bears on the solutions: no notes, colours or time."""
        struck = (Marks(each.cell, strikes=each.strikes) for each in self.marks if each.strikes)
        return self.replace(marks=tuple(struck), seconds=0) if self.marks or self.seconds else self

    def restarted(self) -> Self:
        """The puzzle as it was set."""
        return self.replace(entries=(0,) * len(self.entries), marks=(), seconds=0)


class Sudoku(Grid, frozen=True, kw_only=True):
    kind: ClassVar[str] = "sudoku"


class LatinSquare(Grid, frozen=True, kw_only=True):
    kind: ClassVar[str] = "latin"


def sudoku(size: int, givens: Sequence[int] = (), alphabet: str | None = None) -> Sudoku:
    """A sudoku with the usual boxes. Past 9, values are letters unless ``alphabet`` says not."""
    if alphabet is None:
        alphabet = DIGITS_THEN_LETTERS[:size] if size > 9 else ""
    empty = (0,) * (size * size)
    return Sudoku(
        size=size, box=BOXES[size], givens=tuple(givens) or empty, entries=empty, alphabet=alphabet
    )


def latin_square(size: int, givens: Sequence[int] = (), alphabet: str = "") -> LatinSquare:
    empty = (0,) * (size * size)
    return LatinSquare(size=size, givens=tuple(givens) or empty, entries=empty, alphabet=alphabet)


@lru_cache(maxsize=16)  # each move makes new grids with the same clues
def _as_clues(
    diagonals: tuple[Diagonal, ...],
    anti_knight: bool,
    cages: tuple[Cage, ...],
    thermometers: tuple[tuple[int, ...], ...],
    signs: tuple[tuple[int, int], ...],
) -> tuple[Clue, ...]:
    return (
        *map(_DIAGONALS.__getitem__, diagonals),
        *([AntiKnight()] if anti_knight else []),
        *(KillerCage(cage.cells, cage.total) for cage in cages),
        *map(Thermometer, thermometers),
        *map(Sign, signs),
    )


def _check_variants(grid: Grid) -> None:
    size, count = grid.size, grid.size**2
    if grid.regions and grid.box:
        raise ValueError("a grid has boxes or jigsaw regions, but not both")
    if grid.regions and (
        len(grid.regions) != count or min(grid.regions) < 0 or max(grid.regions) > size
    ):
        raise ValueError(f"a jigsaw needs {count} region numbers from 0 to {size}")
    if len(set(grid.diagonals)) < len(grid.diagonals):
        raise ValueError("a diagonal is named twice")
    _check_clues(grid.frame, grid.clues, grid.barred, grid.drawings)


@lru_cache(maxsize=16)
def _check_clues(
    frame: Frame,
    clues: tuple[Clue, ...],
    barred: tuple[tuple[int, int], ...],
    drawings: tuple[Figure, ...],
) -> None:
    most = _MOST_CLUES_A_CELL * max(frame.size, 9) ** 2
    if max(len(clues), len(drawings)) > most:
        raise ValueError(f"a grid of this size has up to {most:,} clues, and as many drawings")
    for clue in clues:
        clue.check(frame)
    if not all(cell in frame.cells and value in frame.values for cell, value in barred):
        raise ValueError("a barred value is outside the grid")
    caged = (cell for each in drawings if isinstance(each, Outline) for cell in each.cells)
    if not all(cell in frame.cells for cell in caged):
        raise ValueError("a drawn cage is outside the grid")


def _changed(values: tuple[int, ...], changes: Mapping[int, int]) -> tuple[int, ...]:
    edited = list(values)
    for cell, value in changes.items():
        edited[cell] = value
    return tuple(edited)
