"""Sudoku to start from. Their givens come from our own generator."""

from __future__ import annotations

from functools import partial
from math import isqrt
from typing import Any

from ..grid.document import DIGITS_THEN_LETTERS, Cage, Grid, sudoku
from ..kind import Example

_EASY = "5..1.7..4..75461...18...65.2..615..3..5...4..6..894..5.49...52...69213..3..4.8..9"
_MEDIUM = "..48....6.5..1.3.92..9...4........1.3.6...7.4.2........8...3..56.3.4..8.1....89.."
_HARD = "5...879.4.375...8.4...3..5.2......7.1.5...4.6.7......5.4..6...1.5...134.3.145...9"
_EXPERT = "56.1....4....4....4.82..6.7...61.8....5...4....3.94...8.9..35.1....2....3....8.69"
_EXTREME = "...9..2...8......4..61.47...7.2...36..8...4..92...6.7...26.95..3......9...5..2..."
_SIX = "...2..4126..3.1..55..3.1..3146..4..."
_SIXTEEN = (
    "...1..G.FE..C.B.F4..6.25..7.A.3....ECF.D.36.....G3.A....42..DF.8"
    "......E..5...B4..F6....8.....G..5.G7B.62.4.1..9DD..9...32BC..A8."
    ".E9..GC75...2..A82..D.A.61.3E7.B..4.....B....8G..G1...F..8......"
    "1.25..9E....B.C7.....83.D.EA1....A.G.5..17.2..E9.7.D..BC.6..G..."
)
_DIAGONAL = "....6..4.6.....3..5..23.7.6.6......1..8...6..3......9.8.6.15..7..2.....4.3..4...."
_KNIGHT = ".6..8....2...4.9..4.....5...1......9..4.5.3..3......7...5.....4..6.1...3....9..1."
_JIGSAW = "....5..71......76.4......5...5....13....6....84....6...6......8.29......59..1...."
_REGIONS = "112222333111222233111423333144455666445555566444556669777786999778888999777888899"
_THERMO = ".....5....74..............7..7.....85.......99.....3..8..............28....5....."
_THERMOMETERS = (
    *((18, 9, 0, 1, 2), (6, 7, 8, 17, 26), (62, 71, 80, 79, 78), (74, 73, 72, 63, 54)),
    *((39, 30, 21, 22), (41, 50, 59, 58), (24, 33, 42), (56, 47, 38)),
)
_CAGES = "aabbbccddeabfccggdehifjjkllhhifjkkmmnhopjkqqqnnopprsttuvoprrswwuvvxyzAABCCxxyzDDB"
_TOTALS = "11 20 22 21 12 9 10 22 14 14 21 11 15 14 15 21 10 21 17 5 7 14 5 20 5 6 11 7 12 13"


def _puzzle(line: str, rules: dict[str, Any]) -> Grid:
    givens = [DIGITS_THEN_LETTERS.find(symbol) + 1 for symbol in line]
    return sudoku(isqrt(len(line)), givens).replace(**rules)


def _example(name: str, title: str, line: str, **rules: Any) -> Example[Grid]:
    return Example(f"sudoku-{name}", title, partial(_puzzle, line, rules))


def _cages() -> tuple[Cage, ...]:
    return tuple(
        Cage(tuple(cell for cell, each in enumerate(_CAGES) if each == letter), int(total))
        for letter, total in zip(dict.fromkeys(_CAGES), _TOTALS.split(), strict=True)
    )


EXAMPLES = (
    _example("easy", "Easy", _EASY),
    _example("medium", "Medium", _MEDIUM),
    _example("hard", "Hard", _HARD),
    _example("expert", "Expert", _EXPERT),
    _example("extreme", "Extreme", _EXTREME),
    _example("6", "6 × 6", _SIX),
    _example("16", "16 × 16", _SIXTEEN),
    _example("killer", "Killer", "." * 81, cages=_cages()),
    _example("jigsaw", "Jigsaw", _JIGSAW, box=None, regions=tuple(map(int, _REGIONS))),
    _example("thermo", "Thermometers", _THERMO, thermometers=_THERMOMETERS),
    _example("diagonal", "Diagonals", _DIAGONAL, diagonals=("falling", "rising")),
    _example("anti-knight", "Anti-knight", _KNIGHT, anti_knight=True),
    _example("impossible", "No solution", "7" + _MEDIUM[1:]),
    _example("many", "Many solutions", _MEDIUM[:-3] + "..."),
)
