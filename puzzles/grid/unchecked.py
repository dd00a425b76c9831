"""What a puzzle shows or states that no known rule checks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from ...core.base.english import counted, listing
from ..files.errors import InputError, quoted
from .document import Grid
from .rules.clue import Clue
from .rules.figures import Blob, Figure, Outline, Stroke
from .rules.frame import Frame, Point
from .rules.shapes import Line, Outside

_NOUNS = {Stroke: "drawn line", Blob: "drawn shape", Outline: "drawn cage"}


def require_known(grid: Grid) -> Grid:
    """Refuse to solve a puzzle without one of its rules."""
    if grid.unknown_rules:
        raise InputError(f"this puzzle has {_unknown(grid)}, which Gridwright does not know")
    return grid


def unchecked(grid: Grid) -> str:
    """Such as "2 drawn lines are not checked", or nothing."""
    stray = stray_drawings(grid.frame, grid.clues, grid.drawings)
    nouns = Counter(
        "piece of text" if isinstance(each, Blob) and each.bare else _NOUNS[type(each)]
        for each in stray
    )
    parts = [_unknown(grid)] if grid.unknown_rules else []
    for noun, count in nouns.items():
        parts.append(
            counted(count, noun, noun.replace("piece", "pieces") if " of " in noun else "")
        )
    verb = "is" if len(stray) + len(grid.unknown_rules) == 1 else "are"
    return f"{listing(parts)} {verb} not checked" if parts else ""


def _unknown(grid: Grid) -> str:
    keys = list(dict.fromkeys(quoted(rule.key) for rule in grid.unknown_rules))
    return f"the {'rules' if len(keys) > 1 else 'rule'} {listing(keys)}"


@lru_cache(maxsize=8)
def stray_drawings(
    frame: Frame, clues: tuple[Clue, ...], drawings: tuple[Figure, ...]
) -> list[Figure]:
    """Those that do not just show a clue."""
    if not drawings:
        return []
    spots = _Spots(frame, clues)
    return [drawing for drawing in drawings if not spots.account_for(drawing)]


def segments(points: Sequence[Point]) -> set[frozenset[Point]]:
    return set(map(frozenset, pairwise(points)))


class _Spots:
    """Where the clues are, as a setter who drew them by hand would have marked them."""

    def __init__(self, frame: Frame, clues: Sequence[Clue]) -> None:
        self._segments: set[frozenset[Point]] = set()
        self._areas: dict[frozenset[int], set[str]] = {}
        self._points: dict[Point, set[str]] = {}
        """The texts that would add nothing there."""
        for clue in clues:
            texts = {"", str(clue.value)}
            for figure in clue.figures(frame, ()):
                if isinstance(figure, Blob):
                    self._points.setdefault(figure.centre, set()).update(texts, [figure.text])
                elif isinstance(figure, Outline):
                    texts.add(figure.text)
            if isinstance(clue, Line):
                self._segments |= segments(clue.points(frame))
            if len(clue.cells) == 2 and not isinstance(clue, Outside):
                self._points.setdefault(frame.centre(*clue.cells), set()).update(texts, "<>^v")
            if not isinstance(clue, Line | Outside):
                for cells in (clue.cells, clue.span[len(clue.cells) :]):
                    self._areas.setdefault(frozenset(cells), set()).update(texts)

    def account_for(self, drawing: Figure) -> bool:
        if isinstance(drawing, Stroke):
            return len(drawing.points) > 1 and segments(drawing.points) <= self._segments
        if isinstance(drawing, Outline):
            marked = not drawing.text and all(
                frozenset([cell]) in self._areas for cell in drawing.cells
            )
            return marked or drawing.text in self._areas.get(frozenset(drawing.cells), ())
        return drawing.text in self._points.get(drawing.centre, ())
