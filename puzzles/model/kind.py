"""The model kind."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...core import Clash, Control, Options, Result, Status
from ...core.base.control import Interrupted
from ..files.source import Source
from ..kind import Answer, Format, Formulation, Kind, Violation, refuse_violations
from . import formulation, limits, solutions
from .clash import clash_of
from .document import ModelText
from .examples import EXAMPLES
from .formats import minizinc, radio_files
from .formats.radio_names import is_radio_link_file
from .pace import Pace
from .reading import program_of

_MOST_LABOUR_REPEATED = 100_000


class ModelKind(Kind[ModelText]):
    """A model with errors can be read and saved. Whatever needs its meaning raises them."""

    name = "model"
    title = "Model"
    summary = "Type constraints in MiniZinc, and watch them work"
    opens = (".mzn", ".dzn", ".fzn", ".txt")
    saves_as = ".mzn"
    document_type = ModelText
    formats = (Format(".mzn", "MiniZinc model", minizinc.write),)
    examples = EXAMPLES

    def new(self) -> ModelText:
        return ModelText()

    def read(self, source: Source) -> Sequence[ModelText]:
        return [radio_files.read(source) if is_radio_link_file(source) else minizinc.read(source)]

    def as_saved(self, document: ModelText, path: Path) -> ModelText:
        return minizinc.as_saved(document, path)

    def formulate(self, document: ModelText) -> Formulation[ModelText]:
        return formulation.formulate(document)

    def solve(self, document: ModelText, options: Options, control: Control) -> Answer[ModelText]:
        try:
            program_of(document, Pace(control))
        except Interrupted:
            return Answer(status=Status.UNKNOWN)
        return super().solve(document, options, control)

    def clash(self, document: ModelText, control: Control) -> Clash:
        return clash_of(document, control)

    def verify(self, solution: ModelText) -> None:
        """The search has checked every constraint. Evaluating the text again checks the
        flattening too, unless that would take long enough to overrun a time limit."""
        program = program_of(solution)
        if program.evaluated and program.labour <= _MOST_LABOUR_REPEATED:
            refuse_violations(formulation.violations(solution, thorough=False))

    def answer(self, formulation: Formulation[ModelText], result: Result) -> Answer[ModelText]:
        best = result.solution if result.status is Status.OPTIMAL else None
        if best is not None and limits.presses_on_the_reach(formulation.model, best):
            result = replace(result, status=Status.SOLVED, exhausted=False, bound=None)
        return super().answer(formulation, result)

    def check(self, document: ModelText) -> list[Violation]:
        return formulation.violations(document)

    def domains(self, document: ModelText) -> dict[str, list[object]]:
        return solutions.domains(document)

    def solution_json(self, solution: ModelText) -> object:
        return solutions.as_json(solution)

    def solution_text(self, solution: ModelText) -> str:
        return solutions.as_text(solution)


KIND = ModelKind()
