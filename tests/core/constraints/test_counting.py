import pytest

from gridwright.core import (
    AtMostEach,
    Consistency,
    Count,
    Distribute,
    Domain,
    GlobalCardinality,
    Model,
    Options,
    propagate,
    solve,
)
from support.harness import check_constraint, random_variables, with_repeats

CASES = [
    (random_variables, Consistency.DOMAIN, Consistency.DOMAIN),
    (random_variables, Consistency.PAIRWISE, None),
    (with_repeats, Consistency.DOMAIN, None),
]


@pytest.mark.parametrize("relation", ["<=", ">=", "==", "!="])
@pytest.mark.parametrize(("variables", "level", "claims"), CASES[::2])
def test_count(relation, variables, level, claims):
    def build(model, random):
        number, *counted = variables(model, random, random.randint(1, 4), -1, 2)
        values = random.sample(range(-1, 3), random.randint(1, 2))
        return Count(counted, values, relation, random.choice([number, random.randint(0, 3)]))

    check_constraint(build, level, claims, cases=25, cp_sat_cases=3)


@pytest.mark.parametrize(("variables", "level", "claims"), CASES)
def test_global_cardinality(variables, level, claims):
    def build(model, random):
        lows = {value: random.choice([0, 0, 1, 1, 2]) for value in random.sample(range(4), 3)}
        bounds = {value: (low, low + random.randint(0, 2)) for value, low in lows.items()}
        return GlobalCardinality(variables(model, random, random.randint(3, 5), 0, 3), bounds)

    check_constraint(build, level, claims, cases=40)


@pytest.mark.parametrize(("variables", "level", "claims"), CASES)
def test_at_most_each(variables, level, claims):
    def build(model, random):
        return AtMostEach(
            variables(model, random, random.randint(2, 5), 0, 2), random.randint(1, 2)
        )

    check_constraint(build, level, claims, cases=30)


@pytest.mark.parametrize(("variables", "level", "claims"), CASES)
def test_distribute(variables, level, claims):
    def build(model, random):
        first, second, *counted = variables(model, random, random.randint(4, 5), -1, 2)
        return Distribute(counted, {0: first, 1: second})

    check_constraint(build, level, claims and Consistency.BOUNDS, cases=30)


def test_magic_sequence():
    model = Model()
    sequence = [model.variable(range(10)) for _ in range(10)]
    model.add(Distribute(sequence, dict(enumerate(sequence))))
    result = solve(model, Options(count=0))
    assert [tuple(each.values) for each in result.solutions] == [(6, 2, 1, 0, 0, 0, 1, 0, 0, 0)]


def test_reasons_name_the_cut():
    model = Model()
    show = ["day", "night", "off"].__getitem__
    a, b = (model.variable([0], name, show=show) for name in "ab")
    c, d = model.variable([0, 2], "c", show=show), model.variable([1, 2], "d", show=show)
    model.add(GlobalCardinality([a, b, c, d], {0: (0, 2), 1: (1, 1)}))
    left = propagate(model)
    assert left.why(c, 0).sentence == "a and b need all 2 places for day, so c cannot be day"
    assert left.why(d, 2).reason.because == "night is needed 1 time, and only d can give that"


def test_wide_domains_are_not_enumerated():
    model = Model()
    crowd = [model.variable([1, 2]) for _ in range(4)]
    wide = model.variable(range(10**12))
    model.add(AtMostEach([*crowd, wide], 2))
    model.add(GlobalCardinality([*crowd, wide], {0: (0, 0)}))
    model.add(Count([wide], range(10, 10**12), "==", 0))
    assert propagate(model).domain(wide) == Domain.between(3, 9)
