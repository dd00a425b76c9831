"""Not, and, or, implies, and the cardinality operator (Van Hentenryck and Deville, 1991)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Final

from ...base.english import listing, sequence
from ...base.reason import Domains, Why
from ...base.terms import Constraint, Variable, distinct, require_constraint
from ...base.wording import states
from ...engine.consistency import Consistency
from ...engine.store import Store
from ..predicate import SeekSupports
from .sandbox import explain_by_relaxing, refuted
from .tally import AtLeast, Constructive
from .trial import trial_of

_MOST_COMBINATIONS: Final = 256
"""A constraint with no negation of its own is negated by trying up to so many combinations."""
_MOST_VARIABLES_TOLD: Final = 3


class Connective(Constraint):
    """A constraint on the truth of its ``parts``, which may be any constraints."""

    def __init__(self, parts: Iterable[Constraint]) -> None:
        self.parts = list(parts)
        self._opposites: list[Constraint] = []
        for part in self.parts:
            require_constraint(part)
        super().__init__(distinct([each for part in self.parts for each in part.scope]))

    def with_parts(self, parts: list[Constraint]) -> Constraint:
        """The same connective over other parts."""
        raise NotImplementedError

    def phrase(self) -> str:
        return f"({self.describe()})"

    def opposites(self) -> list[Constraint]:
        """The negation of each part."""
        if not self._opposites:
            self._opposites = [opposite(part) for part in self.parts]
        return self._opposites

    def explain(self, why: Why) -> bool:
        """Parts give their own reasons. Only if those fall short is a sandbox asked about them."""
        if why.wordy and why.subject is not None:
            why.say(self.words(why.before, why.subject, why.value))
        return self.explain_parts(why, False) or self.explain_parts(why, True)

    def explain_parts(self, why: Why, thoroughly: bool) -> bool:
        raise NotImplementedError

    def words(self, domains: Domains, variable: Variable, value: int) -> str:
        """Why ``variable`` cannot be ``value``, or nothing if the facts say it best."""
        return ""

    def forcing(
        self, premise: str, forced: list[Constraint], domains: Domains, variable: Variable
    ) -> str:
        """The words for a removal by ``forced``, which must hold because of ``premise``."""
        forced = [part for part in forced if any(each is variable for each in part.scope)] or forced
        because = f"{premise}, which requires that {listing([part.phrase() for part in forced])}"
        partners = [each for part in forced for each in part.scope if each is not variable]
        if 0 < len(partners) <= _MOST_VARIABLES_TOLD:
            because += f", and {listing(states(domains, partners))}"
        return because


def rule_out(why: Why, part: Constraint, thoroughly: bool) -> bool:
    """State why ``part`` cannot hold, if it cannot."""
    return why.refutes(part) or (
        thoroughly and explain_by_relaxing(why, part, Consistency.DOMAIN, _MOST_COMBINATIONS)
    )


def _rule_out_some(why: Why, parts: list[Constraint], count: int, thoroughly: bool) -> bool:
    mark, left = why.mark(), len(parts)
    for part in parts:
        if count <= 0 or count > left:
            break
        left -= 1
        if rule_out(why, part, thoroughly):
            count -= 1
    if count > 0:
        why.rewind(mark)
    return count <= 0


def opposite(constraint: Constraint) -> Constraint:
    """The negation that filters best."""
    negation = constraint.negation()
    return Not(constraint) if negation is None else negation


class Not(Connective):
    """``constraint`` does not hold."""

    def __init__(self, constraint: Constraint) -> None:
        super().__init__([constraint])

    def with_parts(self, parts: list[Constraint]) -> Constraint:
        return Not(parts[0])

    def holds(self, values: Sequence[int]) -> bool:
        return not self.parts[0].holds(values)

    def post(self, store: Store) -> None:
        negation = self.parts[0].negation()
        if negation is None:
            store.add(SeekSupports(self, store.vars_of(self.scope), _MOST_COMBINATIONS))
        else:
            negation.post(store)

    def explain_parts(self, why: Why, thoroughly: bool) -> bool:
        negation = self.opposites()[0]
        if not isinstance(negation, Not):
            return rule_out(why, negation, thoroughly)
        return thoroughly and explain_by_relaxing(why, self, Consistency.DOMAIN)

    def negation(self) -> Constraint:
        return self.parts[0]

    def describe(self) -> str:
        return f"not ({self.parts[0].describe()})"

    def phrase(self) -> str:
        return self.describe()


class Cardinality(Connective):
    """From ``low`` to ``high`` of ``constraints`` hold."""

    def __init__(self, constraints: Iterable[Constraint], low: int, high: int) -> None:
        super().__init__(constraints)
        self.low = low
        self.high = high

    def with_parts(self, parts: list[Constraint]) -> Constraint:
        return Cardinality(parts, self.low, self.high)

    def holds(self, values: Sequence[int]) -> bool:
        return self.low <= len([part for part in self.parts if part.holds(values)]) <= self.high

    def post(self, store: Store) -> None:
        cells = store.vars_of(self.scope)
        if self.low > self.high:
            store.add(AtLeast([], [], 1))
            return
        if self.low == len(self.parts):
            for part in self.parts:
                part.post(store)
        elif self.low > 0:
            trials = [trial_of(part, store) for part in self.parts]
            store.add(AtLeast(cells, trials, self.low))
            overlapping = len(cells) < sum([len(trial.cells) for trial in trials])
            constructive = store.consistency is Consistency.DOMAIN and not store.learns
            if self.low == 1 and overlapping and constructive:
                store.add(Constructive(cells, trials))
        if self.high < len(self.parts):
            trials = [trial_of(opposite(part), store) for part in self.parts]
            store.add(AtLeast(cells, trials, len(trials) - self.high))

    def negation(self) -> Constraint:
        opposites = [opposite(part) for part in self.parts]
        total = len(opposites)
        too_few = Cardinality(opposites, total - self.low + 1, total)
        too_many = Cardinality(self.parts, self.high + 1, total)
        if self.high >= total:
            return too_few
        return too_many if self.low <= 0 else Or([too_few, too_many])

    def explain_parts(self, why: Why, thoroughly: bool) -> bool:
        """Too many parts are false, or too many are true."""
        if self.low > self.high or _rule_out_some(
            why, self.parts, len(self.parts) - self.low + 1, thoroughly
        ):
            return True
        return self.high < len(self.parts) and _rule_out_some(
            why, self.opposites(), self.high + 1, thoroughly
        )

    def words(self, domains: Domains, variable: Variable, value: int) -> str:
        false = [part for part in self.parts if refuted(part, domains)]
        rest = [part for part in self.parts if part not in false]
        if false and rest and len(rest) == self.low:
            return self.forcing(self._false(false), rest, domains, variable)
        if self.high < len(self.parts):
            true = [part for part in rest if refuted(opposite(part), domains)]
            rest = [opposite(part) for part in rest if part not in true]
            if true and rest and len(true) == self.high:
                premise = f"{listing([part.phrase() for part in true])} already"
                premise += f" {'holds' if len(true) == 1 else 'hold'} in {self.name}"
                return self.forcing(premise, rest, domains, variable)
        return super().words(domains, variable, value)

    def describe(self) -> str:
        if self.low == self.high:
            amount = f"exactly {self.low}"
        elif self.high >= len(self.parts):
            amount = f"at least {self.low}"
        else:
            amount = f"at most {self.high}" if self.low <= 0 else f"{self.low} to {self.high}"
        return f"{amount} of {sequence([part.describe() for part in self.parts])}"

    def _false(self, parts: list[Constraint]) -> str:
        if all(len(part.scope) == 1 for part in parts):
            return f"{listing([opposite(part).phrase() for part in parts])} in {self.name}"
        verb = "is" if len(parts) == 1 else "are"
        return f"{listing([part.phrase() for part in parts])} {verb} ruled out in {self.name}"


class And(Cardinality):
    """All of ``constraints`` hold."""

    def __init__(self, constraints: Iterable[Constraint]) -> None:
        parts = list(constraints)
        super().__init__(parts, len(parts), len(parts))

    def with_parts(self, parts: list[Constraint]) -> Constraint:
        return And(parts)

    def negation(self) -> Constraint:
        return Or([opposite(part) for part in self.parts])

    def describe(self) -> str:
        return listing([part.phrase() for part in self.parts]) or "true"


class Or(Cardinality):
    """At least one of ``constraints`` holds. At domain consistency it is constructive."""

    def __init__(self, constraints: Iterable[Constraint]) -> None:
        parts = list(constraints)
        super().__init__(parts, 1, len(parts))

    def with_parts(self, parts: list[Constraint]) -> Constraint:
        return Or(parts)

    def negation(self) -> Constraint:
        return And([opposite(part) for part in self.parts])

    def words(self, domains: Domains, variable: Variable, value: int) -> str:
        alive = [part for part in self.parts if not refuted(part, domains)]
        if len(alive) < 2:
            return super().words(domains, variable, value)
        others = [other for other in self.scope if other is not variable]
        because = f"{'neither' if len(alive) == 2 else 'no'} alternative of {self.name} allows it"
        if 0 < len(others) <= _MOST_VARIABLES_TOLD:
            because += f" while {listing(states(domains, others))}"
        return because

    def describe(self) -> str:
        return listing([part.phrase() for part in self.parts], "or") or "false"


class Implies(Or):
    """If ``condition`` holds, so does ``consequence``."""

    def __init__(self, condition: Constraint, consequence: Constraint) -> None:
        super().__init__([opposite(condition), consequence])
        self.condition = condition

    def with_parts(self, parts: list[Constraint]) -> Constraint:
        return Implies(opposite(parts[0]), parts[1])

    def words(self, domains: Domains, variable: Variable, value: int) -> str:
        if refuted(self.parts[0], domains):
            return self.forcing(self.condition.phrase(), self.parts[1:], domains, variable)
        return super().words(domains, variable, value)

    def describe(self) -> str:
        return f"if {self.condition.phrase()} then {self.parts[1].phrase()}"
