"""The descriptions of Solo, Unequal, Keen and Towers, from Simon Tatham's collection."""

from __future__ import annotations

import re

from ...files.errors import InputError, quoted
from ..document import DIGITS_THEN_LETTERS, Cage, Grid, Sudoku, latin_square
from ..rules.catalogue.areas import DifferenceCage, ProductCage, QuotientCage, SumCage
from ..rules.catalogue.dots import WhiteDot
from ..rules.catalogue.outside import Skyscraper
from ..rules.catalogue.switches import NonConsecutive
from .cells import require_order

_SOLO = re.compile(r"([0-9]{1,4})(?:x([0-9]{1,4}))?((?:[jxka]|md?[0-9]|r[0-9]|d[tbiaeu])*)")
_UNEQUAL = re.compile(r"([0-9]{1,4})(a?)(?:d[a-z])?")
_UNEQUAL_CELL = re.compile(r"([a-z]*)([0-9]{1,3})([UDLR]*)")
_STEPS = {"U": (-1, 0), "D": (1, 0), "L": (0, -1), "R": (0, 1)}
_SQUARE = re.compile(r"([0-9]{1,4})(?:d[a-z])?m?")
_OPERATORS = {"a": SumCage, "s": DifferenceCage, "m": ProductCage, "d": QuotientCage}


def puzzle(game: str, parameters: str, description: str) -> Grid:
    """``game`` is the puzzle's name in the collection."""
    readers = {"solo": _solo, "unequal": _unequal, "keen": _keen, "towers": _towers}
    reader = readers.get(game.lower())
    if reader is None:
        raise InputError(f"Simon Tatham's {quoted(game)} has rules that Gridwright does not know")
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
            raise InputError(f"{quoted(token)} has no meaning in a grid")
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
    square = latin_square(size, givens)
    if not found[2]:
        return square.replace(signs=tuple(signs))
    # In Adjacent mode a letter is a bar between consecutive values, and all bars are given.
    bars = sorted({tuple(sorted(pair)) for pair in signs})
    return square.with_clues([*map(WhiteDot, bars), NonConsecutive()])


def _size(game: str, parameters: str) -> int:
    found = _SQUARE.fullmatch(parameters)
    if found is None:
        raise InputError(f"{quoted(parameters)} are not parameters of {game}")
    require_order(int(found[1]))
    return int(found[1])


def _keen(parameters: str, description: str) -> Grid:
    """Walls, in which a number repeats the letter before it, and then a clue for each cage."""
    size = _size("Keen", parameters)
    walls, _, rest = description.partition(",")
    spelled = re.sub(
        r"([a-z_])([0-9]{1,3})", lambda run: run[1] * int(run[2]), walls[: 4 * size**2]
    )
    cages = sorted(_walled(spelled, size))
    if not re.fullmatch(r"(?:[asmd][0-9]{1,10})*", rest):
        raise InputError(f"{quoted(rest)} are not clues of Keen")
    clues = re.findall(r"([a-z])([0-9]+)", rest)
    if len(clues) != len(cages):
        raise InputError(f"there are {len(cages)} cages, but {len(clues)} clues")
    pairs = zip(cages, clues, strict=True)
    return latin_square(size).with_clues(
        _OPERATORS[letter](tuple(cells), int(number)) for cells, (letter, number) in pairs
    )


def _towers(parameters: str, description: str) -> Grid:
    """The clues above, below, to the left and to the right, and then perhaps some givens."""
    size = _size("Towers", parameters)
    edge, _, givens = description.partition(",")
    numbers = edge.split("/")
    if len(numbers) != 4 * size or not all(re.fullmatch("[0-9]{0,3}", each) for each in numbers):
        raise InputError(f"Towers of size {size} needs {4 * size} clues, each a number or nothing")
    square = latin_square(size, _numbers(givens, size) if givens else ())
    places = [(row, column) for row in (-1, size) for column in range(size)]
    places += [(row, column) for column in (-1, size) for row in range(size)]
    return square.with_clues(
        Skyscraper.options(square.frame, place, int(number))[0]
        for place, number in zip(places, numbers, strict=True)
        if number
    )
