"""Grids that list the candidates of each cell: HoDoKu's, Simple Sudoku's, forums', and .sdx."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....core.base.english import counted
from ...files.errors import InputError
from ...files.source import Source
from ...files.tables import has_empty_field
from ..check import direct_candidates, mask_of, values_in
from ..document import DIGITS_THEN_LETTERS, Grid, Marks
from ..houses import layout_of
from .cells import make_grid
from .lines import Line, is_border

_SEPARATORS = re.compile(r"[\s|,;\"]+")
_MARKERS = re.compile(r"[-+*#@%&^~=!'<>()\[\]{}]")
_LABELLED = re.compile(r"[A-Za-z]{0,2}([1-9]+)[A-Za-z]{0,2}")
_COLUMN_NAME = re.compile(r"[A-Z]\d+")
_ENTERED = re.compile(r"u[1-9]")


class Pencilled(NamedTuple):
    """One candidate grid, and where it is among the lines."""

    start: int
    stop: int
    size: int
    masks: list[int]
    entered: set[int]
    """The cells that are marked as filled in by the player."""


class _Row(NamedTuple):
    place: int
    words: list[str]
    masks: list[int]


def find(lines: list[Line]) -> Iterator[Pencilled]:
    run: list[_Row] = []
    for at, line in enumerate([*lines, Line(0, "end")]):
        if is_border(line.text) or not line.text.strip(" |"):
            continue
        row = _row(at, line.text)
        if row is not None:
            run.append(row)
        if run and (row is None or len(run) == len(run[0].masks) == len(run[-1].masks)):
            yield from _square(run, lines)
            run = []


def to_grid(source: Source, found: Pencilled, base: Grid | None = None) -> Grid:
    """``base`` has the givens, if they are known. Otherwise placed values become the givens."""
    grid = base or make_grid(source, found.size, [0] * len(found.masks), _alphabet(found.size))
    if not any(grid.entries):
        values = placed(grid, found.masks)
        values |= {cell: found.masks[cell].bit_length() for cell in found.entered}
        if base is None:
            grid = grid.with_givens({c: v for c, v in values.items() if c not in found.entered})
        grid = grid.with_entries(values)
    strikes = missing(grid, found.masks)
    return grid.replace(marks=tuple(Marks(cell, strikes=gone) for cell, gone in strikes))


def agrees(found: Pencilled, grid: Grid) -> bool:
    """Whether the candidates could be those of a game of ``grid``."""
    return grid.size == found.size and all(
        mask == 1 << (value - 1)
        for value, mask in zip(grid.values, found.masks, strict=True)
        if value
    )


def placed(grid: Grid, masks: Sequence[int]) -> dict[int, int]:
    """As in HoDoKu, a lone value is placed unless a peer still lists it among others."""
    listed = [0] * len(masks)
    for house in layout_of(grid).houses:
        union = 0
        for cell in house.cells:
            if masks[cell].bit_count() > 1:
                union |= masks[cell]
        for cell in house.cells:
            listed[cell] |= union
    return {
        cell: mask.bit_length()
        for cell, mask in enumerate(masks)
        if mask.bit_count() == 1 and not mask & listed[cell]
    }


def missing(grid: Grid, masks: Sequence[int]) -> Iterator[tuple[int, tuple[int, ...]]]:
    """For each cell, the values that ``masks`` lacks although ``grid`` does not rule them out."""
    for cell, direct in enumerate(direct_candidates(grid)):
        if direct & ~masks[cell]:
            yield cell, tuple(values_in(direct & ~masks[cell]))


def _alphabet(size: int) -> str:
    return DIGITS_THEN_LETTERS[:size] if size > 9 else ""


def _row(place: int, text: str) -> _Row | None:
    if sum(map(text.count, ' \t|,;"')) < 3:  # spares long lists of one-line puzzles
        return None
    if text.lstrip().startswith("|"):
        text = text.rpartition("|")[0]
    words = [word for word in _SEPARATORS.split(_MARKERS.sub("", text[:2000])) if word]
    if not 4 <= len(words) <= len(DIGITS_THEN_LETTERS):
        return None
    if "NA" in words or all(map(_COLUMN_NAME.fullmatch, words)):  # as R writes a table
        return None
    if has_empty_field(text) and all(word.isdecimal() and len(word) <= 2 for word in words):
        return None  # values, some of two digits
    masks = []
    for word in words:
        labelled = _LABELLED.fullmatch(word) if len(words) < 12 and word.islower() else None
        values = [
            DIGITS_THEN_LETTERS.find(each) + 1 for each in (labelled[1] if labelled else word)
        ]
        if 0 in values or len(set(values)) < len(values):
            return None
        masks.append(mask_of(values))
    return _Row(place, words, masks)


def _square(run: list[_Row], lines: list[Line]) -> Iterator[Pencilled]:
    """``run`` as a candidate grid, unless it is an ordinary grid or something else altogether."""
    widths = [len(row.masks) for row in run]
    size = max(widths, key=widths.count)
    words = [word for row in run for word in row.words]
    masks = [mask for row in run for mask in row.masks]
    entered = {cell for cell, word in enumerate(words) if _ENTERED.fullmatch(word)}
    several = [word for word, mask in zip(words, masks, strict=True) if mask.bit_count() > 1]
    if size > 9:  # 12 is a number, unless there are letters too
        several = [word for word in several if not word.isdigit()]
    if not entered and (len(several) < 2 or len(run) < size - 1):
        return
    for row in run:
        number = lines[row.place].number
        if len(row.masks) != size:
            cause = f"this row has {counted(len(row.masks), 'cell')}, but the others have {size}"
            raise InputError(cause, number)
        if max(row.masks).bit_length() > size:
            highest = DIGITS_THEN_LETTERS[max(row.masks).bit_length() - 1]
            raise InputError(f"{highest} is not a candidate in a {size} x {size} grid", number)
    if len(run) != size:
        cause = f"the candidates that start here have {size} columns but {counted(len(run), 'row')}"
        raise InputError(cause, lines[run[0].place].number)
    yield Pencilled(run[0].place, run[-1].place + 1, size, masks, entered)
