"""Searches on models that mix the library's constraints, whose propagators keep state."""

from dataclasses import replace
from random import Random

from gridwright import core
from gridwright.core import Algorithm, Model, Options, ValueOrder, VariableOrder, solve
from gridwright.core.search.classic.arcs import LocalConsistency
from support import models
from support.harness import random_variables

CASES = 60
COMPLETE = [Algorithm.BACKTRACKING, Algorithm.FC, Algorithm.FC_CBJ, Algorithm.MAC]
SHAPES = [
    lambda r, v: core.Product(*v[:3]),
    lambda r, v: core.Quotient(*v[:3]),
    lambda r, v: core.Remainder(*v[:3]),
    lambda r, v: core.Absolute(*v[:2]),
    lambda r, v: core.Maximum(v[1:], v[0]),
    lambda r, v: core.Element([v[2], 1, v[3]], v[0], v[1]),
    lambda r, v: core.Table(v[:3], [[r.randrange(4) for _ in range(3)] for _ in range(30)]),
    lambda r, v: core.Predicate(v[:3], lambda a, b, c: (a + b * c) % 3),
    lambda r, v: core.Count(v[1:], 1, "==", v[0]),
    lambda r, v: core.GlobalCardinality(v, {0: (1, 2), 2: (0, 1)}),
    lambda r, v: core.Regular(v, core.Automaton([{0: 0, 1: 1, 3: 0}, {0: 0, 2: 1}], 0, [0, 1])),
    lambda r, v: core.Cumulative(v[:3], [2, 1, v[3]], [1, 2, 1], 2),
    lambda r, v: core.Disjunctive(v[:2], [2, 1]),
    lambda r, v: core.Lex(v[:2], v[2:], strict=True),
    lambda r, v: core.Or([core.AllDifferent(v[:3]), core.Member(v[3], [0])]),
    lambda r, v: core.Iff(models.differ(*v[:2]), core.Member(v[2], [1, 3])),
    lambda r, v: core.AllDifferent(v[:3]),
]


def mixed_model(seed):
    random, model = Random(seed), Model()
    variables = random_variables(model, random, 4, 0, 3)
    variables.append(model.variable(range(4), auxiliary=seed % 2 == 0))
    for _ in range(random.randint(2, 3)):
        model.add(random.choice(SHAPES)(random, random.sample(variables, 4)))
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
