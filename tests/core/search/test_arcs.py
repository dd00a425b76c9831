import itertools

from gridwright.core import AllDifferent, Domain, Linear, Member, Model
from gridwright.core.search.classic.arcs import LocalConsistency
from support import models


def closure(model):
    """Arc consistency from its definition, with alldifferent read pair by pair."""
    constraints = []
    for each in model.constraints:
        pairs = itertools.combinations(each.scope, 2)
        constraints += [models.differ(*p) for p in pairs] if type(each) is AllDifferent else [each]
    domains = [set(variable.domain) for variable in model.variables]
    while True:
        before = [set(domain) for domain in domains]
        for constraint in constraints:
            scope = [variable.index for variable in constraint.scope]
            allowed = []
            for row in itertools.product(*(domains[index] for index in scope)):
                values = dict(zip(scope, row, strict=True))
                if constraint.holds([values.get(index, 0) for index in range(len(domains))]):
                    allowed.append(values)
            for index in scope:
                domains[index] = {values[index] for values in allowed}
        if domains == before:
            return [Domain.of(domain) for domain in domains] if all(domains) else None


def chain(length):
    model = Model()
    variables = [model.variable(range(length)) for _ in range(length)]
    for x, y in itertools.pairwise(variables):
        model.add(Linear([(1, x), (-1, y)], "<=", -1))
    return model


def test_ac1_and_ac3_both_reach_the_arc_consistent_closure():
    for seed in range(200):
        model = models.random_model(seed)
        expected = closure(model)
        for algorithm in (LocalConsistency.ac1, LocalConsistency.ac3):
            network = LocalConsistency(model)
            found = [*map(network.domain, model.variables)] if algorithm(network) else None
            assert found == expected, seed


def test_ac3_revises_fewer_arcs_than_ac1():
    first, third = LocalConsistency(chain(8)), LocalConsistency(chain(8))
    assert first.ac1()
    assert third.ac3()
    assert third.revisions < first.revisions


def test_revise_narrows_one_variable_and_counts_the_pairs_that_it_tests():
    model = chain(3)
    x, y, z = model.variables
    network = LocalConsistency(model)
    assert network.revise(x, y)
    assert [list(network.domain(each)) for each in (x, y, z)] == [[0, 1], [0, 1, 2], [0, 1, 2]]
    assert network.store.checks == 2 + 3 + 3


def test_revising_each_arc_once_can_stop_short_of_arc_consistency():
    model = chain(4)
    once, fully = LocalConsistency(model), LocalConsistency(model)
    assert once.revise_each()
    assert fully.ac3()
    assert once.revisions == 6
    assert once.domain(model.variables[0]).size > fully.domain(model.variables[0]).size


def test_nc1_applies_only_unary_constraints():
    model = chain(3)
    x, y, _ = model.variables
    model.add(Member(y, [0, 1]))
    network = LocalConsistency(model)
    assert network.nc1()
    assert (list(network.domain(x)), list(network.domain(y))) == ([0, 1, 2], [0, 1])


def test_a_constraint_with_too_many_tuples_is_revised_by_its_propagators():
    model = Model()
    variables = [model.variable(range(10**6)) for _ in range(5)]
    model.add(Linear([(1, each) for each in variables], "<=", 9))
    model.add(Linear([(1, variables[0])], ">=", 4))
    for algorithm in (LocalConsistency.ac1, LocalConsistency.ac3):
        network = LocalConsistency(model)
        assert algorithm(network)
        assert [network.domain(each).max for each in variables] == [9, 5, 5, 5, 5]
