"""What a model is written in: variables, expressions over them, and the constraint's contract.

They share a module because each is defined by the others: a constraint is over variables, and
comparing variables gives a constraint. What operators build is inert until a model is given it.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Final, SupportsIndex, cast, final

from mypy_extensions import mypyc_attr

from .domain import Domain
from .english import listing
from .rule import DEFINITION, Rule
from .truth import asked_by_and_or, instruction, no_truth

SIGNS: Final = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}


class Expression:
    """An integer that depends on unknowns. Comparing two gives a constraint.

    Variables can still be kept in lists, sets and dictionaries: see ``Comparison.__bool__``.
    """

    def __add__(self, other: Expression | SupportsIndex) -> Expression:
        return added(self, 1, other)

    def __radd__(self, other: Expression | SupportsIndex) -> Expression:
        return added(other, 1, self)

    def __sub__(self, other: Expression | SupportsIndex) -> Expression:
        return added(self, -1, other)

    def __rsub__(self, other: Expression | SupportsIndex) -> Expression:
        return added(other, -1, self)

    def __neg__(self) -> Expression:
        return added(0, -1, self)

    def __mul__(self, other: Expression | SupportsIndex) -> Expression:
        return applied("*", [self, other])

    def __rmul__(self, other: Expression | SupportsIndex) -> Expression:
        return applied("*", [self, other])

    def __floordiv__(self, other: Expression | SupportsIndex) -> Expression:
        return applied("//", [self, other])

    def __rfloordiv__(self, other: Expression | SupportsIndex) -> Expression:
        return applied("//", [other, self])

    def __mod__(self, other: Expression | SupportsIndex) -> Expression:
        return applied("%", [self, other])

    def __rmod__(self, other: Expression | SupportsIndex) -> Expression:
        return applied("%", [other, self])

    def __abs__(self) -> Expression:
        return applied("abs", [self])

    def __le__(self, other: Expression | SupportsIndex) -> Constraint:
        return Comparison(self, "<=", other)

    def __lt__(self, other: Expression | SupportsIndex) -> Constraint:
        return Comparison(self, "<", other)

    def __ge__(self, other: Expression | SupportsIndex) -> Constraint:
        return Comparison(self, ">=", other)

    def __gt__(self, other: Expression | SupportsIndex) -> Constraint:
        return Comparison(self, ">", other)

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

    def is_boolean(self) -> bool:
        """Whether people know its values as false and true."""
        return self.domain == Domain.between(0, 1) and self.show(1) == "true"

    def __repr__(self) -> str:
        return self.name


def distinct(variables: Iterable[Variable]) -> list[Variable]:
    """Each variable once, in order of first appearance."""
    return list({variable.index: variable for variable in variables}.values())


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


@mypyc_attr(allow_interpreted_subclasses=True)
class Constraint:
    """A relation among variables: its meaning, its filtering and its reasons.

    A constraint holds no search state, so one model can be solved many times over.
    """

    def __init__(self, scope: Iterable[Variable]) -> None:
        self.scope: tuple[Variable, ...] = tuple(scope)
        _require_variables(self.scope)
        self.rule: Rule = DEFINITION

    def holds(self, values: Sequence[int]) -> bool:
        """The meaning, stated naively. ``values`` is indexed by ``Variable.index``."""
        raise NotImplementedError

    def post(self, store: Any) -> None:
        """Add propagators to the engine's ``Store``, as strong as ``store.consistency`` asks.

        At any strength they must fail once every variable is fixed and ``holds`` is false.
        """
        raise NotImplementedError

    def explain(self, why: Any) -> bool:
        """State to a ``Why`` some facts that leave the constraint no way to hold.

        This one method gives every reason, for clause learning and for people. To learn why a
        value went, the caller supposes that the variable has it. Return False, with no fact
        stated, if no contradiction is seen: the caller then blames the whole scope, which is
        always sound. It is worked out afresh, so propagation stores nothing for it.
        """
        return False

    def negation(self) -> Constraint | None:
        """A constraint that holds exactly when this one does not, if one filters well."""
        return None

    def describe(self) -> str:
        """The constraint in a few words or symbols, such as "x + y ≤ 3"."""
        return f"{type(self).__name__}({', '.join([variable.name for variable in self.scope])})"

    def phrase(self) -> str:
        """Its description, in brackets where it could be misread inside another."""
        return self.describe()

    @property
    def name(self) -> str:
        """What reasons call it: the user's words where there are any."""
        if self.rule.name:
            return self.rule.name
        return f"“{self.describe() if self.rule is DEFINITION else self.rule.text}”"

    def __repr__(self) -> str:
        return self.describe()

    def __and__(self, other: Constraint) -> Constraint:
        return _joined("and", self, other)

    def __or__(self, other: Constraint) -> Constraint:
        return _joined("or", self, other)

    def __invert__(self) -> Constraint:
        return Formula("not", [self])

    def __bool__(self) -> bool:
        if asked_by_and_or():
            raise no_truth(self.describe())
        return True


