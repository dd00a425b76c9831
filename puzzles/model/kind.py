"""The model kind."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ...core import Result, Status
from ..files.source import Source
from ..kind import Answer, Format, Formulation, Kind, Violation
from . import formulation, limits, solutions
from .document import ModelText
from .examples import EXAMPLES
from .formats import minizinc, radio_files
from .formats.radio_names import is_radio_link_file


class ModelKind(Kind[ModelText]):
    """A model with errors can be read and saved. Whatever needs its meaning raises them."""

    name = "model"
    title = "Model"
    summary = "Type constraints in MiniZinc, and watch them work"
    opens = (".mzn", ".dzn", ".txt")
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

    def answer(self, formulation: Formulation[ModelText], result: Result) -> Answer[ModelText]:
        """An optimum that presses on the reach of a ``var int`` may be an artefact of it."""
        best, variables = result.solution, formulation.model.variables
        open_ended = (v for v in variables if limits.UNBOUNDED in (v.domain.max, -v.domain.min))
        pressing = (best and abs(best[v]) > limits.UNBOUNDED // 2 for v in open_ended)
        if result.status is Status.OPTIMAL and any(pressing):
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
