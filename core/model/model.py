"""A problem: variables, labelled constraints, and perhaps something to optimise."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple, SupportsIndex

from .constraint import Constraint, require_constraint
from .domain import Domain
from .rule import Rule
from .variable import Expression, Variable


class Objective(NamedTuple):
    variable: Variable
    maximise: bool


class Model:
    """Variables and constraints. Solving a model never changes it."""

    def __init__(self) -> None:
        self.variables: list[Variable] = []
        self.constraints: list[Constraint] = []
        self.objective: Objective | None = None
        self.hints: dict[int, int] = {}

    def variable(
        self,
        values: Iterable[int],
        name: str = "",
        *,
        item: str = "",
        auxiliary: bool = False,
        show: Callable[[int], str] = str,
    ) -> Variable:
        """Add an unknown that takes one of ``values``. ``show`` words a value for reasons."""
        index = len(self.variables)
        name = name or f"x{index}"
        domain = Domain.of(values)
        if not domain:
            raise ValueError(f"{name} has no values to choose from")
        variable = Variable(index, domain, name, item or name, auxiliary, show)
        self.variables.append(variable)
        return variable

    def add(self, constraint: Constraint, rule: Rule | str | None = None) -> None:
        """Require ``constraint``, labelled with the user's ``rule`` or else its own description."""
        require_constraint(constraint)
        self.check_ownership(constraint.scope)
        if rule is None:
            rule = constraint.describe()
        constraint = constraint.resolve(self)
        constraint.rule = Rule(rule) if isinstance(rule, str) else rule
        self.constraints.append(constraint)

    def define(self, value: Expression | Constraint | SupportsIndex, name: str = "") -> Variable:
        """An auxiliary variable equal to an expression or a number, or to the truth of a
        constraint as 0 or 1. A variable is returned as it is."""
        from ..constraints.expressions.flatten import define

        return define(self, value, name)

    def minimise(self, goal: Expression) -> None:
        self.objective = Objective(self.define(goal), False)

    def maximise(self, goal: Expression) -> None:
        self.objective = Objective(self.define(goal), True)

    def check_ownership(self, variables: Iterable[Variable]) -> None:
        for variable in variables:
            if variable.index >= len(self.variables) or (
                self.variables[variable.index] is not variable
            ):
                raise ValueError(f"{variable.name} belongs to another model")

    def hint(self, variable: Variable, value: int) -> None:
        """Ask searches to try ``value`` first."""
        self.hints[variable.index] = value

    def rules(self) -> list[Rule]:
        """The rules that a clash may blame, each once, in the order that they were added."""
        return list(dict.fromkeys([c.rule for c in self.constraints if not c.rule.background]))

    def copy(self) -> Model:
        """A model with the same variables and constraints, to which more can be added."""
        other = Model()
        other.variables = self.variables.copy()
        other.constraints = self.constraints.copy()
        other.objective = self.objective
        other.hints = self.hints.copy()
        return other

    def keeping(self, rules: Collection[Rule]) -> Model:
        """The question whether ``rules`` and the background can hold: a copy with no objective."""
        kept = set(rules)
        other = self.copy()
        other.constraints = [c for c in self.constraints if c.rule.background or c.rule in kept]
        other.objective = None
        return other

    def verify(self, values: Sequence[int]) -> None:
        """Raise :class:`WrongSolutionError` unless ``values`` is a solution."""
        for variable in self.variables:
            if values[variable.index] not in variable.domain:
                raise WrongSolutionError(f"{variable.name} is outside its domain")
        for constraint in self.constraints:
            if not constraint.holds(values):
                raise WrongSolutionError(f"a solution breaks {constraint.name}")


class WrongSolutionError(Exception):
    """A solver produced something that is no solution. It is a bug, and is never shown as one."""
