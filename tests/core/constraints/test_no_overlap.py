import pytest

from gridwright.core import Model, propagate
from gridwright.core.constraints.no_overlap import NoOverlap
from support.harness import check_constraint, random_variables


def constants(model, values):
    return [model.variable([value]) for value in values]


def test_fixed_sizes():
    def build(model, random):
        xs, ys = (random_variables(model, random, 3, 0, 2) for _ in "xy")
        sizes = (constants(model, [random.randint(1, 3) for _ in xs]) for _ in "wh")
        return NoOverlap(xs, ys, *sizes)

    check_constraint(build, cases=30, cp_sat_cases=3)


def test_sizes_that_vary_and_may_be_zero_or_negative():
    def build(model, random):
        xs, ys = (random_variables(model, random, 2, 0, 2) for _ in "xy")
        widths = random_variables(model, random, 2, random.randint(-1, 1), 2)
        return NoOverlap(xs, ys, widths, random_variables(model, random, 2, 1, 2))

    check_constraint(build, cases=20, cp_sat_cases=4)


def test_variables_that_are_shared():
    def build(model, random):
        pool = random_variables(model, random, 4, 0, 3)
        return NoOverlap(*(random.choices(pool, k=3) for _ in range(4)))

    check_constraint(build, cases=40)


def test_a_compulsory_part_makes_a_hole_and_says_why():
    model = Model()
    x = model.variable(range(11), "x")
    five, zero, two = constants(model, [5, 0, 2])
    model.add(NoOverlap([x, five], [zero, zero], [two, two], [two, two], ["the bed", "the desk"]))
    result = propagate(model)
    assert result.domain(x).ranges() == [(0, 3), (7, 10)]
    assert result.why(x, 5).sentence == (
        "the bed cannot pass above or below the desk and would overlap it, so x cannot be 5"
    )


def test_too_much_area_fails_without_search():
    model = Model()
    xs, ys = ([model.variable(range(3)) for _ in range(5)] for _ in "xy")
    sides = constants(model, [2] * 5)
    model.add(NoOverlap(xs, ys, sides, sides))
    assert "an area of 20 where there is only 16" in propagate(model).failure()[0].sentence


def test_lists_of_unequal_length_are_refused():
    one = constants(Model(), [1])
    with pytest.raises(ValueError, match="each rectangle"):
        NoOverlap(one, one, one, [])
