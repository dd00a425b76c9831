"""Text with no signature: one-line puzzles, grids, tables, candidate grids, or a mix of them."""

from __future__ import annotations

from heapq import merge

from ...files.errors import InputError, UnrecognisedError
from ...files.rows import NO_VALUE, all_cells, require_values
from ...files.source import Source
from ...files.tables import is_workbook, read_sheets
from ..document import Grid
from . import alphabets, candidates, leftovers, one_line, serials, squares, variants
from .cleaning import lines_of
from .lines import Line


def read(source: Source) -> list[Grid]:
    if source.is_archive and is_workbook(source):
        require_values(each for each in all_cells(read_sheets(source)) if each[1] == NO_VALUE)
    try:
        lines = lines_of(source)
        grids = _beside_numbers(source, lines) or read_lines(source, lines)
    except InputError as error:
        raise UnrecognisedError(error.cause, error.line, error.column) from None
    variants.suggest_latin(source, grids)
    return grids


def read_lines(source: Source, lines: list[Line]) -> list[Grid]:
    """At least one grid."""
    warned = len(source.warnings)
    try:
        grids = _usual_grids(source, lines)
    except InputError:
        del source.warnings[warned:]
        grids = alphabets.read(source, lines)
        if not grids:
            raise
    if len({grid.kind for grid in grids}) > 1:
        raise InputError("it has sudoku and also grids of a size with no boxes; separate them")
    variants.report(source, lines, grids)
    return grids


def _beside_numbers(source: Source, lines: list[Line]) -> list[Grid]:
    """The grids that are left when a few long numbers are taken out, if there are any of either."""
    rest, numbers = serials.without_serials(lines)
    alone = {line.text.strip() for line in lines} if numbers else set()
    if not numbers or any(
        each.text in alone and serials.is_a_puzzle(each.text) for each in numbers
    ):
        return []
    warned = len(source.warnings)
    try:
        grids = read_lines(source, rest)
    except InputError:
        del source.warnings[warned:]
        return []
    for number in numbers:
        if serials.could_be_a_puzzle(number.text):
            source.warn(f"the digits on line {number.number} are taken for a number, not a puzzle")
    return grids


def _usual_grids(source: Source, lines: list[Line]) -> list[Grid]:
    """Those in numbers, or in the letters from A."""
    grids: list[Grid] = []
    start = 0
    for found in candidates.find(lines):
        before = _values(source, lines[start : found.start])
        base = _take_game(before, found)
        grids += [*before, candidates.to_grid(source, found, base)]
        start = found.stop
    grids += _values(source, lines[start:])
    if grids:
        return grids
    for number, cause in leftovers.causes(lines):
        raise InputError(f"this puzzle cannot be read: {cause}", number)
    one_line.refuse_stubs(lines)
    first = next((line for line in lines if line.text.strip()), Line(1, ""))
    if first.text.strip().startswith(("http://", "https://")):
        cause = "this link does not hold a puzzle that Gridwright reads, and it uses no network"
    else:
        cause = "this is not a square grid, nor any other format that Gridwright reads"
    raise InputError(cause, first.number)


def _values(source: Source, lines: list[Line]) -> list[Grid]:
    """The grids that have one value or none in each cell."""
    single, rest = one_line.take(source, lines)
    cells = len(single[0].grid.givens) if single else None
    try:
        drawn = squares.read(source, rest)
    except InputError:
        if len(single) > 2:
            one_line.refuse_stubs(rest, cells)
        raise
    if not drawn:
        if single:
            one_line.refuse_stubs(rest, cells)
        leftovers.warn(source, rest)
    elif single:
        single = [each for each in single if any(each.grid.givens)]  # else a dotted line
        # A post often gives the same puzzle both as a line and as a picture.
        known = {each.grid.givens for each in single}
        drawn = [each for each in drawn if each.grid.givens not in known]
    placed = merge(single, drawn, key=lambda each: each.line)
    return variants.with_regions([each.grid for each in placed])


def _take_game(before: list[Grid], found: candidates.Pencilled) -> Grid | None:
    """Take off the grids that lead up to the candidates: the givens, then perhaps all values."""
    if not before or not candidates.agrees(found, before[-1]):
        return None
    last = before.pop()
    if before and candidates.agrees(found, before[-1]):
        return before.pop().filled(last.values)
    return last
