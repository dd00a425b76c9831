"""The schedule kind."""

from __future__ import annotations

from collections.abc import Sequence

from ...core import Algorithm, Clash, Control, Options, Result, Status, solve
from ...core.base.problem import WrongSolutionError
from ..files.source import Source
from ..kind import Answer, Format, Formulation, Kind, Violation
from . import network, solving
from .check import violations
from .clash import clash
from .clock import Clock
from .document import Schedule
from .examples import EXAMPLES
from .formats import jobshop, psplib, tasklist, writers
from .formulation import formulate
from .usage import workload_bound


class ScheduleKind(Kind[Schedule]):
    name = "schedule"
    title = "Schedule"
    summary = "Fit tasks to people and machines, and finish soonest"
    opens = (".csv", ".tsv", ".xlsx", ".sm", ".txt")
    document_type = Schedule
    formats = (
        Format(".csv", "Comma-separated values", writers.write_csv),
        Format(".xlsx", "Excel workbook", writers.write_workbook),
    )
    examples = EXAMPLES

    def new(self) -> Schedule:
        return Schedule(clock=Clock("minutes", minute=8 * 60))

    def read(self, source: Source) -> Sequence[Schedule]:
        for reader in (psplib, jobshop):
            if reader.recognises(source):
                return [reader.read(source)]
        return [tasklist.read(source)]

    def formulate(self, document: Schedule) -> Formulation[Schedule]:
        return formulate(document)

    def check(self, document: Schedule) -> list[Violation]:
        return [
            Violation(each.rule, each.message, tuple(document.tasks[at].name for at in each.tasks))
            for each in violations(document)
        ]

    def solve(self, document: Schedule, options: Options, control: Control) -> Answer[Schedule]:
        """``auto`` and ``cp-sat`` begin from a schedule that is known to work, if one is at hand.
        The textbook algorithms get the plain model, so that they can be compared."""
        if network.ring_in(document):
            return Answer(status=Status.UNSATISFIABLE, exhausted=True)
        seeded = options.algorithm in (Algorithm.AUTO, Algorithm.CP_SAT)
        known = solving.known_solution(document) if seeded else None
        formulation = formulate(document, None if known is None else known.finish)
        if known is not None:
            values = [*(task.start or 0 for task in known.tasks), known.finish]
            formulation.model.hints = dict(enumerate(values))
        best = _Best(self, formulation, known, workload_bound(document))

        def report(result: Result) -> None:
            control.report(best.after(result))

        if known is not None:
            report(Result(status=Status.UNKNOWN))
        on_progress = report if control.watched else None
        return best.after(solve(formulation.model, options, control, on_progress=on_progress))

    def clash(self, document: Schedule, control: Control) -> Clash:
        return clash(document, control)

    def verify(self, solution: Schedule) -> None:
        if not solution.placed:
            raise WrongSolutionError("a solution leaves a task with no start")
        super().verify(solution)

    def solution_json(self, solution: Schedule) -> object:
        return {task.name: task.start for task in solution.tasks}

    def solution_text(self, solution: Schedule) -> str:
        return writers.as_text(solution)


class _Best:
    """The shortest schedule and the highest bound so far. The finish is read from the schedule."""

    def __init__(
        self,
        kind: ScheduleKind,
        formulation: Formulation[Schedule],
        known: Schedule | None,
        bound: int,
    ) -> None:
        self._kind = kind
        self._formulation = formulation
        self._schedule = known
        self._bound = bound

    def after(self, result: Result) -> Answer[Schedule]:
        best = self._schedule
        if result.solution and (best is None or (result.objective or 0) < best.finish):
            best = self._schedule = solving.close_up(self._formulation.apply(result.solution))
            self._kind.verify(best)
        self._bound = max(self._bound, result.bound or 0)
        if best is None:
            return self._kind.answer(self._formulation, result)
        proved = self._bound >= best.finish
        return Answer(
            status=Status.OPTIMAL if proved else Status.SOLVED,
            solutions=(best,),
            count=1,
            exhausted=proved,
            objective=best.finish,
            bound=self._bound,
            effort=result.effort,
        )


KIND = ScheduleKind()
