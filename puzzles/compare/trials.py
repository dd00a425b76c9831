"""Runs several algorithms on the model of one problem."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from importlib import import_module

from ...core import Algorithm, Control, Effort, Model, Options, Result, Status, solve
from ...core.base.english import counted
from ...core.cpsat.errors import UntranslatableError
from ...core.search.collector import OnProgress
from ..document import Document
from ..files.errors import InputError
from ..registry import kind_of

TITLES = {
    Algorithm.BACKTRACKING: "Backtracking",
    Algorithm.FC: "FC",
    Algorithm.FC_CBJ: "FC-CBJ",
    Algorithm.MAC: "MAC",
    Algorithm.LEARNING: "Learning",
    Algorithm.MIN_CONFLICTS: "Min-conflicts",
    Algorithm.CP_SAT: "CP-SAT",
}
"""The algorithms that can be compared, in the order that they are shown."""

DEFAULT_SECONDS = 10.0

MEASURES: dict[str, Callable[[Effort], float]] = {
    "nodes": lambda effort: effort.nodes,
    "checks": lambda effort: effort.checks,
    "failures": lambda effort: effort.failures,
    "seconds": lambda effort: effort.seconds,
}


@dataclass(frozen=True)
class Trial:
    """How one algorithm did, or is doing while it is ``running``."""

    algorithm: Algorithm
    result: Result
    """Without the solutions themselves."""
    running: bool = False
    complete: bool = False
    """Whether it did all that was asked. If not, its effort is only a lower bound."""
    refusal: str = ""
    """Why it cannot be given this problem."""

    @property
    def outcome(self) -> str:
        result = self.result
        if self.refusal:
            return self.refusal
        if result.status is Status.UNSATISFIABLE:
            return "No solution"
        if result.status is Status.OPTIMAL:
            return f"Optimal: {result.objective}"
        if result.objective is not None:
            return f"Best {'so far' if self.running else 'found'}: {result.objective}"
        if result.status is Status.UNKNOWN:
            return "Running…" if self.running else "No answer"
        if self.complete and result.count == 1 and not result.exhausted:
            return "Solved"
        return (
            f"{'Exactly' if result.exhausted else 'At least'} {counted(result.count, 'solution')}"
        )


def compare(
    document: Document, algorithms: Sequence[Algorithm], options: Options, control: Control
) -> list[Trial]:
    """Run each algorithm in turn for up to ``options.time_limit``, reporting each :class:`Trial`
    to ``control`` as it goes. All get the same model, and none of a kind's own shortcuts."""
    model, proves = kind_of(document).for_comparison(document)
    trials = []
    for algorithm in algorithms:
        if control.expired():
            break

        def report(so_far: Result, algorithm: Algorithm = algorithm) -> None:
            control.report(Trial(algorithm, replace(so_far, solutions=()), running=True))

        report(Result(status=Status.UNKNOWN))
        trial = run_trial(model, algorithm, options, control, report)
        if trial.result.status is Status.UNSATISFIABLE and not proves:
            trial = replace(trial, result=replace(trial.result, status=Status.UNKNOWN))
        trials.append(trial)
        control.report(trial)
    return trials


def compare_if_sound(
    document: Document, algorithms: Sequence[Algorithm], options: Options, control: Control
) -> list[Trial] | str:
    """As a worker's task: :func:`compare`, or why the document as it stands has no model."""
    try:
        return compare(document, algorithms, options, control)
    except InputError as error:
        return str(error)


def run_trial(
    model: Model,
    algorithm: Algorithm,
    options: Options,
    control: Control,
    on_progress: OnProgress | None = None,
) -> Trial:
    if algorithm is Algorithm.CP_SAT:
        # Loaded before the clock starts, so that loading is not held against it.
        import_module("...core.cpsat.backend", __package__)
    options = replace(options, algorithm=algorithm, keep=1)
    try:
        result = solve(model, options, control, on_progress=on_progress)
    except UntranslatableError as error:
        return Trial(algorithm, Result(status=Status.UNKNOWN), refusal=str(error))
    enough = model.objective is None and 0 < options.count <= result.count
    complete = result.exhausted or enough
    # Whether a search that stops at its first solution happens to know that it is the only one
    # would read as a disagreement between algorithms.
    exhausted = result.exhausted and not enough
    return Trial(algorithm, replace(result, solutions=(), exhausted=exhausted), complete=complete)
