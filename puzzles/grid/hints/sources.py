"""The rules that a hint may cite, each able to filter its own cells."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from ....core import Constraint, Model
from ..filtering import Filter
from ..formulation import constraints_of
from ..houses import Layout
from ..rules.clue import Clue
from ..rules.conditions.base import MoveApart
from ..rules.frame import Frame


class Source:
    """One condition of a ``clue``. With no clue, a house, or a sum that follows from cages."""

    def __init__(
        self,
        frame: Frame,
        constraints: list[Constraint],
        clue: Clue | None = None,
        technique: str = "",
    ) -> None:
        self.frame = frame
        self.constraints = constraints
        self.clue = clue
        self.technique = technique
        self.rule = constraints[0].rule
        self.cells = tuple(sorted({each.index for part in constraints for each in part.scope}))

    @cached_property
    def filter(self) -> Filter:
        return Filter(self.frame, self.cells, self.constraints)


class Sources:
    """Those of one puzzle. Chess moves are left out, since they are all in a cell's peers."""

    def __init__(self, layout: Layout, model: Model, implied: Sequence[Constraint]) -> None:
        self.frame = frame = layout.frame
        self.clues: list[Source] = []
        self.houses = [
            Source(frame, [constraint]) for constraint in model.constraints[: len(layout.basic)]
        ]
        for clue, condition in layout.conditions:
            constraints = constraints_of(frame, clue, condition)
            if condition.distinct and len(condition.cells) == frame.size > 2:
                self.houses.append(Source(frame, constraints))
            elif constraints and constraints[0].scope and not isinstance(condition, MoveApart):
                self.clues.append(
                    Source(frame, constraints, clue, condition.technique or clue.title)
                )
        self.sums = [Source(frame, [each], technique="Innies and outies") for each in implied]

    @cached_property
    def by_cell(self) -> list[list[Source]]:
        found: list[list[Source]] = [[] for _ in self.frame.cells]
        for source in (*self.clues, *self.sums, *self.houses):
            for cell in source.cells:
                found[cell].append(source)
        return found
