"""Solves FlatZinc as MiniZinc's solver interface asks, writing each solution as it comes."""

from __future__ import annotations

import sys
from collections.abc import Callable
from time import perf_counter
from typing import NamedTuple

from ....core import Algorithm, Control, Model, Options, Result, Status, VariableOrder, solve
from ....core.base.control import Interrupted
from ..limits import presses_on_the_reach
from ..pace import Pace
from .formulation import flat_program
from .output import Printer

_COMPLETE = "==========\n"
_UNSATISFIABLE = "=====UNSATISFIABLE=====\n"
_UNKNOWN = "=====UNKNOWN=====\n"


class Request(NamedTuple):
    """``most`` is None unless the user gave one, and 0 for all."""

    most: int | None = None
    intermediate: bool = False
    free: bool = False
    statistics: bool = False
    seed: int = 0


def solve_flatzinc(
    text: str, request: Request, control: Control, write: Callable[[str], None]
) -> None:
    """Raises ``InputError``. When ``control`` stops it, it writes what it has."""
    started = perf_counter()
    try:
        program, flat, to = flat_program(text, Pace(control))
    except Interrupted:
        write(_UNKNOWN)
        return
    model, printer = program.model, Printer(flat, to)
    optimising = model.objective is not None
    wanted = request.most if request.most is not None else 0 if optimising else 1
    stream = _Stream(printer, wanted, optimising, write)
    as_they_come = not optimising or request.intermediate or request.most is not None
    prepared = perf_counter()
    result = solve(
        model,
        _options(model, request, wanted),
        Control(control.remaining(), lambda: stream.is_full or control.expired()),
        on_progress=stream.take if as_they_come else None,
    )
    stream.take(result)
    if result.status is Status.UNSATISFIABLE:
        write(_UNSATISFIABLE)
    elif not result.count:
        write(_UNKNOWN)
    elif result.exhausted and not stream.is_full and not _is_artefact(model, result):
        write(_COMPLETE)
    if request.statistics:
        times = prepared - started, perf_counter() - prepared
        write(_statistics(model, result, stream.written, *times))


class _Stream:
    """Writes each solution once, however often it is reported."""

    def __init__(
        self, printer: Printer, wanted: int, optimising: bool, write: Callable[[str], None]
    ) -> None:
        self._printer = printer
        self._wanted = wanted
        self._optimising = optimising
        self._write = write
        self._seen: set[object] = set()
        self._taken: tuple[object, ...] = ()

    @property
    def written(self) -> int:
        return len(self._seen)

    @property
    def is_full(self) -> bool:
        return 0 < self._wanted <= self.written

    def take(self, result: Result) -> None:
        known = len(self._taken)
        goes_on = result.solutions[known - 1 : known] == self._taken[-1:]
        for solution in result.solutions[known if goes_on else 0 :]:
            text = self._printer.text(solution.values)
            key = result.objective if self._optimising else text
            if key not in self._seen and not self.is_full:
                self._seen.add(key)
                self._write(text)
        self._taken = result.solutions


def _options(model: Model, request: Request, wanted: int) -> Options:
    if request.free or not model.strategy:
        return Options(count=wanted, keep=sys.maxsize, seed=request.seed)
    # A search on variables that are not printed can come to one solution in several ways.
    repeats = any(each.auxiliary for stage in model.strategy for each in stage.variables)
    return Options(
        algorithm=Algorithm.LEARNING,
        count=0 if repeats and wanted > 1 else wanted,
        keep=sys.maxsize,
        seed=request.seed,
        variable_order=VariableOrder.ANNOTATED,
        restarts=False,
    )


def _is_artefact(model: Model, result: Result) -> bool:
    best = result.solution
    return best is not None and model.objective is not None and presses_on_the_reach(model, best)


def _statistics(model: Model, result: Result, written: int, reading: float, solving: float) -> str:
    effort = result.effort
    figures = {
        "initTime": f"{reading:.3f}",
        "solveTime": f"{solving:.3f}",
        "solutions": written,
        "variables": len(model.variables),
        "propagators": len(model.constraints),
        "propagations": effort.checks,
        "nodes": effort.nodes,
        "failures": effort.failures,
        "restarts": effort.restarts,
        "objective": result.objective,
        "objectiveBound": result.bound,
    }
    lines = [f"%%%mzn-stat: {name}={value}" for name, value in figures.items() if value is not None]
    return "\n".join([*lines, "%%%mzn-stat-end\n"])
