"""Other people's puzzles and files, with their published answers."""

import pytest

from gridwright.core import Options, Status
from gridwright.puzzles import check, load, loads, solve
from gridwright.puzzles.grid.check import direct_candidates
from support.data import shared
from support.grids import values

FORMATS = "data/sudoku-formats"


def lines(name):
    return shared(f"data/sudoku/{name}").read_text().splitlines()


def test_every_count_of_tdoku_is_reproduced():
    grids = load(shared("data/sudoku/tdoku_test_puzzles.txt"))
    for grid, line in zip(grids, lines("tdoku_test_puzzles.txt"), strict=True):
        _, count, *solution = line.split(":")
        answer = solve(grid, Options(count=0, keep=1))
        assert (answer.count, answer.exhausted) == (int(count), True)
        if any(solution):
            assert answer.solution.values == values(solution[0])


def test_the_labelled_puzzles_have_no_solution():
    grids = load(shared("data/sudoku/no_solution_labelled.txt"))
    for grid, line in zip(grids, lines("no_solution_labelled.txt"), strict=True):
        assert solve(grid).status is Status.UNSATISFIABLE
        if line.endswith("duplicate"):
            assert line.split()[1] in [violation.rule for violation in check(grid)]


def test_published_solutions_are_found():
    grids = load(shared("data/sudoku/by_technique_solved.tsv"))
    for grid, line in list(zip(grids, lines("by_technique_solved.tsv"), strict=True))[::40]:
        assert solve(grid).solution.values == values(line.split()[2])


@pytest.mark.parametrize(
    "name",
    [
        "17clue_500.txt",
        "exchange_se_rated.txt",
        "forum_hardest_1106.txt",
        "gecode_16x16.tsv",
        "hodoku_reglib-1.3.txt",
        "top95.txt",
        "top1465.txt",
    ],
)
def test_every_line_is_read_and_a_sample_is_unique(name):
    grids = load(shared(f"data/sudoku/{name}"))
    assert len(grids) == sum(bool(line.strip()) and line[0] != "#" for line in lines(name))
    for grid in grids[:: len(grids) // 3]:
        answer = solve(grid, Options(count=2))
        assert (answer.count, answer.exhausted) == (1, True)


def test_every_latin_square_opens_with_the_holes_in_its_name():
    for path in shared("data/latin").iterdir():
        (square,) = load(path)
        holes = square.givens.count(0)
        assert (
            f"order{square.size}.holes{holes}." in path.name
            or f"o{square.size}-h{holes}" in path.name
        )


@pytest.mark.filterwarnings("ignore:line . is left out")
def test_every_sample_opens_by_file_and_by_paste():
    for path in sorted(shared(FORMATS).glob("*/*")):
        grids = load(path)
        assert [each.values for each in loads(path.read_text("utf-8"))] == [e.values for e in grids]
        answer = solve(grids[-1], Options(count=2))
        assert answer.count == 1 or path.name.startswith(("acs", "qwh")), path.name


def test_the_exports_of_one_hodoku_position_agree():
    folder = shared(f"{FORMATS}/hodoku")
    library, clues, filled, pencilled = (
        load(folder / f"hodoku220_{name}.txt")[0]
        for name in ("library", "clues_only_formatted", "values_only", "pm_grid")
    )
    assert library.givens == clues.givens
    assert library.values == filled.values == pencilled.values
    assert direct_candidates(library) == direct_candidates(pencilled)


@pytest.mark.parametrize("name", ["classic_a", "classic_b", "irregular_thermo"])
def test_a_link_holds_the_same_as_its_json(name):
    folder = shared(f"{FORMATS}/fpuzzles")
    assert load(folder / f"{name}.url.txt") == load(folder / f"{name}.json")
