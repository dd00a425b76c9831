"""Sudoku to start from. Their givens come from our own generator."""

from __future__ import annotations

from functools import partial
from math import isqrt

from ..grid.document import DIGITS_THEN_LETTERS, Grid, sudoku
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


def _puzzle(title: str, line: str) -> Grid:
    givens = [DIGITS_THEN_LETTERS.find(symbol) + 1 for symbol in line]
    return sudoku(isqrt(len(line)), givens).replace(title=f"Sudoku: {title.lower()}")


EXAMPLES = tuple(
    Example(f"sudoku-{name}", title, partial(_puzzle, title, line))
    for name, title, line in (
        ("easy", "Easy", _EASY),
        ("medium", "Medium", _MEDIUM),
        ("hard", "Hard", _HARD),
        ("expert", "Expert", _EXPERT),
        ("extreme", "Extreme", _EXTREME),
        ("6", "6 × 6", _SIX),
        ("16", "16 × 16", _SIXTEEN),
        ("impossible", "No solution", "7" + _MEDIUM[1:]),
        ("many", "Many solutions", "..." + _MEDIUM[3:-3] + "..."),
    )
)
