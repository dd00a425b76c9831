"""Of the likely readings of a grid, chooses the likeliest that has one solution."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import NamedTuple

from ....core import Algorithm, Consistency, Control, Options
from ..document import sudoku
from ..solving.search import solve
from .reading import Doubt

Chances = Sequence[Sequence[float]]
"""For each cell, the logarithm of the probability of no digit, and of each digit."""

_CLEAR = math.log(0.95)
_MOST_TO_MEND = math.log(10_000)
"""How much less likely a reading may be than one that has no solution."""
_MOST_TO_SETTLE = math.log(100)
"""And than one that has several, which may be just what is printed."""
_MOST_READINGS = 1000
_MOST_SOLVES = 25
_SECONDS = 1.2
"""For all of them. It is reached only where each is a hard search."""
_OPTIONS = Options(algorithm=Algorithm.MAC, consistency=Consistency.SINGLES, count=2)
_PEERS = [
    (a, b)
    for a, b in combinations(range(81), 2)
    if a // 9 == b // 9 or a % 9 == b % 9 or (a // 27, a % 9 // 3) == (b // 27, b % 9 // 3)
]


class Choice(NamedTuple):
    values: list[int]
    solutions: int | None
    """0, 1, or 2 for several. None if a short search did not tell."""


def choose(chances: Chances) -> Choice:
    plain, control = likeliest(chances), Control(_SECONDS)
    best = Choice(plain, _count_solutions(plain, control))
    if best.solutions in (1, None):
        return best
    others = _other_readings(chances, _MOST_TO_SETTLE if best.solutions else _MOST_TO_MEND)
    lawful = (values for values in islice(others, _MOST_READINGS) if not _repeats(values))
    for values in islice(lawful, _MOST_SOLVES):
        if not control.expired() and _count_solutions(values, control) == 1:
            return Choice(values, 1)
    return best


def likeliest(chances: Chances) -> list[int]:
    return [max(range(10), key=cell.__getitem__) for cell in chances]


def doubts(chances: Chances, values: Sequence[int], givens: Sequence[int]) -> list[Doubt]:
    """The cells that are unclear or were changed, and the clear ``givens`` that repeat."""
    found, repeated = [], _repeats(givens)
    for cell, (chance, value) in enumerate(zip(chances, values, strict=True)):
        other = max((each for each in range(10) if each != value), key=chance.__getitem__)
        if chance[value] < _CLEAR:
            found.append(Doubt(cell, value, other, changed=chance[other] > chance[value]))
        elif cell in repeated:
            found.append(Doubt(cell, value, value))
    return found


def _count_solutions(values: Sequence[int], control: Control) -> int | None:
    if _repeats(values):
        return 0
    answer = solve(sudoku(9, values), _OPTIONS, control)
    return answer.count if answer.exhausted or answer.count > 1 else None


def _repeats(values: Sequence[int]) -> set[int]:
    return {cell for a, b in _PEERS if values[a] and values[a] == values[b] for cell in (a, b)}


def _other_readings(chances: Chances, most: float) -> Iterator[list[int]]:
    """Readings other than the likeliest, in order of what they lose in likelihood, up to ``most``.

    With the single changes sorted by cost, each set of them has two successors: add the next
    change, or put it in place of the last. That reaches every set once, and never a cheaper one.
    """
    plain = likeliest(chances)
    changes = sorted(
        (chance[plain[cell]] - chance[value], cell, value)
        for cell, chance in enumerate(chances)
        for value in range(10)
        if value != plain[cell]
    )
    queue: list[tuple[float, tuple[int, ...]]] = [(changes[0][0], (0,))]
    while queue and queue[0][0] <= most:
        cost, chosen = heapq.heappop(queue)
        edits = {changes[at][1]: changes[at][2] for at in chosen}
        if len(edits) == len(chosen):
            yield [edits.get(cell, value) for cell, value in enumerate(plain)]
        if (following := chosen[-1] + 1) < len(changes):
            more, last = changes[following][0], changes[chosen[-1]][0]
            heapq.heappush(queue, (cost + more - last, (*chosen[:-1], following)))
            if len(edits) == len(chosen):
                heapq.heappush(queue, (cost + more, (*chosen, following)))
