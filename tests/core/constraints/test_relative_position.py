import pytest

from gridwright.core import Model, propagate
from gridwright.core.constraints.relative_position import Placement, RelativePosition
from support.harness import check_constraint, random_variables

NORMALS = [(1, 0), (-1, 0), (0, 1), (0, -1), (2, 1), (-1, 3), (-2, -1)]


@pytest.mark.parametrize("paired", [False, True])
def test_relative_position(paired):
    def placement(model, random):
        x, y = random_variables(model, random, 2, 0, 2 if paired else 4)
        return Placement(x, y, *random_variables(model, random, 1, 0, 1))

    def build(model, random):
        def case():
            normals = random.sample(NORMALS, random.randint(1, 3))
            return tuple((a, b, random.randint(-2, 3)) for a, b in normals)

        table = [[[case() for _ in range(random.randint(0, 3))] for _ in "ab"] for _ in "ab"]
        return RelativePosition(
            placement(model, random),
            placement(model, random) if paired else None,
            lambda turn, other_turn: table[turn][other_turn],
            model.variable([0, 1]) if random.random() < 0.3 else None,
        )

    check_constraint(build, cases=30, cp_sat_cases=6)


@pytest.mark.parametrize(("other_turns", "asked", "least"), [(16, 0, 0), (1, 16, 5)])
def test_many_pairs_of_turns_wait_until_there_are_few(other_turns, asked, least):
    model, pairs = Model(), []
    subject = Placement(model.variable(range(10)), model.variable([0]), model.variable(range(16)))
    other = Placement(model.variable([0]), model.variable([0]), model.variable(range(other_turns)))

    def five_to_the_right(*turns):
        pairs.append(turns)
        return [((-1, 0, -5),)]

    model.add(RelativePosition(subject, other, five_to_the_right))
    assert (propagate(model).domain(subject.x).min, len(pairs)) == (least, asked)
