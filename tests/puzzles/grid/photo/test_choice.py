"""The solver's choice among readings."""

from itertools import product
from math import log

from gridwright.puzzles.grid.photo.choice import _other_readings, choose, doubts
from support.puzzles import HARD


def chances(unclear):
    """HARD read clearly, but for cells whose probabilities ``unclear`` gives by value."""
    return [
        [log(unclear.get(cell, {given: 1}).get(value, 1e-9)) for value in range(10)]
        for cell, given in enumerate(HARD.givens)
    ]


def texts(seen):
    chosen = choose(seen).values
    return [doubt.text for doubt in doubts(seen, chosen, chosen)]


def test_a_misread_digit_and_a_missed_one_are_mended_and_reported():
    seen = chances({0: {3: 0.6, 8: 0.4}, 11: {0: 0.7, 3: 0.3}, 5: {0: 0.9, 1: 0.1}})
    assert choose(seen) == (list(HARD.givens), 1)
    assert texts(seen) == [
        "r1c1 looks like 3, but was read as 8 to fit",
        "r1c6 was read as empty, but may be 1",
        "r2c3 looks empty, but was read as 3 to fit",
    ]


def test_a_fairly_clear_digit_is_changed_only_with_a_word():
    assert texts(chances({0: {3: 0.999, 8: 0.001}})) == [
        "r1c1 looks like 3, but was read as 8 to fit"
    ]


def test_no_digit_is_made_up_to_leave_one_solution():
    seen = chances({0: {0: 0.999, 8: 0.001}})
    assert choose(seen) == ([0, *HARD.givens[1:]], 2)


def test_readings_come_in_the_order_that_brute_force_gives():
    unclear = {1: {0: 0.5, 1: 0.3, 2: 0.2}, 2: {4: 0.87, 5: 0.13}, 3: {7: 0.6, 0: 0.33, 9: 0.07}}
    every = sorted(
        product(*unclear.values()),
        key=lambda row: -sum(log(unclear[cell][value]) for cell, value in enumerate(row, 1)),
    )
    assert [tuple(each[1:4]) for each in _other_readings(chances(unclear), 10)] == every[1:]
