"""The edits of a setter. Each raises ``ValueError`` if the rule is one that a grid cannot have."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from .document import BOXES, Cage, Diagonal, Grid
from .houses import box_numbers


def cage_around(grid: Grid, cells: Collection[int]) -> Cage | None:
    """The cage that is just these cells, or that one single cell is in."""
    wanted = set(cells)
    same = (cage for cage in grid.cages if wanted == set(cage.cells))
    holding = (cage for cage in grid.cages if len(wanted) == 1 and wanted <= set(cage.cells))
    return next(same, None) or next(holding, None)


def with_cage(grid: Grid, cells: Collection[int], total: int) -> Grid:
    """It takes the place of any cages that it overlaps."""
    kept = without_cages(grid, cells).cages
    cages = sorted([*kept, Cage(tuple(sorted(cells)), total)], key=lambda cage: min(cage.cells))
    return grid.replace(cages=tuple(cages))


def without_cages(grid: Grid, cells: Collection[int]) -> Grid:
    touched = set(cells)
    return grid.replace(cages=tuple(cage for cage in grid.cages if touched.isdisjoint(cage.cells)))


def with_thermometer(grid: Grid, path: Sequence[int]) -> Grid:
    """Drawing over one replaces it, and drawing on from its tip makes it longer."""
    covered = set(path)
    kept = [old for old in grid.thermometers if not set(old) <= covered]
    for old in kept:
        if old[-1] == path[0] and covered.isdisjoint(old[:-1]):
            kept.remove(old)
            path = [*old[:-1], *path]
            break
    return grid.replace(thermometers=(*kept, tuple(path)))


def without_thermometers(grid: Grid, cells: Collection[int]) -> Grid:
    touched = set(cells)
    return grid.replace(thermometers=tuple(t for t in grid.thermometers if touched.isdisjoint(t)))


def with_sign(grid: Grid, low: int, high: int) -> Grid:
    kept = (sign for sign in grid.signs if set(sign) != {low, high})
    return grid.replace(signs=tuple(sorted([*kept, (low, high)])))


def with_next_sign(grid: Grid, first: int, second: int) -> Grid:
    """No sign, then ``first < second``, then the reverse, and round again."""
    if (second, first) in grid.signs:
        return grid.replace(signs=tuple(sign for sign in grid.signs if sign != (second, first)))
    if (first, second) in grid.signs:
        return with_sign(grid, second, first)
    return with_sign(grid, first, second)


def without_signs(grid: Grid, cells: Collection[int]) -> Grid:
    """Those between ``cells``, or those round a single cell."""
    touched, ends = set(cells), min(len(cells), 2)
    return grid.replace(signs=tuple(s for s in grid.signs if len(touched.intersection(s)) < ends))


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


def with_diagonal(grid: Grid, way: Diagonal, present: bool) -> Grid:
    others = {each for each in grid.diagonals if each != way}
    return grid.replace(diagonals=tuple(sorted(others | {way} if present else others)))


def without_variants(grid: Grid) -> Grid:
    bare = grid.with_clues(()).replace(barred=(), drawings=(), unknown_rules=())
    return with_usual_boxes(bare, range(grid.size**2)) if grid.size in BOXES else bare
