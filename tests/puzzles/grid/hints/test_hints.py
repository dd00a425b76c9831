"""Hints, paths and ratings, as the player meets them."""

import pickle
from functools import reduce

import pytest

from gridwright.core import Control, Options
from gridwright.puzzles import load, loads
from gridwright.puzzles.grid.check import direct_candidates, values_in
from gridwright.puzzles.grid.document import Marks, sudoku
from gridwright.puzzles.grid.hints.hint import advise, mended, taken
from gridwright.puzzles.grid.hints.ladder import advance, easiest_step
from gridwright.puzzles.grid.hints.path import Ending, rate_puzzle, solution_path
from gridwright.puzzles.grid.hints.position import solutions_of, solvable_board
from gridwright.puzzles.grid.hints.rating import Level
from gridwright.puzzles.grid.hints.trace import Positions, trace_path
from gridwright.puzzles.grid.hints.trial import EASIEST
from support.data import shared

MEDIUM = load("example:sudoku-medium")[0]
TRUTH = solutions_of(MEDIUM, Control())[0].values


def before_first_removal():
    steps = solution_path(MEDIUM).steps
    count = next(number for number, step in enumerate(steps) if step.remove)
    return reduce(taken, steps[:count], MEDIUM), steps[count]


def test_each_level_has_an_example_and_scores_rise_with_it():
    ratings = [rate_puzzle(load(f"example:sudoku-{each.value}")[0], Control()) for each in Level]
    assert [rating.level for rating in ratings] == list(Level)
    assert [rating.score for rating in ratings] == sorted({rating.score for rating in ratings})
    assert [rating.guessed for rating in ratings] == [False, False, False, False, True]


def test_taking_hint_after_hint_solves_the_puzzle():
    grid = MEDIUM
    while (advice := advise(grid)).steps:
        grid = taken(grid, advice.steps[0])
    assert grid.values == TRUTH
    assert advice.remark == "The puzzle is solved."


def test_a_wrong_entry_comes_before_any_step():
    wrong = TRUTH[0] % 9 + 1
    grid = MEDIUM.with_entries({0: wrong, 1: TRUTH[1]})
    advice = advise(grid)
    assert not advice.steps
    assert advice.mistake.text == f"The {wrong} in r1c1 is wrong."
    assert mended(grid, advice.mistake) == MEDIUM.with_entries({1: TRUTH[1]})


@pytest.mark.parametrize(
    "marks", [Marks(0, strikes=(TRUTH[0],)), Marks(0, notes=(TRUTH[0] % 9 + 1,))]
)
def test_a_wrongly_struck_note_is_pointed_out_without_naming_the_value(marks):
    grid = MEDIUM.replace(marks=(marks,))
    mistake = advise(grid).mistake
    assert mistake.cells == (0,)
    assert mistake.text == "The notes in r1c1 leave out the value that belongs there."
    assert advise(mended(grid, mistake)).steps


def test_with_many_solutions_only_moves_that_leave_none_are_mistakes():
    grid = sudoku(4).with_entries({0: 1, 15: 2})
    assert advise(grid).mistake is None
    assert advise(grid.with_entries({3: 1})).mistake.entries == ((0, 1), (3, 1))


def test_a_step_that_the_notes_already_show_is_not_offered_again():
    grid, step = before_first_removal()
    assert advise(grid).steps == (step,)
    noted = grid.replace(marks=tuple(Marks(at, (TRUTH[at],)) for at in dict(step.remove)))
    assert set(advise(noted).steps[0].remove).isdisjoint(step.remove)


def test_a_trial_tells_only_what_its_assumption_forces():
    board = solvable_board(load("example:sudoku-extreme")[0], Control())
    advance(board, EASIEST - 1)
    step = easiest_step(board)
    assert step.guessed
    assert len(step.links) == len(step.pattern) == len(step.detail) - 2
    board.place(*step.remove[0])
    for cell, value in step.pattern:
        houses = board.geometry.houses_of[cell]
        only_place = any(board.where[value] & house.bits == 1 << cell for house in houses)
        assert only_place or board.candidates([cell]) == ((cell, value),)
        board.place(cell, value)


def test_the_hardest_puzzles_are_refuted_by_search_and_say_so():
    line = shared("data/sudoku/forum_hardest_1106.txt").read_text().split()[0]
    board = solvable_board(loads(line)[0], Control())
    advance(board, EASIEST - 1)
    step = easiest_step(board)
    assert step.guessed
    assert "further guess" in step.text
    assert [board.solution[cell] != value for cell, value in step.remove] == [True]


@pytest.mark.parametrize(
    ("grid", "ending"),
    [(sudoku(4), Ending.AMBIGUOUS), (load("example:sudoku-impossible")[0], Ending.UNSATISFIABLE)],
)
def test_a_puzzle_without_one_solution_has_no_rating(grid, ending):
    assert solution_path(grid).ending is ending
    assert rate_puzzle(grid, Control()) is None


def test_a_stopped_path_is_not_called_impossible():
    assert solution_path(MEDIUM, Control(0)).ending is Ending.UNKNOWN


def test_a_trace_carries_its_deductions_to_another_process():
    batches = []
    trace_path(MEDIUM, Options(), Control(on_report=batches.append))
    steps = [step for batch in pickle.loads(pickle.dumps(batches)) for step in batch.steps]
    path = [step.deduction for step in steps[1:-1]]
    assert tuple(path) == solution_path(MEDIUM).steps
    positions = Positions(MEDIUM)
    assert tuple(positions.after(path)[0]) == steps[-1].values == TRUTH
    assert tuple(positions.after(path[:3])[0]) == reduce(taken, path[:3], MEDIUM).values


def test_a_hint_removes_something_that_the_player_can_see():
    killer = load("example:sudoku-killer")[0]
    shown = direct_candidates(killer)

    def visible(step):
        return step.place or any(value in values_in(shown[cell]) for cell, value in step.remove)

    assert not visible(advise(killer).steps[0])
    assert visible(advise(killer, shown=shown).steps[0])
