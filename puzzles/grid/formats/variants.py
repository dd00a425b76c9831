"""Signs of other rules beside a plain grid, which must not be dropped in silence."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable

from ...files.errors import InputError, quoted
from ...files.source import Source
from ..check import violations
from ..document import Grid
from .lines import Line

_NAMES = "jigsaw|windoku|futoshiki|kenken|kendoku|kropki|anti-?knight|anti-?king|diagonals?"
_KINDS = "killer|thermo|hyper|irregular|squiggly|arrow|sandwich|colou?r"
_X = r"sudoku[ _-]?x\b|\bx[ _-]?sudoku"
_IN_PATH = re.compile(rf"{_NAMES}|{_KINDS}|{_X}", re.IGNORECASE)
_IN_TEXT = re.compile(rf"\b(?:{_NAMES}|(?:{_KINDS})[ -]?sudoku)\b|{_X}", re.IGNORECASE)
_LINK = re.compile(r"https?://[^\s/]{1,200}(/\S{0,200}?)[\d.]{36}")
_SIGN = re.compile(
    r"^\W{0,3}r\d+c\d+ *[<>] *r\d+c\d+|^[\d.|_ \t]*[\d._] +[<>] +[\d._][\d.|_<> \t]*$",
    re.IGNORECASE,
)
_WORTH_A_LOOK = re.compile(r"[a-zA-Z<>](?:(?<=[<>])|[a-zA-Z]{3})")
_SLIPS = 2
"""A map with regions of a slightly wrong size is still a map, and a check names them."""


def report(source: Source, lines: list[Line], grids: list[Grid]) -> None:
    """Refuse a link to a variant, and warn of text that states a rule or names a variant."""
    sign = named = None
    for line in lines:
        if not _WORTH_A_LOOK.search(line.text):
            continue
        if (link := _LINK.search(line.text)) and (name := _IN_PATH.search(link[1])):
            cause = f"this link is to a variant, {quoted(name[0])}, whose rules are not read"
            raise InputError(cause, line.number)
        if not sign and _SIGN.search(line.text):
            sign = f"the inequality signs from line {line.number} on are not read"
        elif not named and (name := _IN_TEXT.search(line.text)):
            named = f"line {line.number} says {quoted(name[0])}, but no such rule is read from text"
    if sign:
        source.warnings.append(sign)
    elif named and all(grid.plain for grid in grids):
        source.warnings.append(named)


def suggest_latin(source: Source, grids: Iterable[Grid]) -> None:
    """Warn if every grid was taken for a sudoku and breaks only the rule of the boxes."""
    if source.kind is None and all(map(_breaks_only_boxes, grids)):
        source.warnings.append(
            "it is read as a sudoku, and values repeat only within boxes; if it is a latin square, "
            "give --kind latin or paste it into an empty latin square"
        )


def _breaks_only_boxes(grid: Grid) -> bool:
    return grid.box is not None and {each.rule for each in violations(grid)} == {"box"}


def with_regions(grids: list[Grid]) -> list[Grid]:
    """A map of regions that follows a sudoku makes a jigsaw of it."""
    joined: list[Grid] = []
    for grid in grids:
        if joined and joined[-1].box and joined[-1].size == grid.size and is_region_map(grid):
            numbers = {value: at for at, value in enumerate(sorted(set(grid.givens)), 1)}
            regions = tuple(numbers[value] for value in grid.givens)
            joined[-1] = joined[-1].replace(box=None, regions=regions)
        else:
            joined.append(grid)
    return joined


def is_region_map(grid: Grid) -> bool:
    """Whether each value fills a region's worth of cells, mostly next to one another."""
    size, values = grid.size, grid.givens
    if values.count(0) > size + _SLIPS:
        return False
    counts = Counter(values).values()
    if len(counts) != size or any(abs(count - size) > _SLIPS for count in counts):
        return False
    across = sum(values[at] == values[at - 1] for at in range(len(values)) if at % size)
    down = sum(values[at] == values[at - size] for at in range(size, len(values)))
    return across + down >= size * (size - 1)
