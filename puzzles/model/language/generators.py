"""Evaluates what repeats: generators, and the comprehensions that they drive."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import TypeVar

from .. import limits
from . import algebra, syntax
from .budget import Budget, forecast
from .partial import Guards
from .syntax import Generator, Node
from .terms import MistakeError, Truth
from .values import IntSet, Perhaps, Value, array_of, integer, tagged, truth

T = TypeVar("T")

Scope = dict[str, Value]
"""The local names: those of generators, of ``let`` and of a function's parameters."""

_PLAIN_SOURCE = re.compile(r"[^(\[{]{1,60}")
_STEPS_WORTH_A_FORECAST = 5_000
_TURNS_SAMPLED = 400


class Unrolling:
    """The part of the evaluator that the rest is built on."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.guards = Guards(budget)

    def evaluate(self, node: Node, scope: Scope) -> Value:
        raise NotImplementedError

    def expect(self, check: Callable[[Value], T], node: Node, scope: Scope) -> T:
        """The value of ``node``, which is blamed if ``check`` finds it of the wrong type."""
        try:
            return check(self.evaluate(node, scope))
        except MistakeError as mistake:
            raise mistake.at(node) from None

    def provided(self, condition: Truth, node: Node, scope: Scope) -> Value:
        """The value of ``node``, which has to be defined only where ``condition`` holds."""
        mark = len(self.guards.pending)
        value = self.evaluate(node, scope)
        if guards := self.guards.take(mark):
            self.guards.pending.append(algebra.implies(condition, algebra.all_of(guards)))
        return value

    def items_of(self, node: syntax.Comprehension, scope: Scope) -> list[Value]:
        budget, turns = self.budget, list(self.bindings(node.generators, scope))
        items: list[Value] = []
        before = budget.steps
        for turn in turns:
            items.append(self._item(node.body, *turn))
            spent = budget.steps - before
            if spent > _STEPS_WORTH_A_FORECAST and spent * len(turns) > limits.STEPS * len(items):
                return items + self._warily(node.body, turns[len(items) :])
        return items

    def _item(self, body: Node, scope: Scope, present: Truth) -> Value:
        self.budget.turn()
        if isinstance(present, bool):
            return self.evaluate(body, scope)
        return Perhaps(present, integer(self.provided(present, body, scope)))

    def _warily(self, body: Node, turns: list[tuple[Scope, Truth]]) -> list[Value]:
        """Take the turns in a random order, so that the first few tell what the rest will cost."""
        items: list[Value] = [None] * len(turns)
        costs = []
        for done, at in enumerate(Random(0).sample(range(len(turns)), len(turns)), 1):
            before = self.budget.steps
            items[at] = self._item(body, *turns[at])
            costs.append(self.budget.steps - before)
            if done.bit_count() == 1:
                left = len(turns) - done + 1
                room = (limits.STEPS - self.budget.steps) / left
                self.budget.foresee(forecast(costs, room) * (left - 1))
        return items

    def bindings(
        self, generators: Sequence[Generator], scope: Scope
    ) -> Iterator[tuple[Scope, Truth]]:
        """Each scope that the generators make, and the condition under which it is there."""
        if len(generators) > 1:
            ranges = self._independent(generators, scope)
            self.budget.foresee(math.prod([each.values.size for each in ranges]))
        return self._bindings(generators, scope, True)

    def many_turns(self, generators: Sequence[Generator], scope: Scope) -> float:
        """How many turns there will be, if a sample shows that they pass the limit on
        constraints, and otherwise 0."""
        ranges = self._independent(generators, scope)
        every = math.prod([each.values.size for each in ranges])
        if len(ranges) < len(generators) or every <= limits.CONSTRAINTS:
            return 0
        chance, where, kept = Random(0), generators[-1].where, []
        for _ in range(_TURNS_SAMPLED):
            inner = dict(scope)
            for generator, each in zip(generators, ranges, strict=True):
                value = each.values.nth(chance.randrange(each.values.size))
                inner[generator.name] = tagged(value, each.enum)
            kept.append(every * (where is None or self.expect(truth, where, inner) is not False))
        return forecast(kept, limits.CONSTRAINTS)

    def _independent(self, generators: Sequence[Generator], scope: Scope) -> list[IntSet]:
        """The sets of the first generators, as long as they are plain and simply multiply."""
        ranges: list[IntSet] = []
        for position, (_, source, where, iterates) in enumerate(generators):
            earlier = {generator.name for generator in generators[:position]}
            plain = iterates and _PLAIN_SOURCE.fullmatch(source.source)
            if not plain or not earlier.isdisjoint(re.findall(r"\w+", source.source)):
                break
            values = self.evaluate(source, scope)
            if not isinstance(values, IntSet):
                break
            ranges.append(values)
            if where is not None or not values.values:
                break
        return ranges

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
        self.budget.spend(items.values.size if isinstance(items, IntSet) else len(items))
        for item in items:
            self.budget.turn()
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
