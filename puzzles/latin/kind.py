"""The latin square kind."""

from __future__ import annotations

from functools import partial

from ..grid.document import Grid, LatinSquare, latin_square
from ..grid.examples import LATIN_VARIANTS
from ..grid.formats import fpuzzles, pls, writers
from ..grid.generation.latin_squares import completable, random_partial
from ..grid.kind import GridKind
from ..kind import Example, Format


class LatinKind(GridKind):
    name = "latin"
    title = "Latin square"
    summary = "Complete a square of any order up to 100"
    opens = (".pls", ".dzn", ".txt", ".csv")
    document_type = LatinSquare
    formats = (
        Format(".pls", "Partial latin square", pls.write),
        Format(".txt", "Text grid", writers.write_grids),
        Format(".csv", "Comma-separated values", writers.write_table),
        Format(".json", "f-puzzles", fpuzzles.write),
    )
    examples = (
        Example("latin-7", "Order 7, to do by hand", partial(completable, 7, 45, seed=3)),
        *LATIN_VARIANTS,
        Example("latin-30", "Order 30, at its hardest", partial(completable, 30, 62, seed=1)),
        Example("latin-60", "Order 60", partial(completable, 60, 50, seed=1)),
        Example("latin-impossible", "Cannot be completed", partial(random_partial, 8, 50, seed=2)),
    )

    def new(self) -> Grid:
        return latin_square(10)


KIND = LatinKind()
