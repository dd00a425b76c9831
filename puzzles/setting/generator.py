"""New puzzles of a chosen level, each with exactly one solution."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import Generic, TypeVar

from ...core import Algorithm, Consistency, Control, Options, Status, ValueOrder
from ...core import solve as solve_model
from ...core.control import Interrupted
from ..files.errors import InputError
from ..grid.document import Grid
from ..hints.ladder import follow
from ..hints.position import blank, board_of, geometry_of
from ..hints.rating import Level
from ..latin.generator import random_square
from .digging import Digger, Orbit
from .symmetry import Symmetry

G = TypeVar("G", bound=Grid)

_EASY_FILL = 0.42
"""An easy classic puzzle keeps this share of its cells, to leave a choice of moves."""
_ORBITS_PUT_BACK = 3
_CLIMBS_ON_A_SOLUTION = 25
_MOST_SOLUTIONS = 400


def check_level(size: int, level: Level) -> None:
    """Raise ``InputError`` if a grid of this size has no room for ``level``."""
    hardest = Level.EASY if size <= 4 else Level.EXPERT if size <= 5 else Level.EXTREME
    if level.ceiling > hardest.ceiling:
        raise InputError(f"a {size} × {size} grid is too small to be harder than {hardest.value}")


def default_level(size: int) -> Level:
    """Medium, unless the grid is too small for it or too large to be done by hand."""
    return Level.MEDIUM if 4 < size <= 25 else Level.EASY


def generate(
    rules: G,
    level: Level,
    symmetry: Symmetry = Symmetry.HALF_TURN,
    seed: int = 0,
    control: Control | None = None,
) -> G:
    """A puzzle with the size and variant rules of ``rules``, whose own values are ignored.

    Equal arguments give equal puzzles. Raises ``InputError`` if the rules allow no such puzzle,
    and ``Interrupted`` if stopped.
    """
    check_level(rules.size, level)
    search = _Search(blank(rules), level, symmetry, Random(seed), control or Control())
    for _ in range(_MOST_SOLUTIONS):
        if puzzle := search.attempt():
            return puzzle
    raise InputError(f"these rules gave no {level.value} puzzle; try another level or symmetry")


@dataclass
class _Draft:
    orbits: list[Orbit]
    hardest: int
    """The weight of its hardest step."""


class _Search(Generic[G]):
    """Dig a solution out, and put givens back where it is too hard. While it is too easy, climb:
    put a few givens back, dig again in another order, and keep the result unless it is easier."""

    def __init__(
        self, rules: G, level: Level, symmetry: Symmetry, random: Random, control: Control
    ) -> None:
        self.rules = rules
        self.level = level
        self.random = random
        self.control = control
        self.geometry = geometry_of(rules)
        self.orbits = symmetry.orbits(rules.size)
        self.digger = Digger(self.geometry.model, _patience(rules.size, level), control)
        self.floor = max(
            (each.ceiling for each in Level if each.ceiling < level.ceiling), default=0
        )
        self.solution: Sequence[int] = ()

    def attempt(self) -> G | None:
        self.solution = self._random_solution()
        draft = self._draft(self._shuffled(self.orbits))
        for _ in range(_CLIMBS_ON_A_SOLUTION):
            if draft.hardest > self.floor:
                return self._puzzle(draft.orbits)
            extra = self._absent(draft.orbits)[:_ORBITS_PUT_BACK]
            other = self._draft(self._shuffled(draft.orbits) + extra)
            if other.hardest >= draft.hardest:
                draft = other
        return None

    def _draft(self, orbits: list[Orbit]) -> _Draft:
        kept = self.digger.dig(self.solution, orbits)
        if self.level is Level.EASY and self.rules.plain:
            spare = self._absent(kept)
            missing = _EASY_FILL * len(self.solution) - sum(map(len, kept))
            while missing > 0:
                kept.append(spare.pop())
                missing -= len(kept[-1])
        while True:
            board = board_of(self._puzzle(kept), self.control, self.solution)
            # The top level has no ceiling, so to be stuck below it is enough.
            steps = follow(board, self.floor if self.level is Level.EXTREME else self.level.ceiling)
            hardest = max((step.weight for step in steps), default=1)
            if not board.empty:
                return _Draft(kept, hardest)
            if self.level is Level.EXTREME:
                return _Draft(kept, self.floor + 1)
            kept.append(next(o for o in self._absent(kept) if board.union(o)))

    def _random_solution(self) -> Sequence[int]:
        if self.rules.plain and self.rules.box is None:
            return random_square(self.rules.size, self.random)
        options = Options(
            algorithm=Algorithm.MAC,
            value_order=ValueOrder.RANDOM,
            consistency=Consistency.SINGLES if self.rules.size <= 9 else Consistency.DOMAIN,
            seed=self.random.getrandbits(31),
        )
        result = solve_model(self.geometry.model, options, self.control)
        if result.status is Status.UNSATISFIABLE:
            raise InputError("no grid keeps all of these rules")
        if result.solution is None:
            raise Interrupted
        return result.solution.values[: self.rules.size**2]

    def _puzzle(self, orbits: list[Orbit]) -> G:
        cells = {cell for orbit in orbits for cell in orbit}
        givens = (value if cell in cells else 0 for cell, value in enumerate(self.solution))
        return self.rules.replace(givens=tuple(givens))

    def _absent(self, orbits: list[Orbit]) -> list[Orbit]:
        present = {orbit[0] for orbit in orbits}
        return self._shuffled([orbit for orbit in self.orbits if orbit[0] not in present])

    def _shuffled(self, orbits: list[Orbit]) -> list[Orbit]:
        return self.random.sample(orbits, len(orbits))


def _patience(size: int, level: Level) -> int:
    """How many guesses may go into removing one given. In a large grid, many would make it far too
    hard for any level."""
    if level is Level.EASY:
        return 0
    if size <= 9:
        return 200
    return {Level.MEDIUM: 1, Level.HARD: 1, Level.EXPERT: 2, Level.EXTREME: 8}[level]
