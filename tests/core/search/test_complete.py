"""Every complete algorithm against brute force and against the others."""

import itertools
from dataclasses import replace

import pytest

from gridwright.core import (
    Algorithm,
    AllDifferent,
    Consistency,
    Control,
    Linear,
    Member,
    Model,
    Options,
    Predicate,
    Status,
    ValueOrder,
    VariableOrder,
    solve,
)
from gridwright.core.constraints.distance import Distance
from support import models

BT, FC, CBJ, MAC = OURS = [Algorithm.BACKTRACKING, Algorithm.FC, Algorithm.FC_CBJ, Algorithm.MAC]
SETTINGS = list(itertools.product(VariableOrder, ValueOrder, Consistency))
STATIC = Options(variable_order=VariableOrder.GIVEN, restarts=False)
each_algorithm = pytest.mark.parametrize("algorithm", OURS)


def varied(algorithm, seed, **more):
    variable_order, value_order, consistency = SETTINGS[seed % len(SETTINGS)]
    return Options(
        algorithm=algorithm,
        variable_order=variable_order,
        value_order=value_order,
        consistency=consistency,
        seed=seed % 5,
        **more,
    )


def with_cp_sat(seed):
    return [*OURS, Algorithm.CP_SAT] if seed < 12 else OURS


def test_all_find_exactly_the_solutions_of_brute_force():
    for seed in range(200):
        model = models.random_model(seed)
        expected = models.expected_solutions(model)
        for algorithm in with_cp_sat(seed):
            result = solve(model, varied(algorithm, seed, count=0, keep=10**6))
            found = models.declared(model, [each.values for each in result.solutions])
            assert (found, result.exhausted) == (expected, True), (seed, algorithm)


def test_all_find_the_optimum_of_brute_force():
    for seed in range(200):
        model = models.random_model(seed, optimise=True)
        best = models.expected_optimum(model)
        status = Status.UNSATISFIABLE if best is None else Status.OPTIMAL
        for algorithm in with_cp_sat(seed):
            result = solve(model, varied(algorithm, seed))
            assert (result.status, result.objective) == (status, best), (seed, algorithm)


def test_a_count_is_called_exact_only_when_it_is():
    for seed in range(60):
        model = models.random_model(seed)
        total = len(models.expected_solutions(model))
        for algorithm in OURS:
            result = solve(model, varied(algorithm, seed, count=2))
            assert result.count == min(total, 2)
            assert result.exhausted == (total < 2) or total == 2


