"""The edits of a setter. Each raises ``ValueError`` if the rule is one that a grid cannot have."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from .document import BOXES, Grid
from .houses import box_numbers
from .rules.clue import Clue
from .rules.shapes import Line


def with_clue(grid: Grid, *clues: Clue) -> Grid:
    """Each takes the place of any clues that it cannot stand beside."""
    kept = (old for old in grid.clues if not any(clue.replaces(old) for clue in clues))
    return grid.with_clues([*kept, *clues])


def without_clues(grid: Grid, clues: Collection[Clue]) -> Grid:
    return grid.with_clues(clue for clue in grid.clues if clue not in clues)


def toggled(grid: Grid, *clues: Clue) -> Grid:
    """Without ``clues`` if it has them all, and otherwise with them."""
    return without_clues(grid, clues) if set(clues) <= set(grid.clues) else with_clue(grid, *clues)


def with_line(grid: Grid, line: Line) -> Grid:
    """Drawing over a line of the same rule replaces it, and drawing on from one continues it."""
    same = (old for old in grid.clues if isinstance(old, type(line)) and type(old) is type(line))
    joined = (old.continued(line.cells) for old in same)
    return with_clue(grid, next(filter(None, joined), line))


def region_numbers(grid: Grid) -> tuple[int, ...]:
    """The jigsaw region or the box of each cell."""
    return box_numbers(grid.size, *grid.box) if grid.box else grid.regions or (0,) * grid.size**2


def with_regions(grid: Grid, changes: Mapping[int, int]) -> Grid:
    """Move cells to other regions. A jigsaw whose regions are the usual boxes is plain again."""
    before = region_numbers(grid)
    regions = tuple(changes.get(cell, number) for cell, number in enumerate(before))
    if regions == before:
        return grid
    if grid.size in BOXES and regions == box_numbers(grid.size, *BOXES[grid.size]):
        return grid.replace(box=BOXES[grid.size], regions=())
    return grid.replace(box=None, regions=regions)


def with_usual_boxes(grid: Grid, cells: Collection[int]) -> Grid:
    """Put ``cells`` back in their boxes, or in no region if the size has no usual boxes."""
    if not grid.regions:
        return grid
    if grid.size not in BOXES:
        return with_regions(grid, dict.fromkeys(cells, 0))
    usual = box_numbers(grid.size, *BOXES[grid.size])
    return with_regions(grid, {cell: usual[cell] for cell in cells})


def without_variants(grid: Grid) -> Grid:
    bare = grid.with_clues(()).replace(barred=(), drawings=(), unknown_rules=())
    return with_usual_boxes(bare, range(grid.size**2)) if grid.size in BOXES else bare
