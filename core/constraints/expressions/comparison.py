"""Two expressions compared: what ``x + 2*y <= 7`` evaluates to."""

from __future__ import annotations

from typing import Final, SupportsIndex, cast, final

from ...model.constraint import Constraint
from ...model.model import Model
from ...model.variable import Expression, Variable
from ..distance import Comparison as Sign
from ..distance import Distance
from ..linear import SIGNS, Linear, Relation
from ..logic.connectives import And
from .flatten import Flattener
from .terms import Call, Sum, added, linearised, term_of, unknowns

# Each sign as a relation between the difference of the two sides and a constant.
_MEANINGS: Final[dict[str, tuple[Relation, int]]] = {
    "<": ("<=", -1),
    "<=": ("<=", 0),
    "==": ("==", 0),
    "!=": ("!=", 0),
    ">=": (">=", 0),
    ">": (">=", 1),
}


@final
class Comparison(Constraint):
    """It stands in for the constraints that :meth:`resolve` makes of it."""

    def __init__(self, left: Expression, sign: str, right: Expression | SupportsIndex) -> None:
        self.left = left
        self.sign = sign
        self.right = term_of(right)
        if isinstance(left, Variable) and isinstance(right, Variable):
            super().__init__((left, right))  # Searching a list makes one of these for each item.
        else:
            super().__init__(unknowns([left, self.right]))

    def resolve(self, model: Model) -> Constraint:
        distance = self._as_distance()
        if distance is not None:
            return distance
        flattener = Flattener(model)
        terms, constant = flattener.linear(added(self.left, -1, self.right))
        relation, gap = _MEANINGS[self.sign]
        linear = Linear(terms, relation, gap - constant)
        return And([*flattener.conditions, linear]) if flattener.conditions else linear

    def describe(self) -> str:
        return f"{self.left!r} {SIGNS.get(self.sign, self.sign)} {self.right!r}"

    def __bool__(self) -> bool:
        """Lists, tuples and dictionaries use ``==`` to ask whether two things are the same one."""
        if self.sign in ("==", "!=") and _is_atom(self.left) and _is_atom(self.right):
            return (self.left is self.right) == (self.sign == "==")
        raise TypeError(
            f"“{self.describe()}” is a constraint, and has no truth until it is solved. Write"
            " &, | and ~ for and, or and not, and minimum() and maximum() for min() and max()."
        )

    def _as_distance(self) -> Constraint | None:
        """``abs(x - y)`` against a number is best kept as one binary constraint."""
        left, right = self.left, self.right
        if not (isinstance(left, Call) and left.function == "abs"):
            return None
        terms, constant = linearised(left.arguments[0])
        if constant or sorted([weight for weight, _ in terms]) != [-1, 1]:
            return None
        x, y = terms[0][1], terms[1][1]
        if (
            isinstance(x, Variable)
            and isinstance(y, Variable)
            and isinstance(right, Sum)
            and not right.parts
        ):
            return Distance(x, y, cast("Sign", self.sign), right.constant)
        return None


def _is_atom(operand: Expression) -> bool:
    return isinstance(operand, Variable) or (isinstance(operand, Sum) and not operand.parts)
