"""The trees that operators on variables build. They belong to no model until one is given them."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from typing import SupportsIndex, final

from ...model.variable import Expression, Variable


@final
class Sum(Expression):
    """``constant + sum(weight * part)``. Sums nest, so that adding one more term is cheap."""

    def __init__(self, parts: list[tuple[int, Expression]], constant: int = 0) -> None:
        self.parts = parts
        self.constant = constant

    def __repr__(self) -> str:
        terms, constant = linearised(self)
        text = ""
        for weight, term in terms:
            shown = repr(term) if abs(weight) == 1 else f"{abs(weight)}·{_factor(term)}"
            text += f" {'+' if weight > 0 else '-'} {shown}"
        if constant or not terms:
            text += f" {'-' if constant < 0 else '+'} {abs(constant)}"
        return text[3:] if text.startswith(" +") else f"-{text[3:]}"


@final
class Call(Expression):
    """One of ``*``, ``//``, ``%``, ``abs``, ``min`` and ``max``, applied to ``arguments``."""

    def __init__(self, function: str, arguments: list[Expression]) -> None:
        self.function = function
        self.arguments = arguments

    def __repr__(self) -> str:
        if self.function == "abs":
            return f"|{self.arguments[0]!r}|"
        if self.function in ("min", "max"):
            return f"{self.function}({', '.join([repr(each) for each in self.arguments])})"
        sign = "·" if self.function == "*" else f" {self.function} "
        return sign.join([_factor(each) for each in self.arguments])


def _factor(term: Expression) -> str:
    closed = isinstance(term, Call) and term.function.isalpha()
    plain = isinstance(term, Variable) or (isinstance(term, Sum) and not term.parts)
    return repr(term) if closed or plain else f"({term!r})"


def term_of(operand: Expression | SupportsIndex) -> Expression:
    return operand if isinstance(operand, Expression) else Sum([], operator.index(operand))


def added(left: Expression | SupportsIndex, sign: int, right: Expression | SupportsIndex) -> Sum:
    return Sum([(1, term_of(left)), (sign, term_of(right))])


def applied(function: str, operands: Iterable[Expression | SupportsIndex]) -> Expression:
    arguments = [term_of(operand) for operand in operands]
    if not arguments:
        raise ValueError("an empty list has no minimum or maximum")
    last = arguments[-1]
    if function == "*" and isinstance(last, Sum) and not last.parts:
        return Sum([(last.constant, arguments[0])])
    return Call(function, arguments)


def minimum(operands: Iterable[Expression | SupportsIndex]) -> Expression:
    """The least of some expressions. Python's ``min`` cannot compare unknowns."""
    return applied("min", operands)


def maximum(operands: Iterable[Expression | SupportsIndex]) -> Expression:
    """The greatest of some expressions. Python's ``max`` cannot compare unknowns."""
    return applied("max", operands)


def linearised(expression: Expression) -> tuple[list[tuple[int, Expression]], int]:
    """Weighted terms that are not sums, and a constant. A long sum is too deep for recursion."""
    terms: list[tuple[int, Expression]] = []
    constant = 0
    waiting = [(1, expression)]
    while waiting:
        weight, term = waiting.pop()
        if isinstance(term, Sum):
            constant += weight * term.constant
            waiting.extend([(weight * inner, part) for inner, part in term.parts[::-1]])
        else:
            terms.append((weight, term))
    return terms, constant


def unknowns(expressions: Sequence[Expression]) -> list[Variable]:
    found: list[Variable] = []
    for expression in expressions:
        for _, term in linearised(expression)[0]:
            if isinstance(term, Call):
                found.extend(unknowns(term.arguments))
            elif isinstance(term, Variable):
                found.append(term)
    return found
