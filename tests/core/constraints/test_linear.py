import pytest

from gridwright.core import Consistency, Linear, Member
from support.harness import check_constraint, random_variables


@pytest.mark.parametrize(
    ("relation", "claims"),
    [
        ("<=", Consistency.BOUNDS),
        (">=", Consistency.BOUNDS),
        ("==", None),
        ("!=", Consistency.DOMAIN),
    ],
)
def test_linear(relation, claims):
    def build(model, random):
        variables = random_variables(model, random, random.randint(1, 4), -2, 3)
        terms = [(random.randint(-3, 3), variable) for variable in [*variables, variables[0]]]
        return Linear(terms, relation, random.randint(-5, 5))

    check_constraint(build, Consistency.BOUNDS, claims)


def test_member():
    def build(model, random):
        return Member(random_variables(model, random, 1)[0], random.sample(range(-1, 6), 3))

    check_constraint(build, claims=Consistency.DOMAIN)
