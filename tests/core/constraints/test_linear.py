import pytest

from gridwright.core import Consistency, Linear, Member, Model, propagate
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


def test_a_reason_names_the_terms_that_stand_out_and_counts_the_rest():
    model = Model()
    terms = [model.variable(range(4), f"x{number}") for number in range(8)]
    model.add(terms[5] == 3)
    model.add(sum(terms) <= 4, "The budget")
    assert propagate(model).why(terms[0], 2).sentence == (
        "“The budget” must hold, x5 is 3 and the other 6 are at least 0, so x0 cannot be 2"
    )
