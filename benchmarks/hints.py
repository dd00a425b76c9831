"""Hints, ratings and the generator: their soundness on public puzzles, and their speed."""

from collections.abc import Iterator, Sequence
from functools import partial
from statistics import correlation, median

from gridwright.core import Control
from gridwright.puzzles.grid.document import DIGITS_THEN_LETTERS, Grid, sudoku
from gridwright.puzzles.grid.generation.generator import generate
from gridwright.puzzles.grid.generation.symmetry import Symmetry
from gridwright.puzzles.grid.hints.hint import advise, taken
from gridwright.puzzles.grid.hints.path import Ending, solution_path
from gridwright.puzzles.grid.hints.position import solutions_of
from gridwright.puzzles.grid.hints.rating import Level

from .measure import Figure, data, duration, progress, timed

SEEDS = 20


def run() -> Iterator[Figure]:
    yield from _ratings()
    yield from _hints("9 × 9", [*_read("top95.txt")[::10], *_read("forum_hardest_1106.txt")[::75]])
    yield from _hints("16 × 16", _read("gecode_16x16.tsv", column=1)[:4], targets=False)
    yield from _generator()


def _read(name: str, column: int = 0) -> list[Grid]:
    lines = data(f"data/sudoku/{name}").read_text().splitlines()
    values = [[DIGITS_THEN_LETTERS.find(s) + 1 for s in line.split()[column]] for line in lines]
    return [sudoku(round(len(each) ** 0.5), each) for each in values]


def _ratings() -> Iterator[Figure]:
    progress("rating the Sudoku Exchange puzzles")
    name = "exchange_se_rated.txt"
    theirs = [float(word) for word in data(f"data/sudoku/{name}").read_text().split()[2::3]]
    grids = _read(name, column=1)
    paths = [solution_path(grid) for grid in grids]
    wrong = 0
    for grid, path in zip(grids, paths, strict=True):
        truth = set(enumerate(solutions_of(grid, Control())[0].values))
        sound = all(truth.isdisjoint(s.remove) and truth.issuperset(s.place) for s in path.steps)
        wrong += not sound or path.ending is not Ending.SOLVED
    yield Figure(f"Unsound or unfinished paths, of {len(paths)}", str(wrong), "", "0", not wrong)
    ratings = [path.rating for path in paths]
    logical = [
        not ours.guessed for ours, their in zip(ratings, theirs, strict=True) if their <= 7.2
    ]
    share = sum(logical) / len(logical)
    ours = f"{share:.1%} of {len(logical)}"
    yield Figure("Rated up to 7.2, with no trial and error", ours, "", "95%", share >= 0.95)
    rho = correlation(_ranks([rating.score for rating in ratings]), _ranks(theirs))
    yield Figure("Rank correlation with Sukaku Explainer", f"{rho:.3f}", "", "0.85", rho >= 0.85)


def _ranks(numbers: Sequence[float]) -> list[float]:
    """Equal numbers share the mean of their ranks."""
    ordered = sorted(numbers)
    return [ordered.index(number) + (ordered.count(number) - 1) / 2 for number in numbers]


def _hints(title: str, grids: list[Grid], targets: bool = True) -> Iterator[Figure]:
    """Ask for a hint at every position from the start to the end, as the window does."""
    progress(f"hints, {title}")
    times = []
    for grid in grids:
        for step in solution_path(grid).steps:
            times.append(timed(partial(advise, grid)))
            grid = taken(grid, step)
    for name, seconds, limit in (("median", median(times), 0.1), ("worst", max(times), 1.0)):
        target = f"under {duration(limit)}" if targets else ""
        met = seconds < limit or not targets
        yield Figure(f"Hint, {title}, {name} of {len(times)}", duration(seconds), "", target, met)


def _generator() -> Iterator[Figure]:
    for level in Level:
        progress(f"generating {level.value}")
        make = partial(generate, sudoku(9), level, Symmetry.HALF_TURN)
        times = [timed(partial(make, seed)) for seed in range(SEEDS)]
        ours = f"median {duration(median(times))}, worst {duration(max(times))}"
        yield Figure(f"New 9 × 9, {level.value}", ours, "", "within 2 s", max(times) < 2)
    for size in (16, 25):
        seconds = timed(partial(generate, sudoku(size), Level.MEDIUM))
        yield Figure(f"New {size} × {size}, medium", duration(seconds))
