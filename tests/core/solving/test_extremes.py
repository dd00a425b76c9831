"""Numbers and models beyond what CP-SAT, a float or one uninterrupted propagation can hold."""

import pytest

from gridwright.core import Algorithm, AllDifferent, Control, Model, Options, Status, solve
from gridwright.core.solving import auto


def test_auto_goes_on_alone_with_a_model_that_cp_sat_cannot_hold(monkeypatch):
    for name in "_MAC_SECONDS", "_LEARNING_SECONDS":
        monkeypatch.setattr(auto, name, 0.0)
    model = Model()
    x, y = (model.variable(range(2, 10**10), name) for name in "xy")
    model.add((x * y == 9973 * 9973) | (x + y == 0))
    found = solve(model).solution
    assert (found[x], found[y]) == (9973, 9973)


@pytest.mark.parametrize("algorithm", [Algorithm.AUTO, Algorithm.LEARNING, Algorithm.CP_SAT])
def test_a_bound_that_no_float_holds_is_exact(algorithm):
    model = Model()
    x = model.variable(range(2**53, 2**53 + 10), "x")
    model.add(x <= 2**53 + 3)
    model.maximise(x)
    result = solve(model, Options(algorithm=algorithm))
    assert result.objective == result.bound == 2**53 + 3


@pytest.mark.parametrize("algorithm", [Algorithm.MAC, Algorithm.LEARNING])
def test_one_long_propagation_can_be_stopped_inside(algorithm):
    model = Model()
    model.add(AllDifferent(model.variable(range(n, n + 400), f"x{n}") for n in range(400)))
    asked = iter(range(10**9))
    result = solve(model, Options(algorithm=algorithm), Control(cancelled=lambda: next(asked) > 5))
    assert (result.status, result.effort.nodes) == (Status.UNKNOWN, 0)
