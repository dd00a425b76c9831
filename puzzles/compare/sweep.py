"""The phase transition of latin square completion (Gomes and Selman, 1997).

Nearly empty squares can all be completed and nearly full ones hardly ever, and both are easy to
tell. The hard ones lie where the one gives way to the other.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...core import Algorithm, Control, Effort, Options, Status
from ..grid.formulation import formulate
from ..grid.generation.latin_squares import random_partial
from .trials import MEASURES, run_trial

FILLS = (10, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80)
"""Percentages, closer together where things change."""
DEFAULT_SAMPLES = 40
DEFAULT_ALGORITHMS = (Algorithm.FC, Algorithm.MAC)
SECONDS_A_SQUARE = 0.5
_QUICK_ORDERS = range(10, 16)
_ALMOST_NONE = 0.05


@dataclass(frozen=True)
class Point:
    """The squares of one fill percentage that have been tried so far."""

    fill: int
    squares: int = 0
    completable: int = 0
    impossible: int = 0
    efforts: Mapping[Algorithm, Effort] = field(default_factory=dict)
    """Totals over the squares."""
    unanswered: Mapping[Algorithm, int] = field(default_factory=dict)

    @property
    def share(self) -> float | None:
        """The part that can be completed, of the squares for which that is known."""
        decided = self.completable + self.impossible
        return self.completable / decided if decided else None

    def mean(self, algorithm: Algorithm, measure: str) -> float:
        return MEASURES[measure](self.efforts[algorithm]) / self.squares


def sweep(
    size: int, samples: int, algorithms: Sequence[Algorithm], options: Options, control: Control
) -> list[Point]:
    """Give each algorithm the same ``samples`` random squares of each fill.

    Every fill gets its first square before any gets its second, and each :class:`Point` is
    reported as it changes, so a sweep that is stopped early still shows the whole curve.
    """
    points = {fill: Point(fill) for fill in FILLS}
    for sample in range(samples):
        for fill in FILLS:
            seed = hash((options.seed, sample, fill))
            point = _with_square(points[fill], size, seed, algorithms, options, control)
            if control.expired():
                return [point for point in points.values() if point.squares]
            points[fill] = point
            control.report(point)
    return list(points.values())


def quick_order(size: int) -> int:
    """The order nearest to ``size`` that shows the transition clearly within seconds."""
    return min(_QUICK_ORDERS, key=lambda order: abs(order - size))


def transition(points: Sequence[Point]) -> tuple[int, int] | None:
    """The least and greatest fill at which squares are a real mixture of the two sorts."""
    mixed = [
        point.fill
        for point in points
        if point.share is not None and _ALMOST_NONE < point.share < 1 - _ALMOST_NONE
    ]
    return (mixed[0], mixed[-1]) if len(mixed) > 1 else None


def _with_square(
    point: Point,
    size: int,
    seed: int,
    algorithms: Sequence[Algorithm],
    options: Options,
    control: Control,
) -> Point:
    model = formulate(random_partial(size, point.fill, seed=seed)).model
    options = replace(options, count=1)
    efforts, unanswered = dict(point.efforts), dict(point.unanswered)
    verdicts = set()
    for algorithm in algorithms:
        trial = run_trial(model, algorithm, options, control)
        efforts[algorithm] = efforts.get(algorithm, Effort()) + trial.result.effort
        unanswered[algorithm] = unanswered.get(algorithm, 0) + (not trial.complete)
        verdicts.add(trial.result.status)
    if verdicts <= {Status.UNKNOWN}:
        # The share is a fact about the squares, so it must not depend on weak algorithms.
        referee = Options(time_limit=options.time_limit)
        verdicts.add(run_trial(model, Algorithm.MAC, referee, control).result.status)
    return Point(
        point.fill,
        point.squares + 1,
        point.completable + (Status.SOLVED in verdicts),
        point.impossible + (Status.UNSATISFIABLE in verdicts),
        efforts,
        unanswered,
    )
