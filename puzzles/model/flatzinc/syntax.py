"""What a FlatZinc file holds, with each name replaced by what it stands for."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from ....core import Domain
from ..search import Annotation

Notes: TypeAlias = dict[str, list[Any]]
"""The arguments of an item's annotations, by name."""


@dataclass(eq=False, slots=True)
class Slot:
    """A variable. ``domain`` is None for a ``var int``."""

    name: str
    domain: Domain | None
    is_boolean: bool
    notes: Notes


Operand: TypeAlias = Slot | int


class Call(NamedTuple):
    """A constraint item."""

    name: str
    arguments: list[Any]
    notes: Notes
    line: int


class Shown(NamedTuple):
    """A variable to print, or with ``indices`` an array of them."""

    name: str
    operands: list[Operand]
    is_boolean: bool
    indices: list[Domain] | None = None


@dataclass
class FlatZinc:
    slots: list[Slot] = field(default_factory=list)
    calls: list[Call] = field(default_factory=list)
    shown: list[Shown] = field(default_factory=list)
    objective: Operand | None = None
    maximise: bool = False
    search: list[Annotation] = field(default_factory=list)


class FloatVariableError(Exception):
    """The file declares a float variable, whose name and line may mean nothing to the user."""

    def __init__(self, name: str, notes: Notes, line: int) -> None:
        super().__init__(name)
        self.name = name
        self.notes = notes
        self.line = line
