"""Everything that a picture of a board shows."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from ...puzzles.grid.check import GridViolation
from ...puzzles.grid.document import Grid


class Look(Enum):
    SYMBOLS = "Symbols"
    COLOURS = "Colours"
    BOTH = "Both"


class Pencil(NamedTuple):
    """The small values of one cell, as masks."""

    plain: int
    centre: int
    corner: int
    struck: int
    lit: int
    """Just removed, or being asked about."""
    unproved: int = 0
    """Not yet seen in a solution, while the true candidates are being found."""

    @property
    def open(self) -> int:
        return (self.plain | self.centre | self.corner) & ~self.struck


@dataclass(frozen=True)
class Scene:
    """Candidates are masks, with bit ``v - 1`` for value ``v``."""

    grid: Grid
    values: Sequence[int]
    """What each cell shows. A value that is not in ``grid`` is drawn as the solver's."""
    candidates: Sequence[int] = ()
    pruned: Mapping[int, int] = field(default_factory=dict)
    """For some cells, the candidates that the last edit or step removed."""
    violations: Sequence[GridViolation] = ()
    clashing: Collection[int] = ()
    guesses: Collection[int] = ()
    """Cells whose value the search is only trying."""
    subject: int | None = None
    """The cell that a step is about."""
    causes: Collection[int] = ()
    region: Collection[int] = ()
    blamed: Collection[int] = ()
    """The rest of a clash: its cages and other clues, and the givens that a move contradicts."""
    proved: Sequence[int] = ()
    """While the true candidates are being found, those that have been seen in a solution."""
    others: Mapping[int, int] = field(default_factory=dict)
    """Where a second solution differs from ``values``."""


@dataclass(frozen=True)
class Attention:
    """What the user has selected, and is pointing at."""

    selection: Collection[int] = ()
    peers: Collection[int] = ()
    value: int = 0
    """The value to pick out wherever it occurs."""
    lit: Collection[int] = ()
    region: Collection[int] = ()
    asked: tuple[int, int] | None = None
    """A cell, and a value that it cannot hold, whose reason is being shown."""
    only: int = 0
    """The value that the filter lets through, or 0 for all."""
