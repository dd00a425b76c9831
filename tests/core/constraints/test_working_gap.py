import pytest

from gridwright.core import Consistency, Domain
from gridwright.core.constraints.cumulative.working_gap import Guard, WorkingGap, WorkingUnits
from support.harness import check_constraint, random_variables


@pytest.mark.parametrize("guarded", [False, True])
def test_working_gap(guarded):
    def build(model, random):
        before, after = random_variables(model, random, 2, 0, 8)
        units = WorkingUnits(Domain.of(random.sample(range(-1, 10), random.randint(0, 9))))
        guard = None
        if guarded:
            guard = Guard(model.variable(range(3)), Domain.of(random.sample(range(3), 2)))
        ends = [(variable, random.randint(-1, 2)) for variable in (before, after)]
        return WorkingGap(*ends, random.randint(-3, 3), units, guard)

    claims = None if guarded else Consistency.BOUNDS
    check_constraint(build, Consistency.BOUNDS, claims, cp_sat_cases=10)
