"""A model's text turned into variables and constraints, with the way back to the text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, Literal, NamedTuple

from ...core import Model, Rule, Variable

DATA = "the data"
"""What an error in the data has for its file."""

TRIED = "tried"
"""The key of the rule that a variable has the value being tried."""

ABSENT = "<>"

ValueType = Literal["int", "bool", "enum"]


class Cell(NamedTuple):
    """A declared variable, or one item of a declared array, which may be an alias of another."""

    name: str
    variable: Variable


class Declared(NamedTuple):
    """A variable, or an array of them with the lengths ``shape``, under its name in solutions."""

    name: str
    cells: Sequence[Cell]
    shape: tuple[int, ...] = ()
    type: ValueType = "int"
    labels: tuple[tuple[str, ...], ...] = ()
    """The indices along each dimension."""
    members: Sequence[Sequence[str]] | None = None
    """For sets, what each may hold. There is a Boolean cell for each of these, in order."""

    def json(self, shown: str) -> object:
        """A value of one of the cells, given as MiniZinc writes it."""
        if shown == ABSENT:
            return None
        return (
            shown if self.type == "enum" else shown == "true" if self.type == "bool" else int(shown)
        )

    def sets(self, shown: Sequence[str]) -> list[list[str]]:
        """The members of each set, given the value of each cell."""
        flags = iter(shown)
        return [[each for each in pool if next(flags) == "true"] for pool in self.members or ()]


@dataclass
class Program:
    model: Model = field(default_factory=Model)
    declared: list[Declared] = field(default_factory=list)
    enums: dict[str, int] = field(default_factory=dict)
    """The number that stands for each member of an enum."""
    evaluated: bool = False
    """Whether a solution can be checked by evaluating the text again with its values put in."""
    labour: int = 0
    """A rough count of the steps that making it took."""
    has_output: bool = False
    absent: dict[str, int] = field(default_factory=dict)
    """The number that stands for ``<>`` in each optional variable."""
    is_compiled: ClassVar[bool] = False
    """Whether MiniZinc's compiler flattened it."""

    @cached_property
    def variables(self) -> dict[str, Variable]:
        """The variables that a solution has values for, by name."""
        return {each.name: each for each in self.model.variables if not each.auxiliary}

    @cached_property
    def cells(self) -> dict[str, Variable]:
        """Those variables under every name that they have."""
        return {name: variable for each in self.declared for name, variable in each.cells}

    def number(self, variable: Variable, shown: str) -> int | None:
        """The number behind a value as MiniZinc writes it."""
        if shown == ABSENT:
            return self.absent.get(variable.name)
        if len(shown) < 20 and shown.removeprefix("-").isdecimal():
            return int(shown)
        return {"false": 0, "true": 1}.get(shown, self.enums.get(shown))


def show_truth(value: int) -> str:
    return "true" if value else "false"


def lines_of(rule: Rule) -> range:
    """The lines on which a rule is written. There are none for a value being tried."""
    first, _, last = rule.key.partition("-")
    return range(int(first), int(last) + 1) if first.isdecimal() else range(0)