@final
class Comparison(Constraint):
    """Two expressions compared: what ``x + 2*y <= 7`` evaluates to. A model lowers it."""

    def __init__(self, left: Expression, sign: str, right: Expression | SupportsIndex) -> None:
        self.left = left
        self.sign = sign
        self.right = term_of(right)
        self._made_at = None if isinstance(right, Expression) else instruction()
        if isinstance(left, Variable) and isinstance(right, Variable):
            super().__init__((left, right))  # Searching a list makes one of these for each item.
        else:
            super().__init__(unknowns([left, self.right]))

    def describe(self) -> str:
        return f"{self.left!r} {SIGNS.get(self.sign, self.sign)} {self.right!r}"

    def __bool__(self) -> bool:
        """Whether the two sides are the same object, but only where that is the question: in the
        search of a list, and in a test of two variables such as ``if x != y``."""
        if self.sign in ("==", "!=") and isinstance(self.left, Variable):
            two_variables = isinstance(self.right, Variable) and not asked_by_and_or()
            if two_variables or self._made_at == instruction():
                return (self.left is self.right) == (self.sign == "==")
        raise no_truth(self.describe())


@final
class Formula(Constraint):
    """What ``&``, ``|`` and ``~`` evaluate to. A model lowers it to the ``connective`` named."""

    def __init__(self, connective: str, parts: list[Constraint]) -> None:
        self.connective = connective
        self.parts = parts
        super().__init__(distinct([each for part in parts for each in part.scope]))

    def holds(self, values: Sequence[int]) -> bool:
        truths = [part.holds(values) for part in self.parts]
        return all(truths) if self.connective == "and" else any(truths) == (self.connective == "or")

    def describe(self) -> str:
        if self.connective == "not":
            return f"not ({self.parts[0].describe()})"
        return listing([part.phrase() for part in self.parts], self.connective)

    def phrase(self) -> str:
        return self.describe() if self.connective == "not" else f"({self.describe()})"


def _joined(connective: str, left: Constraint, right: Constraint) -> Formula:
    """A chain of one operator is one formula."""
    if isinstance(left, Formula) and left.connective == connective:
        return Formula(connective, [*left.parts, right])
    return Formula(connective, [left, right])


def _equate(left: Expression, sign: str, right: object) -> object:
    if isinstance(right, Expression) or hasattr(right, "__index__"):
        return Comparison(left, sign, cast("Expression | SupportsIndex", right))
    return NotImplemented


def _require_variables(scope: tuple[object, ...]) -> None:
    for each in scope:
        if not isinstance(each, Variable):
            raise TypeError(f"{each!r} is not a variable: model.define() makes one of it")


def require_constraint(given: object) -> None:
    if not isinstance(given, Constraint):
        raise TypeError(f"{given!r} is not a constraint")
