import itertools

import pytest

from gridwright.core import (
    Consistency,
    Domain,
    Element,
    Lex,
    Model,
    Predicate,
    Sorted,
    Table,
    propagate,
)
from support.harness import check_constraint, random_variables, with_repeats

EITHER = pytest.mark.parametrize("variables", [random_variables, with_repeats])


@EITHER
@pytest.mark.parametrize("forbidden", [False, True])
def test_table(variables, forbidden):
    def build(model, random):
        scope = variables(model, random, random.randint(1, 3), 0, 2)
        every = list(itertools.product(range(4), repeat=len(scope)))
        return Table(scope, random.choices(every, k=random.randint(0, len(every))), forbidden)

    check_constraint(build, claims=Consistency.DOMAIN, cases=30)


@pytest.mark.parametrize("forbidden", [False, True])
def test_table_on_a_domain_of_more_than_one_word(forbidden):
    def build(model, random):
        scope = [model.variable(range(0, 140, 2)), model.variable(range(3))]
        every = list(itertools.product(range(120, 142), range(3)))
        return Table(scope, random.sample(every, random.randint(0, len(every))), forbidden)

    check_constraint(build, claims=Consistency.DOMAIN, cases=8, cp_sat_cases=1)


def test_a_row_of_the_wrong_length_is_refused():
    with pytest.raises(ValueError, match=r"\[1, 2\] should have 1 value"):
        Table([Model().variable([1])], [(1, 2)])


@EITHER
def test_predicate(variables):
    def build(model, random):
        rest = random.randint(0, 4)
        return Predicate(variables(model, random, 3), lambda x, y, z: (x * y + z) % 5 == rest)

    check_constraint(build, claims=Consistency.DOMAIN, cases=30)


@EITHER
@pytest.mark.parametrize("level", [Consistency.BOUNDS, Consistency.DOMAIN])
def test_element(variables, level):
    def build(model, random):
        index, result, *entries = variables(model, random, random.randint(2, 4), 0, 3)
        entries += random.choices(range(5), k=random.randint(0, 2))
        random.shuffle(entries)
        return Element(entries, index, result, first=random.randint(-1, 1))

    check_constraint(build, level, level if variables is random_variables else None, cases=40)


@EITHER
def test_lex(variables):
    def build(model, random):
        scope = variables(model, random, random.randint(1, 6), 0, 2)
        return Lex(scope[::2], scope[1::2], strict=random.random() < 0.5)

    check_constraint(build, claims=Consistency.DOMAIN if variables is random_variables else None)


@EITHER
def test_sorted(variables):
    def build(model, random):
        scope = variables(model, random, 2 * random.randint(1, 3), 0, 2)
        return Sorted(scope[::2], scope[1::2])

    check_constraint(build, claims=Consistency.BOUNDS if variables is random_variables else None)


def test_wide_domains_are_not_enumerated():
    model = Model()
    index, x, y, z, low, high = (model.variable(range(10**12)) for _ in range(6))
    model.add(Table([x, y], [(5, 10**9), (7, 3)]))
    model.add(Predicate([z, high], lambda a, b: a != b))
    model.add(Element([x, y], index, z))
    model.add(Sorted([x, y], [low, high]))
    left = propagate(model)
    assert left.domain(z) == Domain.of([3, 5, 7, 10**9])
    assert left.domain(low) == Domain.between(3, 7)
