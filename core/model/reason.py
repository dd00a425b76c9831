"""What a constraint answers when it is asked why it removed a value."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from .domain import Domain
from .variable import Variable

Domains = Callable[[Variable], Domain]
"""The domain of each variable at one moment."""


class Fact(NamedTuple):
    """``variable`` takes a value in ``within``."""

    variable: Variable
    within: Domain


class Reason(NamedTuple):
    """Facts that, with the constraint alone, imply a removal or a failure.

    ``because`` is a clause that reads well before ", so x cannot be 3". ``focus`` holds the
    variables that the clause speaks of, when they are not those of the facts.
    """

    because: str
    facts: tuple[Fact, ...] = ()
    focus: tuple[Variable, ...] = ()


def current(domains: Domains, variables: Iterable[Variable]) -> tuple[Fact, ...]:
    """The facts that each variable is within its present domain."""
    return tuple(Fact(variable, domains(variable)) for variable in variables)


def at_least(variable: Variable, low: int) -> Fact:
    return Fact(variable, variable.domain.clip(low, variable.domain.max))


def at_most(variable: Variable, high: int) -> Fact:
    return Fact(variable, variable.domain.clip(variable.domain.min, high))


def lacks(variable: Variable, values: Domain) -> Fact:
    return Fact(variable, variable.domain - values)
