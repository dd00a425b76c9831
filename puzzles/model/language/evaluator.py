"""Evaluates expressions: parameters to their values, and the rest to terms over variables."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from ....core import Domain
from ...files.errors import InputError
from . import algebra, floats, formatting, operators, partial, syntax, typecheck
from .budget import Budget
from .functions import Builtin
from .generators import Scope, Unrolling
from .parser import parse
from .syntax import Chain, Node, outside_subset
from .terms import Choice, Integer, MistakeError, Truth
from .values import Anonymous, Array, IntSet, Value, array_of, gather, integer, truth

LIBRARY = "Gridwright’s library"
"""What a node of ``library.mzn`` has for its file."""

_GLANCES = {"length", "index_set", "index_set_1of2", "index_set_2of2"}
"""Functions that cost no more for a large array."""
_DECISIVE = {"/\\": False, "\\/": True}


class Evaluator(Unrolling):
    """A subclass supplies the names that are declared at the top of the model."""

    def __init__(self, builtins: Mapping[str, Builtin], budget: Budget) -> None:
        super().__init__(budget)
        self.builtins = builtins
        self.functions: dict[str, list[syntax.Function]] = {}
        self.values: dict[str, Value] = {}
        """Those of the names at the top of the model that have been evaluated."""
        self.promised: list[Truth] = []
        """What total functions require, which holds wherever they are called."""
        self.free_count = 0
        """How many declarations of free variables there have been."""
        self._handlers: dict[type, Callable[[Any, Scope], Value]] = {
            syntax.Name: self._name,
            syntax.Interpolation: self._interpolation,
            syntax.Named: lambda node, scope: self.evaluate(node.operand, scope),
            syntax.Numbers: self._numbers,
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

    def free_variables(self, item: syntax.Declaration, scope: Scope) -> Value:
        """New variables for a declaration in a ``let``."""
        raise NotImplementedError

    def unknown_call(self, node: syntax.Call, scope: Scope) -> Value:
        """The value of a call of a function that there is not, unless it is an error."""
        raise NotImplementedError

    def evaluate(self, node: Node, scope: Scope) -> Value:
        """The value of ``node``. If it is a condition it takes in the guards of its parts."""
        if type(node) is syntax.Name:
            if node.name in scope:
                return scope[node.name]
            if node.name in self.values:
                return self.values[node.name]
        elif type(node) is syntax.Literal:
            return node.value
        pending = self.guards.pending
        mark = len(pending)
        try:
            value = self._handlers[type(node)](node, scope)
            if len(pending) > mark and isinstance(value, Truth):
                return algebra.all_of([*self.guards.take(mark), value])
        except MistakeError as mistake:
            raise mistake.at(node) from None
        return value

    def let(self, node: syntax.Let, scope: Scope, *, at_root: bool = False) -> Scope:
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
            else:
                scope[item.name] = self.free_variables(item, scope)
                self.free_count += 1
                if not at_root:
                    self.guards.pending.append(Choice())
        return scope

    def shape_of(self, node: syntax.Type, scope: Scope) -> typecheck.Shape:
        return typecheck.shape_of(node, lambda part: self.evaluate(part, scope))

    def conforming(self, declaration: syntax.Declaration, value: Value, scope: Scope) -> Value:
        """``value`` as the declaration's type has it, guarded to be within its domain."""
        shape = self.shape_of(declaration.type, scope)
        try:
            return typecheck.conform(self.guards, shape, value, declaration.name)
        except MistakeError as mistake:
            raise mistake.at(declaration.value or declaration) from None

    def enter(self, node: syntax.Call, scope: Scope) -> tuple[syntax.Function, Node, Scope] | None:
        """If ``node`` calls a function that is written in MiniZinc: that, its body and the
        body's scope."""
        own = self.functions.get(node.name, [])
        named = own if node.name in self.builtins else [*own, *library().get(node.name, ())]
        fitting = [each for each in named if len(each.parameters) == len(node.arguments)]
        if not fitting:
            if named and node.name not in self.builtins:
                raise MistakeError(f"{node.name} does not take {len(node.arguments)} arguments")
            return None
        function = fitting[0]
        if len(fitting) > 1 and fitting[1] in own:
            raise fitting[1].error(outside_subset("overloading by type"))
        if function.body is None:
            raise function.error(outside_subset("predicates without a body"))
        self.budget.spend(1 + len(node.arguments))
        self.budget.turn()
        inner: Scope = {}
        for parameter, argument in zip(function.parameters, node.arguments, strict=True):
            shape, value = self.shape_of(parameter.type, {}), self.evaluate(argument, scope)
            inner[parameter.name] = typecheck.conform(self.guards, shape, value, parameter.name)
        return function, function.body, inner

    def _name(self, node: syntax.Name, scope: Scope) -> Value:
        return Anonymous() if node.name == "_" else self.declared(node.name)

    def _interpolation(self, node: syntax.Interpolation, scope: Scope) -> Value:
        pieces = [
            part if isinstance(part, str) else self.expect(formatting.show, part, scope)
            for part in node.parts
        ]
        return formatting.joined("", pieces)

    def _refused(self, node: syntax.Refused, scope: Scope) -> Value:
        raise MistakeError(outside_subset(node.what))

    def _unary(self, node: syntax.Unary, scope: Scope) -> Value:
        if node.operator == "()":
            return self.evaluate(node.operand, scope)
        if node.operator == "not":
            return algebra.negation(self.expect(truth, node.operand, scope))
        sign = -1 if node.operator == "-" else 1
        value = self.expect(_number, node.operand, scope)
        return sign * value if isinstance(value, float) else algebra.weighted([(sign, value)])

    def _chain(self, node: Chain, scope: Scope) -> Value:
        signs, operands = node.operators, node.operands
        first = signs[0]
        if first in algebra.ON_CONSTANTS:
            left, right = self.evaluate(operands[0], scope), self.evaluate(operands[1], scope)
            if isinstance(left, int) and isinstance(right, int):
                return algebra.ON_CONSTANTS[first](left, right)
            return operators.apply(self.guards, left, first, right)
        if first in ("+", "-"):
            return self._sum(node, scope)
        if first in _DECISIVE and "xor" not in signs:
            truths = []
            for operand in operands:
                holds = self.expect(truth, operand, scope)
                if holds is _DECISIVE[first]:
                    return holds
                truths.append(holds)
            return algebra.junction(truths, every=first == "/\\")
        value = self.evaluate(operands[0], scope)
        if first == "in":
            return self._membership(value, syntax.unbracketed(operands[1]), scope)
        if value is False and signs == ["->"]:
            return True
        for sign, operand in zip(signs, operands[1:], strict=True):
            value = operators.apply(self.guards, value, sign, self.evaluate(operand, scope))
            if isinstance(value, Array):
                self.budget.spend(len(value.items) // 10)
        return value

    def _sum(self, node: Chain, scope: Scope) -> Value:
        parts: list[tuple[int, Any]] = [(1, self.expect(_number, node.operands[0], scope))]
        for at, sign in enumerate(node.operators, 1):
            parts.append((1 if sign == "+" else -1, self.expect(_number, node.operands[at], scope)))
        for _, part in parts:
            if type(part) is float:
                return sum(weight * floats.real(each) for weight, each in parts)
        return algebra.weighted(parts)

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
        builtin = self.builtins.get(node.name)
        if (builtin is None or node.name in self.functions) and (entry := self.enter(node, scope)):
            try:
                return self._result(*entry)
            except InputError as error:
                raise outside_library(error, node) from None
        if builtin is None:
            return self.unknown_call(node, scope)
        if not _takes(builtin, len(node.arguments)):
            what = (
                f"{node.name} with {len(node.arguments)} argument{'s'[: len(node.arguments) != 1]}"
            )
            raise MistakeError(outside_subset(what))
        arguments = [self.evaluate(argument, scope) for argument in node.arguments]
        for each in arguments:
            if type(each) is Array and node.name not in _GLANCES:
                self.budget.spend(len(each.items) // 10)
        return builtin(self.guards, *arguments)

    def _result(self, function: syntax.Function, body: Node, scope: Scope) -> Value:
        mark, free = len(self.guards.pending), self.free_count
        while function.is_total and isinstance(let := syntax.unbracketed(body), syntax.Let):
            body, scope = let.body, self.let(let, scope, at_root=True)
        value: Value
        if function.result is None:
            value = self.expect(truth, body, scope)
        else:
            shape, value = self.shape_of(function.result, {}), self.evaluate(body, scope)
            value = typecheck.conform(self.guards, shape, value, f"the result of {function.name}")
        if function.is_total and self.free_count > free:
            self.promised += self.guards.take(mark)
        return value

    def _access(self, node: syntax.Access, scope: Scope) -> Value:
        array = self.evaluate(node.array, scope)
        if type(array) is not Array:
            array = self.expect(array_of, node.array, scope)
        indices = [None if each is None else self.evaluate(each, scope) for each in node.indices]
        if len(indices) == len(array.indices):
            position = 0
            for index, (first, length) in zip(indices, array.axes, strict=False):
                if not (isinstance(index, int) and 0 <= index - first < length):
                    break
                position = position * length + index - first
            else:
                return array.items[position]
        for at, whole in enumerate(array.indices[: len(indices)]):
            if node.indices[at] is None:
                indices[at] = whole
        if not all(isinstance(index, int) for index in indices):
            self.budget.spend(len(array.items) // 10)
        name = node.array.name if isinstance(node.array, syntax.Name) else "[…]"
        return partial.access(self.guards, array, indices, name)

    def _collection(self, node: syntax.Collection, scope: Scope) -> Value:
        self.budget.spend(len(node.items))
        items = [self.evaluate(item, scope) for item in node.items]
        if node.is_set:
            return gather(items)
        return _in_rows(_flat(items), node.rows)

    def _numbers(self, node: syntax.Numbers, scope: Scope) -> Value:
        self.budget.spend(len(node.values) // 10)
        if node.is_set:
            return IntSet(Domain.of(node.values))
        return _in_rows(Array.of(node.values), node.rows)

    def _comprehension(self, node: syntax.Comprehension, scope: Scope) -> Value:
        items = self.items_of(node, scope)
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
        then = self.provided(condition, node.then, scope)
        if node.otherwise is None:
            return algebra.implies(condition, truth(then))
        otherwise = self.provided(condition.negated(), node.otherwise, scope)
        return partial.choose(condition, then, otherwise)


@cache
def library() -> dict[str, list[syntax.Function]]:
    text = Path(__file__).with_name("library.mzn").read_text(encoding="utf-8")
    functions: dict[str, list[syntax.Function]] = {}
    for item in parse(text, LIBRARY):
        assert isinstance(item, syntax.Function)
        functions.setdefault(item.name, []).append(item)
    return functions


def outside_library(error: InputError, call: Node) -> InputError:
    """The user never sees the library, so an error there is placed at the ``call``."""
    return type(error)(*call.error(error.cause).args) if error.file == LIBRARY else error


def _number(value: Value) -> Integer | float:
    return value if isinstance(value, float) else integer(value)


def _in_rows(array: Array, rows: int | None) -> Array:
    if rows is None:
        return array
    columns = len(array.items) // rows if rows else 0
    return array.reshaped([IntSet.counting(rows), IntSet.counting(columns)])


def _flat(items: list[Value]) -> Array:
    if Array in map(type, items):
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
