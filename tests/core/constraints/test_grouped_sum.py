import pytest

from gridwright.core import Consistency
from gridwright.core.constraints.distinct_sum import DistinctSum
from gridwright.core.constraints.grouped_sum import GroupedSum
from support.harness import check_constraint, random_variables


def grouped(model, random):
    values = range(random.randint(0, 2), 6)
    cells = (
        [model.variable(values) for _ in range(4)]
        if random.random() < 0.8
        else random_variables(model, random, 4)
    )
    cut = random.randint(1, 4)
    groups = [(random.choice([1, 1, -1]), each) for each in (cells[:cut], cells[cut:]) if each]
    return GroupedSum(
        groups, sum(sign * random.choice(values) for sign, each in groups for _ in each)
    )


def cage(model, random):
    cells = [model.variable(range(1, 7)) for _ in range(random.randint(1, 4))]
    return DistinctSum(cells, random.randint(len(cells), 5 * len(cells)))


@pytest.mark.parametrize("build", [grouped, cage])
def test_sums_by_table(build):
    check_constraint(build, Consistency.SINGLES, cases=30, cp_sat_cases=2)
