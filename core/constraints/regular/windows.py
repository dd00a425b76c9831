"""An automaton, over a sequence of known length, as the short stretches that it forbids.

These are its minimal forbidden words (Crochemore, Mignosi and Restivo, 1998). Rules about runs
and successions have few of them. An automaton that counts has too many.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Final

from ...base.domain import Domain
from .automaton import Automaton
from .layers import members, stepper_of

_MOST_WORDS_TRIED: Final = 150
"""For each position."""

Window = tuple[int, list[list[int]]]
"""A first position, and from there on, some values for each position."""


@lru_cache(maxsize=256)
def forbidden_windows(automaton: Automaton, domains: tuple[Domain, ...]) -> list[Window] | None:
    """A word within ``domains`` is accepted just if it matches none of these. None if they are
    too many. The sequence must not be empty, and its domains must be small."""
    stepper = stepper_of(automaton)
    choices = [domain.values() for domain in domains]
    useful = stepper.backward_pass(choices)
    layers = [states & useful[at] for at, states in enumerate(stepper.forward_pass(choices))]
    classes = [
        _alike(automaton, symbols, layers[at], layers[at + 1]) for at, symbols in enumerate(choices)
    ]
    windows: list[Window] = []
    budget = _MOST_WORDS_TRIED * len(choices)
    for first in range(len(choices)):
        # Each word comes with the states that it can end in, and those that it could without its
        # first symbol. Once the two are equal, that symbol can never be the cause of a rejection.
        waiting: list[tuple[list[list[int]], int, int]] = [([], layers[first], 0)]
        while waiting:
            word, states, without_first = waiting.pop()
            at = first + len(word)
            for symbols in classes[at]:
                budget -= 1
                if budget < 0:
                    return None
                ends = stepper.after(states, symbols) & layers[at + 1]
                others = layers[at + 1] & (stepper.after(without_first, symbols) if word else -1)
                if ends == 0 and (others != 0 or not word):
                    windows.append((first, [*word, symbols]))
                elif ends != others and at + 1 < len(choices):
                    waiting.append(([*word, symbols], ends, others))
    return windows


def _alike(automaton: Automaton, symbols: list[int], sources: int, targets: int) -> list[list[int]]:
    """``symbols``, grouped by where they lead from each of ``sources``."""
    groups: dict[tuple[int, ...], list[int]] = {}
    states = members(sources)
    for symbol in symbols:
        ends = [automaton.transitions[state].get(symbol, -1) for state in states]
        key = tuple([end if end >= 0 and targets >> end & 1 else -1 for end in ends])
        groups.setdefault(key, []).append(symbol)
    return list(groups.values())
