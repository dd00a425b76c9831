"""A grid as a labelled model. Variable ``i`` is cell ``i``."""

from __future__ import annotations

from functools import lru_cache

from ...core import AllDifferent, Domain, Member, Model, Rule
from ..kind import Formulation
from .document import Grid, cell_name
from .houses import Layout, layout_of

GIVEN, ENTRY, STRIKE = "given", "entry", "strike"
"""The keys of the rules that a clash can blame. Their one item is the cell."""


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
    return Formulation(model, lambda solution: grid.filled(solution.values[: len(values)]))


class _Blank:
    """The model of an empty grid, which a file of many puzzles or a run of edits can share."""

    def __init__(self, layout: Layout, alphabet: str) -> None:
        size = layout.size
        self.symbols = ["", *(alphabet or map(str, range(1, size + 1)))]
        self.model = model = Model()
        values = Domain.between(1, size)
        show = self.symbols.__getitem__
        cells = [model.variable(values, cell_name(size, at), show=show) for at in range(size**2)]
        for house in layout.houses:
            members = [cells[cell] for cell in house.cells]
            items = tuple(member.name for member in members)
            rule = Rule(f"no value repeats in {house.name}", house.name, items, background=True)
            model.add(AllDifferent(members), rule)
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
