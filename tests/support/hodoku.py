"""The cases of HoDoKu's regression library, and the steps of ours that answer them."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from gridwright.core import Control
from gridwright.puzzles.grid.document import sudoku
from gridwright.puzzles.grid.hints.ladder import NO_CEILING, PATTERNS
from gridwright.puzzles.grid.hints.position import board_of, solutions_of
from gridwright.puzzles.grid.hints.techniques.board import Board

CHAINS = "X-chain|XY-chain|Alternating inference chain"
GROUPED = "Grouped X-chain|Grouped inference chain"
TECHNIQUES = {
    "Full house": ("0000", "Full house"),
    "Hidden single": ("0002", "Hidden single"),
    "Naked single": ("0003", "Naked single"),
    "Pointing": ("0100", "Pointing"),
    "Claiming": ("0101", "Claiming"),
    "Naked pair": ("0110-1 0200", "Naked pair"),
    "Naked triple": ("0111-1 0201", "Naked triple"),
    "Naked quad": ("0202", "Naked quad"),
    "Hidden pair": ("0210", "Hidden pair"),
    "Hidden triple": ("0211", "Hidden triple"),
    "Hidden quad": ("0212", "Hidden quad"),
    "X-wing": ("0300", "X-wing"),
    "Swordfish": ("0301", "Swordfish"),
    "Jellyfish": ("0302", "Jellyfish"),
    "Finned and sashimi X-wing": ("0310 0320", "Finned X-wing"),
    "Finned and sashimi swordfish": ("0311 03111 0321 03211", "Finned swordfish"),
    "Finned and sashimi jellyfish": ("0312 03121 0322 03221", "Finned jellyfish"),
    "Skyscraper": ("0400", "Skyscraper"),
    "Two-string kite": ("0401 0404", "Two-string kite"),
    "Empty rectangle": ("0402 0402-1 0405", "Empty rectangle|Turbot fish"),
    "Turbot fish": ("0403", "Turbot fish|Skyscraper|Two-string kite"),
    "Simple colouring": ("0500 0501", "Simple colouring"),
    "Multi-colouring": ("0502 0503", "Multi-colouring"),
    **{
        f"Unique rectangle type {n + 1}": (f"060{n}-1 060{n}-2", f"Unique rectangle type {n + 1}")
        for n in range(6)
    },
    "Hidden rectangle": ("0606-1 0606-2", "Hidden rectangle"),
    "BUG+1": ("0610", "BUG+1"),
    "XY-wing": ("0800", "XY-wing"),
    "XYZ-wing": ("0801", "XYZ-wing"),
    "W-wing": ("0803", "W-wing"),
    "X-chain": ("0701", "X-chain"),
    "XY-chain and remote pair": ("0702 0703", "XY-chain"),
    "Inference chain and nice loop": ("0706 0707-1 0707-2 0708-1 0708-2", CHAINS),
    "Grouped chain and loop": ("0709-1 0710-1 0710-2 0711-1 0711-2", GROUPED),
    "ALS-XZ": ("0901-1 0901-2", "ALS-XZ"),
}
"""For each row of the table, the library's codes and the names of our steps."""


class Case(NamedTuple):
    code: str
    board: Board
    removals: set[tuple[int, int]]
    """A placement counts as the removal of the cell's other candidates."""


def cases(path: Path, wanted: Callable[[str], bool]) -> Iterator[Case]:
    for line in path.read_text(encoding="latin-1").splitlines():
        if line.startswith(":") and wanted(line.split(":")[1]):
            _, code, _, cells, deleted, removed, placed, *_ = line.split(":")
            grid = sudoku(9, [int(each) for each in cells.replace("+", "").replace(".", "0")])
            solutions = solutions_of(grid, Control())
            board = board_of(grid, Control(), solutions[0].values if len(solutions) == 1 else ())
            for candidate in _candidates(deleted):
                board.remove(*candidate)
            yield Case(code, board, effect(board, _candidates(placed), _candidates(removed)))


def _candidates(text: str) -> list[tuple[int, int]]:
    return [(9 * int(row) + int(column) - 10, int(value)) for value, row, column in text.split()]


def effect(board: Board, place, remove) -> set[tuple[int, int]]:
    """Removals, with each placement standing for itself and for the cell's other candidates."""
    others = {
        each for cell, value in place for each in board.candidates([cell]) if each[1] != value
    }
    return {*remove, *others, *((cell, -value) for cell, value in place)}


def effects(case: Case, techniques: str) -> Iterator[set[tuple[int, int]]]:
    """What each step by one of ``techniques`` does."""
    wanted = techniques.split("|")
    return (
        effect(case.board, step.place, step.remove)
        for rung in PATTERNS
        for step in rung.find(case.board, NO_CEILING)
        if step.technique in wanted
    )
