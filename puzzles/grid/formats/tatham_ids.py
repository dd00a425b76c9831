"""The descriptions of Solo and Unequal, from Simon Tatham's Portable Puzzle Collection."""

from __future__ import annotations

import re

from ...files.errors import InputError, quoted
from ..document import DIGITS_THEN_LETTERS, Cage, Grid, LatinSquare, Sudoku
from .cells import require_order

_SOLO = re.compile(r"([0-9]{1,4})(?:x([0-9]{1,4}))?((?:[jxka]|md?[0-9]|r[0-9]|d[tbiaeu])*)")
_UNEQUAL = re.compile(r"([0-9]{1,4})(a?)(?:d[a-z])?")
_UNEQUAL_CELL = re.compile(r"([a-z]*)([0-9]{1,3})([UDLR]*)")
_STEPS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}
_UNSUPPORTED = {
    "keen": "Keen has arithmetic cages",
    "towers": "Towers has skyscraper clues",
}


def puzzle(game: str, parameters: str, description: str) -> Grid:
    """``game`` is the puzzle's name in the collection."""
    reader = {"solo": _solo, "unequal": _unequal}.get(game.lower())
    if reader is None:
        rule = _UNSUPPORTED.get(game.lower(), f"{quoted(game)} has rules of its own")
        raise InputError(f"Simon Tatham's {rule}, which Gridwright cannot represent")
    try:
        return reader(parameters, description)
    except ValueError as error:
        raise InputError(str(error)) from None


def _solo(parameters: str, description: str) -> Grid:
    found = _SOLO.fullmatch(parameters)
    if found is None:
        raise InputError(f"{quoted(parameters)} are not parameters of Solo")
    options = found[3]
    jigsaw, killer = "j" in options, "k" in options
    height = int(found[1])
    width = int(found[2] or (1 if jigsaw else height))
    size = width * height
    require_order(size)
    parts = description.split(",")
    if len(parts) != 1 + jigsaw + 2 * killer:
        raise InputError(f"the description has {len(parts)} parts, not {1 + jigsaw + 2 * killer}")
    regions = [0] * size**2 if jigsaw else []
    for number, cells in enumerate(_walled(parts[1], size) if jigsaw else [], 1):
        if len(cells) != size:
            raise InputError(f"a region has {len(cells)} cells, not {size}")
        for cell in cells:
            regions[cell] = number
    sums = _numbers(parts[-1], size) if killer else []
    cages = _walled(parts[-2], size) if killer else []
    return Sudoku(
        size=size,
        box=None if jigsaw else (width, height),
        givens=tuple(_numbers(parts[0], size)),
        entries=(0,) * size**2,
        alphabet=DIGITS_THEN_LETTERS[:size] if 9 < size <= len(DIGITS_THEN_LETTERS) else "",
        regions=tuple(regions),
        diagonals=("falling", "rising") if "x" in options else (),
        cages=tuple(Cage(tuple(cells), max(sums[cell] for cell in cells)) for cells in cages),
    )


def _numbers(text: str, size: int) -> list[int]:
    """Numbers, with a letter for each run of empty cells and ``_`` between two numbers."""
    numbers: list[int] = []
    for token in re.findall(r"[0-9]{1,4}|[^_]", text[: 6 * size**2]):
        if "a" <= token <= "z":
            numbers += [0] * (ord(token) - ord("a") + 1)
        elif token.isascii() and token.isdigit():
            numbers.append(int(token))
        else:
            raise InputError(f"{quoted(token)} has no meaning in a Solo grid")
    if len(numbers) != size**2:
        raise InputError(f"the description has {len(numbers):,} cells, not {size**2}")
    return numbers


def _walled(text: str, size: int) -> list[list[int]]:
    """The areas between walls. A letter counts the open edges before the next wall."""
    inner = [(line, place) for line in range(size) for place in range(size - 1)]
    edges = [(row * size + at, row * size + at + 1) for row, at in inner]
    edges += [(at * size + column, (at + 1) * size + column) for column, at in inner]
    runs = ["_abcdefghijklmnopqrstuvwxyz".find(letter) for letter in text[: len(edges) + 2]]
    # A z is a long run with no wall after it. Versions differ on whether it is 25 or 26 long.
    for long_run in (25, 26):
        is_open = [
            each
            for run in runs
            for each in ([True] * long_run if run == 26 else [True] * run + [False])
        ]
        if -1 not in runs and len(is_open) == len(edges) + 1:
            break
    else:
        raise InputError(f"the walls do not fit a {size} x {size} grid")
    areas = [[cell] for cell in range(size**2)]
    for (first, second), joined in zip(edges, is_open, strict=False):
        if joined and areas[first] is not areas[second]:
            kept, merged = sorted((areas[first], areas[second]), key=len, reverse=True)
            kept += merged
            for cell in merged:
                areas[cell] = kept
    return [sorted(area) for area in {id(area): area for area in areas}.values()]


def _unequal(parameters: str, description: str) -> Grid:
    found = _UNEQUAL.fullmatch(parameters)
    if found is None:
        raise InputError(f"{quoted(parameters)} are not parameters of Unequal")
    if found[2]:
        raise InputError("Unequal's Adjacent mode has bars, which Gridwright cannot represent")
    size = int(found[1])
    require_order(size)
    givens: list[int] = []
    signs = []
    for text in description.removesuffix(",").split(",")[: size**2 + 1]:
        written = _UNEQUAL_CELL.fullmatch(text) if len(text) < 500 else None
        if written is None:
            raise InputError(f"{quoted(text)} is not a cell of Unequal")
        givens += [0] * sum(ord(letter) - ord("a") + 1 for letter in written[1])
        row, column = divmod(len(givens), size)
        for down, right in map(_STEPS.__getitem__, written[3]):
            if not (0 <= row + down < size and 0 <= column + right < size):
                raise InputError(f"the sign in {quoted(text)} points out of the grid")
            signs.append(((row + down) * size + column + right, len(givens)))
        givens.append(int(written[2]))
        if len(givens) > size**2:
            raise InputError(f"the description has more than {size**2} cells")
    if len(givens) != size**2:
        raise InputError(f"the description has {len(givens)} cells, not {size**2}")
    return LatinSquare(size=size, givens=tuple(givens), entries=(0,) * size**2, signs=tuple(signs))
