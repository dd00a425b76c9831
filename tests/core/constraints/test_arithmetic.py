import pytest

from gridwright.core import (
    Absolute,
    Consistency,
    Domain,
    Linear,
    Maximum,
    Minimum,
    Model,
    Product,
    Quotient,
    Remainder,
    propagate,
    solve,
)
from support.harness import check_constraint, random_variables, with_repeats

OPERATIONS = [Product, Quotient, Remainder]


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize("variables", [random_variables, with_repeats])
@pytest.mark.parametrize("level", [Consistency.BOUNDS, Consistency.DOMAIN])
def test_operations(operation, variables, level):
    def build(model, random):
        return operation(*variables(model, random, 3, -4, 5))

    check_constraint(build, level, level if level is Consistency.DOMAIN else None, cases=30)


@pytest.mark.parametrize(
    ("dividend", "divisor", "expected"),
    [(7, 2, (3, 1)), (-7, 2, (-3, -1)), (7, -2, (-3, 1)), (-7, -2, (3, -1))],
)
def test_division_rounds_towards_zero(dividend, divisor, expected):
    model = Model()
    x, y = model.variable([dividend]), model.variable([divisor])
    quotient, remainder = model.variable(range(-9, 9)), model.variable(range(-9, 9))
    model.add(Quotient(x, y, quotient))
    model.add(Remainder(x, y, remainder))
    assert tuple(solve(model).solution.values[2:]) == expected


@pytest.mark.parametrize("level", [Consistency.BOUNDS, Consistency.DOMAIN])
def test_absolute(level):
    def build(model, random):
        variables = random_variables(model, random, 2, -4, 4)
        return Absolute(variables[0], random.choice(variables))

    check_constraint(build, level, level, cases=30)


@pytest.mark.parametrize("extremum", [Minimum, Maximum])
@pytest.mark.parametrize("level", [Consistency.BOUNDS, Consistency.DOMAIN])
@pytest.mark.parametrize("variables", [random_variables, with_repeats])
def test_extremes(extremum, level, variables):
    def build(model, random):
        result, *rest = variables(model, random, random.randint(2, 4), -2, 2)
        return extremum(rest, result)

    check_constraint(build, level, level if variables is random_variables else None, cases=25)


def test_equations_reach_domain_consistency():
    def build(model, random):
        variables = random_variables(model, random, random.randint(1, 4), -2, 3)
        terms = [(random.choice([-3, -1, -1, 1, 1, 2]), variable) for variable in variables]
        return Linear(terms, "==", random.randint(-4, 4))

    check_constraint(build, claims=Consistency.DOMAIN)


@pytest.mark.parametrize(
    ("level", "expected"),
    [(Consistency.BOUNDS, range(2, 8)), (Consistency.DOMAIN, [2, 3, 4, 6])],
)
def test_holes_appear_only_at_domain_consistency(level, expected):
    model = Model()
    a, b, p = (model.variable(values) for values in [range(-2, 4), range(-1, 5), range(2, 8)])
    model.add(Product(a, b, p))
    assert propagate(model, level).domain(p) == Domain.of(expected)


def test_wide_domains_are_not_enumerated():
    model = Model()
    x, y, z, size, top = (model.variable(range(-(10**12), 10**12)) for _ in range(5))
    thousand, seven = model.variable([1000]), model.variable([7])
    model.add(Quotient(x, thousand, seven))
    model.add(Remainder(x, thousand, seven))
    model.add(Product(x, y, z))
    model.add(Absolute(y, size))
    model.add(Maximum([x, size], top))
    left = propagate(model)
    assert left.domain(x) == Domain.of([7007])
    assert left.domain(top) == Domain.between(7007, 10**12 // 7007)


def test_an_odd_total_of_even_terms_fails_at_once():
    model = Model()
    x, y = model.variable(range(10**12)), model.variable(range(10**12))
    model.add(Linear([(2, x), (-2, y)], "==", 1))
    assert not propagate(model).consistent
