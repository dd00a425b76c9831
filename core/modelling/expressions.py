"""Gives each part of an expression that is not linear an auxiliary variable and a definition."""

from __future__ import annotations

from typing import final

from ..base.domain import Domain
from ..base.problem import Problem
from ..base.rule import Rule
from ..base.terms import Call, Constraint, Expression, Variable, linearised
from ..constraints.arithmetic.absolute import Absolute
from ..constraints.arithmetic.division import Quotient, Remainder
from ..constraints.arithmetic.extremum import Maximum, Minimum
from ..constraints.arithmetic.product import Product
from ..constraints.linear import Linear
from ..constraints.logic.reified import Reified


@final
class Lowering:
    """A definition never rules anything out, so it is safe under ``~`` and ``|``. What an
    expression needs in order to have a value is gathered in ``conditions``."""

    def __init__(self, model: Problem) -> None:
        self.model = model
        self.conditions: list[Constraint] = []

    def linear(self, expression: Expression) -> tuple[list[tuple[int, Variable]], int]:
        terms, constant = linearised(expression)
        return [(weight, self.variable(term)) for weight, term in terms], constant

    def variable(self, expression: Expression, name: str = "") -> Variable:
        if isinstance(expression, Variable):
            return expression
        name = name or repr(expression)
        if isinstance(expression, Call):
            operands = [self.variable(argument) for argument in expression.arguments]
            return self._call(expression.function, operands, name)
        terms, constant = self.linear(expression)
        return self._sum(terms, constant, name)

    def truth(self, constraint: Constraint, name: str) -> Variable:
        truth = self._new(0, 1, name)
        return self._defined(truth, Reified(constraint, truth))

    def _sum(self, terms: list[tuple[int, Variable]], constant: int, name: str) -> Variable:
        ends = [(weight * each.domain.min, weight * each.domain.max) for weight, each in terms]
        low, high = sum([min(pair) for pair in ends]), sum([max(pair) for pair in ends])
        total = self._new(constant + low, constant + high, name)
        if not terms:
            return total
        return self._defined(total, Linear([*terms, (-1, total)], "==", -constant))

    def _call(self, function: str, operands: list[Variable], name: str) -> Variable:
        lows = [operand.domain.min for operand in operands]
        highs = [operand.domain.max for operand in operands]
        if function == "abs":
            result = self._new(0, _size(operands[0]), name)
            return self._defined(result, Absolute(operands[0], result))
        if function == "min":
            result = self._new(min(lows), min(highs), name)
            return self._defined(result, Minimum(operands, result))
        if function == "max":
            result = self._new(max(lows), max(highs), name)
            return self._defined(result, Maximum(operands, result))
        if function == "*":
            corners = [x * y for x in (lows[0], highs[0]) for y in (lows[1], highs[1])]
            result = self._new(min(corners), max(corners), name)
            return self._defined(result, Product(operands[0], operands[1], result))
        divisor = self._nonzero(operands[1])
        if function == "%":
            return self._modulo(operands[0], divisor, name)
        return self._floor_quotient(operands[0], divisor, name)

    def _nonzero(self, divisor: Variable) -> Variable:
        """``divisor``, but 1 where it is 0."""
        if 0 not in divisor.domain:
            return divisor
        self.conditions.append(Linear([(1, divisor)], "!=", 0))
        zero = self.truth(Linear([(1, divisor)], "==", 0), f"[{divisor.name} = 0]")
        values = (divisor.domain | Domain.of([1])) - Domain.of([0])
        safe = self.model.variable(values, f"the divisor {divisor.name}", auxiliary=True)
        return self._defined(safe, Linear([(1, divisor), (1, zero), (-1, safe)], "==", 0))

    def _modulo(self, dividend: Variable, divisor: Variable, name: str) -> Variable:
        """Python's remainder has the divisor's sign: it is ``(x mod y + y) mod y``."""
        if dividend.domain.min < 0 or divisor.domain.min < 0:
            text = f"{dividend.name} mod {divisor.name}"
            rest = self._new(1 - _size(divisor), _size(divisor) - 1, text)
            self._defined(rest, Remainder(dividend, divisor, rest))
            dividend = self._sum([(1, rest), (1, divisor)], 0, f"{text} + {divisor.name}")
        result = self._new(min(0, divisor.domain.min + 1), max(0, divisor.domain.max - 1), name)
        return self._defined(result, Remainder(dividend, divisor, result))

    def _floor_quotient(self, dividend: Variable, divisor: Variable, name: str) -> Variable:
        """Python rounds down, which is to divide exactly once the remainder is taken off."""
        limit = _size(dividend)
        signed = dividend.domain.min < 0 or divisor.domain.min < 0
        if signed:
            rest = self._modulo(dividend, divisor, f"{dividend.name} % {divisor.name}")
            dividend = self._sum([(1, dividend), (-1, rest)], 0, f"{dividend.name} - {rest.name}")
        result = self._new(-limit if signed else 0, limit, name)
        return self._defined(result, Quotient(dividend, divisor, result))

    def _new(self, low: int, high: int, name: str) -> Variable:
        return self.model.variable(Domain.between(low, high), name, auxiliary=True)

    def _defined(self, variable: Variable, definition: Constraint) -> Variable:
        label = f"the definition of {variable.name}"
        self.model.require(definition, Rule(label, label, background=True))
        return variable


def _size(variable: Variable) -> int:
    return max(-variable.domain.min, variable.domain.max)
