"""An automaton unrolled over a sequence: the layered graph of Pesant (2004).

Layer ``i`` holds the states that may be reached after ``i`` symbols, as a bitset.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Final, final

from .automaton import Automaton

_MOST_REMEMBERED: Final = 4096


@final
class Arcs:
    """The transitions of one symbol, followed in one direction from many states at once."""

    def __init__(self, size: int) -> None:
        self.ends: list[list[int]] = [[] for _ in range(size)]
        self._known: dict[int, int] = {}

    def follow(self, states: int) -> int:
        # The same few sets recur in every layer and at every node of a search.
        reached = self._known.get(states, -1)
        if reached < 0:
            reached = 0
            for state in members(states):
                for end in self.ends[state]:
                    reached |= 1 << end
            if len(self._known) == _MOST_REMEMBERED:
                self._known.clear()
            self._known[states] = reached
        return reached


@final
class Stepper:
    """Moves sets of states forwards and backwards through an automaton."""

    def __init__(self, automaton: Automaton) -> None:
        self.first = 1 << automaton.start
        self.last = sum([1 << state for state in automaton.accepting])
        self.forwards = {symbol: Arcs(automaton.size) for symbol in automaton.alphabet}
        self.backwards = {symbol: Arcs(automaton.size) for symbol in automaton.alphabet}
        for state, row in enumerate(automaton.transitions):
            for symbol, target in row.items():
                self.forwards[symbol].ends[state].append(target)
                self.backwards[symbol].ends[target].append(state)

    def after(self, states: int, symbols: list[int]) -> int:
        return _follow(self.forwards, states, symbols)

    def before(self, states: int, symbols: list[int]) -> int:
        return _follow(self.backwards, states, symbols)

    def forward_pass(self, choices: list[list[int]]) -> list[int]:
        """For each layer, the states that the start can reach."""
        layers = [self.first]
        for symbols in choices:
            layers.append(self.after(layers[-1], symbols))
        return layers

    def backward_pass(self, choices: list[list[int]]) -> list[int]:
        """For each layer, the states from which an accepting one can be reached."""
        layers = [self.last]
        for symbols in reversed(choices):
            layers.append(self.before(layers[-1], symbols))
        layers.reverse()
        return layers

    def spells(self, choices: list[list[int]]) -> bool:
        """Whether some accepted word takes each symbol from its ``choices``."""
        return self.forward_pass(choices)[-1] & self.last != 0


@lru_cache(maxsize=64)
def stepper_of(automaton: Automaton) -> Stepper:
    """One for all the constraints that share an automaton, so that they share what it recalls."""
    return Stepper(automaton)


def layered_graph(
    automaton: Automaton, domains: Sequence[Iterable[int]]
) -> list[list[tuple[int, int, int]]]:
    """For each position, the ``(state, symbol, next state)`` arcs that lie on an accepted path."""
    stepper = stepper_of(automaton)
    choices = [list(domain) for domain in domains]
    reached, useful = stepper.forward_pass(choices), stepper.backward_pass(choices)
    graph: list[list[tuple[int, int, int]]] = []
    for position, symbols in enumerate(choices):
        arcs: list[tuple[int, int, int]] = []
        for state in members(reached[position]):
            for symbol in symbols:
                target = automaton.transitions[state].get(symbol, -1)
                if target >= 0 and useful[position + 1] >> target & 1:
                    arcs.append((state, symbol, target))
        graph.append(arcs)
    return graph


def members(states: int) -> list[int]:
    found: list[int] = []
    while states:
        lowest = states & -states
        found.append(lowest.bit_length() - 1)
        states ^= lowest
    return found


def _follow(arcs: dict[int, Arcs], states: int, symbols: list[int]) -> int:
    reached = 0
    for symbol in symbols:
        found = arcs.get(symbol)
        if found is not None:
            reached |= found.follow(states)
    return reached
