"""A CP-SAT model under construction, and the function that translates a constraint into it."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator
from functools import singledispatch
from typing import Protocol, runtime_checkable

from ortools.sat.python import cp_model

from ..base.domain import Domain
from ..base.terms import Constraint, Variable, distinct
from ..modelling.model import Model
from .errors import UntranslatableError

_MOST_TUPLES = 2_000_000
_LARGEST = 2**62 - 1


class Target:
    """``cp`` has a variable for each one of the model: ``target[x]``."""

    def __init__(self, model: Model) -> None:
        self.model = model
        for variable in model.variables:
            if max(-variable.domain.min, variable.domain.max) > _LARGEST:
                raise UntranslatableError(f"{variable.name} has values too large for CP-SAT")
        self.cp = cp_model.CpModel()
        self.vars = [
            self.cp.new_int_var_from_domain(cp_domain(variable.domain), "")
            for variable in model.variables
        ]
        self._literals: dict[tuple[int, int], cp_model.IntVar] = {}

    def __getitem__(self, variable: Variable) -> cp_model.IntVar:
        return self.vars[variable.index]

    def term(self, variable: Variable) -> cp_model.IntVar | int:
        """Also for a task's constant, which is a fixed variable of no model."""
        return variable.domain.min if variable.index < 0 else self[variable]

    def all(self, variables: Iterable[Variable]) -> list[cp_model.IntVar]:
        return [self[variable] for variable in variables]

    def equals(self, variable: Variable, value: int) -> cp_model.IntVar:
        """A Boolean that is true exactly when ``variable`` is ``value``."""
        key = (variable.index, value)
        if key not in self._literals:
            literal = self._literals[key] = self.cp.new_bool_var("")
            self.cp.add(self[variable] == value).only_enforce_if(literal)
            self.cp.add(self[variable] != value).only_enforce_if(~literal)
        return self._literals[key]


def cp_domain(domain: Domain) -> cp_model.Domain:
    return cp_model.Domain.from_flat_intervals([end for pair in domain.ranges() for end in pair])


@runtime_checkable
class Wrapper(Protocol):
    """A constraint that means just what another does, and only words its reasons differently."""

    inner: Constraint


@singledispatch
def translate(constraint: Constraint, target: Target) -> None:
    """Add ``constraint`` to ``target``. One with no translation of its own becomes a table."""
    if isinstance(constraint, Wrapper):
        translate(constraint.inner, target)
        return
    allowed = [row for row, holds in tabulate(constraint) if holds]
    if not allowed:
        target.cp.add_bool_or([])
    elif constraint.scope:
        target.cp.add_allowed_assignments(target.all(distinct(constraint.scope)), allowed)


def tabulate(constraint: Constraint) -> Iterator[tuple[tuple[int, ...], bool]]:
    """Every combination of values of its distinct variables, and whether it holds there."""
    scope = distinct(constraint.scope)
    if math.prod(variable.domain.size for variable in scope) > _MOST_TUPLES:
        raise UntranslatableError(f"{constraint.name} has too many combinations for CP-SAT")
    values = [0] * max((variable.index + 1 for variable in scope), default=0)
    for row in itertools.product(*(variable.domain for variable in scope)):
        for variable, value in zip(scope, row, strict=True):
            values[variable.index] = value
        yield row, constraint.holds(values)