@pytest.mark.parametrize("goal", ["first", "all", "best"])
def test_with_a_static_order_looking_harder_never_costs_nodes(goal):
    saved = 0
    for seed in range(25):
        for model in (models.random_model(seed), models.sparse_network(seed, 11)):
            if goal == "best":
                model.maximise(model.variables[len(model.variables) // 2])
            options = replace(STATIC, count=int(goal == "first"))
            results = [solve(model, replace(options, algorithm=each)) for each in OURS]
            bt, fc, cbj, mac = (result.effort.nodes for result in results)
            assert max(cbj, mac) <= fc <= bt, seed
            assert len({(result.count, result.objective) for result in results}) == 1, seed
            saved += fc - cbj
    assert saved > 0


def test_the_effort_on_four_queens_is_that_of_the_textbook_trees():
    model = models.queens(4)
    nodes = [solve(model, replace(STATIC, algorithm=each)).effort.nodes for each in (BT, FC)]
    assert nodes == [26, 8]


@each_algorithm
@pytest.mark.parametrize("build", [models.queens, models.queens_with_diagonals])
def test_seven_queens_have_forty_solutions(algorithm, build):
    assert solve(build(7), Options(algorithm=algorithm, count=0)).count == 40


@each_algorithm
def test_restarts_keep_a_search_complete(algorithm):
    result = solve(models.pigeons(6), Options(algorithm=algorithm))
    assert result.status is Status.UNSATISFIABLE
    assert result.effort.restarts > 0
    calm = solve(models.pigeons(6), Options(algorithm=algorithm, restarts=False))
    assert calm.effort.restarts == 0


@each_algorithm
def test_restarts_keep_the_optimum(algorithm):
    model = models.pigeons(7)
    del model.constraints[-1]
    top = model.variable(range(7), auxiliary=True)
    for bird in model.variables[:-1]:
        model.add(Linear([(1, bird), (-1, top)], "<=", 0))
    model.minimise(top)
    result = solve(model, Options(algorithm=algorithm))
    assert (result.status, result.objective) == (Status.OPTIMAL, 6)
    assert result.effort.restarts > 0


@each_algorithm
def test_wide_domains(algorithm):
    model = Model()
    x, y = model.variable(range(10**9)), model.variable([5, 10**6, 10**8])
    total = model.variable(range(2 * 10**9), auxiliary=True)
    model.add(Member(x, range(10**6 - 3, 10**6 + 4)))
    model.add(Distance(x, y, "<=", 2))
    model.add(AllDifferent([x, y]))
    model.add(Linear([(1, x), (1, y), (-1, total)], "==", 0))
    assert solve(model, Options(algorithm=algorithm, count=0)).count == 4
    model.maximise(total)
    assert solve(model, Options(algorithm=algorithm)).objective == 2 * 10**6 + 2


@each_algorithm
def test_constraints_on_constants_alone(algorithm):
    model = Model()
    assert solve(model, Options(algorithm=algorithm, count=0)).count == 1
    model.add(models.differ(model.variable([3]), model.variable([3])))
    assert solve(model, Options(algorithm=algorithm)).status is Status.UNSATISFIABLE


@pytest.mark.parametrize("algorithm", [*OURS, Algorithm.MIN_CONFLICTS])
def test_stopped_never_means_impossible(algorithm):
    model, options = models.pigeons(12), Options(algorithm=algorithm)
    limited = solve(model, replace(options, node_limit=50))
    assert (limited.status, limited.effort.nodes) == (Status.UNKNOWN, 50)
    assert solve(model, replace(options, time_limit=0)).status is Status.UNKNOWN
    for patience in range(6):
        polls = itertools.count()
        result = solve(model, options, Control(cancelled=lambda: next(polls) >= patience))  # noqa: B023
        assert (result.status, result.exhausted) == (Status.UNKNOWN, False)


@pytest.mark.parametrize("algorithm", [*OURS, Algorithm.MIN_CONFLICTS])
def test_a_seed_repeats_its_search_and_another_does_not(algorithm):
    def run(seed):
        options = Options(algorithm=algorithm, value_order=ValueOrder.RANDOM, seed=seed)
        result = solve(models.queens(8), options)
        return result.solution.values, result.effort.nodes, result.effort.checks

    assert run(1) == run(1) != run(2)


@each_algorithm
def test_the_least_constraining_value_comes_first(algorithm):
    model = Model()
    x, y = model.variable([1, 2, 3]), model.variable([1, 2])
    model.add(models.differ(x, y))
    options = replace(STATIC, algorithm=algorithm, value_order=ValueOrder.LEAST_CONSTRAINING)
    assert solve(model, options).solution[x] == 3


def test_backtracking_chooses_by_the_values_that_are_still_legal():
    options = Options(variable_order=VariableOrder.FIRST_FAIL, algorithm=BT)
    assert solve(models.queens(20), replace(options, node_limit=5000)).status is Status.SOLVED


def test_auto_searches_on_when_cp_sat_cannot_take_the_model(monkeypatch):
    monkeypatch.setattr("gridwright.core.solving.auto._MAC_SECONDS", 0)
    monkeypatch.setattr("gridwright.core.solving.auto._LEARNING_SECONDS", 0)
    model = models.pigeons(5)
    wide = [model.variable(range(2000)) for _ in range(3)]
    model.add(Predicate(wide, lambda *values: sum(values) >= 0))
    assert solve(model).status is Status.UNSATISFIABLE
