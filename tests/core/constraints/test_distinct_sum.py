import pytest

from gridwright.core import Consistency, Member, Model, Rule, propagate
from gridwright.core.constraints import distinct_sum
from gridwright.core.constraints.distinct_sum import DistinctSum
from support.harness import check_constraint, random_variables


def build(model, random):
    count = random.randint(1, 4)
    variables = random_variables(model, random, count, 0, 5)
    return DistinctSum(variables, sum(random.sample(range(6), count)) + random.randint(-1, 1))


def cage(count, total, size=9):
    model = Model()
    cells = [model.variable(range(1, size + 1), name) for name in "abcdefgh"[:count]]
    model.add(DistinctSum(cells, total), Rule("the cage adds up", "the cage"))
    return model, cells


def test_it_is_domain_consistent():
    check_constraint(build, claims=Consistency.DOMAIN, cases=80)


def test_the_bounds_used_for_large_cages_are_sound():
    masks = [0b1111110, 0b0111100, 0b0001110]
    for total in range(20):
        exact = distinct_sum._supports(masks, total)
        loose = distinct_sum._within_bounds(masks, 0b1111110, total)
        if exact is not None:
            assert all(kept & ~allowed == 0 for kept, allowed in zip(exact, loose, strict=True))


def test_a_large_cage_is_filtered_by_bounds():
    model, cells = cage(8, 38, size=25)
    assert propagate(model).domain(cells[0]).max == 10


def test_reasons_name_the_sums_or_the_cells_that_matter():
    model, (a, *_) = cage(3, 8)
    assert propagate(model).why(a, 6).reason.because == "the cage makes 8 only as 1+2+5 or 1+3+4"
    model.add(Member(model.variables[1], [5]))
    assert propagate(model).why(a, 3).sentence == (
        "b is 5, which leaves no way to make 8 in the cage with 3 here, so a cannot be 3"
    )


def test_negative_values_are_refused():
    with pytest.raises(ValueError, match="outside"):
        DistinctSum([Model().variable([-1, 1])], 1)
