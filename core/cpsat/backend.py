"""Runs CP-SAT, keeps it stoppable, and checks what it returns."""

from __future__ import annotations

import math
import queue
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

from ..base.control import Control
from ..search.collector import Collector
from ..search.result import Effort, Result
from . import translations  # noqa: F401 - registers the translations
from .errors import UntranslatableError
from .portfolio import Role, choose_portfolio
from .target import Target, translate

# Enumeration is single-threaded, so a few solutions come sooner from forbidding each in turn.
_FEW_SOLUTIONS = 10
_POLL_SECONDS = 0.02
_EXACT_AS_A_FLOAT = 2**53


Companion = Callable[[Callable[[], bool]], bool]
"""Work for the caller's thread while CP-SAT has the others. It is called again and again, to take
a short turn, with a test of whether CP-SAT has finished. It returns True once it has seen all.
If it keeps its findings from the collector, the result's status is not to be used."""


def solve_with_cp_sat(
    collector: Collector,
    control: Control,
    companion: Companion | None = None,
    role: Role = Role.ALONE,
) -> Result:
    """Solve the collector's model, going on from the solutions that it has."""
    run = _Run(collector, control, companion, role)
    exhausted = run.build() and run.search()
    return collector.result(run.effort, exhausted=exhausted or run.outrun or collector.proved)


class _Courier(cp_model.CpSolverSolutionCallback):
    """Carries solutions from CP-SAT's threads to the caller's."""

    def __init__(self, size: int) -> None:
        super().__init__()
        self._size = size
        self.found: queue.SimpleQueue[list[int]] = queue.SimpleQueue()

    def on_solution_callback(self) -> None:
        self.found.put(list(self.response_proto.solution)[: self._size])


class _Run:
    def __init__(
        self, collector: Collector, control: Control, companion: Companion | None, role: Role
    ) -> None:
        self.model = model = collector.model
        self.options = collector.options
        self.companion = companion
        self.role = role
        self.outrun = False
        """Whether the companion finished first."""
        self.control = control
        self.collector = collector
        self.target = Target(model)
        self.effort = Effort()
        self._declared = [variable for variable in model.variables if not variable.auxiliary]

    def build(self) -> bool:
        """Translate the model. False if time ran out first."""
        cp = self.target.cp
        for constraint in self.model.constraints:
            if self.control.expired():
                return False
            try:
                translate(constraint, self.target)
            except (TypeError, OverflowError) as error:
                if "incompatible" not in str(error) and not isinstance(error, OverflowError):
                    raise
                raise UntranslatableError(
                    f"{constraint.name} has numbers too large for CP-SAT"
                ) from None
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
            return self._impossible(status) or self.collector.proved
        if not 0 < self.options.count <= _FEW_SOLUTIONS:
            status = self._solve(enumerate_all=True)
            stopped = self._should_stop()
            return (status == cp_model.OPTIMAL or self._impossible(status)) and not stopped
        forbidden: set[tuple[int, ...]] = set()
        while not self._should_stop():
            for key in self.collector.offered() - forbidden:
                forbidden.add(key)
                pairs = zip(self._declared, key, strict=True)
                self.target.cp.add_bool_or([~self.target.equals(*pair) for pair in pairs])
            if self._solve(enumerate_all=False) == cp_model.INFEASIBLE:
                return True
        return False

    def _impossible(self, status: cp_model.CpSolverStatus) -> bool:
        if status == cp_model.INFEASIBLE and self.collector.count:
            raise RuntimeError("CP-SAT calls a model impossible that has a verified solution")
        return status == cp_model.INFEASIBLE

    def _solve(self, *, enumerate_all: bool) -> cp_model.CpSolverStatus:
        solver = cp_model.CpSolver()
        if enumerate_all:
            solver.parameters.num_workers = 1
            solver.parameters.enumerate_all_solutions = True
        else:
            choose_portfolio(solver, self.model, self.role)
        solver.parameters.random_seed = self.options.seed % 2**31
        solver.parameters.catch_sigint_signal = False
        if math.isfinite(self.control.remaining()):
            solver.parameters.max_time_in_seconds = self.control.remaining()
        if self.model.objective is not None:
            solver.parameters.absolute_gap_limit = 0
            solver.best_bound_callback = self._note_bound
        courier = _Courier(len(self.model.variables))
        with ThreadPoolExecutor(1) as pool:
            future = pool.submit(solver.solve, self.target.cp, courier)
            try:
                while not future.done() and not self._should_stop():
                    if self.companion is None:
                        wait([future], _POLL_SECONDS)
                    else:
                        self.outrun = self.companion(future.done)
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
            self.collector.offer(list(solver.response_proto.solution)[: len(self.model.variables)])
            if goal := self.model.objective:
                exact = solver.response_proto.inner_objective_lower_bound
                self.collector.tighten(-exact if goal.maximise else exact)
        response = solver.response_proto
        checks = response.num_integer_propagations + response.num_binary_propagations
        self.effort += Effort(solver.num_branches, checks, solver.num_conflicts)
        return status

    def _should_stop(self) -> bool:
        return (
            self.outrun
            or self.collector.satisfied
            or self.collector.proved
            or self.control.expired()
        )

    def _collect(self, courier: _Courier) -> None:
        for _ in range(courier.found.qsize()):
            self.collector.offer(courier.found.get())
        self.collector.report(lambda: self.effort)

    def _note_bound(self, bound: float) -> None:
        if abs(bound) < _EXACT_AS_A_FLOAT:
            self.collector.tighten(round(bound))
