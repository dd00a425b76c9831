import pytest

from gridwright.core import Algorithm, Linear, Model, Options, Status, solve
from gridwright.core.constraints.distance import Distance
from support import models
from support.harness import brute_force


def repair(model, **settings):
    return solve(model, Options(algorithm=Algorithm.MIN_CONFLICTS, **settings))


@pytest.mark.parametrize("build", [models.queens, models.queens_with_diagonals])
def test_it_places_twenty_queens(build):
    assert repair(build(20), node_limit=3000).status is Status.SOLVED


def test_it_solves_small_random_models_and_claims_nothing_false():
    for seed in range(80):
        model = models.random_model(seed)
        possible = bool(brute_force(model))
        result = repair(model, seed=seed, node_limit=2000 if possible else 50)
        assert (result.status is Status.SOLVED) == possible, seed


def test_an_optimum_that_it_claims_is_one():
    proved = 0
    for seed in range(40):
        model = models.random_model(seed, optimise=True)
        result = repair(model, node_limit=100)
        if result.status is Status.OPTIMAL:
            proved += 1
            assert result.objective == models.expected_optimum(model), seed
    assert proved


def test_with_no_limit_it_gives_up_and_proves_nothing():
    result = repair(models.pigeons(2))
    assert (result.status, result.exhausted) == (Status.UNKNOWN, False)
    assert result.effort.restarts > 0


def test_solutions_are_distinct_and_the_count_is_never_called_exact():
    model = models.queens(5)
    result = repair(model, count=4)
    assert len({each.values for each in result.solutions}) == 4
    assert not result.exhausted


def test_it_hits_one_value_in_a_wide_domain():
    model = Model()
    x, y = model.variable(range(10**9)), model.variable(range(10**9))
    model.add(Distance(x, y, "==", 123_456))
    model.add(Linear([(1, x)], ">=", 777))
    assert repair(model, node_limit=200).status is Status.SOLVED
