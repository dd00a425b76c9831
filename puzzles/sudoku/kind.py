"""The sudoku kind."""

from __future__ import annotations

from dataclasses import replace

from ...core import Algorithm, Consistency, Control, Options
from ..grid.document import Grid, Sudoku, sudoku
from ..grid.formats import fpuzzles, writers
from ..grid.kind import GridKind
from ..grid.sums import implied_sums
from ..grid.variant_examples import SUDOKU_VARIANTS
from ..kind import Answer, Format
from .examples import EXAMPLES


class SudokuKind(GridKind):
    name = "sudoku"
    title = "Sudoku"
    summary = "Play, set or solve, from 4 × 4 to 25 × 25"
    opens = (
        ".sdk",
        ".sdm",
        ".sdx",
        ".ss",
        ".skp",
        ".save",
        ".sav",
        ".opensudoku",
        ".json",
        ".txt",
        ".csv",
        ".tsv",
    )
    document_type = Sudoku
    examples = (*EXAMPLES, *SUDOKU_VARIANTS)
    formats = (
        Format(".txt", "Text grid", writers.write_grids),
        Format(".sdm", "One puzzle a line", writers.write_lines),
        Format(".sdk", "SadMan sudoku", writers.write_sdk),
        Format(".csv", "Comma-separated values", writers.write_table),
        Format(".json", "f-puzzles", fpuzzles.write),
    )

    def new(self) -> Grid:
        return sudoku(9)

    def solve(self, document: Grid, options: Options, control: Control) -> Answer[Grid]:
        if options.algorithm is Algorithm.AUTO and document.size <= 9:
            # In a small grid, a few more nodes cost less than matching at each of them.
            options = replace(options, consistency=Consistency.SINGLES)
        formulation = self.formulate(document)
        if options.algorithm in (Algorithm.AUTO, Algorithm.CP_SAT):
            model = formulation.model
            model.constraints += implied_sums(document, model, document.size)
        return self.search(formulation, options, control)


KIND = SudokuKind()
