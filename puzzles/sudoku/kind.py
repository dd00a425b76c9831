"""The sudoku kind."""

from __future__ import annotations

from collections.abc import Sequence

from ..files.source import Source
from ..grid.document import Grid, Sudoku, sudoku
from ..grid.examples import SUDOKU_VARIANTS
from ..grid.formats import fpuzzles, writers
from ..grid.kind import GridKind
from ..grid.photo import read_picture
from ..kind import Format
from .examples import EXAMPLES


class SudokuKind(GridKind):
    name = "sudoku"
    title = "Sudoku"
    summary = "Play, make or solve, from 4 × 4 to 25 × 25"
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
        *(".jpg", ".jpeg", ".png", ".heic", ".webp", ".avif", ".bmp", ".gif", ".tif", ".tiff"),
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

    def read(self, source: Source) -> Sequence[Grid]:
        if not source.is_picture:
            return super().read(source)
        reading = read_picture(source.data)
        source.warnings += reading.warnings
        return [reading.grid]


KIND = SudokuKind()
