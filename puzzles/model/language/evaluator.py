"""Evaluates expressions: parameters to their values, and the rest to terms over variables."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from .. import limits
from . import algebra, operators, partial, syntax, typecheck
from .functions import Builtin
from .partial import Guards
from .syntax import Chain, Generator, Node, outside_subset
from .terms import Integer, MistakeError, Truth
from .values import (
    Anonymous,
    Array,
    IntSet,
    Perhaps,
    Value,
    array_of,
    gather,
    integer,
    truth,
)

Scope = dict[str, Value]
"""The local names: those of generators, of ``let`` and of a function's parameters."""

_DECISIVE = {"/\\": False, "\\/": True}


class Evaluator:
    """A subclass supplies the names that are declared at the top of the model."""

    def __init__(self, builtins: Mapping[str, Builtin]) -> None:
        self.builtins = builtins
        self.functions: dict[str, list[syntax.Function]] = {}
        self.guards = Guards()
        self.steps = 0
        self._handlers: dict[type, Callable[[Any, Scope], Value]] = {
            syntax.Literal: lambda node, _: node.value,
            syntax.Name: self._name,
            syntax.Refused: self._refused,
            syntax.Unary: self._unary,
            syntax.Chain: self._chain,
            syntax.Call: self._call,
            syntax.Access: self._access,
            syntax.Collection: self._collection,
            syntax.Comprehension: self._comprehension,
            syntax.Conditional: self._conditional,
            syntax.Let: lambda node, scope: self.evaluate(node.body, self.let(node, scope)),
        }

    def declared(self, name: str) -> Value:
        raise NotImplementedError

    def unknown_function(self, name: str) -> str:
        """What to tell the user about a call of ``name``."""
        raise NotImplementedError

    def evaluate(self, node: Node, scope: Scope) -> Value:
        """The value of ``node``. If it is a condition it takes in the guards of its parts."""
        pending = self.guards.pending
        mark = len(pending)
        try:
            value = self._handlers[type(node)](node, scope)
            if len(pending) > mark and isinstance(value, Truth):
                return algebra.all_of([*self.guards.take(mark), value])
        except MistakeError as mistake:
            raise node.error(str(mistake)) from None
        return value

    def expect(
        self, check: Callable[[Value], typecheck.T], node: Node, scope: Scope
    ) -> typecheck.T:
        """The value of ``node``, which is blamed if ``check`` finds it of the wrong type."""
        try:
            return check(self.evaluate(node, scope))
        except MistakeError as mistake:
            raise node.error(str(mistake)) from None

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > limits.STEPS:
            raise MistakeError(f"the model is too large: it may unroll to {limits.STEPS:,} steps")

    def bindings(
        self, generators: Sequence[Generator], scope: Scope
    ) -> Iterator[tuple[Scope, Truth]]:
        """Each scope that the generators make, and the condition under which it is there."""
        if len(generators) > 1:
            self._foresee(generators, scope)
        return self._bindings(generators, scope, True)

    def _foresee(self, generators: Sequence[Generator], scope: Scope) -> None:
        """Refuse at once generators over independent ranges that multiply past the limit."""
        turns = 1
        for position, (_, source, where, iterates) in enumerate(generators):
            earlier = {generator.name for generator in generators[:position]}
            plain = iterates and isinstance(source, syntax.Name | Chain) and source.place.depth < 4
            if not plain or not earlier.isdisjoint(re.findall(r"\w+", source.source)):
                break
            values = self.evaluate(source, scope) if turns else None
            turns *= values.values.size if isinstance(values, IntSet) else 1
            if where is not None:
                break
        if self.steps + turns > limits.STEPS:
            self.spend(turns)

    def _bindings(
        self, generators: Sequence[Generator], scope: Scope, present: Truth, shared: Value = None
    ) -> Iterator[tuple[Scope, Truth]]:
        """In ``i, j in S``, S is evaluated before either is bound, and is ``shared``."""
        generator, rest = generators[0], generators[1:]
        source = self.evaluate(generator.source, scope) if shared is None else shared
        shared = source if rest and rest[0].source is generator.source else None
        items: IntSet | Sequence[Value]
        if not generator.iterates:
            items = [source]
        elif isinstance(source, IntSet):
            items = source
        else:
            items = array_of(source).items
        self.spend(items.values.size if isinstance(items, IntSet) else len(items))
        for item in items:
            inner, there = {**scope, generator.name: item}, present
            if generator.where is not None:
                there = self.expect(truth, generator.where, inner)
                if there is False:
                    continue
                there = there if present is True else algebra.all_of([present, there])
            if rest:
                yield from self._bindings(rest, inner, there, shared)
            else:
                yield inner, there

    def let(
        self,
        node: syntax.Let,
        scope: Scope,
        new_variables: Callable[[syntax.Declaration, Scope], Value] | None = None,
    ) -> Scope:
        """The scope of the body. The constraints of a ``let`` are guards of its value."""
        scope = dict(scope)
        for item in node.items:
            if isinstance(item, syntax.Requirement):
                self.guards.pending.append(self.expect(truth, item.condition, scope))
                continue
            assert isinstance(item, syntax.Declaration)
            if item.value is not None:
                scope[item.name] = self.conforming(item, self.evaluate(item.value, scope), scope)
            elif not item.type.is_variable:
                raise item.error(f"{item.name} has no value")
            elif new_variables is None:
                raise item.error(outside_subset("free variables in a let inside an expression"))
            else:
                scope[item.name] = new_variables(item, scope)
        return scope

    def shape_of(self, node: syntax.Type, scope: Scope) -> typecheck.Shape:
        return typecheck.shape_of(node, lambda part, check: self.expect(check, part, scope))

    def conforming(self, declaration: syntax.Declaration, value: Value, scope: Scope) -> Value:
        """``value`` as the declaration's type has it, guarded to be within its domain."""
        shape = self.shape_of(declaration.type, scope)
        try:
            return typecheck.conform(self.guards, shape, value, declaration.name)
        except MistakeError as mistake:
            raise (declaration.value or declaration).error(str(mistake)) from None

    def enter(self, node: syntax.Call, scope: Scope) -> tuple[syntax.Function, Node, Scope] | None:
        """If ``node`` calls a function of the model's own: that, its body and the body's scope."""
        named = self.functions.get(node.name, ())
        fitting = [each for each in named if len(each.parameters) == len(node.arguments)]
        if not fitting:
            if named and node.name not in self.builtins:
                raise MistakeError(f"{node.name} does not take {len(node.arguments)} arguments")
            return None
        function = fitting[0]
        if len(fitting) > 1:
            raise fitting[1].error(outside_subset("overloading by type"))
        if function.body is None:
            raise function.error(outside_subset("predicates without a body"))
        self.spend(1 + len(node.arguments))
        inner: Scope = {}
        for parameter, argument in zip(function.parameters, node.arguments, strict=True):
            shape, value = self.shape_of(parameter.type, {}), self.evaluate(argument, scope)
            inner[parameter.name] = typecheck.conform(self.guards, shape, value, parameter.name)
        return function, function.body, inner

    def _name(self, node: syntax.Name, scope: Scope) -> Value:
        if node.name == "_":
            return Anonymous()
        return scope[node.name] if node.name in scope else self.declared(node.name)

    def _refused(self, node: syntax.Refused, scope: Scope) -> Value:
        raise MistakeError(outside_subset(node.what))

    def _unary(self, node: syntax.Unary, scope: Scope) -> Value:
        if node.operator == "()":
            return self.evaluate(node.operand, scope)
        if node.operator == "not":
            return algebra.negation(self.expect(truth, node.operand, scope))
        sign = -1 if node.operator == "-" else 1
        return algebra.weighted([(sign, self.expect(integer, node.operand, scope))])

    def _chain(self, node: Chain, scope: Scope) -> Value:
        signs, operands = node.operators, node.operands
        first = signs[0]
        if first in ("+", "-"):
            weights = [1, *(1 if sign == "+" else -1 for sign in signs)]
            parts = [self.expect(integer, operand, scope) for operand in operands]
            return algebra.weighted(zip(weights, parts, strict=True))
        if first in _DECISIVE and "xor" not in signs:
            truths = []
            for operand in operands:
                truths.append(self.expect(truth, operand, scope))
                if truths[-1] is _DECISIVE[first]:
                    break
            return algebra.junction(truths, every=first == "/\\")
        value = self.evaluate(operands[0], scope)
        if first == "in":
            return self._membership(value, syntax.unbracketed(operands[1]), scope)
        if value is False and signs == ["->"]:
            return True
        for sign, operand in zip(signs, operands[1:], strict=True):
            value = operators.apply(self.guards, value, sign, self.evaluate(operand, scope))
            if isinstance(value, Array):
                self.spend(len(value.items) // 10)
        return value

    def _membership(self, member: Value, node: Node, scope: Scope) -> Value:
        """``in`` also takes a range or a set whose members depend on variables."""
        if isinstance(node, Chain) and node.operators == [".."]:
            low, high = (self.expect(integer, end, scope) for end in node.operands)
            if not (isinstance(low, int) and isinstance(high, int)):
                inside = integer(member)
                ends = [algebra.compare(low, "<=", inside), algebra.compare(inside, "<=", high)]
                return algebra.all_of(ends)
            members = operators.apply(self.guards, low, "..", high)
        elif isinstance(node, syntax.Collection) and node.is_set:
            items = [self.expect(integer, item, scope) for item in node.items]
            fixed = all(isinstance(item, int) for item in items)
            members = gather(items) if fixed else Array.of(items)
        else:
            members = self.evaluate(node, scope)
        return operators.apply(self.guards, member, "in", members)

    def _call(self, node: syntax.Call, scope: Scope) -> Value:
        if node.name in self.functions and (entered := self.enter(node, scope)):
            function, body, inner = entered
            if function.result is None:
                return self.expect(truth, body, inner)
            shape, value = self.shape_of(function.result, {}), self.evaluate(body, inner)
            return typecheck.conform(self.guards, shape, value, f"the result of {node.name}")
        builtin = self.builtins.get(node.name)
        if builtin is None:
            raise MistakeError(self.unknown_function(node.name))
        if not _takes(builtin, len(node.arguments)):
            what = (
                f"{node.name} with {len(node.arguments)} argument{'s'[: len(node.arguments) != 1]}"
            )
            raise MistakeError(outside_subset(what))
        arguments = [self.evaluate(argument, scope) for argument in node.arguments]
        self.spend(sum(len(each.items) for each in arguments if isinstance(each, Array)) // 10)
        return builtin(self.guards, *arguments)

    def _access(self, node: syntax.Access, scope: Scope) -> Value:
        array = self.expect(array_of, node.array, scope)
        wholes = [*array.indices, *[None] * len(node.indices)]
        indices = [
            whole if index is None else self.evaluate(index, scope)
            for index, whole in zip(node.indices, wholes, strict=False)
        ]
        if not all(isinstance(index, int) for index in indices):
            self.spend(len(array.items) // 10)
        name = node.array.name if isinstance(node.array, syntax.Name) else "[…]"
        return partial.access(self.guards, array, indices, name)

    def _collection(self, node: syntax.Collection, scope: Scope) -> Value:
        self.spend(len(node.items))
        items = [self.evaluate(item, scope) for item in node.items]
        if node.is_set:
            return gather(items)
        array = _flat(items)
        if node.rows is None:
            return array
        columns = len(items) // node.rows if node.rows else 0
        return array.reshaped([IntSet.counting(node.rows), IntSet.counting(columns)])

    def _comprehension(self, node: syntax.Comprehension, scope: Scope) -> Value:
        items: list[Value] = []
        for inner, present in self.bindings(node.generators, scope):
            if isinstance(present, bool):
                items.append(self.evaluate(node.body, inner))
            else:
                items.append(Perhaps(present, integer(self._provided(present, node.body, inner))))
        return gather(items) if node.is_set else _flat(items)

    def _conditional(self, node: syntax.Conditional, scope: Scope) -> Value:
        condition = self.expect(truth, node.condition, scope)
        if isinstance(condition, bool):
            branch = node.then if condition else node.otherwise
            value = True if branch is None else self.evaluate(branch, scope)
            if (
                node.otherwise is None
                and isinstance(value, Integer)
                and not isinstance(value, Truth)
            ):
                raise MistakeError("an “if” that gives a number needs an “else”")
            return value
        then = self._provided(condition, node.then, scope)
        if node.otherwise is None:
            return algebra.implies(condition, truth(then))
        otherwise = self._provided(condition.negated(), node.otherwise, scope)
        return partial.choose(condition, then, otherwise)

    def _provided(self, condition: Truth, node: Node, scope: Scope) -> Value:
        """The value of ``node``, which has to be defined only where ``condition`` holds."""
        mark = len(self.guards.pending)
        value = self.evaluate(node, scope)
        if guards := self.guards.take(mark):
            self.guards.pending.append(algebra.implies(condition, algebra.all_of(guards)))
        return value


def _flat(items: list[Value]) -> Array:
    if any(isinstance(item, Array) for item in items):
        raise MistakeError(
            "an array cannot hold arrays; write [| 1, 2 | 3, 4 |] for two dimensions"
        )
    return Array.of(items)


@cache
def _takes(builtin: Builtin, arguments: int) -> bool:
    try:
        inspect.signature(builtin).bind(*[None] * (1 + arguments))
    except TypeError:
        return False
    return True
