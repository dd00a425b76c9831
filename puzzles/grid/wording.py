"""A puzzle's rules, and a cell's clues, in words."""

from __future__ import annotations

from .document import Grid
from .houses import layout_of
from .rules.shapes import Switch


def rules_in_words(grid: Grid) -> list[str]:
    """A sentence for each rule that it has besides rows, columns and boxes."""
    frame = grid.frame
    sentences = [
        *["No value repeats in a region."] * bool(grid.regions),
        *(clue.summary(frame) for clue in grid.clues),
        *["Some cells have only the candidates given."] * bool(grid.barred),
    ]
    return list(dict.fromkeys(sentences))


def undrawn_rules(grid: Grid) -> list[str]:
    """The sentences that a picture needs, since it cannot show those rules."""
    switches = (clue for clue in grid.clues if isinstance(clue, Switch))
    return [each.summary(grid.frame) for each in switches if not any(each.figures(grid.frame, ()))]


def demands_on(grid: Grid, cell: int) -> list[str]:
    """What the clues that are drawn on a cell, or look along it, ask of it."""
    pairs = layout_of(grid).conditions
    return [each.demand for clue, each in pairs if cell in clue.span and cell in each.cells]
