"""Variants to start from. Each has one solution, which propagation finds without search."""

from __future__ import annotations

import math
from string import ascii_letters

from ..kind import Example
from .document import Cage, Grid, latin_square, sudoku
from .rules.catalogue.areas import DifferenceCage, ProductCage, QuotientCage, SumCage
from .rules.catalogue.dots import BlackDot, WhiteDot
from .rules.catalogue.lines import Renban, Whisper
from .rules.catalogue.outside import Skyscraper
from .rules.catalogue.sum_lines import Arrow


def _killer() -> Grid:
    cages = "aabccddeefgbhhiijjfgkllmmnnookppqrrnstuuuqvvwstxxyzAvwBBCDyzAEFGCCDHIIEFGJJJHKKLL"
    totals = "5 10 5 13 13 13 12 10 15 8 7 16 5 14 13 10 13 7 13 8 17 20 5 11 7 3 10 4 24 10 11 12"
    totals += " 7 10 10 13 13 8"
    return sudoku(9).replace(
        title="Killer sudoku",
        cages=tuple(
            Cage(tuple(cell for cell, name in enumerate(cages) if name == letter), int(total))
            for letter, total in zip(ascii_letters, totals.split(), strict=False)
        ),
    )


def _jigsaw() -> Grid:
    givens = "..93.6..4.34.2..1..9...1.3..........3..9.7..8..........5.2...6..4..9.28.2..6.84.."
    regions = "111222233111122333141222333444555663444555666744555666777888969777889999778888999"
    return _given(givens).replace(title="Jigsaw sudoku", box=None, regions=tuple(map(int, regions)))


def _thermometers() -> Grid:
    givens = "......2......4...............................1.8...........29......5......5....7."
    paths = (
        "21 11 12 13 14 15, 53 54 55 56 46, 72 73 74 84 94, 19 18 28 27 26, 44 45 35 36, "
        "31 32 42 52, 76 66 65 75, 23 24 34 33, 82 92 91 81"
    )
    thermometers = tuple(_cells(9, path) for path in paths.split(","))
    return _given(givens).replace(title="Thermo sudoku", thermometers=thermometers)


def _diagonals() -> Grid:
    givens = "..93.6....4..7.....58..9.........6..3..5.8..7..1.........8..96.....1..5....7.24.."
    return _given(givens).replace(title="Sudoku X", diagonals=("falling", "rising"))


def _anti_knight() -> Grid:
    givens = "...3.6....6..4..9..4...2...4.........5.2.8.4.........5...6...1..1..2..8....8.4..."
    return _given(givens).replace(title="Anti-knight sudoku", anti_knight=True)


def _futoshiki() -> Grid:
    pairs = "14 13, 15 14, 21 11, 22 12, 23 24, 32 33, 35 36, 52 62, 53 54, 56 46"
    signs = tuple(_cells(6, pair) for pair in pairs.split(","))
    square = latin_square(6, _given(".......4.......6..6.5.........3...1.").givens)
    return square.replace(title="Futoshiki", signs=signs)


def _lines_and_dots() -> Grid:
    givens = "......1.....8.............9.5.91......7....3....4.................5.............."
    places = {
        Arrow: "34 35 36 37, 71 61 52 41, 19 28 38 47",
        Whisper: "94 83 72 81 91, 99 98 87 96 95",
        Renban: "67 68 59 49, 75 66 57 48",
        BlackDot: "13 14, 85 86, 82 92",
        WhiteDot: "69 79, 15 16, 46 56",
    }
    clues = (rule(_cells(9, each)) for rule, text in places.items() for each in text.split(","))
    return _given(givens).with_clues(clues).replace(title="Arrows, lines and dots")


def _kenken() -> Grid:
    cages = {
        SumCage: "12:11 21 22, 8:16 26, 9:25 35, 8:31 41 42, 7:36 46 56, 15:64 65 66",
        DifferenceCage: "3:32 33, 2:62 63",
        ProductCage: "24:12 13, 8:23 24, 36:34 43 44, 20:45 54 55, 15:52 53",
        QuotientCage: "2:14 15, 3:51 61",
    }
    parts = ((rule, each.split(":")) for rule, text in cages.items() for each in text.split(","))
    clues = (rule(_cells(6, cells), int(number)) for rule, (number, cells) in parts)
    return latin_square(6).with_clues(clues).replace(title="KenKen")


def _towers() -> Grid:
    square = latin_square(5).replace(title="Towers")
    sides = {(-1, None): "2.4..", (5, None): ".3.2.", (None, -1): "213.4", (None, 5): "3223."}
    return square.with_clues(
        Skyscraper.options(square.frame, (row or at, column or at), int(seen))[0]
        for (row, column), text in sides.items()
        for at, seen in enumerate(text)
        if seen != "."
    )


def _given(text: str) -> Grid:
    return sudoku(math.isqrt(len(text)), [int(digit) for digit in text.replace(".", "0")])


def _cells(size: int, text: str) -> tuple[int, ...]:
    """Each cell is written as its row and then its column."""
    return tuple((int(word[0]) - 1) * size + int(word[1]) - 1 for word in text.split())


SUDOKU_VARIANTS = (
    Example("sudoku-killer", "Killer", _killer),
    Example("sudoku-jigsaw", "Jigsaw", _jigsaw),
    Example("sudoku-thermo", "Thermometers", _thermometers),
    Example("sudoku-diagonals", "Diagonals", _diagonals),
    Example("sudoku-anti-knight", "Anti-knight", _anti_knight),
    Example("sudoku-lines", "Arrows, lines and dots", _lines_and_dots),
)
FUTOSHIKI = Example("latin-futoshiki", "Futoshiki", _futoshiki)
LATIN_VARIANTS: tuple[Example[Grid], ...] = (
    FUTOSHIKI,
    Example("latin-kenken", "KenKen", _kenken),
    Example("latin-towers", "Towers", _towers),
)
