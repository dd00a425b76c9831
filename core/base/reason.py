"""The facts that reasons are made of."""

from __future__ import annotations

from .domain import Domain
from .terms import Fact, Variable


def at_least(variable: Variable, low: int) -> Fact:
    return Fact(variable, variable.domain.clip(low, variable.domain.max))


def at_most(variable: Variable, high: int) -> Fact:
    return Fact(variable, variable.domain.clip(variable.domain.min, high))


def lacks(variable: Variable, values: Domain) -> Fact:
    return Fact(variable, variable.domain - values)
