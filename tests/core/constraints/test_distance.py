import pytest

from gridwright.core import Consistency, Domain, Model, propagate
from gridwright.core.constraints.distance import Distance
from support.harness import check_constraint, random_variables

RELATIONS = ["<", "<=", "==", "!=", ">=", ">"]


@pytest.mark.parametrize("relation", RELATIONS)
def test_it_is_domain_consistent(relation):
    def build(model, random):
        x, y = random_variables(model, random, 2, -3, 5)
        return Distance(x, x if random.random() < 0.1 else y, relation, random.randint(-1, 6))

    check_constraint(build, claims=Consistency.DOMAIN, cases=30, cp_sat_cases=3)


@pytest.mark.parametrize("relation", RELATIONS)
def test_large_domains_are_domain_consistent_too(relation):
    def build(model, random):
        x = model.variable(random.sample(range(200), 130))
        y = model.variable(random.sample(range(200), 2))
        return Distance(x, y, relation, random.randint(0, 120))

    check_constraint(build, claims=Consistency.DOMAIN, cases=2, cp_sat_cases=0)


def test_a_wide_domain_loses_its_middle_and_says_why():
    model = Model()
    x, y = model.variable(range(10**9), "x"), model.variable([500, 510], "y")
    model.add(Distance(x, y, ">", 100))
    result = propagate(model)
    assert result.domain(x) == Domain.of_ranges([(0, 409), (601, 10**9 - 1)])
    assert result.why(x, 450).sentence == (
        "x and y must be more than 100 apart and y is 500 or 510, so x cannot be 450"
    )


def test_an_unknown_relation_is_refused():
    model = Model()
    with pytest.raises(ValueError, match="not one of"):
        Distance(model.variable([1]), model.variable([1]), "=", 0)
