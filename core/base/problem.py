"""Variables, labelled constraints, and perhaps something to optimise: what a solver is given."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from .domain import Domain
from .rule import Rule
from .strategy import Branching
from .terms import Constraint, Variable


class Objective(NamedTuple):
    variable: Variable
    maximise: bool


class Problem:
    """A model whose constraints are all the library's own. Solving it never changes it."""

    def __init__(self) -> None:
        self.variables: list[Variable] = []
        self.constraints: list[Constraint] = []
        self.objective: Objective | None = None
        self.hints: dict[int, int] = {}
        self.strategy: list[Branching] = []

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

    def require(self, constraint: Constraint, rule: Rule) -> None:
        """Add a constraint that needs no lowering."""
        constraint.rule = rule
        self.constraints.append(constraint)

    def hint(self, variable: Variable, value: int) -> None:
        """Ask searches to try ``value`` first."""
        self.hints[variable.index] = value

    def rules(self) -> list[Rule]:
        """The rules that a clash may blame, each once, in the order that they were added."""
        return list(dict.fromkeys([c.rule for c in self.constraints if not c.rule.background]))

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
