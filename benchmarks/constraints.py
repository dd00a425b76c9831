"""Classic models that lean on one global constraint each, at the usual size and far beyond."""

from collections.abc import Iterator
from random import Random

from gridwright.core import (
    Algorithm,
    Distribute,
    GlobalCardinality,
    Model,
    Options,
    Sorted,
    Status,
    Table,
    solve,
)

from .measure import Figure, duration, progress

_TIME_LIMIT = 10.0


def magic_sequence(length: int) -> Model:
    model = Model()
    counts = [model.variable(range(length)) for _ in range(length)]
    model.add(Distribute(counts, dict(enumerate(counts))))
    model.add(sum(value * count for value, count in enumerate(counts)) == length)
    return model


def duties(people: int) -> Model:
    """Twenty duties are shared out evenly, and each person can do four of them."""
    model, random = Model(), Random(0)
    chosen = [model.variable([at % 20, *random.sample(range(20), 3)]) for at in range(people)]
    model.add(GlobalCardinality(chosen, dict.fromkeys(range(20), (people // 20, people // 20))))
    return model


def tables(rows: int) -> Model:
    """Random tables of five columns that agree on one hidden solution."""
    model, random = Model(), Random(0)
    variables = [model.variable(range(12)) for _ in range(20)]
    hidden = [random.randrange(12) for _ in variables]
    for _ in range(30):
        scope = random.sample(variables, 5)
        others = [random.choices(range(12), k=5) for _ in range(rows)]
        model.add(Table(scope, [[hidden[each.index] for each in scope], *others]))
    return model


def sorting(length: int) -> Model:
    model, random = Model(), Random(0)
    lows = [random.randrange(1000) for _ in range(length)]
    ranks = [model.variable(range(1100)) for _ in lows]
    model.add(Sorted([model.variable(range(low, low + 100)) for low in lows], ranks))
    return model


def run() -> Iterator[Figure]:
    for title, build, usual in [
        ("magic sequence of {}", magic_sequence, 10),
        ("global cardinality on {} variables", duties, 100),
        ("30 tables of {} rows", tables, 500),
        ("sorted on {} variables", sorting, 20),
    ]:
        for size in (usual, 10 * usual):
            progress(name := title.format(size))
            model = build(size)
            yield Figure(name, _time(model, Algorithm.MAC), _time(model, Algorithm.CP_SAT))


def _time(model: Model, algorithm: Algorithm) -> str:
    result = solve(model, Options(algorithm=algorithm, time_limit=_TIME_LIMIT))
    solved = result.status is Status.SOLVED
    return duration(result.effort.seconds) if solved else f"no answer in {_TIME_LIMIT:g} s"
