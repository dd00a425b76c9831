"""The generator and the setter's tools, against counting solutions."""

import pytest

from gridwright.core import Control
from gridwright.puzzles import InputError, load
from gridwright.puzzles.grid.document import latin_square, sudoku
from gridwright.puzzles.grid.generation.booklet import items_for
from gridwright.puzzles.grid.generation.generator import generate
from gridwright.puzzles.grid.generation.givens import (
    Completion,
    completing_givens,
)
from gridwright.puzzles.grid.generation.spare import Audit, audit, without
from gridwright.puzzles.grid.generation.symmetry import Symmetry
from gridwright.puzzles.grid.hints import position
from gridwright.puzzles.grid.hints.path import rate_puzzle
from gridwright.puzzles.grid.hints.position import solutions_of
from gridwright.puzzles.grid.hints.rating import Level
from gridwright.puzzles.grid.rules.catalogue.dots import WhiteDot
from gridwright.puzzles.grid.rules.catalogue.switches import NonConsecutive
from gridwright.puzzles.grid.solving.search import solve

SIX = load("example:sudoku-6")[0]


def count(grid):
    return len(solutions_of(grid, Control()))


@pytest.mark.parametrize("level", Level)
def test_a_new_puzzle_is_unique_and_of_its_level(level):
    puzzle = generate(sudoku(9), level, seed=1)
    assert count(puzzle) == 1
    assert rate_puzzle(puzzle, Control()).level is level


@pytest.mark.parametrize(
    "rules",
    [
        latin_square(6),
        sudoku(8),
        load("example:sudoku-jigsaw")[0],
        load("example:latin-futoshiki")[0],
    ],
)
def test_other_sizes_and_rules_are_kept(rules):
    puzzle = generate(rules, Level.MEDIUM, seed=1)
    assert puzzle.replace(givens=rules.givens, title=rules.title) == rules
    assert rate_puzzle(puzzle, Control()).level is Level.MEDIUM


@pytest.mark.parametrize(
    ("symmetry", "moves"),
    [
        (Symmetry.HALF_TURN, [lambda rows: [row[::-1] for row in rows[::-1]]]),
        (Symmetry.QUARTER_TURN, [lambda rows: list(zip(*rows[::-1], strict=True))]),
        (Symmetry.MIRROR, [lambda rows: [row[::-1] for row in rows]]),
        (Symmetry.DOUBLE_MIRROR, [lambda rows: rows[::-1], lambda rows: [r[::-1] for r in rows]]),
        (Symmetry.DIAGONAL, [lambda rows: list(zip(*rows, strict=True))]),
    ],
)
def test_the_givens_have_the_symmetry(symmetry, moves):
    rows = [tuple(map(bool, row)) for row in generate(sudoku(9), Level.EASY, symmetry).rows()]
    assert all(move(rows) == rows for move in moves)


def test_what_cannot_be_made_is_refused():
    with pytest.raises(InputError, match="too small to be harder than easy"):
        generate(sudoku(4), Level.HARD)
    with pytest.raises(InputError, match="no grid keeps"):
        generate(latin_square(5).replace(signs=((0, 1), (1, 6), (6, 5), (5, 0))), Level.EASY)


def test_a_given_is_redundant_if_the_puzzle_is_unique_without_it():
    givens = [(cell, value) for cell, value in enumerate(SIX.givens) if value]
    spare = tuple(given for given in givens if count(SIX.with_givens({given[0]: 0})) == 1)
    assert 0 < len(spare) < len(givens)
    assert audit(SIX).spare == spare
    assert audit(load("example:sudoku-impossible")[0]).solutions == 0


def test_a_clue_is_spare_if_the_same_solution_is_the_only_one_without_it():
    square = latin_square(4, [1] + [0] * 15)
    hidden = (1, 3, 2, 4, 4, 2, 3, 1, 3, 1, 4, 2, 2, 4, 1, 3)
    dots = [WhiteDot((a, b)) for a, b in square.frame.pairs() if abs(hidden[a] - hidden[b]) == 1]
    grid = square.with_givens({1: 3, 4: 4}).with_clues([*dots, NonConsecutive()])
    items = [(0, 1), (1, 3), (4, 4), *grid.clues]
    left = {
        item: [each.values for each in solutions_of(without(grid, item), Control())]
        for item in items
    }
    found = audit(grid)
    assert found.spare == tuple(item for item in items if left[item] == [hidden])
    assert (found.solutions, found.tried) == (1, len(items))
    assert found.spare
    assert not set(dots) & set(found.spare)


@pytest.mark.parametrize("sample", [200, 2])
def test_the_givens_that_make_it_unique_are_all_found(sample, monkeypatch):
    monkeypatch.setattr("gridwright.puzzles.grid.generation.givens._SAMPLE", sample)
    loose = SIX.with_givens({3: 0, 6: 0, 7: 0, 8: 0})
    tries = [(cell, value) for cell in range(36) for value in range(1, 7) if not loose.givens[cell]]
    enough = tuple(each for each in tries if count(loose.with_givens(dict([each]))) == 1)
    assert enough
    assert completing_givens(loose) == Completion(alone=enough)
    assert completing_givens(SIX) == Completion()


def test_when_one_given_is_not_enough_a_minimal_few_are_offered():
    together = dict(completing_givens(sudoku(4)).together)
    puzzle = sudoku(4).with_givens(together)
    assert count(puzzle) == 1
    assert all(count(puzzle.with_givens({cell: 0})) > 1 for cell in together)


@pytest.mark.parametrize(
    ("task", "sort"), [(audit, Audit), (lambda grid, control: items_for([grid], control), int)]
)
def test_the_searches_inside_a_task_do_not_report_to_its_listener(task, sort, monkeypatch):
    def talkative(grid, options, control):
        control.report("still searching")
        return solve(grid, options, control)

    monkeypatch.setattr(position, "solve", talkative)
    reports = []
    task(SIX, Control(on_report=reports.append))
    assert set(map(type, reports)) == {sort}
