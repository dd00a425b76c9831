"""Declared types, and whether a value is of one."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from . import algebra, floats
from .partial import Guards
from .syntax import Name, Node, Type, outside_subset
from .terms import Condition, FinalMistakeError, MistakeError, Term, Unknown
from .values import (
    Anonymous,
    Array,
    Interval,
    IntSet,
    Value,
    array_of,
    constant,
    integer,
    set_of,
    shown,
    tagged,
    truth,
)


class Shape(NamedTuple):
    """A type whose sets have been evaluated. None stands for a set that is left open."""

    declared: Type
    base: str
    domain: IntSet | None
    indices: list[IntSet | None]
    interval: Interval | None = None


def float_variable(name: str) -> str:
    return f"{name} is a float variable, and Gridwright solves only for integers and Booleans"


def shape_of(node: Type, evaluate: Callable[[Node], Value]) -> Shape:
    if node.is_variable and (node.is_set or node.is_optional or node.base == "string"):
        what = "set" if node.is_set else "optional" if node.is_optional else "string"
        raise node.error(outside_subset(f"{what} variables"))
    if node.base == "any":
        raise node.error(outside_subset("“any”"))

    def allowed(part: Type) -> Value:
        generic = isinstance(part.base, Name) and part.base.name.startswith("$")
        return None if isinstance(part.base, str) or generic else evaluate(part.base)

    def values(part: Type, value: Value) -> IntSet | None:
        try:
            return None if value is None else set_of(value)
        except MistakeError as mistake:
            raise mistake.at(part.base if isinstance(part.base, Node) else part) from None

    indices = [values(index, allowed(index)) for index in node.indices]
    domain = allowed(node)
    if isinstance(domain, Interval):
        return Shape(node, "float", None, indices, domain)
    base = node.base if isinstance(node.base, str) else "int"
    return Shape(node, base, values(node, domain), indices)


def require_integers(shape: Shape, name: str) -> None:
    if shape.base == "float":
        raise FinalMistakeError(float_variable(name))


def conform(guards: Guards, shape: Shape, value: Value, name: str) -> Value:
    """``value`` with the type's index sets and enum. Leaving the domain makes it undefined."""
    if not shape.indices:
        return _conform_item(guards, shape, value, name)
    array = with_indices(shape, value, name)
    if _conforms_as_it_is(shape, array):
        return array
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


def _conforms_as_it_is(shape: Shape, array: Array) -> bool:
    """The usual cases, told without a look at each item by itself."""
    domain, kinds = shape.domain, set(map(type, array.items))
    if shape.base != "int" or shape.declared.is_set:
        return False
    if domain is None:
        return kinds <= ({int, Unknown} if shape.declared.is_variable else {int})
    if kinds != {int} or domain.enum:
        return False
    return all(constant(item) in domain.values for item in set(array.items))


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
    if shape.base == "ann":
        return value
    if shape.base == "float":
        real, interval = floats.real(value), shape.interval
        if interval and not interval.low <= real <= interval.high:
            guards.fail(f"{name} has to be within {interval.low}..{interval.high}, and is {real}")
        return real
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
    if isinstance(declared.base, Name) and domain is None:
        return number
    return tagged(int(number), domain.enum if domain else None)
