import pytest

from gridwright.core import AllDifferent, Consistency, Domain, Member, Model, Rule, propagate
from support.harness import check_constraint, random_variables


def mixed(model, random):
    return AllDifferent(random_variables(model, random, random.randint(1, 5), -1, 4))


def permutation(model, random):
    size = random.randint(2, 5)
    return AllDifferent([model.variable(range(1, size + 1)) for _ in range(size)])


@pytest.mark.parametrize("build", [mixed, permutation])
@pytest.mark.parametrize("level", Consistency)
def test_against_brute_force(build, level):
    claims = level if level in (Consistency.BOUNDS, Consistency.DOMAIN) else None
    check_constraint(build, level, claims, cases=40, cp_sat_cases=2)


def row_of(*domains):
    model = Model()
    cells = [model.variable(range(1, len(domains) + 1), f"c{at}") for at in range(len(domains))]
    for cell, values in zip(cells, domains, strict=True):
        model.add(Member(cell, values))
    model.add(AllDifferent(cells), Rule("no repeats", "row 1"))
    return model, cells


def test_the_reason_is_the_hall_set():
    model, cells = row_of([1, 3], [1, 3], *[range(1, 7)] * 4)
    sentence = propagate(model).why(cells[4], 3).sentence
    assert sentence == "c0 and c1 need 1 and 3 between them, so c4 cannot be 3"


def test_a_large_hall_set_is_told_as_its_small_complement():
    model, cells = row_of(*[range(1, 5)] * 4, range(1, 6))
    sentence = propagate(model).why(cells[4], 2).sentence
    assert sentence == "5 can go only in c4 in row 1, so c4 cannot be 2"


def test_the_three_strengths_differ():
    model, cells = row_of([1, 2], [1, 2], [3, 5], [3, 5], range(1, 7), range(1, 7))
    left = {level: propagate(model, level).domain(cells[5]).values() for level in Consistency}
    assert left[Consistency.PAIRWISE] == [1, 2, 3, 4, 5, 6]
    assert left[Consistency.BOUNDS] == [3, 4, 5, 6]
    assert left[Consistency.DOMAIN] == [4, 6]


def test_a_wide_variable_loses_what_hall_sets_use_up():
    model = Model()
    pair = [model.variable([10, 20]), model.variable([10, 20])]
    wide = model.variable(range(10**9))
    model.add(AllDifferent([*pair, wide]))
    assert propagate(model).domain(wide) == wide.domain - Domain.of([10, 20])


def test_a_repeated_variable_cannot_differ_from_itself():
    model = Model()
    x = model.variable(range(3))
    model.add(AllDifferent([x, x]))
    assert not propagate(model).consistent
