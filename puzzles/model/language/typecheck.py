"""Declared types, and whether a value is of one."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from . import algebra
from .partial import Guards
from .syntax import Name, Node, Type, outside_subset
from .terms import Condition, MistakeError, Term
from .values import (
    Anonymous,
    Array,
    IntSet,
    Value,
    array_of,
    integer,
    set_of,
    shown,
    tagged,
    truth,
)

T = TypeVar("T")


class Shape(NamedTuple):
    """A type whose sets have been evaluated. None stands for a set that is left open."""

    declared: Type
    base: str
    domain: IntSet | None
    indices: list[IntSet | None]


def shape_of(node: Type, evaluate: Callable[[Node, Callable[[Value], IntSet]], IntSet]) -> Shape:
    if node.base == "float":
        raise node.error(outside_subset("floats"))
    if node.is_variable and (node.is_set or node.is_optional or node.base == "string"):
        what = "set" if node.is_set else "optional" if node.is_optional else "string"
        raise node.error(outside_subset(f"{what} variables"))
    if node.base == "any":
        raise node.error(outside_subset("“any”"))

    def values(part: Type) -> IntSet | None:
        generic = isinstance(part.base, Name) and part.base.name.startswith("$")
        return None if isinstance(part.base, str) or generic else evaluate(part.base, set_of)

    base = node.base if isinstance(node.base, str) else "int"
    return Shape(node, base, values(node), [values(index) for index in node.indices])


def conform(guards: Guards, shape: Shape, value: Value, name: str) -> Value:
    """``value`` with the type's index sets and enum. Leaving the domain makes it undefined."""
    if not shape.indices:
        return _conform_item(guards, shape, value, name)
    array = with_indices(shape, value, name)
    return Array(array.indices, [_conform_item(guards, shape, each, name) for each in array.items])


def with_indices(shape: Shape, value: Value, name: str) -> Array:
    array = array_of(value)
    if not array.items and len(array.indices) != len(shape.indices):
        array = Array((IntSet.counting(0),) * len(shape.indices), [])
    array = array_of(array, len(shape.indices))
    pairs = list(zip(shape.indices, array.indices, strict=True))
    if any(wanted and wanted.values != found.values for wanted, found in pairs) and (
        array.items or all(wanted is None or wanted.values for wanted in shape.indices)
    ):
        declared = ", ".join(str(wanted or "int") for wanted in shape.indices)
        cause = f"{name} is declared over [{declared}], but its value is over "
        cause += f"[{', '.join(map(str, array.indices))}]"
        if all(
            wanted is None or wanted.values.size == found.values.size for wanted, found in pairs
        ):
            cause += f"; array{len(pairs)}d({declared}, …) moves it"
        raise MistakeError(cause)
    return Array(tuple(wanted or found for wanted, found in pairs), array.items)


def _conform_item(guards: Guards, shape: Shape, value: Value, name: str) -> Value:
    declared, domain = shape.declared, shape.domain
    if value is None and declared.is_optional:
        return None
    if isinstance(value, Anonymous) and declared.is_variable:
        return value
    if declared.is_set:
        members = set_of(value)
        if domain and members.values - domain.values:
            guards.fail(f"{name} has to be within {domain}, and {members} is not")
        return IntSet(members.values, domain.enum if domain else None)
    if shape.base == "string":
        if not isinstance(value, str):
            raise MistakeError(f"{name} has to be a string")
        return value
    if isinstance(value, Term) and not declared.is_variable:
        raise MistakeError(
            f"{name} is a parameter, but this depends on variables; declare it “var”"
        )
    if shape.base == "bool":
        return truth(value)
    number = integer(value)
    if isinstance(number, bool | Condition):
        number = algebra.total([number])
    if isinstance(number, Term):
        if domain:
            guards.keep_within(number, domain.values)
        return number
    if domain and number not in domain.values:
        guards.fail(f"{name} has to be within {domain}, and {shown(number)} is not")
    return tagged(int(number), domain.enum if domain else None)
