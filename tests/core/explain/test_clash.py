import itertools

from gridwright.core import Control, find_clash
from support import models
from support.harness import brute_force


def test_a_clash_cannot_hold_and_none_of_it_can_be_left_out():
    tested = 0
    for seed in range(120):
        model = models.random_model(seed)
        if brute_force(model):
            continue
        tested += 1
        clash = find_clash(model)
        assert clash.minimal
        assert not brute_force(model.keeping(clash.rules)), seed
        for fewer in itertools.combinations(clash.rules, len(clash.rules) - 1):
            assert brute_force(model.keeping(fewer)), seed
    assert tested > 20


def test_rules_that_only_search_refutes_are_picked_out():
    model = models.pigeons(3)
    needed = set(model.rules())
    spare = [model.variable(range(3)) for _ in range(6)]
    for x, y in itertools.pairwise([model.variables[0], *spare]):
        model.add(models.differ(x, y))
    assert set(find_clash(model).rules) == needed


def test_a_clash_that_is_cut_short_is_still_a_clash():
    model = models.pigeons(3)
    for patience in (0, 2, 4):
        polls = itertools.count()
        clash = find_clash(model, Control(cancelled=lambda: next(polls) >= patience))  # noqa: B023
        assert not clash.minimal
        assert not brute_force(model.keeping(clash.rules))
