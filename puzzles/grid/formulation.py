"""A grid as a labelled model. Variable ``i`` is cell ``i``."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from ...core import AllDifferent, Domain, Member, Model, Rule
from ...core.constraints.distinct_sum import DistinctSum
from ...core.constraints.pair import Differ, Less
from ..kind import Formulation
from .document import Grid, cell_name
from .houses import Layout, cage_name, layout_of, thermometer_name

GIVEN, ENTRY, STRIKE, BARRED = "given", "entry", "strike", "barred"
"""The keys of the rules that a clash can blame. Their one item is the cell."""
VARIANT = "variant"
"""The key of each variant rule, which a clash can blame too. Its items are its cells."""


def formulate(grid: Grid) -> Formulation[Grid]:
    blank = _blank(layout_of(grid), grid.alphabet)
    model = blank.model.copy()
    values = grid.values
    for cell, value in enumerate(values):
        if value:
            model.constraints.append(
                blank.holds(cell, value, GIVEN if grid.givens[cell] else ENTRY)
            )
    for marks in grid.marks:
        if not values[marks.cell]:
            model.constraints.extend(blank.holds(marks.cell, v, STRIKE) for v in marks.strikes)
    _add_clues(model, grid)
    return Formulation(model, lambda solution: grid.filled(solution.values[: len(values)]))


def _add_clues(model: Model, grid: Grid) -> None:
    """Cages, thermometers, signs and barred values."""
    cells = model.variables

    def rule(text: str, name: str, where: Sequence[int]) -> Rule:
        return Rule(text, name, tuple(cells[cell].name for cell in where), VARIANT)

    for cage in grid.cages:
        name = cage_name(grid, cage)
        members = [cells[cell] for cell in cage.cells]
        if cage.total:
            text = f"{name} adds up to {cage.total} with no repeats"
            model.add(DistinctSum(members, cage.total), rule(text, name, cage.cells))
        else:
            model.add(AllDifferent(members), rule(f"no value repeats in {name}", name, cage.cells))
    for path in grid.thermometers:
        name = thermometer_name(grid, path)
        rises = rule(f"values rise along {name}", name, path)
        for low, high in pairwise(path):
            model.add(Less(cells[low], cells[high], "on the thermometer"), rises)
    for low, high in grid.signs:
        text = f"{cells[low].name} is less than {cells[high].name}"
        model.add(Less(cells[low], cells[high], "by the sign"), rule(text, "", (low, high)))
    for cell, value in grid.barred:
        member = Member(cells[cell], cells[cell].domain - Domain.between(value, value))
        text = f"the puzzle bars {grid.symbol(value)} from {cells[cell].name}"
        model.add(member, Rule(text, items=(cells[cell].name,), key=BARRED))


class _Blank:
    """The model of an empty grid, which a file of many puzzles or a run of edits can share."""

    def __init__(self, layout: Layout, alphabet: str) -> None:
        size = layout.size
        self.symbols = ["", *(alphabet or map(str, range(1, size + 1)))]
        self.model = model = Model()
        values = Domain.between(1, size)
        show = self.symbols.__getitem__
        cells = [model.variable(values, cell_name(size, at), show=show) for at in range(size**2)]
        for house in (*layout.houses, *layout.odd_regions):
            members = [cells[cell] for cell in house.cells]
            items = tuple(member.name for member in members)
            usual = house.sort in ("row", "column", "box")
            text = f"no value repeats in {house.name}"
            rule = Rule(text, house.name, items, "" if usual else VARIANT, background=usual)
            model.add(AllDifferent(members), rule)
        knights = Rule("cells a knight’s move apart differ", key=VARIANT)
        for first, second in layout.knight_moves:
            model.add(Differ(cells[first], cells[second], "a knight’s move away"), knights)
        self.holds = lru_cache(maxsize=30_000)(self._holds)

    def _holds(self, cell: int, value: int, key: str) -> Member:
        variable = self.model.variables[cell]
        only = Domain.between(value, value)
        if key == STRIKE:
            member = Member(variable, variable.domain - only)
            text = f"{self.symbols[value]} is struck out of {variable.name}"
        else:
            member = Member(variable, only)
            text = f"{variable.name} is {self.symbols[value]}"
        member.rule = Rule(text, items=(variable.name,), key=key)
        return member


_blank = lru_cache(maxsize=4)(_Blank)
