"""The part of the kind interface that sudoku and latin squares answer alike."""

from __future__ import annotations

from collections.abc import Sequence

from ...core import propagate
from ..files.source import Source
from ..kind import Formulation, Kind, Violation
from .conflicts import conflicts, dead_cells, direct_candidates
from .document import Grid
from .formats import read_grids, writers
from .rules import formulate


class GridKind(Kind[Grid]):
    def read(self, source: Source) -> Sequence[Grid]:
        return read_grids(source)

    def formulate(self, document: Grid) -> Formulation[Grid]:
        return formulate(document)

    def check(self, document: Grid) -> list[Violation]:
        found = conflicts(document)
        if not all(document.values):
            found += dead_cells(document, direct_candidates(document))
        return [
            Violation(each.rule, each.message, tuple(map(document.cell_name, each.cells)))
            for each in found
        ]

    def domains(self, document: Grid) -> dict[str, list[object]]:
        """If propagation fails no value is possible anywhere, so every list is empty."""
        model = formulate(document).model
        result = propagate(model)
        return {
            cell.name: [*result.domain(cell)] if result.consistent else []
            for cell in model.variables[: document.size**2]
        }

    def solution_json(self, solution: Grid) -> object:
        return solution.rows()

    def solution_text(self, solution: Grid) -> str:
        return writers.drawn(solution)
