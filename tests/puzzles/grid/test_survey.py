"""True candidates and counts, against all the solutions."""

import pytest

from gridwright.core import Control, Options, propagate
from gridwright.puzzles import load, solve
from gridwright.puzzles.grid.analysis import survey
from gridwright.puzzles.grid.analysis.candidates import hall_candidates
from gridwright.puzzles.grid.check import direct_candidates, mask_of
from gridwright.puzzles.grid.document import latin_square
from gridwright.puzzles.grid.formulation import formulate
from gridwright.puzzles.grid.rules.catalogue.dots import BlackDot, WhiteDot
from gridwright.puzzles.grid.rules.catalogue.sum_lines import ZipperLine

SQUARE = latin_square(4).with_givens({15: 2})


@pytest.mark.parametrize("first_few", [100, 1])
def test_it_ends_with_the_values_of_all_solutions_and_is_sound_on_the_way(first_few, monkeypatch):
    monkeypatch.setattr(survey, "_FIRST_FEW", first_few)
    monkeypatch.setattr(survey, "_SECONDS_BETWEEN_REPORTS", -1)
    grid = SQUARE.with_clues([ZipperLine((0, 1, 5, 4)), BlackDot((2, 6))])
    solutions = [each.values for each in solve(grid, Options(count=0, keep=1000)).solutions]
    true = (*(mask_of(column) for column in list(zip(*solutions, strict=True))[:15]), 0)
    reports = []
    found = survey.survey(grid, Control(on_report=reports.append))
    assert found == survey.Survey(true, true, len(solutions), exact=True)
    assert reports[0].possible != true
    for report in reports:
        assert report.count <= len(solutions)
        for proved, real, possible in zip(report.proved, true, report.possible, strict=True):
            assert proved & ~real == real & ~possible == 0


def test_no_solution_is_an_exact_count():
    odd_loop = [WhiteDot((0, 1)), WhiteDot((1, 5)), WhiteDot((4, 5)), WhiteDot((0, 4), 2)]
    found = survey.survey(SQUARE.with_clues(odd_loop), Control())
    assert (found.count, found.exact) == (0, True)


def test_the_kept_store_gives_what_a_fresh_propagation_gives():
    grid = load("example:sudoku-lines")[0].with_givens({6: 0, 12: 0, 26: 0, 28: 0, 30: 0})
    for entries in ({0: 9}, {}, {21: 1}, {21: 7, 80: 6}, {21: 7}):
        played = grid.with_entries(entries)
        fresh = propagate(formulate(played).model)
        masks = [
            0 if v else var.bits for v, var in zip(played.values, fresh.store.vars, strict=True)
        ]
        expected = masks if fresh.consistent else direct_candidates(played)
        assert hall_candidates(played, Control()) == expected
