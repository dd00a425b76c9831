import itertools
import operator
from random import Random

import pytest

from gridwright.core import (
    AllDifferent,
    Cardinality,
    Implies,
    Model,
    Options,
    Reified,
    maximum,
    minimum,
    propagate,
    solve,
)

VALUES = range(-3, 4)
ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod]
COMPARISONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]


def solutions(model, *variables):
    result = solve(model, Options(count=0))
    return sorted(tuple(each[variable] for variable in variables) for each in result.solutions)


def random_term(random, depth):
    """A function of x and y that works on numbers and on variables alike."""
    if not depth:
        return random.choice([lambda x, y: x, lambda x, y: y])
    inner, number = random_term(random, depth - 1), random.randint(-3, 3)
    other, function = random_term(random, depth - 1), random.choice(ARITHMETIC)
    return random.choice(
        [
            lambda x, y: function(inner(x, y), other(x, y)),
            lambda x, y: function(inner(x, y), number),
            lambda x, y: function(number, inner(x, y)),
            lambda x, y: abs(inner(x, y)),
            lambda x, y: -inner(x, y),
        ]
    )


def test_operators_mean_what_they_mean_on_numbers():
    for seed in range(80):
        random = Random(seed)
        term, compare = random_term(random, 2), random.choice(COMPARISONS)
        number, negate = random.randint(-2, 2), seed % 2 == 1
        expected = []
        for pair in itertools.product(VALUES, VALUES):
            try:
                holds = compare(term(*pair), number)
            except ZeroDivisionError:
                holds = False
            if holds != negate:
                expected.append(pair)
        model = Model()
        x, y = model.variable(VALUES, "x"), model.variable(VALUES, "y")
        constraint = compare(term(x, y), number)
        model.add(~constraint if negate else constraint)
        assert solutions(model, x, y) == expected, constraint


def test_comparisons_combine_with_any_constraint():
    model = Model()
    x, y, truth = model.variable(range(4)), model.variable(range(4)), model.variable([0, 1])
    model.add((x == 1) | (y > 2) | (AllDifferent([x, y]) & (x * y == 0)))
    model.add(Implies(abs(x - y) == 2, minimum([x, y]) == 1))
    model.add(Cardinality([x % 2 == 1, maximum([y, 2]) == 3], 0, 1))
    model.add(Reified(x + 1 < y, truth))
    expected = [
        (a, b, int(a + 1 < b))
        for a, b in itertools.product(range(4), repeat=2)
        if (a == 1 or b > 2 or (a != b and a * b == 0))
        and (abs(a - b) != 2 or min(a, b) == 1)
        and not (a % 2 == 1 and b == 3)
    ]
    assert solutions(model, x, y, truth) == expected


def test_variables_still_work_in_containers():
    model = Model()
    x, y = model.variable([1]), model.variable([1])
    assert x in [y, 1, None, "x", x]
    assert x not in [y, 1]
    assert (x, y) == (x, y)
    assert (x, y) != (y, x)
    assert x != y
    assert {x: 1, y: 2}[y] == 2
    assert [y, x].index(x) == 1


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda model, x: model.add(0 <= x <= 1), "is a constraint"),
        (lambda model, x: max(x, x + 1), "maximum"),
        (lambda model, x: model.add(x + 1 == 2 or x == 0), "is a constraint"),
        (lambda model, x: model.add(x <= 0.5), "integer"),
        (lambda model, x: model.add(x == 0.5), "onstraint"),
        (lambda model, x: AllDifferent([x, x + 1]), "define"),
    ],
)
def test_mistakes_are_refused(mistake, message):
    model = Model()
    with pytest.raises(TypeError, match=message):
        mistake(model, model.variable(range(3)))
    assert not model.constraints


def test_a_variable_of_another_model_is_refused():
    model, stranger = Model(), Model().variable([1], "stranger")
    x = model.variable([1])
    with pytest.raises(ValueError, match="stranger belongs to another model"):
        model.add(abs(x - stranger) == 1)
    assert model.variables == [x]


def test_a_long_sum_is_one_constraint():
    model = Model()
    model.add(sum(model.variable([0, 1]) for _ in range(3000)) <= 0)
    assert len(model.constraints) == 1
    assert propagate(model).domain(model.variables[-1]).fixed


def test_rules_are_worded_as_they_were_written():
    model = Model()
    x, y = model.variable(range(9), "x"), model.variable(range(9), "y")
    model.add(x + 2 * y <= 7)
    model.add((abs(x - y) != 3) | (-(x + 1) * y > -4))
    texts = [rule.text for rule in model.rules()]
    assert texts == ["x + 2·y ≤ 7", "|x - y| ≠ 3 or (-x - 1)·y > -4"]


def test_an_expression_can_be_the_objective():
    model = Model()
    x, y = model.variable(range(9)), model.variable(range(9))
    model.add(x + y == 7)
    model.maximise(x * y + model.define(x > y))
    result = solve(model)
    assert (result.objective, result.solution[x]) == (13, 4)


@pytest.mark.parametrize("compare", COMPARISONS)
def test_a_distance_needs_no_auxiliary_variable(compare):
    model = Model()
    x, y = model.variable(VALUES), model.variable(VALUES)
    model.add(compare(abs(x - y), 2))
    assert model.variables == [x, y]
    pairs = itertools.product(VALUES, VALUES)
    assert solutions(model, x, y) == [(a, b) for a, b in pairs if compare(abs(a - b), 2)]
