"""A grid as a labelled model. Variable ``i`` is cell ``i``, and there are no others."""

from __future__ import annotations

from functools import lru_cache

from ...core import AllDifferent, Constraint, Domain, Member, Model, Rule, Variable
from ..kind import Formulation
from .document import Grid
from .houses import Layout, layout_of
from .rules.clue import Clue
from .rules.conditions.base import Condition
from .rules.frame import Frame
from .worded import Worded

GIVEN, ENTRY, STRIKE, BARRED = "given", "entry", "strike", "barred"
"""The keys of the rules that a clash can blame. Their one item is the cell."""
VARIANT = "variant"
"""The key of each variant rule, which a clash can blame too. Its items are its cells."""


def formulate(grid: Grid) -> Formulation[Grid]:
    layout = layout_of(grid)
    blank = _blank(layout.frame)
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
    model.constraints += _all_clues(blank, layout)
    model.constraints.extend(blank.holds(cell, value, BARRED) for cell, value in grid.barred)
    return Formulation(model, lambda solution: grid.filled(solution.values[: len(values)]))


def cells_of(frame: Frame) -> list[Variable]:
    return _blank(frame).model.variables


def constraints_of(frame: Frame, clue: Clue, condition: Condition) -> list[Constraint]:
    """What ``formulate`` has for one condition of a clue."""
    return _labelled(_blank(frame), clue, condition)


def barring(grid: Grid, cell: int, value: int) -> str:
    return _blank(grid.frame).holds(cell, value, BARRED).rule.text


class _Blank:
    """The model of an empty grid, which a file of many puzzles or a run of edits can share."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.model = model = Model()
        values = Domain.between(1, frame.size)
        cells = [model.variable(values, frame.name(at), show=frame.symbol) for at in frame.cells]
        for house in Layout(frame, ()).basic:
            members = [cells[cell] for cell in house.cells]
            items = tuple(member.name for member in members)
            usual = house.sort != "region"
            text = f"no value repeats in {house.name}"
            rule = Rule(text, house.name, items, "" if usual else VARIANT, background=usual)
            model.add(AllDifferent(members), rule)
        self.holds = lru_cache(maxsize=30_000)(self._holds)

    def _holds(self, cell: int, value: int, key: str) -> Member:
        variable, symbol = self.model.variables[cell], self.frame.symbol(value)
        only = Domain.between(value, value)
        texts = {
            STRIKE: f"{symbol} is struck out of {variable.name}",
            BARRED: f"the puzzle bars {symbol} from {variable.name}",
        }
        member = Member(variable, variable.domain - only if key in texts else only)
        text = texts.get(key, f"{variable.name} is {symbol}")
        member.rule = Rule(text, items=(variable.name,), key=key)
        return member


_blank = lru_cache(maxsize=4)(_Blank)


@lru_cache(maxsize=4)
def _all_clues(blank: _Blank, layout: Layout) -> list[Constraint]:
    return [each for pair in layout.conditions for each in _labelled(blank, *pair)]


@lru_cache(maxsize=4096)
def _labelled(blank: _Blank, clue: Clue, condition: Condition) -> list[Constraint]:
    frame, cells = blank.frame, blank.model.variables
    constraints = condition.constraints(frame, cells)
    if condition.reworded:
        constraints = [Worded(each, condition, frame, cells) for each in constraints]
    items = tuple(map(frame.name, condition.cells))
    rule = Rule(condition.demand, condition.name or clue.name(frame), items, VARIANT)
    for constraint in constraints:
        constraint.rule = rule
    return constraints
