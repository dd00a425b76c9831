"""One deduction, with everything needed to tell it and to draw it."""

from __future__ import annotations

from typing import NamedTuple

from ..rules.clue import Clue

Candidate = tuple[int, int]
"""A cell and a value."""
Candidates = tuple[Candidate, ...]
Cells = tuple[int, ...]

TRIAL = "Trial and error"


class Link(NamedTuple):
    """An arrow. If strong, one end at least is true. If weak, one end at most."""

    start: Candidates
    end: Candidates
    strong: bool


class Deduction(NamedTuple):
    technique: str
    weight: int
    """How hard it is to find, in tenths of a point of the score."""
    look: str
    """Where to look, as a phrase that follows "Look at"."""
    text: str
    place: Candidates = ()
    remove: Candidates = ()
    base: tuple[Cells, ...] = ()
    """The houses or sets of cells that must hold the pattern's values."""
    cover: tuple[Cells, ...] = ()
    """The houses in which the pattern uses those values up."""
    pattern: Candidates = ()
    opposite: Candidates = ()
    """The pattern's second colour: in a chain, what is false while ``pattern`` is true."""
    fins: Candidates = ()
    """Candidates that set the pattern apart: fins, extras, the value that two sets share."""
    links: tuple[Link, ...] = ()
    detail: tuple[str, ...] = ()
    """The links of a chain or the stages of a trial, a line each."""
    clues: tuple[Clue, ...] = ()
    """Those that it rests on."""

    @property
    def guessed(self) -> bool:
        return self.technique == TRIAL

    @property
    def area(self) -> Cells:
        """The cells that ``look`` speaks of."""
        cells = [cell for cells in self.base for cell in cells]
        shown = self.pattern + self.opposite + self.fins or self.place + self.remove
        return tuple(sorted(set(cells or [cell for cell, _ in shown])))
