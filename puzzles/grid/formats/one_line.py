"""Puzzles of one line each. Hashes, names, ratings and solutions beside them are skipped."""

from __future__ import annotations

import math
import re
from collections import Counter
from itertools import compress
from operator import ne

from ...files.errors import InputError
from ...files.source import Source
from ..document import BOXES, DIGITS_THEN_LETTERS, Grid
from .cells import BLANKS, Placed, grid_from_text, require_few
from .lines import Line, is_border, is_moment
from .trimming import trimmed
from .variants import is_region_map

_RUN = re.compile(r"[\w.*?·•□-]{9,}")
_DIGITS = re.compile(r"[0-9.]+")
_HASH = re.compile(r"(?=\d*[a-f])[\da-f-]{12,64}")
_LETTER = re.compile(r"[^\W\d_xX]")
_LINK_START = re.compile(r"https?://[^\s?]{0,200}\?")
_STUB = re.compile(r"(?=\d*[._*-])[\d._*-]{4,}|\d{9,}")
_EMPTY_CELLS = frozenset(blank for blank in BLANKS if len(blank) == 1) | {"x", "0"}
_LONGEST_ROW = len(DIGITS_THEN_LETTERS)
"""A run up to this long may be one row of a large grid."""


def take(source: Source, lines: list[Line]) -> tuple[list[Placed], list[Line]]:
    """The puzzles, and the other lines."""
    runs = [_runs(line.text) for line in lines]
    lengths = Counter(len(run) for found in runs for run in found)
    sides = range(6, _LONGEST_ROW + 1)
    long = {side * side for side in sides if _is_puzzle_length(source, side * side)}
    if any(length > min(long) and length not in long for length in lengths):
        runs = trimmed(lines, runs, long)
        lengths = Counter(len(run) for found in runs for run in found)
    whole = {length for length in lengths if _is_puzzle_length(source, length)}
    if not whole or (max(whole) <= _LONGEST_ROW and _are_rows(source, lines, runs, max(whole))):
        return [], lines
    usual = max(whole, key=lambda length: (length > _LONGEST_ROW, lengths[length], length))
    require_few(sum(map(bool, runs)) - 1)  # one may be a header
    grids: list[Placed] = []
    rest: list[Line] = []
    for line, found in zip(lines, runs, strict=True):
        # The first long run is the puzzle. If it is damaged, a solution after it must not do.
        run = next((run for run in found if len(run) * 2 > usual), "")
        if not run and len(found) == 1 and len(found[0]) in whole:
            run = found[0]
        if not run:
            rest.append(line)
        elif len(run) == usual or (len(run) in whole and not _cut_short(run, usual, lengths)):
            beside = found[found.index(run) + 1 :]
            for grid in _puzzles(source, run, beside, line.number):
                grids.append(Placed(line.number, grid))
        else:
            raise InputError(f"this puzzle has {len(run):,} cells, not {usual}", line.number)
    return grids, rest


def _puzzles(source: Source, first: str, beside: list[str], line: int) -> list[Grid]:
    """The puzzles of one line, and any map of regions, without their solutions."""
    size = math.isqrt(len(first))
    kept = [first]
    for run in beside:
        if len(run) != len(first):
            if len(run) * 4 > len(first) * 3 and _fits(run, size):
                source.warnings.append(f"a field of {len(run):,} cells on line {line} is left out")
        elif _solves(kept[-1], run):
            kept[-1] = run
        elif run != kept[-1] and not _solves(run, kept[-1]):
            kept.append(run)
    grids = [grid_from_text(source, kept[0], size, line)]
    for run in kept[1:]:
        grid = grid_from_text(source, run, size, line)
        if all(grid.givens) and not all(grids[-1].givens) and not is_region_map(grid):
            source.warnings.append(
                f"the full grid on line {line} is left out; it does not agree with the puzzle"
            )
        else:
            grids.append(grid)
    return grids


def _solves(solution: str, puzzle: str) -> bool:
    """Whether ``solution`` is full, and agrees with the givens of ``puzzle``."""
    size = math.isqrt(len(solution))
    empty = _EMPTY_CELLS
    if size > 9:  # X is a value of the largest grids, and 0 of those that are numbered from it
        empty -= {mark for mark in "0xX" if solution.count(mark) == size}
        puzzle, solution = puzzle.upper(), solution.upper()
    differing = compress(puzzle, map(ne, puzzle, solution))
    return empty.isdisjoint(solution) and empty.issuperset(differing)


def refuse_stubs(lines: list[Line], cells: int | None = None) -> None:
    """Raise if one of ``lines`` looks like a one-line puzzle that has lost or gained cells."""
    for line in lines:
        if is_moment(line.text):
            continue
        length = max(map(len, _runs(line.text)), default=0)
        if cells and _STUB.fullmatch(line.text.strip()) and not is_border(line.text):
            length = len(line.text.strip())
        elif cells or length < (12 if len(lines) < 3 else 40):
            continue
        nearest = min((size * size for size in BOXES), key=lambda count: abs(count - length))
        raise InputError(f"this puzzle has {length:,} cells, not {cells or nearest}", line.number)


def _runs(text: str) -> list[str]:
    if is_border(text):
        return []
    runs: list[str] = _RUN.findall(_LINK_START.sub(" ", text) if "://" in text else text)
    return [
        run for run in runs if _DIGITS.fullmatch(run) or not (_HASH.fullmatch(run) or _is_word(run))
    ]


def _is_word(run: str) -> bool:
    """Only large grids are written with many letters."""
    slack = 8 if len(run) < 25 else 0
    return len(run) < 100 and len(_LETTER.findall(run)) * 2 > len(run) - slack


def _is_puzzle_length(source: Source, length: int) -> bool:
    size = math.isqrt(length)
    usual = size in BOXES or (source.kind == "latin" and 4 <= size <= len(DIGITS_THEN_LETTERS))
    return usual and size * size == length


def _cut_short(run: str, usual: int, lengths: Counter[int]) -> bool:
    """Whether a run of another square length is likelier damaged than a smaller grid."""
    alone = lengths[len(run)] == 1 < lengths[usual] and len(run) * 2 > usual
    return len(run) < usual and (alone or not _fits(run, math.isqrt(len(run))))


def _are_rows(source: Source, lines: list[Line], runs: list[list[str]], length: int) -> bool:
    """Whether runs of 16 or 25 cells are the rows of a large grid, and not small grids."""
    side = math.isqrt(length)
    same = [run for found in runs for run in found if len(run) == length]
    if not _fits("".join(same), side):
        return True
    # A row with many letters passes for a word, and so is not among the runs.
    texts = (line.text.strip() for line in lines)
    rows = [text for text in texts if len(text) == length and _RUN.fullmatch(text)]
    if len(rows) >= length - 1 and _has_gap(rows) and not _fits("".join(rows), side):
        return True
    square = len(same) % length == 0 or (len(rows) > len(same) and len(rows) % length == 0)
    if not square or source.extension == ".sdm":
        return False
    return source.extension == ".sdk" or len(rows) > len(same) or _has_gap(same)


def _has_gap(rows: list[str]) -> bool:
    """Whether one is empty, as a row may well be and a puzzle in a list is not."""
    return any(map(_EMPTY_CELLS.issuperset, rows))


def _fits(text: str, size: int) -> bool:
    return set(text.upper()) - BLANKS <= set("0" + DIGITS_THEN_LETTERS[:size])
