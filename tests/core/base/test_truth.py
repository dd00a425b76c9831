import pytest

from gridwright.core import AllDifferent, Constraint, Model


@pytest.fixture
def xyz():
    model = Model()
    return {name: model.variable(range(3), name) for name in "xyz"}


@pytest.mark.parametrize(
    "text",
    [
        "x == 1 or y == 2",
        "x != 1 and y != 2",
        "1 == x or y == 2",
        "x == y or y == z",
        "x != y and y != z",
        "x == y == z",
        "x < y or y < z",
        "not x == 1",
        "bool(x == 1)",
        "any(each == 1 for each in (x, y))",
        "(x == 1) | (y == 2) and z == 0",
        "AllDifferent([x, y]) or z == 0",
    ],
)
def test_a_truth_that_would_drop_a_constraint_is_refused(text, xyz):
    with pytest.raises(TypeError, match=r"\|"):
        eval(text, {"AllDifferent": AllDifferent, **xyz})


def test_variables_are_ordinary_members_of_containers(xyz):
    x, y, z = xyz.values()
    assert x in [1, y, x]
    assert z not in [1, y, x]
    assert [x, 3, y].index(y) == 2
    assert [x, 3, y].index(3) == 1
    assert [x, y] != [x, z]
    assert {x: 1, y: 2}[y] == 2
    assert len([(a, b) for a in (x, y, z) for b in (x, y, z) if a != b]) == 6


def test_operators_give_constraints(xyz):
    x, y, _ = xyz.values()
    assert isinstance(x < y, Constraint)
    assert isinstance(~(x < y) | (x == 1), Constraint)
