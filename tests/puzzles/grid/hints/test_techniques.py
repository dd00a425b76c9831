"""Each technique against HoDoKu's published cases, and every step against the solution."""

from collections import Counter
from itertools import accumulate
from operator import or_
from random import Random

import pytest

from gridwright.core import Control
from gridwright.puzzles import load
from gridwright.puzzles.grid.document import latin_square, sudoku
from gridwright.puzzles.grid.generation.generator import generate
from gridwright.puzzles.grid.generation.latin_squares import completable
from gridwright.puzzles.grid.hints.ladder import all_steps, easiest_step, follow
from gridwright.puzzles.grid.hints.position import board_of, solutions_of, solvable_board
from gridwright.puzzles.grid.hints.rating import Level
from support.data import shared
from support.hodoku import TECHNIQUES, cases, effects

LIBRARY = "data/sudoku/hodoku_reglib-1.3.txt"


def example(name):
    return load(f"example:{name}")[0]


def assert_sound(step, solutions):
    assert step.place or step.remove
    for solution in solutions:
        truth = set(enumerate(solution.values))
        assert truth.isdisjoint(step.remove), step.text
        assert truth.issuperset(step.place), step.text


def test_the_library_cases_are_found():
    names = {code: names for codes, names in TECHNIQUES.values() for code in codes.split()}
    tried = Counter()
    for case in cases(shared(LIBRARY), lambda code: code in names and tried[code] < 1):
        tried[case.code] += 1
        assert any(
            case.removals <= made for made in accumulate(effects(case, names[case.code]), or_)
        )
    assert set(tried) == set(names)


def test_the_library_cases_that_must_fail_are_not_found():
    names = {"0606-x": "Hidden rectangle", "0610-x": "BUG+1"}
    failing = list(cases(shared(LIBRARY), names.__contains__))
    assert len(failing) == 4
    for case in failing:
        made = list(effects(case, names[case.code]))
        assert case.removals not in made if case.code == "0606-x" else not made


@pytest.mark.parametrize(
    "name",
    [
        *("sudoku-expert", "sudoku-6", "sudoku-killer", "sudoku-jigsaw", "sudoku-thermo"),
        *("sudoku-diagonals", "sudoku-anti-knight", "latin-futoshiki"),
    ],
)
def test_every_available_step_keeps_the_solution(name):
    grid = example(name)
    solutions = solutions_of(grid, Control())
    board = solvable_board(grid, Control())
    looks = 0
    for number, step in enumerate(follow(board)):
        assert_sound(step, solutions)
        if number % 10 == 9 and board.empty and sum(map(int.bit_count, board.where)) < 130:
            looks += 1
            for other in all_steps(board):
                assert_sound(other, solutions)
                assert all(board.has(*candidate) for candidate in other.remove + other.place)
    assert looks
    assert tuple(board.values) == solutions[0].values


@pytest.mark.parametrize("seed", range(4))
def test_with_several_solutions_every_step_holds_in_all_of_them(seed):
    grid = completable(6, 40, seed=seed)
    if seed % 2:
        puzzle = generate(sudoku(6), Level.EASY, seed=seed)
        givens = [cell for cell, value in enumerate(puzzle.givens) if value]
        grid = puzzle.with_givens(dict.fromkeys(Random(seed).sample(givens, 5), 0))
    solutions = solutions_of(grid, Control(), 1000)
    assert 1 < len(solutions) < 1000
    board = solvable_board(grid, Control())
    for step in all_steps(board):
        assert_sound(step, solutions)
    for step in follow(board):
        assert_sound(step, solutions)
    assert board.empty


def test_a_rectangle_is_not_deadly_where_a_sign_tells_the_two_ways_apart():
    square = latin_square(4, [0, 0, 3, 4, 0, 0, 4, 3, 3, 4, 1, 2, 4, 3, 2, 1])
    open_ended = square.with_givens({8: 0, 11: 0, 4: 0, 7: 0})
    signed = open_ended.replace(signs=((0, 1), (4, 8)))
    solutions = solutions_of(signed, Control())
    assert len(solutions) == 1
    for step in all_steps(solvable_board(signed, Control())):
        assert_sound(step, solutions)
    blind = board_of(open_ended, Control(), solutions[0].values)
    with pytest.raises(AssertionError):  # noqa: PT012 - the same position without the guard
        for step in all_steps(blind):
            assert_sound(step, solutions)


def test_the_step_chosen_is_the_lightest_of_all():
    board = solvable_board(example("sudoku-expert"), Control())
    compared = 0
    while board.empty:
        step = easiest_step(board)
        if step.weight > Level.MEDIUM.ceiling:
            compared += 1
            assert step.weight == all_steps(board)[0].weight
        board.apply(step)
    assert compared > 3
