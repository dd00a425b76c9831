"""Turns conditions into the engine's constraints, with as few auxiliary variables as it can.

A condition on one or two variables stays one constraint on just those, whatever its form, so the
network that AC-3 and forward checking work on is the one that was typed.
"""

from __future__ import annotations

import math
from collections.abc import Iterable

from .... import core
from ....core import Domain, Linear, Member, Model, Rule, Variable
from ....core.base.rule import DEFINITION
from ....core.base.terms import Constraint
from ....core.constraints.distance import Distance
from .. import limits
from ..language import algebra
from ..language.budget import Budget, require_few
from ..language.terms import (
    EVERY_VALUE,
    Comparison,
    Condition,
    Equivalence,
    FinalMistakeError,
    Global,
    Integer,
    Junction,
    Lookup,
    MistakeError,
    Operation,
    Relation,
    Sum,
    Term,
    Truth,
    Unknown,
    Within,
    possible,
)
from ..pace import Pace

_MOST_TUPLES = 12_000
_LARGEST_PREDICATE = 400
_BINARY = {"*": core.Product, "div": core.Quotient, "mod": core.Remainder}


class _NeedsAuxiliaryError(Exception):
    """A condition cannot be stated over its own variables by the library's constraints."""


class Lowering:
    """Adds to ``model``. An auxiliary variable is defined under the rule that needs it, and by a
    total function, so that leaving a rule out of a clash leaves nothing of it behind."""

    def __init__(self, model: Model, budget: Budget | None = None) -> None:
        self.model = model
        self._budget = budget or Budget(Pace(), ())
        self.unbounded = False
        """Whether some variable was declared with no domain, so that terms may be cut to fit."""
        self._rule = DEFINITION
        self._frugal = False
        self._constants: dict[int, Variable] = {}
        self._defined: dict[Term, Variable] = {}
        self._required: set[Condition] = set()

    def begin(self, rule: Rule) -> None:
        self._rule = rule
        self._defined.clear()
        self._required.clear()

    def require(self, truth: Truth, terms: list[Term] | None = None) -> None:
        """``terms`` is its ``walk``, if the caller has that."""
        if isinstance(truth, bool):
            if not truth:
                self.add(core.Or([]))
        elif isinstance(truth, Junction) and truth.every:
            for condition in truth.conditions:
                self.require(condition)
        else:
            direct = self._over_own_variables(truth, terms)
            self.add(self.constraint(truth) if direct is None else direct)
            self._required.add(truth)

    def constraint(self, condition: Condition) -> Constraint:
        """A constraint that holds exactly when ``condition`` does."""
        self._budget.turn()
        if isinstance(condition, Comparison):
            return self._comparison(condition)
        if isinstance(condition, Within):
            return self._membership(condition.term, condition.values)
        if isinstance(condition, Junction):
            parts = [self.constraint(each) for each in condition.conditions]
            return core.And(parts) if condition.every else core.Or(parts)
        if isinstance(condition, Equivalence):
            left, right = condition.left, condition.right
            for flag, other in ((left, right), (right, left)):
                if isinstance(known := algebra.number_of(flag), Unknown):
                    return core.Reified(self.constraint(other), known.variable)
            return core.Iff(self.constraint(left), self.constraint(right))
        assert isinstance(condition, Global)
        built = condition.build(self)
        return built if condition.holds else core.Not(built)

    def variable(self, operand: Integer) -> Variable:
        """A variable that always equals ``operand``."""
        operand = algebra.number_of(operand)
        if isinstance(operand, Unknown):
            return operand.variable
        if self._frugal:
            raise _NeedsAuxiliaryError
        if isinstance(operand, int):
            value = int(operand)
            if value not in self._constants:
                self._constants[value] = self.new_variable(possible(value), str(value))
            return self._constants[value]
        if operand not in self._defined:
            result = self.new_variable(values_of(operand), str(operand))
            self.add(self._definition(operand, result))
            self._defined[operand] = result
        return self._defined[operand]

    def variables(self, operands: Iterable[Integer]) -> list[Variable]:
        return [self.variable(operand) for operand in operands]

    def argument(self, operand: Integer) -> Variable | int:
        """For constraints that take a constant as it is."""
        return int(operand) if isinstance(operand, int) else self.variable(operand)

    def new_variable(self, domain: Domain, name: str, *, auxiliary: bool = True) -> Variable:
        require_few(len(self.model.variables) + 1, "variables")
        if domain.min < -limits.VALUE or domain.max > limits.VALUE:
            domain &= EVERY_VALUE
            if not (self.unbounded and auxiliary and domain):
                cause = f"{name} can pass {limits.VALUE:,}, the most a variable may be"
                raise MistakeError(cause) if auxiliary else FinalMistakeError(cause)
        return self.model.variable(domain, name, auxiliary=auxiliary)

    def add(self, constraint: Constraint) -> None:
        require_few(len(self.model.constraints) + 1, "constraints")
        self._budget.turn()
        self.model.require(constraint, self._rule)

    def _over_own_variables(
        self, condition: Condition, terms: list[Term] | None
    ) -> Constraint | None:
        """A unary or binary condition as one constraint, if its domains are small enough."""
        if isinstance(condition, Within) and isinstance(condition.term, Unknown):
            return None
        if condition.size > _LARGEST_PREDICATE:
            return None
        terms = terms or condition.walk()
        scope = [term.variable for term in terms if isinstance(term, Unknown)]
        if (
            len(scope) > 2
            or math.prod([variable.domain.size for variable in scope]) > _MOST_TUPLES
            or Global in map(type, terms)
        ):
            return None
        indices = [variable.index for variable in scope]

        def holds(*values: int) -> bool:
            return bool(condition.value(dict(zip(indices, values, strict=True))))

        if len(scope) == 1:
            self._budget.turn(scope[0].domain.size)
            return Member(scope[0], filter(holds, scope[0].domain))
        self._frugal = True
        try:
            return self.constraint(condition)
        except _NeedsAuxiliaryError:
            return core.Predicate(scope, holds, str(condition))
        finally:
            self._frugal = False

    def _comparison(self, comparison: Comparison) -> Constraint:
        weights, limit = comparison.difference.weights, -comparison.difference.constant
        relation = comparison.relation
        if max(weights.values()) < 0:
            weights = {term: -weight for term, weight in weights.items()}
            relation, limit = algebra.MIRRORED[relation], -limit
        if len(weights) > 1 and (found := self._counting(weights, relation, limit)):
            return found
        parts = list(weights.items())
        if len(parts) == 1 and parts[0][1] == 1 and (ends := _gap(parts[0][0])):
            return Distance(*ends, relation, limit)
        if relation == "==" and not limit and sorted(weights.values()) == [-1, 1]:
            for result, other in ((parts[0][0], parts[1][0]), (parts[1][0], parts[0][0])):
                if isinstance(result, Unknown) and not isinstance(other, Unknown):
                    return self._definition(other, result.variable)
        return self._linear(weights, relation, limit)

    def _linear(self, weights: dict[Term, int], relation: Relation, limit: int) -> Linear:
        terms = [(weight, self.variable(term)) for term, weight in weights.items()]
        reach = sum(abs(weight) * max(-each.domain.min, each.domain.max) for weight, each in terms)
        if reach + abs(limit) > limits.INTEGER // 2 and not self.unbounded:
            raise MistakeError("this sum can overflow 64 bits")
        return Linear(terms, relation, limit)

    def _counting(
        self, weights: dict[Term, int], relation: Relation, limit: int
    ) -> Constraint | None:
        """A sum of conditions, as ``count`` or as the cardinality operator."""
        counted = [term for term in weights if isinstance(term, Condition)]
        others = [term for term in weights if not isinstance(term, Condition)]
        if len(counted) < 2 or len(others) > 1 or len({weights[term] for term in counted}) > 1:
            return None
        sign = weights[counted[0]]
        if abs(sign) != 1 or (others and (limit or weights[others[0]] != -sign)):
            return None
        relation = relation if sign > 0 else algebra.MIRRORED[relation]
        tests = [term for term in counted if isinstance(term, Within)]
        if len(tests) == len(counted) and len({test.values for test in tests}) == 1:
            variables = self.variables(test.term for test in tests)
            reach = Domain.of_ranges(pair for each in variables for pair in each.domain.ranges())
            number = self.variable(others[0]) if others else limit
            return core.Count(variables, tests[0].values & reach, relation, number)
        if others:
            return None
        parts = [self.constraint(condition) for condition in counted]
        low, high = 0 if relation == "<=" else limit, len(parts) if relation == ">=" else limit
        exactly = core.Cardinality(parts, low, high)
        return core.Not(exactly) if relation == "!=" else exactly

    def _membership(self, term: Term, values: Domain) -> Constraint:
        if isinstance(term, Sum) and term not in self._defined:
            reach = possible(term)
            inside, outside = reach & values, reach - values
            if len(inside.edges) == 2:
                return core.And(self._beyond(term, inside.min, ">=", inside.max, "<="))
            if len(outside.edges) == 2:
                return core.Or(self._beyond(term, outside.min - 1, "<=", outside.max + 1, ">="))
        variable = self.variable(term)
        return Member(variable, values & variable.domain)

    def _beyond(
        self, term: Sum, first: int, one: Relation, second: int, other: Relation
    ) -> list[Constraint]:
        ends = ((one, first), (other, second))
        return [self._linear(term.weights, relation, end - term.constant) for relation, end in ends]

    def _definition(self, term: Term, result: Variable) -> Constraint:
        """The constraint that ``result`` equals ``term``."""
        if isinstance(term, Sum):
            weights = {**term.weights, Unknown(result): -1}
            counting = self._counting(weights, "==", -term.constant)
            return counting or self._linear(weights, "==", -term.constant)
        if isinstance(term, Condition):
            truth = result if result.domain.min >= 0 and result.domain.max <= 1 else None
            if truth is None:
                return Linear([(1, self.variable(term)), (-1, result)], "==", 0)
            return core.Reified(self.constraint(term), truth)
        if isinstance(term, Lookup):
            index: Integer = term.index
            if not self._required.issuperset(term.guards):
                index = algebra.extreme("min", [index, term.first + len(term.items) - 1])
                index = algebra.extreme("max", [index, term.first])
            first = term.first
            if isinstance(index, Sum) and list(index.weights.values()) == [1]:
                first, index = first - index.constant, next(iter(index.weights))
            items = [self.argument(item) for item in term.items]
            return core.Element(items, self.variable(index), result, first)
        assert isinstance(term, Operation)
        operands = list(term.operands)
        if not self._required.issuperset(term.guards):
            operands[1] = algebra.total([operands[1], algebra.compare(operands[1], "=", 0)])
        variables = self.variables(operands)
        if term.operator in _BINARY:
            return _BINARY[term.operator](variables[0], variables[1], result)
        if term.operator == "abs":
            return core.Absolute(variables[0], result)
        return (core.Minimum if term.operator == "min" else core.Maximum)(variables, result)


def values_of(term: Term) -> Domain:
    """The domain to give a variable for ``term``: its range, without holes that are easy to see."""
    if isinstance(term, Lookup):
        return Domain.of_ranges(pair for item in term.items for pair in possible(item).ranges())
    if isinstance(term, Sum) and list(term.weights.values()) == [1]:
        return possible(next(iter(term.weights))).shifted(term.constant)
    return possible(term)


def _gap(term: Term) -> tuple[Variable, Variable] | None:
    """``x`` and ``y``, if ``term`` is ``abs(x - y)``."""
    if isinstance(term, Operation) and term.operator == "abs":
        inner = term.operands[0]
        if isinstance(inner, Sum) and not inner.constant:
            ends = [each.variable for each in inner.weights if isinstance(each, Unknown)]
            if len(ends) == 2 and sorted(inner.weights.values()) == [-1, 1]:
                return ends[0], ends[1]
    return None
