"""Clause learning against brute force, MAC and CP-SAT. GRIDWRIGHT_CASES asks for more models."""

import itertools
import os
from dataclasses import replace
from random import Random

import pytest

from gridwright import core
from gridwright.core import (
    Algorithm,
    Consistency,
    Control,
    Model,
    Options,
    Status,
    VariableOrder,
    solve,
)
from gridwright.core.base.strategy import Branching, ValueChoice, VariableChoice
from gridwright.core.engine.listener import Listener
from gridwright.core.explain.recorder import record
from gridwright.core.explain.replay import Replay
from gridwright.core.explain.step import StepKind
from gridwright.core.search.learning.branching import luby
from gridwright.core.search.learning.search import Learning
from support import models

CASES = int(os.environ.get("GRIDWRIGHT_CASES", "60"))
LEARNING = Options(algorithm=Algorithm.LEARNING)


def knotty_model(seed):
    """Large enough for long chains of reasons. Every third one has large and wide domains."""
    random, model = Random(seed), Model()
    cells = [model.variable(range(4), auxiliary=at > 5) for at in range(random.randint(6, 8))]
    for _ in range(random.randint(4, 8)):
        model.add(random.choice(models.SHAPES)(random, random.sample(cells, 4)))
    if seed % 3 == 0:
        scale = random.choice([25, 900])
        large = [
            model.define(scale * a + random.randint(1, 9) * b)
            for a, b in itertools.pairwise(cells[:5])
        ]
        model.add(
            random.choice([core.AllDifferent(large[:3]), core.Disjunctive(large[:2], [scale, 5])])
        )
        model.add((abs(large[0] - large[2]) > scale) | (large[1] != large[3]) & (large[1] % 3 == 1))
        model.add(core.Cumulative(large, [scale] * 4, [1, 2, 1, 1], 3))
    return model, cells, random


class Lessons(Listener):
    def __init__(self):
        super().__init__()
        self.nogoods = []
        self.solutions = []

    def learnt(self, lesson):
        self.nogoods.append(([lesson.nodes[at] for at in lesson.nogood], len(self.solutions)))

    def solved(self, values):
        self.solutions.append(values)


def test_nogoods_lose_no_solution_and_counts_agree():
    learnt = 0
    for seed in range(CASES):
        model, _, random = knotty_model(seed)
        options = Options(count=0, keep=10**6, consistency=random.choice(list(Consistency)))
        expected = [
            each.values
            for each in solve(model, replace(options, algorithm=Algorithm.MAC)).solutions
        ]
        lessons = Lessons()
        result = solve(model, replace(options, algorithm=Algorithm.LEARNING), listener=lessons)
        assert result.exhausted
        assert models.declared(model, lessons.solutions) == models.declared(model, expected), seed
        for nodes, found in lessons.nogoods[:40]:
            lost = [
                each
                for each in expected
                if all(each[node.variable] in node.within for node in nodes)
            ]
            assert set(models.declared(model, lost)) <= set(
                models.declared(model, lessons.solutions[:found])
            ), seed
        learnt += result.effort.failures
        if seed % 10 == 0:
            assert (
                solve(model, replace(options, algorithm=Algorithm.CP_SAT)).count == result.count
            ), seed
    assert learnt > CASES


def test_optima_agree():
    for seed in range(CASES):
        model, cells, random = knotty_model(seed)
        random.choice([model.minimise, model.maximise])(
            sum(random.randint(-40, 900) * each for each in cells)
        )
        model.strategy = [
            Branching(tuple(cells), random.choice([*VariableChoice]), random.choice([*ValueChoice]))
        ]
        order = random.choice([*VariableOrder])
        peers = [Algorithm.MAC, Algorithm.LEARNING] + [Algorithm.CP_SAT] * (seed % 10 == 0)
        results = [solve(model, Options(algorithm=each, variable_order=order)) for each in peers]
        assert len({(each.status, each.objective, each.exhausted) for each in results}) == 1, seed


def test_shortest_job_shops_agree():
    """Machines that are nearly full bring the energetic check and its reasons into play."""
    for seed in range(CASES // 4):
        random, model = Random(seed), Model()
        durations = [random.randint(1, 4) for _ in range(6)]
        starts = [model.variable(range(random.randint(0, 6), 24)) for _ in durations]
        model.add(core.Disjunctive(starts, durations))
        model.add(starts[0] + durations[0] + 2 <= starts[1])
        model.minimise(
            core.maximum(
                s + d + random.randint(0, 5) for s, d in zip(starts, durations, strict=True)
            )
        )
        assert (
            solve(model, LEARNING).objective
            == solve(model, Options(algorithm=Algorithm.MAC)).objective
        ), seed


def test_failed_assumptions_are_enough_to_fail():
    for seed in range(CASES // 2):
        model, cells, random = knotty_model(seed)
        search = Learning(model, LEARNING, Control())
        for _ in range(4):
            assumed = {each: random.randrange(4) for each in random.sample(cells, 4)}
            status = search.test(list(assumed.items()))
            blamed = search.core if status is Status.UNSATISFIABLE else assumed
            fixed = model.copy()
            for variable in blamed:
                fixed.add(variable == assumed[variable])
            assert solve(fixed, Options(algorithm=Algorithm.MAC)).status is status, seed


@pytest.mark.parametrize(("size", "count"), [(6, 4), (8, 92)])
def test_queens(size, count):
    assert solve(models.queens_with_diagonals(size), replace(LEARNING, count=0)).count == count


def test_it_restarts_and_forgets_on_the_way_to_a_proof():
    result = solve(models.pigeons(8), LEARNING)
    assert result.status is Status.UNSATISFIABLE
    assert result.effort.restarts > 0
    assert result.effort.failures > 3000


def test_a_stopped_search_is_unknown():
    result = solve(models.pigeons(12), replace(LEARNING, node_limit=50))
    assert (result.status, result.effort.nodes) == (Status.UNKNOWN, 50)


def test_luby():
    assert [luby(index) for index in range(1, 16)] == [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]


def test_a_trace_tells_what_was_learnt_and_links_back_to_it():
    model = models.queens(8)
    replay = Replay(model)
    record(
        model,
        Options(count=3),
        Control(on_report=lambda batch: replay.extend(batch.steps)),
        "learning",
    )
    links = 0
    for position, step in enumerate(replay.steps):
        replay.seek(position)
        assert replay.sentence()
        if step.lesson and step.lesson.conflict:
            assert replay.steps[position - 1].kind is StepKind.DEAD_END
            assert replay.sentence().startswith(("Learnt: if q", "Learnt: q"))
            assert all(
                not replay.steps[position - 1].before - within
                or not replay.domain(model.variables[at]) - within
                for at, within in step.nogood.atoms
            )
        elif step.nogood and step.kind is StepKind.PRUNING:
            assert replay.steps[step.nogood.position].nogood == step.nogood
            assert "The rule learnt " in replay.sentence()
            links += 1
    assert links


def test_a_strategy_on_a_defined_variable_does_not_make_one_solution_the_only_one():
    model = Model()
    model.strategy = [Branching((model.define(model.variable(range(4)) + 1),))]
    for algorithm in Algorithm.MAC, Algorithm.LEARNING:
        result = solve(model, Options(algorithm=algorithm, variable_order=VariableOrder.ANNOTATED))
        assert (result.count, result.exhausted) == (1, False)
