"""The meaning of regular, and its reasons."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...base.domain import Domain
from ...base.english import listing
from ...base.reason import Domains, Why
from ...base.rule import Rule
from ...base.terms import Constraint, Variable
from ...base.wording import names, values_of
from ...engine.store import Store
from .automaton import Automaton
from .layers import layered_graph, stepper_of
from .nfa import Nfa
from .pesant import Pesant
from .reasons import dead_end, to_blame


class Regular(Constraint):
    """The values of ``variables``, in order, spell a word that ``automaton`` accepts.

    If the automaton is the product of several rules' automata, give those as ``parts``. Reasons
    then name only the rules that are to blame.
    """

    def __init__(
        self,
        variables: Iterable[Variable],
        automaton: Automaton | Nfa,
        parts: Iterable[tuple[Rule, Automaton]] = (),
    ) -> None:
        super().__init__(variables)
        self.automaton = automaton.determinised() if isinstance(automaton, Nfa) else automaton
        self.parts = list(parts)

    def holds(self, values: Sequence[int]) -> bool:
        return self.automaton.accepts([values[variable.index] for variable in self.scope])

    def post(self, store: Store) -> None:
        store.add(Pesant(store.vars_of(self.scope), self.automaton))

    def graph(self, domains: Domains) -> list[list[tuple[int, int, int]]]:
        """For each variable, the ``(state, value, next state)`` arcs that ``domains`` leave."""
        return layered_graph(self.automaton, self._choices(domains))

    def blame(
        self, domains: Domains, variable: Variable | None = None, value: int = 0
    ) -> list[Rule]:
        """The fewest parts that rule out ``value``, or with no variable, that cannot hold."""
        rules, _ = self._culprits(self._choices(domains, variable, value))
        return rules or [self.rule]

    def explain(self, why: Why) -> bool:
        """Words name the parts that are to blame, so then the facts are those that they need."""
        present = self._choices(why.domain)
        if stepper_of(self.automaton).spells(present):
            return False
        rules, automaton = self._culprits(present) if why.wordy else ([], self.automaton)
        stepper, subject = stepper_of(automaton), why.subject
        initial = self._choices(_initial, subject, why.value)
        own = [at for at, variable in enumerate(self.scope) if variable is subject]
        centre = own[0] if own else dead_end(stepper, present)
        blamed = [self.scope[at] for at in to_blame(stepper, present, initial, centre)]
        why.current(blamed)
        if why.wordy:
            words = [_state(each, why.domain(each)) for each in blamed]
            named = listing([rule.name or f"“{rule.text}”" for rule in rules]) or self.name
            since = f", since {listing(words)}" if words else ""
            why.say(
                listing([f"{named} must hold", *words]) if own else f"{named} cannot hold{since}"
            )
        return True

    def describe(self) -> str:
        return f"{names(self.scope)} follow the pattern" if self.scope else "the empty pattern"

    def _culprits(self, choices: list[list[int]]) -> tuple[list[Rule], Automaton]:
        """One part that spells no word if there is one, else a minimal set, with their product."""
        for rule, automaton in self.parts:
            if not stepper_of(automaton).spells(choices):
                return [rule], automaton
        kept, product = self.parts, self.automaton
        for left_out, _ in self.parts:
            rest = [part for part in kept if part[0] != left_out]
            if len(rest) > 1:
                smaller = rest[0][1]
                for _, automaton in rest[1:]:
                    smaller = smaller.intersection(automaton)
                if not stepper_of(smaller).spells(choices):
                    kept, product = rest, smaller
        return [rule for rule, _ in kept], product

    def _choices(
        self, domains: Domains, assumed: Variable | None = None, value: int = 0
    ) -> list[list[int]]:
        alphabet = Domain.of(self.automaton.alphabet)
        for _, automaton in self.parts:
            alphabet |= Domain.of(automaton.alphabet)
        return [
            [value] if variable is assumed else (domains(variable) & alphabet).values()
            for variable in self.scope
        ]


def _initial(variable: Variable) -> Domain:
    return variable.domain


def _state(variable: Variable, domain: Domain) -> str:
    """ "x is 2 or 3", or "x is not 1" if that is shorter."""
    gone = variable.domain - domain
    if gone.size < domain.size:
        return f"{variable.name} is not {values_of(variable, gone)}"
    return f"{variable.name} is {values_of(variable, domain)}"
