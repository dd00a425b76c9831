"""Deterministic finite automata over integers: minimisation, products and complements."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Final, TypeVar, final

MOST_STATES: Final = 20_000

State = TypeVar("State", bound=Hashable)


class TooManyStatesError(ValueError):
    """An automaton would have more than ``MOST_STATES`` states."""

    def __str__(self) -> str:
        return f"the automaton would have more than {MOST_STATES:,} states"


@final
class Automaton:
    """A DFA whose states are numbered from 0.

    ``transitions[state][symbol]`` is the next state. A word that takes a missing transition is
    rejected, so there is no need for a dead state.
    """

    def __init__(
        self, transitions: Iterable[Mapping[int, int]], start: int, accepting: Iterable[int]
    ) -> None:
        self.transitions = [dict(sorted(row.items())) for row in transitions]
        self.start = start
        self.accepting = frozenset(accepting)
        targets = [target for row in self.transitions for target in row.values()]
        for state in [start, *self.accepting, *targets]:
            if not 0 <= state < len(self.transitions):
                raise ValueError(f"the automaton has no state {state}")
        self.alphabet = sorted({symbol for row in self.transitions for symbol in row})

    @property
    def size(self) -> int:
        return len(self.transitions)

    def run(self, word: Iterable[int]) -> list[int]:
        """The states that ``word`` visits, from the start, for as long as it has transitions."""
        states = [self.start]
        for symbol in word:
            target = self.transitions[states[-1]].get(symbol, -1)
            if target < 0:
                break
            states.append(target)
        return states

    def accepts(self, word: Sequence[int]) -> bool:
        states = self.run(word)
        return len(states) > len(word) and states[-1] in self.accepting

    def minimised(self) -> Automaton:
        """The smallest equivalent automaton, by partition refinement (Hopcroft, 1971).

        States are numbered breadth first, so automata of one language come out equal.
        """
        incoming: list[list[tuple[int, int]]] = [[] for _ in self.transitions]
        for state, row in enumerate(self.transitions):
            for symbol, target in row.items():
                incoming[target].append((symbol, state))
        live = set(self.accepting)
        waiting = list(live)
        while waiting:
            for _, state in incoming[waiting.pop()]:
                if state not in live:
                    live.add(state)
                    waiting.append(state)
        if self.start not in live:
            return Automaton([{}], 0, [])
        blocks = [block for block in (set(self.accepting), live - self.accepting) if block]
        block_of = _refine(blocks, incoming)
        members = [min(block) for block in blocks]

        def step(block: int, symbol: int) -> int | None:
            return block_of.get(self.transitions[members[block]].get(symbol, -1))

        def accepts(block: int) -> bool:
            return members[block] in self.accepting

        return explore(block_of[self.start], self.alphabet, step, accepts)

    def complement(self, alphabet: Iterable[int]) -> Automaton:
        """The minimal automaton of the words over ``alphabet`` that this one rejects."""
        symbols, dead = list(alphabet), self.size
        rows = [
            {symbol: row.get(symbol, dead) for symbol in symbols} for row in [*self.transitions, {}]
        ]
        return Automaton(rows, self.start, set(range(dead + 1)) - self.accepting).minimised()

    def intersection(self, other: Automaton) -> Automaton:
        """The minimal automaton of the words that both accept, by the product construction."""
        width = other.size

        def step(pair: int, symbol: int) -> int | None:
            mine = self.transitions[pair // width].get(symbol, -1)
            theirs = other.transitions[pair % width].get(symbol, -1)
            return None if mine < 0 or theirs < 0 else mine * width + theirs

        def accepts(pair: int) -> bool:
            return pair // width in self.accepting and pair % width in other.accepting

        return explore(self.start * width + other.start, self.alphabet, step, accepts).minimised()

    def union(self, other: Automaton) -> Automaton:
        """The minimal automaton of the words that either accepts."""
        symbols = sorted({*self.alphabet, *other.alphabet})
        return self.complement(symbols).intersection(other.complement(symbols)).complement(symbols)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Automaton) and (
            self.start == other.start
            and self.accepting == other.accepting
            and self.transitions == other.transitions
        )

    def __hash__(self) -> int:
        return hash((self.size, self.start, self.accepting))

    def __reduce__(self) -> tuple[object, ...]:
        return Automaton, (self.transitions, self.start, self.accepting)

    def __repr__(self) -> str:
        return f"Automaton({self.transitions}, {self.start}, {sorted(self.accepting)})"


def explore(
    start: State,
    alphabet: Iterable[int],
    step: Callable[[State, int], State | None],
    accepts: Callable[[State], bool],
) -> Automaton:
    """The automaton of the states that ``step`` reaches from ``start``. None rejects."""
    symbols = list(alphabet)
    states = [start]
    numbers = {start: 0}
    rows: list[dict[int, int]] = []
    while len(rows) < len(states):
        row: dict[int, int] = {}
        for symbol in symbols:
            target = step(states[len(rows)], symbol)
            if target is None:
                continue
            if target not in numbers:
                if len(states) == MOST_STATES:
                    raise TooManyStatesError
                numbers[target] = len(states)
                states.append(target)
            row[symbol] = numbers[target]
        rows.append(row)
    return Automaton(rows, 0, [number for number, state in enumerate(states) if accepts(state)])


def _refine(blocks: list[set[int]], incoming: list[list[tuple[int, int]]]) -> dict[int, int]:
    """Split ``blocks`` in place until no symbol tells two states of one block apart.

    Transitions may be missing, so every first block is a splitter (Valmari and Lehtinen, 2008).
    """
    block_of = {state: number for number, block in enumerate(blocks) for state in block}
    splitters = list(range(len(blocks)))
    while splitters:
        sources: dict[int, list[int]] = {}
        for target in blocks[splitters.pop()]:
            for symbol, state in incoming[target]:
                sources.setdefault(symbol, []).append(state)
        for states in sources.values():
            touched: dict[int, set[int]] = {}
            for state in states:
                touched.setdefault(block_of[state], set()).add(state)
            for number, part in touched.items():
                if len(part) == len(blocks[number]):
                    continue
                # The smaller half takes the new number, so only it has to become a splitter.
                smaller = part if 2 * len(part) <= len(blocks[number]) else blocks[number] - part
                blocks[number] -= smaller
                for state in smaller:
                    block_of[state] = len(blocks)
                splitters.append(len(blocks))
                blocks.append(smaller)
    return block_of
