"""What an expression evaluates to, and the checks that a value is of the type expected."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from ....core import Domain
from .. import limits
from ..search import Annotation
from .algebra import number_of
from .budget import require_within
from .syntax import outside_subset
from .terms import Condition, Integer, MistakeError, Term, Truth


@dataclass(frozen=True, eq=False)
class Enum:
    """Its members are numbered from 1."""

    name: str
    members: Sequence[str]

    def show(self, value: int) -> str:
        return self.members[value - 1] if 1 <= value <= len(self.members) else str(value)


class EnumValue(int):
    """A number that remembers its enum, so that sets and arrays made from it can use its names."""

    enum: Enum


def tagged(value: int, enum: Enum | None) -> int:
    if enum is None:
        return value
    member = EnumValue(value)
    member.enum = enum
    return member


def enum_of(value: object) -> Enum | None:
    return value.enum if isinstance(value, EnumValue | IntSet) else None


def shown(value: int) -> str:
    if isinstance(value, EnumValue):
        return value.enum.show(value)
    return str(value).lower()


@dataclass(frozen=True)
class IntSet:
    values: Domain
    enum: Enum | None = None

    @staticmethod
    def counting(size: int) -> IntSet:
        return IntSet(Domain.between(1, size))

    def __iter__(self) -> Iterator[int]:
        if self.enum is None:
            return iter(self.values)
        return (tagged(value, self.enum) for value in self.values)

    def __str__(self) -> str:
        if self.enum and self.values.size == len(self.enum.members):
            return self.enum.name
        return repr(self.values)[1:-1] if len(self.values.edges) == 2 else repr(self.values)


@dataclass(frozen=True)
class Array:
    """``items`` are in row-major order. Each of ``indices`` is a range."""

    indices: tuple[IntSet, ...]
    items: Sequence[Value]

    @staticmethod
    def of(items: Sequence[Value]) -> Array:
        require_room(len(items))
        return Array((IntSet.counting(len(items)),), items)

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(index.values.size for index in self.indices)

    @cached_property
    def axes(self) -> list[tuple[int, int]]:
        """The first index and the length of each dimension."""
        return [(each.values.min if each.values else 0, each.values.size) for each in self.indices]

    def reshaped(self, indices: Sequence[IntSet]) -> Array:
        for index in indices:
            if len(index.values.edges) > 2:
                raise MistakeError(f"an index set has to be a range, and {index} has gaps")
        if (room := math.prod(index.values.size for index in indices)) != len(self.items):
            sets = ", ".join(map(str, indices))
            raise MistakeError(f"[{sets}] has room for {room:,} items, not {len(self.items):,}")
        return Array(tuple(indices), self.items)


class Perhaps(NamedTuple):
    """An item of a comprehension whose ``where`` depends on variables."""

    present: Condition
    value: Integer


class Interval(NamedTuple):
    """A range of floats, which serves only as the domain of a parameter."""

    low: float
    high: float


class Anonymous:
    """``_``: a variable to be made by the declaration in whose value it stands."""


Value: TypeAlias = (
    "Integer | IntSet | Array | Perhaps | Anonymous | Annotation | Interval | float | str | None"
)
"""None is the absent value."""


def require_room(size: int) -> None:
    if size > limits.ARRAY_ITEMS:
        cause = f"the model is too large: an array may have {limits.ARRAY_ITEMS:,} items at most"
        require_within(size, limits.ARRAY_ITEMS, limits.COMPILED_STEPS, cause)


def mismatch(wanted: str, value: Value) -> MistakeError:
    if isinstance(value, Perhaps):
        return MistakeError("only sum, count, forall and exists take a “where” on variables")
    if isinstance(value, Anonymous):
        return MistakeError(outside_subset("“_” outside the value of an array of variables"))
    if value is None:
        return MistakeError(outside_subset("“<>” outside the transitions of regular"))
    names = {bool: "a Boolean", int: "an integer", str: "a string", IntSet: "a set"}
    names |= {Array: "an array", Condition: "a condition on variables", Term: "a variable"}
    names |= {float: "a float", Interval: "a range of floats", Annotation: "an annotation"}
    found = next(name for kind, name in names.items() if isinstance(value, kind))
    return MistakeError(f"{wanted} is expected here, but this is {found}")


def integer(value: Value) -> Integer:
    if isinstance(value, int | Term):
        return value
    raise mismatch("an integer", value)


def constant(value: Value) -> int:
    if isinstance(value, int):
        return value
    raise mismatch("a fixed integer", value)


def truth(value: Value) -> Truth:
    if isinstance(value, bool | Condition):
        return value
    if isinstance(value, Term):
        raise MistakeError("a condition is expected here, but this is an integer")
    raise mismatch("a condition", value)


def set_of(value: Value) -> IntSet:
    if isinstance(value, IntSet):
        return value
    raise mismatch("a set", value)


def array_of(value: Value, dimensions: int | None = None) -> Array:
    """A set stands for the array of its members."""
    if isinstance(value, IntSet):
        require_room(value.values.size)
        value = Array.of(list(value))
    if not isinstance(value, Array):
        raise mismatch("an array", value)
    if dimensions not in (None, len(value.indices)):
        found = len(value.indices)
        raise MistakeError(
            f"a {dimensions}-dimensional array is expected, not a {found}-dimensional"
        )
    return value


def integers(value: Value) -> list[Integer]:
    return [number_of(integer(item)) for item in array_of(value).items]


def constants(value: Value) -> list[int]:
    return [constant(item) for item in array_of(value).items]


def gather(members: Sequence[Value]) -> IntSet:
    if any(isinstance(member, Term | Perhaps) for member in members):
        raise MistakeError(outside_subset("sets of variables"))
    numbers = [constant(member) for member in members]
    return IntSet(Domain.of(map(int, numbers)), enum_of(numbers[0]) if numbers else None)
