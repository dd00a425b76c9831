import itertools
from random import Random

import pytest

from gridwright.core import Consistency, Domain, Model, Rule, propagate
from gridwright.core.constraints.cumulative.constraint import Cumulative, Disjunctive
from gridwright.core.constraints.cumulative.precedence import Precedence
from support.harness import check_constraint, random_variables

LEVELS = [Consistency.PAIRWISE, Consistency.BOUNDS, Consistency.DOMAIN]


def windows(model, random, count):
    opens = [random.randint(-1, 3) for _ in range(count)]
    return [model.variable(range(low, low + random.randint(1, 5))) for low in opens]


def terms(model, random, count, high):
    """Constants, variables, and now and then a variable that has another role already."""
    chosen = []
    for _ in range(count):
        if random.random() < 0.1:
            chosen.append(random.choice(model.variables))
        elif random.random() < 0.4 and len(model.variables) < 6:
            chosen.append(model.variable(random.sample(range(-1, high + 1), 3)))
        else:
            chosen.append(random.randint(0, high))
    return chosen


@pytest.mark.parametrize("level", LEVELS)
def test_cumulative_with_constant_sizes(level):
    def build(model, random):
        starts = [*windows(model, random, 4), random.randint(0, 6)]
        durations, demands = ([random.randint(1, 3) for _ in starts] for _ in range(2))
        return Cumulative(starts, durations, demands, random.randint(3, 5))

    check_constraint(build, level, cases=20, cp_sat_cases=2)


def test_cumulative_with_variable_sizes():
    def build(model, random):
        starts = random_variables(model, random, random.randint(1, 3), 0, 2)
        capacity = terms(model, random, 1, 4)[0]
        durations, demands = (terms(model, random, len(starts), 3) for _ in range(2))
        return Cumulative(starts, durations, demands, capacity)

    check_constraint(build, cases=80, cp_sat_cases=25)


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize("level", LEVELS[1:])
def test_disjunctive(level, strict):
    def build(model, random):
        starts = windows(model, random, random.randint(2, 4))
        return Disjunctive(starts, terms(model, random, len(starts), 3), strict=strict)

    check_constraint(build, level, cases=40, cp_sat_cases=10)


def test_precedence():
    def build(model, random):
        return Precedence(*random_variables(model, random, 2), random.randint(-2, 3))

    check_constraint(build, claims=Consistency.DOMAIN, cases=20)


def test_compulsory_parts_push_a_task_and_say_so():
    model = Model()
    first, second = model.variable(range(3, 13), "S1"), model.variable(range(1, 10), "S2")
    constraint = Cumulative([first, second], [7, 10], [1, 1], 1)
    model.add(constraint, Rule("one at a time", "the oven"))
    assert repr(constraint.profile(lambda variable: variable.domain)) == "[Segment(9, 11, 1)]"
    result = propagate(model)
    assert [result.domain(first).values(), result.domain(second).values()] == [[11, 12], [1, 2]]
    assert result.why(first, 5).sentence == (
        "S2 must be using the oven from 9 to 11, so S1 cannot be 5"
    )


def test_edge_finding_needs_no_compulsory_part():
    model = Model()
    starts = [model.variable(range(*ends)) for ends in [(0, 12), (1, 8), (1, 10)]]
    model.add(Disjunctive(starts, [6, 4, 3], names=["A", "B", "C"]))
    result = propagate(model)
    assert result.domain(starts[0]).min == 8
    assert result.why(starts[0], 1).reason.because == (
        "B and C must run between 1 and 12, which takes 63% of the resource and leaves too little "
        "for A"
    )


def test_wide_domains_get_holes():
    model = Model()
    start = model.variable(range(100_000))
    model.add(Cumulative([start, 5000], [100, 300], [2, 2], 3))
    assert propagate(model).domain(start) == Domain.of_ranges([(0, 4900), (5300, 99_999)])


def test_the_edge_finding_rule_has_nothing_to_add_on_any_subset():
    def subsets(tasks):
        for size in range(1, len(tasks) + 1):
            for subset in itertools.combinations(tasks, size):
                opens, closes, durations, demands = zip(*subset, strict=True)
                energy = sum(d * r for d, r in zip(durations, demands, strict=True))
                yield subset, min(opens), max(closes), energy

    detected = 0
    for seed in range(300):
        random, model = Random(seed), Model()
        starts = [
            model.variable(range(random.randint(0, 3), random.randint(5, 14))) for _ in "12345"
        ]
        durations, demands = ([random.randint(2, high) for _ in starts] for high in (5, 3))
        model.add(Cumulative(starts, durations, demands, 4))
        result = propagate(model, Consistency.BOUNDS)
        if not result.consistent:
            continue
        tasks = [
            (result.domain(start).min, result.domain(start).max + duration, duration, demand)
            for start, duration, demand in zip(starts, durations, demands, strict=True)
        ]
        for at, (release, _, duration, demand) in enumerate(tasks):
            for before, opens, closes, energy in subsets(tasks[:at] + tasks[at + 1 :]):
                if energy + duration * demand > 4 * (closes - min(opens, release)):
                    detected += 1
                    for _, low, high, inner in subsets(before):
                        rest = inner - (4 - demand) * (high - low)
                        assert rest <= 0 or (release - low) * demand >= rest, seed
    assert detected > 100
