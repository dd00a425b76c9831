"""An unknown of a model, and the operators that make expressions and constraints of it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, SupportsIndex, cast

from .domain import Domain

if TYPE_CHECKING:
    from .constraint import Constraint


class Expression:
    """An integer that depends on unknowns. Comparing two gives a constraint.

    The truth of ``x == y`` for two variables is whether they are the same variable, so variables
    can be kept in lists, sets and dictionaries like anything else.
    """

    def __add__(self, other: Expression | SupportsIndex) -> Expression:
        return _sum(self, 1, other)

    def __radd__(self, other: Expression | SupportsIndex) -> Expression:
        return _sum(other, 1, self)

    def __sub__(self, other: Expression | SupportsIndex) -> Expression:
        return _sum(self, -1, other)

    def __rsub__(self, other: Expression | SupportsIndex) -> Expression:
        return _sum(other, -1, self)

    def __neg__(self) -> Expression:
        return _sum(0, -1, self)

    def __mul__(self, other: Expression | SupportsIndex) -> Expression:
        return _call("*", [self, other])

    def __rmul__(self, other: Expression | SupportsIndex) -> Expression:
        return _call("*", [self, other])

    def __floordiv__(self, other: Expression | SupportsIndex) -> Expression:
        return _call("//", [self, other])

    def __rfloordiv__(self, other: Expression | SupportsIndex) -> Expression:
        return _call("//", [other, self])

    def __mod__(self, other: Expression | SupportsIndex) -> Expression:
        return _call("%", [self, other])

    def __rmod__(self, other: Expression | SupportsIndex) -> Expression:
        return _call("%", [other, self])

    def __abs__(self) -> Expression:
        return _call("abs", [self])

    def __le__(self, other: Expression | SupportsIndex) -> Constraint:
        return _compare(self, "<=", other)

    def __lt__(self, other: Expression | SupportsIndex) -> Constraint:
        return _compare(self, "<", other)

    def __ge__(self, other: Expression | SupportsIndex) -> Constraint:
        return _compare(self, ">=", other)

    def __gt__(self, other: Expression | SupportsIndex) -> Constraint:
        return _compare(self, ">", other)

    def __eq__(self, other: object) -> Any:
        return _equate(self, "==", other)

    def __ne__(self, other: object) -> Any:
        return _equate(self, "!=", other)

    def __hash__(self) -> int:
        return id(self) >> 4


class Variable(Expression):
    """An integer unknown. Make one with :meth:`Model.variable`.

    ``item`` names the thing in the user's document that the variable describes: a cell, a piece,
    a task. An ``auxiliary`` variable only helps to state the model, so solutions that differ in
    nothing else count as one.
    """

    def __init__(
        self,
        index: int,
        domain: Domain,
        name: str,
        item: str,
        auxiliary: bool,
        show: Callable[[int], str],
    ) -> None:
        self.index = index
        self.domain = domain
        self.name = name
        self.item = item
        self.auxiliary = auxiliary
        self.show = show

    def __repr__(self) -> str:
        return self.name


def distinct(variables: Iterable[Variable]) -> list[Variable]:
    """Each variable once, in order of first appearance."""
    return list({variable.index: variable for variable in variables}.values())


# What the operators build is made of constraints, which are made of variables: hence late imports.


def _sum(
    left: Expression | SupportsIndex, sign: int, right: Expression | SupportsIndex
) -> Expression:
    from ..constraints.expressions.terms import added

    return added(left, sign, right)


def _call(function: str, operands: list[Expression | SupportsIndex]) -> Expression:
    from ..constraints.expressions.terms import applied

    return applied(function, operands)


def _compare(left: Expression, sign: str, right: Expression | SupportsIndex) -> Constraint:
    from ..constraints.expressions.comparison import Comparison

    return Comparison(left, sign, right)


def _equate(left: Expression, sign: str, right: object) -> object:
    if isinstance(right, Expression) or hasattr(right, "__index__"):
        return _compare(left, sign, cast("Expression | SupportsIndex", right))
    return NotImplemented
