"""Lexicographic order of two sequences (Frisch, Hnich, Kiziltan, Miguel and Walsh, 2002)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..base.english import listing
from ..base.reason import Why
from ..base.terms import Constraint, Variable, distinct
from ..base.wording import bracketed, states
from ..engine.queue import LINEAR, ON_BOUNDS
from ..engine.store import Propagator, Store
from .pair import explain_order


class Lex(Constraint):
    """``left`` is before ``right`` in dictionary order or, unless ``strict``, equal to it."""

    def __init__(
        self, left: Iterable[Variable], right: Iterable[Variable], strict: bool = False
    ) -> None:
        self.left = list(left)
        self.right = list(right)
        self.strict = strict
        super().__init__(self.left + self.right)
        self.pairs = [(x, y) for x, y in zip(self.left, self.right, strict=False) if x is not y]
        """The positions that can decide the order."""
        self.may_tie = len(self.left) + (1 if strict else 0) <= len(self.right)
        """Whether it holds when none of them does."""

    def holds(self, values: Sequence[int]) -> bool:
        left = [values[variable.index] for variable in self.left]
        right = [values[variable.index] for variable in self.right]
        return left < right if self.strict else left <= right

    def post(self, store: Store) -> None:
        store.add(_FirstDifference(self, store))

    def negation(self) -> Constraint:
        return Lex(self.right, self.left, not self.strict)

    def explain(self, why: Why) -> bool:
        """No pair can put the sequences in order, up to one that puts them out of it."""
        mark, decided = why.mark(), not self.may_tie
        for x, y in self.pairs:
            if explain_order(why, x, y, 0):
                decided = True
                break
            if not explain_order(why, x, y, 1):
                decided = False
                break
        if not decided:
            why.rewind(mark)
        elif why.wordy:
            self._say(why)
        return decided

    def _say(self, why: Why) -> None:
        for position, (x, y) in enumerate(self.pairs):
            if x is why.subject or y is why.subject:
                clauses = [f"nothing before {x.name} and {y.name} can put {self.name} in order"]
                if not position:
                    clauses = [f"{self.name} must hold"]
                if why.min(x) == why.max(y):
                    clauses.append(f"a tie between {x.name} and {y.name} would be lost later")
                why.say(listing(clauses + states(why.domain, why.others([x, y]))))
                return

    def describe(self) -> str:
        return f"{bracketed(self.left)} {'<' if self.strict else '≤'} {bracketed(self.right)}"


class _FirstDifference(Propagator):
    """Only the first pair that is not tied can be filtered. It must be in strict order if the
    pairs after it cannot make good a tie."""

    def __init__(self, lex: Lex, store: Store) -> None:
        super().__init__(store.vars_of(distinct(lex.scope)), ON_BOUNDS, LINEAR)
        self.left = store.vars_of([x for x, _ in lex.pairs])
        self.right = store.vars_of([y for _, y in lex.pairs])
        self.may_tie = lex.may_tie

    def propagate(self, store: Store) -> bool:
        for position, x in enumerate(self.left):
            y = self.right[position]
            if not (x.fixed and y.fixed and x.min == y.min):
                gap = 0 if self._can_order(position + 1) else 1
                return store.at_most(x, y.max - gap) and store.at_least(y, x.min + gap)
        return self.may_tie

    def _can_order(self, start: int) -> bool:
        for position in range(start, len(self.left)):
            low, high = self.left[position].min, self.right[position].max
            if low != high:
                return low < high
        return self.may_tie
