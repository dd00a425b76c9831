"""All that is drawn on a grid besides its values, and how much margin that takes."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from .document import Grid
from .rules.clue import Clue, with_others
from .rules.figures import Blob, Figure, Outline, Stroke, extent
from .rules.frame import Frame
from .unchecked import segments

_WIDEST_MARGIN = 3


class Margins(NamedTuple):
    """In cells."""

    left: int = 0
    top: int = 0
    right: int = 0
    bottom: int = 0


class Picture:
    """Figures in the order that they are painted."""

    def __init__(self, frame: Frame, clues: tuple[Clue, ...], drawings: tuple[Figure, ...]) -> None:
        by_hand = {
            part for each in drawings if isinstance(each, Stroke) for part in segments(each.points)
        }
        own = [
            (clue, f) for clue, others in with_others(clues) for f in clue.figures(frame, others)
        ]
        self.redrawn = {clue for clue, figure in own if _drawn_over(figure, by_hand)}
        """A line that the setter drew keeps its colour, which the puzzle's words may speak of."""
        shown = [figure for _, figure in own if not _drawn_over(figure, by_hand)]
        figures = sorted(dict.fromkeys([*shown, *drawings]), key=_depth)
        self.under = [each for each in figures if not _in_front(each)]
        """Beneath the lines of the grid."""
        self.over = [each for each in figures if _in_front(each)]
        across, down = zip((0, 0), *(at for each in figures for at in extent(each)), strict=True)
        beyond = -min(across), -min(down), max(across) - frame.size, max(down) - frame.size
        self.margins = Margins(*(min(max(0, math.ceil(each)), _WIDEST_MARGIN) for each in beyond))
        self.labelled = any(isinstance(each, Outline) for each in figures)
        """Whether cells need room for cages and their sums."""


def picture_of(grid: Grid) -> Picture:
    return _picture(grid.frame, grid.clues, grid.drawings)


_picture = lru_cache(maxsize=16)(Picture)


def _drawn_over(figure: Figure, by_hand: set[frozenset[tuple[float, float]]]) -> bool:
    if not isinstance(figure, Stroke) or figure.head:
        return False
    return len(figure.points) > 1 and segments(figure.points) <= by_hand


def _in_front(figure: Figure) -> bool:
    return not figure.walled if isinstance(figure, Outline) else figure.front


def _depth(figure: Figure) -> tuple[int, float]:
    """Shaded cells and cages first, then lines from the widest, then shapes and walls."""
    if isinstance(figure, Outline):
        return (3 if figure.walled else 0), 0
    if isinstance(figure, Blob) and not figure.front and figure.fill and not figure.outline:
        return (0, 0) if not figure.rounded else (1, -figure.width)
    return (1, -figure.width) if isinstance(figure, Stroke) and not figure.front else (2, 0)
