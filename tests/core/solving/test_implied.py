from random import Random

from gridwright.core import Algorithm, Cumulative, Model, Options, maximum, solve
from gridwright.core.solving.implied import with_implied_resource


def project(random):
    model = Model()
    durations = [random.randint(1, 2) for _ in range(8)]
    starts = [model.variable(range(sum(durations))) for _ in durations]
    for _ in range(random.randint(1, 2)):
        capacity = random.randint(4, 9)
        demands = [random.randint(capacity // 3, capacity) for _ in starts]
        model.add(Cumulative(starts, durations, demands, capacity))
    return model, starts, durations


def test_an_implied_resource_holds_in_every_schedule_and_keeps_the_optimum():
    added = 0
    for seed in range(12):
        random = Random(seed)
        model, starts, durations = project(random)
        model.minimise(
            maximum(start + length for start, length in zip(starts, durations, strict=True))
        )
        helped = with_implied_resource(model)
        if helped is model:
            continue
        added += 1
        best = solve(model, Options(algorithm=Algorithm.CP_SAT))
        assert helped.constraints[-1].holds(best.solution.values), seed
        learnt = solve(helped, Options(algorithm=Algorithm.LEARNING))
        assert (learnt.status, learnt.objective) == (best.status, best.objective), seed
    assert added > 3
