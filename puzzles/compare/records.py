"""Comparisons as records, for JSON and CSV, and their figures as text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..files.tables import write_csv
from .sweep import Point
from .trials import MEASURES, Trial

Record = dict[str, str | int | float | None]


def trial_records(problem: str, trials: Iterable[Trial]) -> list[Record]:
    return [
        {
            "problem": problem,
            "algorithm": trial.algorithm.value,
            "status": trial.result.status.value,
            "solutions": trial.result.count,
            "objective": trial.result.objective,
            **{name: round(read(trial.result.effort), 6) for name, read in MEASURES.items()},
            "restarts": trial.result.effort.restarts,
            "outcome": trial.outcome,
        }
        for trial in trials
    ]


def sweep_records(size: int, points: Iterable[Point]) -> list[Record]:
    """One for each fill and algorithm. The effort is the mean over the squares."""
    return [
        {
            "order": size,
            "fill": point.fill,
            "squares": point.squares,
            "completable": point.completable,
            "impossible": point.impossible,
            "share": None if point.share is None else round(point.share, 4),
            "algorithm": algorithm.value,
            **{name: round(point.mean(algorithm, name), 6) for name in MEASURES},
            "unanswered": point.unanswered[algorithm],
        }
        for point in points
        for algorithm in point.efforts
    ]


def as_csv(records: Sequence[Record]) -> bytes:
    header = [list(records[0])] if records else []
    return write_csv([*header, *(list(record.values()) for record in records)])


def heading(measure: str) -> str:
    return "Time" if measure == "seconds" else measure.capitalize()


def figure(measure: str, amount: float) -> str:
    """An amount for people: "1,234", "2.5", "18 ms"."""
    if measure != "seconds":
        return f"{amount:,.0f}" if amount >= 10 else f"{amount:.2g}"
    if amount < 0.9995:
        return f"{amount * 1000:.3g} ms" if amount >= 0.001 else f"{amount * 1000:.2g} ms"
    return f"{amount:.3g} s" if amount < 999 else f"{amount:,.0f} s"


def share_text(point: Point) -> str:
    return "unknown" if point.share is None else f"{point.share:.0%}"
