"""A trace is a faithful record of the real search, whichever way it is read."""

import itertools
from random import Random

import pytest

from gridwright.core import Control, Linear, Member, Model, Options, Status, VariableOrder
from gridwright.core.explain.recorder import Recorder, record
from gridwright.core.explain.replay import Replay
from gridwright.core.explain.step import StepKind
from gridwright.core.solving.procedures import PROCEDURES
from support import models
from support.harness import brute_force

STATIC = Options(variable_order=VariableOrder.GIVEN)
TREE_SEARCHES = ["mac", "fc", "fc-cbj", "backtracking"]


def traced(model, procedure, options=STATIC):
    replay = Replay(model)
    control = Control(on_report=lambda batch: replay.extend(batch.steps))
    return replay, record(model, options, control, procedure)


def state(replay, position):
    replay.seek(position)
    return [replay.domain(variable) for variable in replay.model.variables], replay.sentence()


def sentences(replay, kind):
    return [state(replay, position)[1] for position in replay.marks[kind]]


@pytest.mark.parametrize("procedure", PROCEDURES)
def test_forwards_backwards_and_at_random_agree(procedure):
    for seed in range(25):
        model = models.random_model(seed, optimise=seed % 3 == 0)
        replay, _ = traced(model, procedure, Options(count=3, node_limit=30))
        positions = list(range(len(replay.steps)))
        forwards = [state(replay, position) for position in positions]
        assert all(sentence.endswith(".") for _, sentence in forwards)
        for position in positions[::-1] + Random(seed).sample(positions, len(positions)):
            assert state(replay, position) == forwards[position]
        for step in replay.steps:
            if step.variable >= 0:
                assert forwards[step.previous][0][step.variable] == step.before or (
                    replay.steps[step.previous].values
                )


@pytest.mark.parametrize("procedure", TREE_SEARCHES)
def test_the_trace_has_the_effort_of_the_search(procedure):
    replay, result = traced(models.pigeons(6 if procedure == "mac" else 5), procedure, Options())
    kinds = (StepKind.DECISION, StepKind.DEAD_END, StepKind.RESTART)
    effort = result.effort
    assert [len(replay.marks[kind]) for kind in kinds] == [
        effort.nodes,
        effort.failures,
        effort.restarts,
    ]
    assert effort.restarts


@pytest.mark.parametrize("procedure", [*TREE_SEARCHES, "ac-3"])
def test_no_pruning_by_a_constraint_loses_a_solution(procedure):
    for seed in range(30):
        model = models.random_model(seed)
        solutions = brute_force(model)
        replay, _ = traced(model, procedure, Options(node_limit=20))
        for position in replay.marks[StepKind.PRUNING] + replay.marks[StepKind.DEAD_END]:
            step = replay.steps[position]
            if step.cause >= 0:
                before = state(replay, step.previous)[0]
                alive = [s for s in solutions if all(map(lambda d, v: v in d, before, s))]
                assert all(step.variable >= 0 and s[step.variable] in step.after for s in alive)


def test_a_backjump_is_one_step_that_undoes_several_decisions():
    model = Model()
    a, _, _, d, e = (model.variable([1, 2], name) for name in "abcde")
    model.add(Linear([(1, d), (-1, a)], "<=", 0))
    model.add(Linear([(1, e), (-1, a)], "<=", 0))
    model.add(models.differ(d, e))
    replay, result = traced(model, "fc-cbj")
    assert result.solution[a] == 2
    assert "Jump back over 2 decisions, and undo a = 1." in sentences(replay, StepKind.BACKTRACK)
    assert "Its conflict set is only a = 1," in sentences(replay, StepKind.NOTE)[0]
    chronological, _ = traced(model, "fc")
    assert not any("Jump" in each for each in sentences(chronological, StepKind.BACKTRACK))


def test_ac3_shows_its_queue_arc_by_arc():
    model = Model()
    x, y, z = (model.variable([1, 2, 3, 4], name) for name in "xyz")
    model.add(Linear([(1, x), (-1, y)], "<=", -1))
    model.add(Linear([(1, y), (-1, z)], "<=", -1))
    replay, result = traced(model, "ac-3")
    queues = [" ".join(replay.steps[at].detail) for at in replay.marks[StepKind.NOTE]]
    assert queues == [
        "(x, y) (y, x) (y, z) (z, y)",
        "(y, x) (y, z) (z, y)",
        "(y, z) (z, y)",
        "(z, y)",
        "(z, y) (x, y)",
        "(x, y)",
        "",
    ]
    replay.seek(replay.marks[StepKind.NOTE][2])
    assert replay.detail() == "Queue: (y, z), (z, y)"
    assert result.status is Status.UNKNOWN
    assert sentences(replay, StepKind.END)[0].startswith("The network is arc consistent")


def test_node_consistency_does_not_call_fixed_values_a_solution():
    model = Model()
    x, y = model.variable([1, 2]), model.variable([1, 2])
    for constraint in (Member(x, [1]), Member(y, [1]), models.differ(x, y)):
        model.add(constraint)
    assert traced(model, "nc-1")[1].status is Status.UNKNOWN
    assert traced(model, "ac-1")[1].status is Status.UNSATISFIABLE


def test_min_conflicts_shows_the_assignment_that_it_is_repairing():
    replay, result = traced(models.queens(6), "min-conflicts")
    domains, _ = state(replay, replay.marks[StepKind.SOLUTION][0] - 1)
    assert tuple(itertools.chain(*domains)) == result.solution.values


def test_a_bare_reason_is_told_with_its_values():
    replay, _ = traced(models.queens(4), "backtracking")
    assert sentences(replay, StepKind.DEAD_END)[0].endswith("q0 is 0 and q1 is 0.")


@pytest.mark.parametrize("procedure", [each for each in PROCEDURES if each != "nc-1"])
def test_a_full_trace_stops_growing_and_the_search_goes_on(procedure):
    model, steps = models.queens(6), []
    recorder = Recorder(model, lambda batch: steps.extend(batch.steps), most_steps=10)
    result = PROCEDURES[procedure].run(model, STATIC, Control(), recorder)
    recorder.finish("Done.")
    assert len(steps) == 11
    assert result.status is traced(model, procedure)[1].status


def test_a_learnt_rule_is_traced_to_the_decisions_that_made_it_apply():
    model = Model()
    queens = [model.variable(range(1, 9), f"q{row}") for row in range(1, 9)]
    for (row, one), (lower, other) in itertools.combinations(enumerate(queens), 2):
        model.add(one != other)
        model.add(abs(one - other) != lower - row)
    replay, _ = traced(model, "learning")
    replay.seek(replay.marks[StepKind.DEAD_END][0] + 1)
    assert replay.sentence().endswith("then q3 ≠ 5.")
    assert replay.detail() == (
        "Every solution obeys this rule. Here its conditions came true on trying q1 = 1 and q2 = 3."
        " The search goes back to decision 2 of 3, and applies it."
    )


def test_a_step_with_two_reasons_from_one_rule_names_it_once():
    model = Model()
    x, y = model.variable(range(10), "x"), model.variable(range(3, 6), "y")
    model.add(Linear([(1, x), (1, y)], "==", 9), "The sum")
    replay, _ = traced(model, "mac")
    assert sentences(replay, StepKind.PRUNING)[0] == (
        "“The sum” must hold and y is at most 5, so x cannot be 0, 1, 2 or 3;"
        " also y is at least 3, so x cannot be 7, 8 or 9."
    )
