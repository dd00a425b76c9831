from collections import Counter
from random import Random

import pytest

from gridwright.core import Algorithm, Options, Status, propagate
from gridwright.puzzles import check, solve
from gridwright.puzzles.grid.document import latin_square
from gridwright.puzzles.grid.formulation import formulate
from gridwright.puzzles.grid.generation.latin_squares import (
    completable,
    random_partial,
    random_square,
)
from gridwright.puzzles.grid.solving.tabu import TabuSearch


def is_completion(values, square):
    size, symbols = square.size, set(range(1, square.size + 1))
    rows = [values[at : at + size] for at in range(0, size * size, size)]
    kept = all(given in (0, value) for given, value in zip(square.givens, values, strict=True))
    return kept and all(set(line) == symbols for line in [*rows, *zip(*rows, strict=True)])


@pytest.mark.parametrize(("size", "count"), [(2, 2), (3, 12), (4, 576)])
def test_the_published_numbers_of_latin_squares(size, count):
    answer = solve(latin_square(size), Options(count=0))
    assert (answer.count, answer.exhausted) == (count, True)


def test_the_generator_reaches_every_square_about_equally():
    random = Random(1)
    seen = Counter(tuple(random_square(3, random)) for _ in range(1200))
    assert len(seen) == 12
    assert min(seen.values()) > 60


@pytest.mark.parametrize("size", [2, 5, 16])
def test_the_fill_is_what_was_asked(size):
    assert is_completion(completable(size, 100, seed=size).givens, latin_square(size))
    for make in (completable, random_partial):
        square = make(size, 25, seed=size)
        assert sum(map(bool, square.givens)) == round(size * size / 4)
        assert not check(square)


@pytest.mark.parametrize("seed", range(4))
def test_local_search_alone_completes_a_square(seed):
    square = completable(18, 55, seed=seed)
    masks = [var.bits for var in propagate(formulate(square).model).store.vars]
    search = TabuSearch(18, masks, seed)
    assert search.run(100_000)
    assert is_completion(search.values(), square)


def test_the_race_agrees_with_complete_search():
    outcomes = Counter()
    for seed in range(60):
        square = random_partial(6, 45, seed=seed)
        raced = solve(square, Options(count=3))
        complete = solve(square, Options(count=3, algorithm=Algorithm.MAC))
        assert (raced.status, raced.count) == (complete.status, complete.count)
        assert len(set(raced.solutions)) == raced.count
        assert all(is_completion(each.values, square) for each in raced.solutions)
        outcomes[raced.status] += 1
    assert outcomes[Status.SOLVED] > 5
    assert outcomes[Status.UNSATISFIABLE] > 5
