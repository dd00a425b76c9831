"""The model kind."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ..files.source import Source
from ..kind import Format, Formulation, Kind, Violation
from . import files, is_radio_link_file, radio_files, rules, solutions
from .document import ModelText
from .examples import EXAMPLES


class ModelKind(Kind[ModelText]):
    """A model with errors can be read and saved. Whatever needs its meaning raises them."""

    name = "model"
    title = "Model"
    summary = "Type constraints in MiniZinc, and watch them work"
    opens = (".mzn", ".dzn", ".txt")
    saves_as = ".mzn"
    document_type = ModelText
    formats = (Format(".mzn", "MiniZinc model", files.write),)
    examples = EXAMPLES

    def new(self) -> ModelText:
        return ModelText()

    def read(self, source: Source) -> Sequence[ModelText]:
        return [radio_files.read(source) if is_radio_link_file(source) else files.read(source)]

    def as_saved(self, document: ModelText, path: Path) -> ModelText:
        return files.as_saved(document, path)

    def formulate(self, document: ModelText) -> Formulation[ModelText]:
        return rules.formulate(document)

    def check(self, document: ModelText) -> list[Violation]:
        return rules.violations(document)

    def domains(self, document: ModelText) -> dict[str, list[object]]:
        return solutions.domains(document)

    def solution_json(self, solution: ModelText) -> object:
        return solutions.as_json(solution)

    def solution_text(self, solution: ModelText) -> str:
        return solutions.as_text(solution)


KIND = ModelKind()
