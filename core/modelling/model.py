"""The model that callers build, with operators or with the library's constraints."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import SupportsIndex

from ..base.problem import Objective, Problem
from ..base.rule import Rule
from ..base.terms import Constraint, Expression, Variable, require_constraint, term_of, unknowns
from .expressions import Lowering
from .lowering import lower


class Model(Problem):
    """Variables and constraints. Solving a model never changes it."""

    def add(self, constraint: Constraint, rule: Rule | str | None = None) -> None:
        """Require ``constraint``, labelled with the user's ``rule`` or else its own description."""
        require_constraint(constraint)
        self.check_ownership(constraint.scope)
        if rule is None:
            rule = constraint.describe()
        self.require(lower(self, constraint), Rule(rule) if isinstance(rule, str) else rule)

    def define(self, value: Expression | Constraint | SupportsIndex, name: str = "") -> Variable:
        """An auxiliary variable equal to an expression or a number, or to the truth of a
        constraint as 0 or 1. A variable is returned as it is."""
        lowering = Lowering(self)
        if isinstance(value, Constraint):
            self.check_ownership(value.scope)
            return lowering.truth(lower(self, value), name or f"[{value.describe()}]")
        term = term_of(value)
        self.check_ownership(unknowns([term]))
        variable = lowering.variable(term, name)
        for condition in lowering.conditions:
            self.add(condition)
        return variable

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

    def copy(self) -> Model:
        """A model with the same variables and constraints, to which more can be added."""
        other = Model()
        other.variables = self.variables.copy()
        other.constraints = self.constraints.copy()
        other.objective = self.objective
        other.strategy = self.strategy.copy()
        other.hints = self.hints.copy()
        return other

    def keeping(self, rules: Collection[Rule]) -> Model:
        """The question whether ``rules`` and the background can hold: a copy with no objective."""
        kept = set(rules)
        other = self.copy()
        other.constraints = [c for c in self.constraints if c.rule.background or c.rule in kept]
        other.objective = None
        return other
