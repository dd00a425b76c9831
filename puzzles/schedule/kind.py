"""The schedule kind."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...core import Algorithm, Clash, Control, Options, Result, Status, solve
from ...core.base.problem import WrongSolutionError
from ...core.solving.implied import with_implied_resource
from ..files.questions import Preview
from ..files.source import Source
from ..kind import Answer, Format, Formulation, Kind, Violation
from . import solving, wording
from .check import violations
from .clash import clash_of
from .clock import Clock
from .document import Schedule
from .examples import EXAMPLES
from .formats import jobshop, projects, psplib, tasklist, writers
from .formats.preview import preview
from .formats.projects import microsoft_writer, reading
from .formulation import ScheduleFormulation, formulate
from .network import network_of
from .usage import workload_bound


class ScheduleKind(Kind[Schedule]):
    name = "schedule"
    title = "Schedule"
    summary = "Fit tasks to people and machines, and finish soonest"
    opens = (".csv", ".tsv", ".xlsx", ".xml", ".gan", ".sm", ".txt")
    document_type = Schedule
    formats = (
        Format(".csv", "Comma-separated values", writers.write_csv),
        Format(".xlsx", "Excel workbook", writers.write_workbook),
        Format(".xml", microsoft_writer.TITLE, microsoft_writer.write),
    )
    examples = EXAMPLES

    def new(self) -> Schedule:
        return Schedule(clock=Clock("minutes", minute=8 * 60))

    def read(self, source: Source) -> Sequence[Schedule]:
        if projects.recognises(source):
            return [reading.read(source)]
        for reader in (psplib, jobshop):
            if reader.recognises(source):
                return [reader.read(source)]
        return [tasklist.read(source)]

    def preview(self, document: Schedule) -> Preview:
        return preview(document)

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
        network = network_of(document)
        if network.ring():
            return Answer(status=Status.UNSATISFIABLE, exhausted=True)
        seeded = options.algorithm in (Algorithm.AUTO, Algorithm.CP_SAT)
        known = solving.known_solution(document) if seeded else None
        axis = network.timing.axis
        formulation = formulate(document, None if known is None else axis.count(known.finish))
        if known is not None:
            formulation.model.hints = formulation.hints(known)
        best = _Best(self, formulation, known, workload_bound(network.timing))

        def report(result: Result) -> None:
            control.report(best.after(result))

        if known is not None:
            report(Result(status=Status.UNKNOWN))
        on_progress = report if control.watched else None
        model = with_implied_resource(formulation.model)
        return best.after(solve(model, options, control, on_progress=on_progress))

    def clash(self, document: Schedule, control: Control) -> Clash:
        return clash_of(document, control)

    def verify(self, solution: Schedule) -> None:
        if not solution.placed:
            raise WrongSolutionError("a solution leaves a task with no start")
        super().verify(solution)

    def solution_json(self, solution: Schedule) -> object:
        spans = zip(solution.tasks, solution.spans(), strict=True)
        return {task.name: span and span[0] for task, span in spans}

    def solution_text(self, solution: Schedule) -> str:
        return wording.listed(solution)


class _Best:
    """The shortest schedule and the highest bound so far. The finish is read from the schedule.
    The model counts along the axis, and answers count from the beginning."""

    def __init__(
        self,
        kind: ScheduleKind,
        formulation: ScheduleFormulation,
        known: Schedule | None,
        bound: int,
    ) -> None:
        self._kind = kind
        self._formulation = formulation
        self._schedule = known
        self._bound = bound

    def after(self, result: Result) -> Answer[Schedule]:
        best, timing = self._schedule, self._formulation.network.timing
        point = timing.axis.count
        if result.solution and (best is None or (result.objective or 0) < point(best.finish)):
            best = self._schedule = solving.close_up(self._formulation.apply(result.solution))
            self._kind.verify(best)
        self._bound = max(self._bound, result.bound or 0)
        if best is None:
            bound = result.bound and timing.end_at(result.bound)
            return replace(self._kind.answer(self._formulation, result), bound=bound)
        finish = best.finish
        proved = self._bound >= point(finish)
        return Answer(
            status=Status.OPTIMAL if proved else Status.SOLVED,
            solutions=(best,),
            count=1,
            exhausted=proved,
            objective=finish,
            bound=finish if proved else timing.end_at(self._bound),
            effort=result.effort,
        )


KIND = ScheduleKind()
