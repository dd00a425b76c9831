import pytest

from gridwright.core import Options
from gridwright.puzzles import check, load, loads, solve


def test_the_steps_of_explain_lead_to_the_solution(cli):
    run = cli("explain", "example:sudoku-hard", "--json")
    (result,) = run.json
    assert (run.status, result["level"], result["guessed"]) == (0, "hard", False)
    rows = load("example:sudoku-hard")[0].rows()
    truth = cli("solve", "example:sudoku-hard", "--json").json[0]["solution"]
    for step in result["steps"]:
        assert all(truth[row - 1][column - 1] != value for row, column, value in step["remove"])
        for row, column, value in step["place"]:
            rows[row - 1][column - 1] = value
    assert rows == truth
    assert "X-wing: In " in cli("explain", "example:sudoku-hard").out


@pytest.mark.parametrize(
    ("arguments", "status", "ending"),
    [
        (["example:sudoku-impossible"], 1, "unsatisfiable"),
        (["example:latin-7"], 0, "ambiguous"),
        (["example:sudoku-hard", "--time-limit", 0], 3, "unknown"),
    ],
)
def test_explain_rates_only_what_it_solves(cli, arguments, status, ending):
    run = cli("explain", *arguments, "--json")
    assert (run.status, run.json[0]["status"], run.json[0]["score"]) == (status, ending, None)


def test_generate_prints_a_puzzle_a_line_and_repeats_with_its_seed(cli):
    arguments = ("generate", "sudoku", "--level", "easy", "--count", 3, "--seed", 5)
    lines = cli(*arguments).out.splitlines()
    assert [len(line) for line in set(lines)] == [81] * 3
    assert cli(*arguments).out.splitlines() == lines


@pytest.mark.parametrize(
    ("kind", "size"), [("sudoku", 4), ("sudoku", 12), ("latin", 7), ("latin", 11)]
)
def test_what_generate_prints_opens_again(cli, kind, size):
    grids = loads(
        cli("generate", kind, "--size", size, "--count", 2, "--level", "easy", "--seed", 1).out
    )
    assert [(grid.kind, grid.size) for grid in grids] == [(kind, size)] * 2
    assert [solve(grid, Options(count=2)).count for grid in grids] == [1, 1]


@pytest.mark.parametrize("extra", [[], ["--random"]])
def test_a_partial_latin_square_has_the_fill_asked_for(cli, extra):
    (grid,) = loads(cli("generate", "latin", "--size", 10, "--fill", 40, "--seed", 1, *extra).out)
    assert sum(map(bool, grid.givens)) == 40
    assert not check(grid)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("generate sudoku --size 7", "one of 4, 6, 8, 9"),
        ("generate sudoku --size 4 --level hard", "too small"),
        ("generate sudoku --level fiendish", "invalid choice"),
        ("generate sudoku --fill 30", "for latin squares"),
        ("generate latin --fill 130", "not a percentage"),
        ("generate latin --size 5000", "at most 100 rows"),
        ("generate latin --random", "needs --fill"),
    ],
)
def test_bad_usage_is_one_clear_message(cli, arguments, cause):
    run = cli(*arguments.split())
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert cause in run.err
