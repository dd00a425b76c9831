"""Expressions over variables: what is left of the text once its parameters are worked out.

Every term has a value under every assignment. Where MiniZinc leaves one undefined, as in a
division by zero, the evaluator adds a guard to the nearest condition around it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal

from ....core import Domain, Variable
from ...files.errors import InputError
from .. import limits
from .syntax import FinalError, Node, outside_subset

if TYPE_CHECKING:
    from ....core.base.terms import Constraint

Assignment = Mapping[int, int]
"""Values by ``Variable.index``."""
Relation = Literal["<=", ">=", "==", "!="]

EVERY_VALUE = Domain.between(-limits.VALUE, limits.VALUE)
TRUE = Domain.between(1, 1)
_LONGEST_NAME = 40
_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}


class MistakeError(Exception):
    """Something is wrong with the expression being evaluated, whose place the evaluator adds."""

    def at(self, node: Node) -> InputError:
        return node.error(str(self))


class FinalMistakeError(MistakeError):
    def at(self, node: Node) -> InputError:
        return FinalError(*node.error(str(self)).args)


class Term:
    """An integer from ``low`` to ``high``, made of ``size`` terms in all."""

    def __init__(self, low: int, high: int, operands: Iterable[Integer] = ()) -> None:
        self.low = low
        self.high = high
        self.children: list[Term] = []
        self.size = 1
        for operand in operands:
            if isinstance(operand, Term):
                self.children.append(operand)
                self.size += operand.size
        if self.size > limits.ARRAY_ITEMS:
            raise MistakeError(f"an expression may have {limits.ARRAY_ITEMS:,} terms at most")

    def value(self, assignment: Assignment) -> int:
        raise NotImplementedError

    def words(self) -> str:
        raise NotImplementedError

    def __str__(self) -> str:
        words = self.words()
        return words if len(words) <= _LONGEST_NAME else f"{words[: _LONGEST_NAME - 1]}…"

    def walk(self) -> list[Term]:
        """This term and all within it, each once, from left to right."""
        found: dict[Term, None] = {}
        waiting = [self]
        while waiting:
            if (term := waiting.pop()) not in found:
                found[term] = None
                waiting += term.children[::-1]
        return list(found)


Integer = int | Term


def value_of(operand: Integer, assignment: Assignment) -> int:
    return operand.value(assignment) if isinstance(operand, Term) else operand


def bounds(operand: Integer) -> tuple[int, int]:
    return (operand.low, operand.high) if isinstance(operand, Term) else (operand, operand)


def possible(operand: Integer) -> Domain:
    """Some values, among which are all that ``operand`` can take."""
    if isinstance(operand, Unknown):
        return operand.variable.domain
    return Domain.between(*bounds(operand))


class Unknown(Term):
    def __init__(self, variable: Variable) -> None:
        super().__init__(variable.domain.min, variable.domain.max)
        self.variable = variable

    def value(self, assignment: Assignment) -> int:
        return assignment[self.variable.index]

    def words(self) -> str:
        return self.variable.name


class Sum(Term):
    """``constant``, plus each term times its weight. None of the terms is itself a sum."""

    def __init__(self, weights: dict[Term, int], constant: int) -> None:
        low = high = constant
        for term, weight in weights.items():
            low += weight * (term.low if weight > 0 else term.high)
            high += weight * (term.high if weight > 0 else term.low)
        super().__init__(low, high, weights)
        self.weights = weights
        self.constant = constant

    def value(self, assignment: Assignment) -> int:
        parts = self.weights.items()
        return self.constant + sum([weight * term.value(assignment) for term, weight in parts])

    def words(self) -> str:
        text = ""
        for term, weight in list(self.weights.items())[:_LONGEST_NAME]:
            factor = "" if abs(weight) == 1 else f"{abs(weight)}·"
            text += f" {'+' if weight > 0 else '-'} {factor}{_bracketed(term)}"
        if self.constant:
            text += f" {'+' if self.constant > 0 else '-'} {abs(self.constant)}"
        return text[3:] if text.startswith(" +") else f"-{text[3:]}"


def quotient(x: int, y: int) -> int:
    """Rounded towards zero."""
    return abs(x) // abs(y) * (1 if (x < 0) == (y < 0) else -1) if y else x


_MEANINGS: dict[str, Callable[..., int]] = {
    "*": lambda x, y: x * y,
    "div": quotient,
    "mod": lambda x, y: x - y * quotient(x, y) if y else 0,
    "abs": abs,
    "min": min,
    "max": max,
}


class Operation(Term):
    """``*``, ``div``, ``mod``, ``abs``, ``min`` or ``max``. A divisor that can be zero has a
    guard, and where that fails it counts as 1."""

    def __init__(
        self,
        operator: str,
        operands: Sequence[Integer],
        reach: tuple[int, int],
        guards: Sequence[Condition] = (),
    ) -> None:
        super().__init__(*reach, operands)
        self.operator = operator
        self.operands = operands
        self.guards = guards

    def value(self, assignment: Assignment) -> int:
        return _MEANINGS[self.operator](*[value_of(each, assignment) for each in self.operands])

    def words(self) -> str:
        if self.operator in ("abs", "min", "max"):
            return f"{self.operator}({', '.join(map(str, self.operands[:_LONGEST_NAME]))})"
        return f" {self.operator} ".join(map(_bracketed, self.operands))


class Lookup(Term):
    """``items[index - first]``. An index that can be out of range has guards, and where they
    fail it counts as the nearest one in range."""

    def __init__(
        self,
        items: Sequence[Integer],
        index: Term,
        first: int,
        guards: Sequence[Condition],
        name: str,
    ) -> None:
        lows, highs = zip(*map(bounds, items), strict=True)
        super().__init__(min(lows), max(highs), [index, *items])
        self.items = items
        self.index = index
        self.first = first
        self.guards = guards
        self.name = name

    def value(self, assignment: Assignment) -> int:
        position = min(max(self.index.value(assignment) - self.first, 0), len(self.items) - 1)
        return value_of(self.items[position], assignment)

    def words(self) -> str:
        return self.name


class Condition(Term):
    """True or false, and so 1 or 0 where an integer is wanted."""

    def __init__(self, operands: Iterable[Integer]) -> None:
        super().__init__(0, 1, operands)

    def negated(self) -> Condition:
        raise NotImplementedError


Truth = bool | Condition


class Comparison(Condition):
    """``difference <relation> 0``."""

    def __init__(self, difference: Sum, relation: Relation) -> None:
        super().__init__([difference])
        self.difference = difference
        self.relation: Relation = relation

    def negated(self) -> Condition:
        weights, constant = self.difference.weights, self.difference.constant
        if self.relation == "<=":
            return Comparison(Sum(weights, constant - 1), ">=")
        if self.relation == ">=":
            return Comparison(Sum(weights, constant + 1), "<=")
        return Comparison(self.difference, "!=" if self.relation == "==" else "==")

    def value(self, assignment: Assignment) -> int:
        total = self.difference.value(assignment)
        return self.relation in (("<=", "!="), ("<=", ">=", "=="), (">=", "!="))[_sign(total) + 1]

    def words(self) -> str:
        left = Sum(self.difference.weights, 0)
        return f"{left} {_SIGNS[self.relation]} {-self.difference.constant}"


class Within(Condition):
    """``term`` is one of ``values``. A Boolean variable is the condition that it is 1."""

    def __init__(self, term: Term, values: Domain) -> None:
        super().__init__([term])
        self.term = term
        self.values = values

    def negated(self) -> Condition:
        return Within(self.term, EVERY_VALUE - self.values)

    def value(self, assignment: Assignment) -> int:
        return self.term.value(assignment) in self.values

    def words(self) -> str:
        show = self.term.variable.show if isinstance(self.term, Unknown) else str
        inside, outside = possible(self.term) & self.values, possible(self.term) - self.values
        if inside.fixed or outside.fixed:
            sign, value = ("=", inside.min) if inside.fixed else ("≠", outside.min)
            return f"{self.term} {sign} {show(value)}"
        return f"{self.term} in {inside}"


class Junction(Condition):
    """All of ``conditions`` hold if ``every`` is set, and otherwise one at least."""

    def __init__(self, conditions: Sequence[Condition], every: bool) -> None:
        super().__init__(conditions)
        self.conditions = conditions
        self.every = every

    def negated(self) -> Condition:
        return Junction([each.negated() for each in self.conditions], not self.every)

    def value(self, assignment: Assignment) -> int:
        return (all if self.every else any)(each.value(assignment) for each in self.conditions)

    def words(self) -> str:
        sign = " ∧ " if self.every else " ∨ "
        return sign.join(map(_bracketed, self.conditions[:_LONGEST_NAME]))


class Equivalence(Condition):
    def __init__(self, left: Condition, right: Condition) -> None:
        super().__init__([left, right])
        self.left = left
        self.right = right

    def negated(self) -> Condition:
        return Equivalence(self.left, self.right.negated())

    def value(self, assignment: Assignment) -> int:
        return self.left.value(assignment) == self.right.value(assignment)

    def words(self) -> str:
        return f"{_bracketed(self.left)} ↔ {_bracketed(self.right)}"


class Choice(Condition):
    """It is true, and marks where a ``let`` has free variables. They are the solver's to choose,
    which is sound only where the condition around them is wanted to hold."""

    def __init__(self) -> None:
        super().__init__(())

    def negated(self) -> Condition:
        raise MistakeError(
            outside_subset("free variables in a let that is negated, or used as a number")
        )

    def value(self, assignment: Assignment) -> int:
        return 1

    def words(self) -> str:
        return "true"


class Global(Condition):
    """A global constraint over ``operands``, or its negation. Only ``build``, which is given
    the flattener's ``Lowering``, knows its meaning."""

    def __init__(
        self,
        name: str,
        operands: Iterable[Integer],
        build: Callable[[Any], Constraint],
        holds: bool = True,
    ) -> None:
        super().__init__(operands)
        self.name = name
        self.build = build
        self.holds = holds

    def negated(self) -> Condition:
        return Global(self.name, self.children, self.build, not self.holds)

    def words(self) -> str:
        return f"{'' if self.holds else 'not '}{self.name}(…)"


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)


def _bracketed(operand: Integer) -> str:
    return f"({operand})" if isinstance(operand, Sum | Condition) else str(operand)
