"""The tree that the parser makes of a model."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from ...files.errors import InputError


class Text:
    """The text of a model or of its data."""

    def __init__(self, content: str, file: str) -> None:
        self.content = content
        self.file = file

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.content.split("\n"))]

    def line_at(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    def offset_of(self, line: int, column: int) -> int:
        starts = self._line_starts
        return min(starts[min(max(line, 1), len(starts)) - 1] + column - 1, len(self.content))

    def error(self, cause: str, offset: int) -> InputError:
        line = self.line_at(offset)
        return InputError(cause, line, offset - self._line_starts[line - 1] + 1, self.file)


class FinalError(InputError):
    """An error that MiniZinc's compiler would be no help with."""


@dataclass(eq=False, slots=True)
class Node:
    text: Text
    start: int
    end: int

    def error(self, cause: str) -> InputError:
        return self.text.error(cause, self.start)

    @property
    def source(self) -> str:
        return self.text.content[self.start : self.end]


@dataclass(eq=False, slots=True)
class Literal(Node):
    value: int | float | str | None
    """None is the absent value, ``<>``."""


@dataclass(eq=False, slots=True)
class Interpolation(Node):
    """A string with expressions in it."""

    parts: list[str | Node]


@dataclass(eq=False, slots=True)
class Named(Node):
    """An expression that is annotated with a string."""

    label: Node
    operand: Node


@dataclass(eq=False, slots=True)
class Name(Node):
    name: str


@dataclass(eq=False, slots=True)
class Refused(Node):
    """MiniZinc that is outside the subset. It is an error only if it has to be evaluated."""

    what: str


@dataclass(eq=False, slots=True)
class Unary(Node):
    operator: str
    operand: Node


@dataclass(eq=False, slots=True)
class Chain(Node):
    """Operators of one precedence, applied from the left."""

    operators: list[str]
    operands: list[Node]


@dataclass(eq=False, slots=True)
class Call(Node):
    name: str
    arguments: list[Node]


@dataclass(eq=False, slots=True)
class Access(Node):
    array: Node
    indices: list[Node | None]
    """None stands for ``..``, the whole of a dimension."""


@dataclass(eq=False, slots=True)
class Collection(Node):
    """A set or an array, item by item. One with ``rows`` has two dimensions."""

    items: list[Node]
    is_set: bool = False
    rows: int | None = None


@dataclass(eq=False, slots=True)
class Numbers(Node):
    """A collection of nothing but integers."""

    values: list[int]
    is_set: bool
    rows: int | None


class Generator(NamedTuple):
    name: str
    source: Node
    where: Node | None = None
    iterates: bool = True
    """False for ``name = source``."""


@dataclass(eq=False, slots=True)
class Comprehension(Node):
    body: Node
    generators: list[Generator]
    is_set: bool = False


@dataclass(eq=False, slots=True)
class Conditional(Node):
    condition: Node
    then: Node
    otherwise: Node | None


@dataclass(eq=False, slots=True)
class Let(Node):
    items: list[Node]
    body: Node


@dataclass(eq=False, slots=True)
class Type(Node):
    """``base`` is a keyword such as ``int``, or an expression for the values allowed."""

    base: str | Node
    is_variable: bool = False
    is_optional: bool = False
    is_set: bool = False
    indices: list[Type] = field(default_factory=list)


@dataclass(eq=False, slots=True)
class Declaration(Node):
    name: str
    type: Type
    value: Node | None
    for_output: bool = False


@dataclass(eq=False, slots=True)
class EnumDeclaration(Node):
    name: str
    value: Node | None


@dataclass(eq=False, slots=True)
class Assignment(Node):
    name: str
    value: Node


@dataclass(eq=False, slots=True)
class Requirement(Node):
    """A ``constraint`` item."""

    condition: Node


@dataclass(eq=False, slots=True)
class Output(Node):
    strings: Node


@dataclass(eq=False, slots=True)
class Include(Node):
    name: str


@dataclass(eq=False, slots=True)
class Solve(Node):
    objective: Node | None
    maximise: bool
    annotations: list[Node]


@dataclass(eq=False, slots=True)
class Function(Node):
    """A function, a predicate or a test. The last two have no ``result``."""

    name: str
    parameters: list[Declaration]
    result: Type | None
    body: Node | None
    is_total: bool


def unassigned(items: Sequence[Node]) -> list[str]:
    """The parameters and enums that the items leave to the data."""
    given = {item.name for item in items if isinstance(item, Assignment)}
    return [
        item.name
        for item in items
        if isinstance(item, Declaration | EnumDeclaration)
        and item.value is None
        and item.name not in given
        and not (
            isinstance(item, Declaration) and (item.type.is_variable or item.type.base == "ann")
        )
    ]


def outside_subset(what: str) -> str:
    return f"Gridwright’s subset of MiniZinc has no {what}"


def is_outside_subset(error: InputError) -> bool:
    return error.cause.startswith(outside_subset(""))


def unbracketed(node: Node) -> Node:
    while isinstance(node, Unary) and node.operator == "()":
        node = node.operand
    return node
