"""A search that is kept for the next model must answer as a new one would."""

import itertools
from random import Random

import pytest

from gridwright.core import AllDifferent, Member, Model, Options, Predicate, solve


def test_models_that_differ_in_their_givens_count_as_brute_force_does():
    layout = Model()
    cells = [layout.variable(range(4)) for _ in range(4)]
    layout.add(AllDifferent(cells))
    layout.add(cells[0] + cells[1] <= 4)
    random = Random(1)
    for _ in range(60):
        model, allowed = layout.copy(), [random.sample(range(4), 2) for _ in cells]
        for cell, values in zip(cells, allowed, strict=True):
            model.add(Member(cell, values))
        rows = itertools.product(*allowed)
        right = sum(len(set(row)) == 4 and row[0] + row[1] <= 4 for row in rows)
        assert solve(model, Options(count=0)).count == right


@pytest.mark.parametrize("nested", [False, True])
def test_a_predicate_may_change_its_mind_between_solves(nested):
    layout, total = Model(), [0]
    x, y = layout.variable(range(5)), layout.variable(range(5))
    adds_up = Predicate([x, y], lambda a, b: a + b == total[0])
    layout.add(adds_up | (x > 9) if nested else adds_up)
    for total[0], given in (1, 1), (6, 3):
        model = layout.copy()
        model.add(Member(x, [given]))
        assert solve(model).solution[y] == total[0] - given
