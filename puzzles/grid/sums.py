"""Innies and outies: the sums that follow in a killer sudoku from each house's known total."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Linear, Model, Rule
from ...core.base.english import listing
from ...core.base.terms import Constraint
from ...core.constraints.grouped_sum import GroupedSum
from .document import Grid
from .houses import layout_of


def implied_sums(grid: Grid, model: Model, most_cells: int) -> list[Constraint]:
    """Sums of few cells, fewest first. The text of each one's rule is its derivation."""
    return [*_sums(grid, model, most_cells)]


def _sums(grid: Grid, model: Model, most_cells: int) -> list[Linear]:
    cages = [cage for cage in grid.cages if cage.total]
    found: dict[frozenset[int], Linear] = {}
    for name, area in _areas(grid) if cages else ():
        whole = len(area) * (grid.size + 1) // 2
        inside = [cage for cage in cages if area.issuperset(cage.cells)]
        touching = [cage for cage in cages if area.intersection(cage.cells)]
        for chosen, relation in ((inside, "inside"), (touching, "that cover it")):
            caged = {cell for cage in chosen for cell in cage.cells}
            cells = area ^ caged
            if not (caged < area or caged > area) or len(cells) > most_cells or cells in found:
                continue
            if len(caged) < sum(len(cage.cells) for cage in chosen):
                continue  # cages that overlap would count a cell twice
            in_cages = sum(cage.total for cage in chosen)
            members = [model.variables[cell] for cell in sorted(cells)]
            total = abs(whole - in_cages)
            text = (
                f"The total of {name} is {whole}, and that of the cages {relation} is {in_cages}. "
                f"That leaves {total} for {listing(member.name for member in members)}"
            )
            found[cells] = Linear([(1, member) for member in members], "==", total)
            found[cells].rule = Rule(text, name)
    return [found[cells] for cells in sorted(found, key=len)]


def grouped_sums(grid: Grid, model: Model) -> list[Constraint]:
    """The implied sums, each knowing which of its cells differ by sharing a house or a cage."""
    units = [{*house.cells} for house in layout_of(grid).houses] + [
        {*cage.cells} for cage in grid.cages
    ]
    found: list[Constraint] = []
    for implied in _sums(grid, model, grid.size):
        left, groups = {variable.index for variable in implied.scope}, []
        while left:
            group = max((unit & left for unit in units), key=len)
            groups.append((1, [model.variables[cell] for cell in sorted(group)]))
            left -= group
        found.append(GroupedSum(groups, implied.constant))
        found[-1].rule = implied.rule
    return found


def _areas(grid: Grid) -> Iterator[tuple[str, frozenset[int]]]:
    """Each house, and each run of neighbouring rows or columns."""
    houses = layout_of(grid).houses
    for house in houses:
        yield house.name, frozenset(house.cells)
    for sort in ("row", "column"):
        lines = [house.cells for house in houses if house.sort == sort]
        for start in range(grid.size):
            for stop in range(start + 2, grid.size + 1):
                cells = frozenset(cell for line in lines[start:stop] for cell in line)
                yield f"{sort}s {start + 1} to {stop}", cells
