"""Puzzles of one line each. Hashes, names, ratings and solutions beside them are skipped."""

from __future__ import annotations

import math
import re
from collections import Counter

from ...files.errors import InputError
from ...files.source import Source
from ..document import BOXES, DIGITS_THEN_LETTERS, Grid
from .cells import BLANKS, grid_from_text, require_few
from .lines import Line, is_border

_RUN = re.compile(r"[\w.*?·-]{9,}")
_HASH = re.compile(r"(?=\d*[a-f])[\da-f-]{12,64}")
_LETTER = re.compile(r"[^\W\d_xX]")
_LINK_START = re.compile(r"https?://[^\s?]{0,200}\?")
_STUB = re.compile(r"(?=\d*[._*-])[\d._*-]{4,}|\d{9,}")
_LONGEST_ROW = len(DIGITS_THEN_LETTERS)
"""A run up to this long may be one row of a large grid."""


def take(source: Source, lines: list[Line]) -> tuple[list[Grid], list[Line]]:
    """The puzzles, and the other lines."""
    runs = [_runs(line.text) for line in lines]
    lengths = Counter(len(run) for found in runs for run in found)
    whole = {length for length in lengths if _is_puzzle_length(source, length)}
    if not whole or (max(whole) <= _LONGEST_ROW and _are_rows(runs, max(whole))):
        return [], lines
    usual = max(whole, key=lambda length: (length > _LONGEST_ROW, lengths[length], length))
    require_few(sum(map(bool, runs)) - 1)  # one may be a header
    grids: list[Grid] = []
    rest: list[Line] = []
    for line, found in zip(lines, runs, strict=True):
        # The first long run is the puzzle. If it is damaged, a solution after it must not do.
        run = next((run for run in found if len(run) * 2 > usual), "")
        if not run and len(found) == 1 and len(found[0]) in whole:
            run = found[0]
        if not run:
            rest.append(line)
        elif len(run) == usual or (len(run) in whole and not _cut_short(run, usual, lengths)):
            grids.append(grid_from_text(source, run, math.isqrt(len(run)), line.number))
        else:
            raise InputError(f"this puzzle has {len(run):,} cells, not {usual}", line.number)
    return grids, rest


def refuse_stubs(lines: list[Line], cells: int | None = None) -> None:
    """Raise if one of ``lines`` looks like a one-line puzzle that has lost or gained cells."""
    for line in lines:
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
    return [run for run in runs if not _HASH.fullmatch(run) and not _is_word(run)]


def _is_word(run: str) -> bool:
    """Only large grids are written with many letters."""
    return len(run) < 100 and len(_LETTER.findall(run)) * 2 > len(run) - (len(run) < 25) * 8


def _is_puzzle_length(source: Source, length: int) -> bool:
    size = math.isqrt(length)
    usual = size in BOXES or (source.kind == "latin" and 4 <= size <= len(DIGITS_THEN_LETTERS))
    return usual and size * size == length


def _cut_short(run: str, usual: int, lengths: Counter[int]) -> bool:
    """Whether a run of another square length is likelier damaged than a smaller grid."""
    alone = lengths[len(run)] == 1 < lengths[usual] and len(run) * 2 > usual
    return len(run) < usual and (alone or not _fits(run, math.isqrt(len(run))))


def _are_rows(runs: list[list[str]], length: int) -> bool:
    """Whether runs of 16 or 25 cells are the rows of a large grid, and not small grids."""
    same = [run for found in runs for run in found if len(run) == length]
    written = "".join(same)
    empty = not set(written.upper()) - BLANKS - {"0"}
    return not _fits(written, math.isqrt(length)) or (empty and len(same) % length == 0)


def _fits(text: str, size: int) -> bool:
    return set(text.upper()) - BLANKS <= set("0" + DIGITS_THEN_LETTERS[:size])
