"""Runs CP-SAT, keeps it stoppable, and checks what it returns."""

from __future__ import annotations

import math
import queue
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

from ..base.control import Control
from ..modelling.model import Model
from ..search.collector import Collector, OnProgress
from ..search.options import Options
from ..search.result import Effort, Result
from . import translations  # noqa: F401 - registers the translations
from .errors import UntranslatableError
from .portfolio import choose_portfolio
from .target import Target, translate

# Enumeration is single-threaded, so a few solutions come sooner from forbidding each in turn.
_FEW_SOLUTIONS = 10
_POLL_SECONDS = 0.02


def solve_with_cp_sat(
    model: Model,
    options: Options,
    control: Control,
    on_progress: OnProgress | None = None,
    start: Result | None = None,
) -> Result:
    """Solve ``model``, going on from the solutions of ``start``."""
    collector = Collector(model, options, on_progress)
    run = _Run(model, options, control, collector)
    for solution in start.solutions if start else ():
        run.accept(solution.values)
    exhausted = run.build() and run.search()
    return collector.result(run.effort, exhausted=exhausted)


class _Courier(cp_model.CpSolverSolutionCallback):
    """Carries solutions from CP-SAT's threads to the caller's."""

    def __init__(self, size: int) -> None:
        super().__init__()
        self._size = size
        self.found: queue.SimpleQueue[list[int]] = queue.SimpleQueue()

    def on_solution_callback(self) -> None:
        self.found.put(list(self.response_proto.solution)[: self._size])


class _Run:
    def __init__(self, model: Model, options: Options, control: Control, collector: Collector):
        self.model = model
        self.options = options
        self.control = control
        self.collector = collector
        self.target = Target(model)
        self.effort = Effort()
        self._declared = [variable for variable in model.variables if not variable.auxiliary]
        self._seen: set[tuple[int, ...]] = set()

    def build(self) -> bool:
        """Translate the model. False if time ran out first."""
        cp = self.target.cp
        for constraint in self.model.constraints:
            if self.control.expired():
                return False
            translate(constraint, self.target)
        hints = self.model.hints
        if goal := self.model.objective:
            (cp.maximize if goal.maximise else cp.minimize)(self.target[goal.variable])
            if self.collector.solutions:
                hints = dict(enumerate(self.collector.solutions[0].values))
        for index, value in hints.items():
            cp.add_hint(self.target.vars[index], value)
        return True

    def search(self) -> bool:
        """Collect solutions. True if nothing is left to find."""
        if self.model.objective is not None:
            status = self._solve(enumerate_all=False)
            # The status alone is not trusted: it has been known to say optimal after a stop.
            proved = status == cp_model.OPTIMAL and self.collector.best == self.collector.bound
            return proved or status == cp_model.INFEASIBLE
        if not 0 < self.options.count <= _FEW_SOLUTIONS:
            status = self._solve(enumerate_all=True)
            stopped = self.control.expired() or self.collector.satisfied
            return status in (cp_model.OPTIMAL, cp_model.INFEASIBLE) and not stopped
        forbidden: set[tuple[int, ...]] = set()
        while not self.collector.satisfied and not self.control.expired():
            for key in self._seen - forbidden:
                forbidden.add(key)
                pairs = zip(self._declared, key, strict=True)
                self.target.cp.add_bool_or([~self.target.equals(*pair) for pair in pairs])
            if self._solve(enumerate_all=False) == cp_model.INFEASIBLE:
                return True
        return False

    def accept(self, values: Sequence[int]) -> None:
        collector, goal = self.collector, self.model.objective
        if goal is not None:
            value, best = values[goal.variable.index], collector.best
            if best is None or (value > best if goal.maximise else value < best):
                collector.add(values)
            return
        key = tuple(values[variable.index] for variable in self._declared)
        if key not in self._seen and not collector.satisfied:
            self._seen.add(key)
            collector.add(values)

    def _solve(self, *, enumerate_all: bool) -> cp_model.CpSolverStatus:
        solver = cp_model.CpSolver()
        if enumerate_all:
            solver.parameters.num_workers = 1
            solver.parameters.enumerate_all_solutions = True
        else:
            choose_portfolio(solver, self.model)
        solver.parameters.random_seed = self.options.seed % 2**31
        solver.parameters.catch_sigint_signal = False
        if math.isfinite(self.control.remaining()):
            solver.parameters.max_time_in_seconds = self.control.remaining()
        if self.model.objective is not None:
            solver.best_bound_callback = self._note_bound
        courier = _Courier(len(self.model.variables))
        with ThreadPoolExecutor(1) as pool:
            future = pool.submit(solver.solve, self.target.cp, courier)
            try:
                while not future.done() and not self._should_stop():
                    wait([future], _POLL_SECONDS)
                    self._collect(courier)
            finally:
                # A stop that is sent before the search has begun is lost, so it is repeated.
                while not future.done():
                    solver.stop_search()
                    wait([future], _POLL_SECONDS)
        status = future.result()
        if status == cp_model.MODEL_INVALID:
            raise UntranslatableError(f"CP-SAT refuses the model: {solver.solution_info()}")
        self._collect(courier)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            self.accept(list(solver.response_proto.solution)[: len(self.model.variables)])
            if self.model.objective is not None:
                self._note_bound(solver.best_objective_bound)
        response = solver.response_proto
        checks = response.num_integer_propagations + response.num_binary_propagations
        self.effort += Effort(solver.num_branches, checks, solver.num_conflicts)
        return status

    def _should_stop(self) -> bool:
        return self.control.expired() or self.collector.satisfied

    def _collect(self, courier: _Courier) -> None:
        for _ in range(courier.found.qsize()):
            self.accept(courier.found.get())
        self.collector.report(lambda: self.effort)

    def _note_bound(self, bound: float) -> None:
        self.collector.bound = round(bound)
