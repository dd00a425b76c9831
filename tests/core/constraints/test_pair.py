import pytest

from gridwright.core import Consistency
from gridwright.core.constraints.pair import Differ, Less
from support.harness import check_constraint, random_variables


@pytest.mark.parametrize("comparison", [Differ, Less])
def test_it_is_domain_consistent(comparison):
    def build(model, random):
        return comparison(*random_variables(model, random, 2, -1, 3), "by the rule")

    check_constraint(build, claims=Consistency.DOMAIN)
