"""Hints on variants: sound, short, and lit."""

from random import Random

import pytest

from gridwright.core import Control, Options, ValueOrder
from gridwright.puzzles import solve
from gridwright.puzzles.grid.document import sudoku
from gridwright.puzzles.grid.hints import interplay
from gridwright.puzzles.grid.hints.hint import advise
from gridwright.puzzles.grid.hints.ladder import PATTERNS, advance
from gridwright.puzzles.grid.hints.position import board_of
from gridwright.puzzles.grid.rules.catalogue import RULES
from gridwright.puzzles.grid.rules.catalogue.areas import KillerCage
from gridwright.puzzles.grid.rules.catalogue.dots import BlackDot
from gridwright.puzzles.grid.rules.catalogue.lines import Thermometer
from support.rules import obeys, random_clue


def after_single_clues(grid):
    board = board_of(grid, Control())
    advance(board, 25)
    return board


def test_the_clue_with_the_fewest_cells_comes_first():
    dot = BlackDot((40, 41))
    (step,) = advise(sudoku(9).with_clues([Thermometer(tuple(range(8))), dot])).steps
    assert (step.technique, step.clues, step.base) == ("Black dot", (dot,), ((40, 41),))
    assert set(step.remove) == {(cell, value) for cell in (40, 41) for value in (5, 7, 9)}


def test_a_value_that_a_clue_needs_leaves_the_cells_that_see_all_its_places():
    board = after_single_clues(sudoku(9).with_clues([KillerCage((0, 3, 6), 8)]))
    step = next(interplay.arguments(1, board, 100))
    assert step.text.startswith("The cage at r1c1 needs 1 in r1c1, r1c4 or r1c7, so")
    assert step.remove == tuple((cell, 1) for cell in (1, 2, 4, 5, 7, 8))


def test_an_argument_cites_only_the_rules_that_it_needs():
    clues = KillerCage((0, 1), 5), KillerCage((4, 5), 6)
    board = after_single_clues(sudoku(9).with_clues(clues))
    assert all((8, 1) not in step.remove for step in interplay.arguments(1, board, 100))
    step = next(step for step in interplay.arguments(2, board, 100) if (8, 1) in step.remove)
    assert (step.clues, step.cover) == (clues[1:], (tuple(range(9)),))
    assert step.detail[:4] == (
        "Suppose that r1c9 is 1.",
        "Then r1c5 is 2, 4 or 5 and r1c6 is 2, 4 or 5.",
        "The cage at r1c5 adds up to 6 with no repeats, so r1c5 is 2 or 4 and r1c6 is 2 or 4.",
        "But then some cells of row 1 have too few values between them.",
    )


@pytest.mark.parametrize("seed", range(4))
def test_no_step_on_a_mix_of_rules_loses_a_solution(seed):
    random, blank = Random(seed), sudoku(6)
    hidden = solve(blank, Options(seed=seed, value_order=ValueOrder.RANDOM)).solution.values
    clues = (random_clue(random.choice(RULES[:-8]), blank.frame, random) for _ in range(90))
    true = [each for each in clues if obeys(blank.with_clues([each]), hidden)][:7]
    grid = blank.with_clues(true).with_givens({0: hidden[0]})
    boards = board_of(grid, Control()), after_single_clues(grid)
    rungs = [rung for rung in PATTERNS if rung.weight <= 36]
    steps = [step for board in boards for rung in rungs for step in rung.find(board, 36)]
    assert any(step.clues for step in steps)
    assert all(hidden[cell] != value for step in steps for cell, value in step.remove)
