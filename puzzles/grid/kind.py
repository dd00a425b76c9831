"""The part of the kind interface that sudoku and latin squares answer alike."""

from __future__ import annotations

from collections.abc import Sequence

from ...core import Control, Model, Options, propagate
from ..files.source import Source
from ..kind import Answer, Formulation, Kind, Violation
from .check import report
from .document import Grid
from .formats import read_grids, writers
from .formulation import formulate
from .solving.search import search_formulation, solve
from .unchecked import require_known, unchecked


class GridKind(Kind[Grid]):
    def read(self, source: Source) -> Sequence[Grid]:
        return read_grids(source)

    def formulate(self, document: Grid) -> Formulation[Grid]:
        return formulate(document)

    def search_formulation(self, document: Grid) -> Formulation[Grid]:
        return search_formulation(document)

    def check(self, document: Grid) -> list[Violation]:
        return report(document)

    def solve(self, document: Grid, options: Options, control: Control) -> Answer[Grid]:
        return solve(require_known(document), options, control)

    def for_comparison(self, document: Grid) -> tuple[Model, bool]:
        return super().for_comparison(require_known(document))

    def domains(self, document: Grid) -> dict[str, list[object]]:
        """If propagation fails no value is possible anywhere, so every list is empty."""
        model = formulate(require_known(document)).model
        result = propagate(model)
        return {
            cell.name: [*result.domain(cell)] if result.consistent else []
            for cell in model.variables[: document.size**2]
        }

    def unchecked(self, document: Grid) -> str:
        return unchecked(document)

    def solution_json(self, solution: Grid) -> object:
        return solution.rows()

    def solution_text(self, solution: Grid) -> str:
        return writers.drawn(solution)
