"""Reasons: facts first, and words only for those who ask."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from .domain import Domain
from .terms import Constraint, Variable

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


class Why:
    """A question put to ``Constraint.explain``: the domains of one moment, and the facts so far.

    If there is a ``subject``, it is supposed to have ``value``, and its domain reads so. Facts
    are stated about it as about any variable, and say which of its values the reason holds for:
    the weaker they are, the more it explains at once. With none, it holds for ``value`` alone.

    Words are wanted only if ``wordy``. This class works on domains, and keeps facts for people.
    Clause learning has a subclass that reads the trail and keeps atoms.
    """

    def __init__(self, domains: Domains, *, wordy: bool = True) -> None:
        self.before = domains
        """The domains as they were, with nothing supposed."""
        self.wordy = wordy
        self.subject: Variable | None = None
        self.value = 0
        self.upwards = False
        """Given a choice, a reason should also hold for greater values, or else for smaller."""
        self.facts: list[Fact] = []
        self.because = ""
        self.focus: tuple[Variable, ...] = ()
        self.memo: dict[object, Any] = {}
        """What a constraint would like to keep for its next reason."""

    def suppose(self, subject: Variable | None, value: int = 0) -> None:
        """Begin a new question."""
        self.subject, self.value = subject, value
        self.facts, self.because, self.focus = [], "", ()

    def say(self, because: str, focus: Iterable[Variable] = ()) -> None:
        self.because, self.focus = because, tuple(focus)

    # What is known.

    def domain(self, variable: Variable) -> Domain:
        if variable is self.subject:
            return Domain.between(self.value, self.value)
        return self.before(variable)

    def min(self, variable: Variable) -> int:
        return self.domain(variable).min

    def max(self, variable: Variable) -> int:
        return self.domain(variable).max

    def fixed(self, variable: Variable) -> bool:
        return self.min(variable) == self.max(variable)

    def has(self, variable: Variable, value: int) -> bool:
        return value in self.domain(variable)

    def bits(self, variable: Variable) -> int:
        """A bit for each value left, by its rank in the initial domain, which must be small."""
        return variable.domain.bits_of(self.domain(variable))

    def floor(self, variable: Variable) -> int:
        """A lower bound that needs no fact."""
        return variable.domain.min

    def ceiling(self, variable: Variable) -> int:
        return variable.domain.max

    # Facts. Each must be true of what is known.

    def within(self, variable: Variable, values: Domain) -> None:
        self.facts.append(Fact(variable, variable.domain & values))

    def outside(self, variable: Variable, values: Domain) -> None:
        self.within(variable, variable.domain - values)

    def outside_bits(self, variable: Variable, bits: int) -> None:
        self.outside(variable, variable.domain.selected(bits))

    def at_least(self, variable: Variable, low: int) -> None:
        self.within(variable, Domain.between(low, variable.domain.max))

    def at_most(self, variable: Variable, high: int) -> None:
        self.within(variable, Domain.between(variable.domain.min, high))

    def equals(self, variable: Variable, value: int) -> None:
        self.within(variable, Domain.between(value, value))

    def lacks(self, variable: Variable, value: int) -> None:
        self.outside(variable, Domain.between(value, value))

    def current(self, variables: Iterable[Variable]) -> None:
        """That each variable is within its present domain."""
        for variable in variables:
            self.within(variable, self.domain(variable))

    def mark(self) -> int:
        """A place among the facts, to :meth:`rewind` to."""
        return len(self.facts)

    def rewind(self, mark: int) -> None:
        del self.facts[mark:]

    def mentions_subject(self, mark: int) -> bool:
        return any(fact.variable is self.subject for fact in self.facts[mark:])

    def refutes(self, part: Constraint) -> bool:
        """Have a part of a larger constraint state why it cannot hold, in no words."""
        mark, wordy, subject = self.mark(), self.wordy, self.subject
        self.wordy = False
        refuted = part.explain(self)
        self.wordy = wordy
        if refuted and subject is not None and not self.mentions_subject(mark):
            for variable in part.scope:
                if variable is subject:
                    self.equals(subject, self.value)
        return refuted

    def others(self, variables: Iterable[Variable]) -> list[Variable]:
        """All but the subject."""
        return [each for each in variables if each is not self.subject]
