"""Two expressions compared: what ``x + 2*y <= 7`` evaluates to."""

from __future__ import annotations

from typing import Final, SupportsIndex, final

from ...model.constraint import Constraint
from ...model.model import Model
from ...model.variable import Expression, Variable
from ..linear import SIGNS, Linear, Relation
from ..logic.connectives import And
from .flatten import Flattener
from .terms import Sum, added, term_of, unknowns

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


def _is_atom(operand: Expression) -> bool:
    return isinstance(operand, Variable) or (isinstance(operand, Sum) and not operand.parts)
