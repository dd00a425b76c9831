"""Searches on models that mix the library's constraints, whose propagators keep state."""

from dataclasses import replace
from random import Random

from gridwright.core import Algorithm, Model, Options, ValueOrder, VariableOrder, solve
from gridwright.core.search.classic.arcs import LocalConsistency
from support import models
from support.harness import random_variables

CASES = 60
COMPLETE = [Algorithm.BACKTRACKING, Algorithm.FC, Algorithm.FC_CBJ, Algorithm.MAC]


def mixed_model(seed):
    random, model = Random(seed), Model()
    variables = random_variables(model, random, 4, 0, 3)
    variables.append(model.variable(range(4), auxiliary=seed % 2 == 0))
    for _ in range(random.randint(2, 3)):
        model.add(random.choice(models.SHAPES)(random, random.sample(variables, 4)))
    return model


def test_counts_are_those_of_brute_force():
    for seed in range(CASES):
        model = mixed_model(seed)
        expected = len(models.expected_solutions(model))
        options = Options(count=0, value_order=list(ValueOrder)[seed % 3])
        for algorithm in COMPLETE + [Algorithm.CP_SAT] * (seed % 6 == 0):
            result = solve(model, replace(options, algorithm=algorithm))
            assert (result.count, result.exhausted) == (expected, True), (seed, algorithm)
        if expected:
            repaired = solve(model, Options(algorithm=Algorithm.MIN_CONFLICTS))
            assert repaired.solution, seed


def test_with_a_static_order_mac_and_fc_cbj_visit_no_more_nodes_than_fc():
    static = Options(variable_order=VariableOrder.GIVEN, restarts=False)
    for seed in range(CASES):
        model, options = mixed_model(seed), replace(static, count=seed % 3)
        fc, cbj, mac = (
            solve(model, replace(options, algorithm=each)).effort.nodes for each in COMPLETE[1:]
        )
        assert max(cbj, mac) <= fc, seed


def test_ac1_and_ac3_agree():
    for seed in range(CASES):
        model = mixed_model(seed)
        first, third = LocalConsistency(model), LocalConsistency(model)
        consistent = first.ac1()
        assert third.ac3() == consistent
        assert not consistent or all(first.domain(v) == third.domain(v) for v in model.variables)
