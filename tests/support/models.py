"""Small models for testing searches: classics with known answers, and seeded random ones."""

import itertools
from random import Random

from gridwright import core
from gridwright.core import AllDifferent, Linear, Member, Model
from gridwright.core.base.rule import DEFINITION
from gridwright.core.constraints.distance import Distance
from support.harness import brute_force, random_variables


def differ(x, y, by=0):
    return Linear([(1, x), (-1, y)], "!=", by)


def queens(size):
    """Binary constraints only."""
    model = Model()
    rows = [model.variable(range(size), f"q{column}") for column in range(size)]
    for (i, x), (j, y) in itertools.combinations(enumerate(rows), 2):
        model.add(differ(x, y))
        model.add(Distance(x, y, "!=", j - i))
    return model


def queens_with_diagonals(size):
    """alldifferent over auxiliary variables, as a modelling language would state it."""
    model = Model()
    rows = [model.variable(range(size), f"q{column}") for column in range(size)]
    model.add(AllDifferent(rows))
    for sign in (1, -1):
        diagonals = [model.variable(range(-size, 2 * size), auxiliary=True) for _ in rows]
        for column, (row, diagonal) in enumerate(zip(rows, diagonals, strict=True)):
            model.add(Linear([(1, diagonal), (-1, row)], "==", sign * column), DEFINITION)
        model.add(AllDifferent(diagonals))
    return model


def pigeons(holes):
    """One more pigeon than holes, pair by pair, which no propagation sees through."""
    model = Model()
    birds = [model.variable(range(holes), f"p{number}") for number in range(holes + 1)]
    for x, y in itertools.combinations(birds, 2):
        model.add(differ(x, y))
    return model


def random_model(seed, optimise=False):
    """Up to six variables with sparse domains, some auxiliary, under constraints of any arity."""
    random = Random(seed)
    model = Model()
    variables = random_variables(model, random, random.randint(2, 5), -1, 2)
    if random.random() < 0.6:
        variables.append(model.variable(range(-2, 3), auxiliary=True))
    for _ in range(random.randint(1, 6)):
        model.add(_random_constraint(random, variables))
    if optimise:
        random.choice([model.minimise, model.maximise])(random.choice(variables))
    if random.random() < 0.2:
        model.hint(variables[0], random.randint(-1, 3))
    return model


def _random_constraint(random, variables):
    scope = random.sample(variables, random.randint(2, min(4, len(variables))))
    shape = random.random()
    if shape < 0.1:
        return Member(scope[0], random.sample(range(-1, 3), 3))
    if shape < 0.3:
        return AllDifferent(scope)
    if shape < 0.55:
        return Distance(*scope[:2], random.choice([">", "==", "!=", "<="]), random.randint(0, 2))
    terms = [(random.choice([-2, -1, 1, 2]), variable) for variable in scope]
    return Linear(terms, random.choice(["<=", ">=", "==", "!=", "!="]), random.randint(-2, 2))


def sparse_network(seed, size=14):
    """Few tight constraints among many variables, so that backjumps pay."""
    random = Random(seed)
    model = Model()
    variables = [model.variable(range(3)) for _ in range(size)]
    for _ in range(size * 2):
        model.add(differ(*random.sample(variables, 2)))
    for _ in range(2):
        model.add(Linear([(1, each) for each in random.sample(variables, 3)], "==", 3))
    return model


def declared(model, assignments):
    kept = [variable.index for variable in model.variables if not variable.auxiliary]
    return sorted(tuple(values[index] for index in kept) for values in assignments)


def expected_solutions(model):
    return sorted(set(declared(model, brute_force(model))))


def expected_optimum(model):
    variable, maximise = model.objective
    values = [each[variable.index] for each in brute_force(model)]
    return (max if maximise else min)(values, default=None)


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
    lambda r, v: core.Iff(differ(*v[:2]), core.Member(v[2], [1, 3])),
    lambda r, v: core.AllDifferent(v[:3]),
]
