"""A puzzle's rules, and a cell's clues, in words."""

from __future__ import annotations

import re

from ...core.base.english import capitalised
from .document import Grid
from .houses import layout_of
from .picture import picture_of
from .rules.clue import Clue
from .rules.frame import Frame
from .rules.shapes import Switch


def rules_in_words(grid: Grid) -> list[str]:
    """A sentence for each rule that it has besides rows, columns and boxes."""
    frame, redrawn = grid.frame, picture_of(grid).redrawn
    sentences = ["No value repeats in a region."] if grid.regions else []
    for clue in grid.clues:
        sentences.append(_colourless(clue, frame) if clue in redrawn else clue.summary(frame))
    if grid.barred:
        sentences.append("Some cells have only the candidates given.")
    return list(dict.fromkeys(sentences))


def _colourless(clue: Clue, frame: Frame) -> str:
    """For a line that the setter drew in a colour of their own."""
    return capitalised(re.sub(r"\b[Aa]n? \w+ line\b", clue.one(), clue.summary(frame), count=1))


def undrawn_rules(grid: Grid) -> list[str]:
    """The sentences that a picture needs, since it cannot show those rules."""
    switches = (clue for clue in grid.clues if isinstance(clue, Switch))
    return [each.summary(grid.frame) for each in switches if not any(each.figures(grid.frame, ()))]


def demands_on(grid: Grid, cell: int) -> list[str]:
    """What the clues that are drawn on a cell, or look along it, ask of it."""
    pairs = layout_of(grid).conditions
    return [each.demand for clue, each in pairs if cell in clue.span and cell in each.cells]
