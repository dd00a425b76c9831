"""Nondeterministic automata, with or without empty moves, and the subset construction."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final, final

from .automaton import Automaton, TooManyStatesError, explore

_MOST_STATES_IN_SUBSETS: Final = 3_000_000


@final
class Nfa:
    """``moves`` are ``(state, symbol, next state)``, and a symbol of None is an empty move.

    States are any integers.
    """

    def __init__(
        self, moves: Iterable[tuple[int, int | None, int]], start: int, accepting: Iterable[int]
    ) -> None:
        self.start = start
        self.accepting = frozenset(accepting)
        self._targets: dict[tuple[int, int], list[int]] = {}
        self._empty: dict[int, list[int]] = {}
        for state, symbol, target in moves:
            if symbol is None:
                self._empty.setdefault(state, []).append(target)
            else:
                self._targets.setdefault((state, symbol), []).append(target)

    def accepts(self, word: Iterable[int]) -> bool:
        states = self._closure([self.start])
        for symbol in word:
            states = self._after(states, symbol)
        return not states.isdisjoint(self.accepting)

    def determinised(self) -> Automaton:
        """The minimal equivalent DFA, by the subset construction (Rabin and Scott, 1959)."""
        budget = _MOST_STATES_IN_SUBSETS

        def step(states: frozenset[int], symbol: int) -> frozenset[int] | None:
            nonlocal budget
            after = self._after(states, symbol)
            budget -= len(after)
            if budget < 0:
                raise TooManyStatesError
            return after or None

        def accepts(states: frozenset[int]) -> bool:
            return not states.isdisjoint(self.accepting)

        alphabet = sorted({symbol for _, symbol in self._targets})
        return explore(self._closure([self.start]), alphabet, step, accepts).minimised()

    def _after(self, states: frozenset[int], symbol: int) -> frozenset[int]:
        targets: list[int] = []
        for state in states:
            found = self._targets.get((state, symbol))
            if found is not None:
                targets.extend(found)
        return self._closure(targets)

    def _closure(self, states: list[int]) -> frozenset[int]:
        """``states`` and all that empty moves reach from them."""
        reached = set(states)
        waiting = list(reached)
        while waiting:
            for target in self._empty.get(waiting.pop(), []):
                if target not in reached:
                    reached.add(target)
                    waiting.append(target)
        return frozenset(reached)
