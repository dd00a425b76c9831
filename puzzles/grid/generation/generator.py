"""New puzzles of a chosen level, each with exactly one solution."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from random import Random
from typing import Generic, TypeVar

from ....core import Algorithm, Consistency, Control, Options, Status, ValueOrder
from ....core import solve as solve_model
from ....core.base.control import Interrupted
from ...files.errors import InputError
from ..document import Grid
from ..hints.ladder import advance
from ..hints.position import blank, board_of, geometry_of
from ..hints.rating import Level
from ..unchecked import require_known
from .digging import Digger, Orbit
from .latin_squares import random_square
from .symmetry import Symmetry

G = TypeVar("G", bound=Grid)

_EASY_FILL = 0.42
"""An easy classic puzzle keeps this share of its cells, to leave a choice of moves."""
_VERY_CLOSE = 8
_DRAFTS_OF_A_SOLUTION = 10
_MOST_SOLUTIONS = 1500


def check_level(rules: Grid, level: Level) -> None:
    """Raise ``InputError`` if the grid plainly has no room for ``level``."""
    require_known(rules)
    if rules.plain and rules.size <= 4 and level is not Level.EASY:
        raise InputError(f"a {rules.size} × {rules.size} grid is too small to be harder than easy")


def default_level(size: int) -> Level:
    """Medium, unless the grid is too small for it or too large to be done by hand."""
    return Level.MEDIUM if 5 < size <= 25 else Level.EASY


def default_symmetry(size: int, level: Level) -> Symmetry:
    """A half turn, except where it leaves too few puzzles to choose from."""
    return Symmetry.NONE if size <= 6 and level is Level.EXTREME else Symmetry.HALF_TURN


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
    check_level(rules, level)
    search = _Search(blank(rules), level, symmetry, Random(seed), control or Control())
    for _ in range(_MOST_SOLUTIONS):
        if puzzle := search.attempt():
            return puzzle
    raise InputError(f"these rules gave no {level.value} puzzle; try another level or symmetry")


class _Search(Generic[G]):
    """Dig a solution out. Put givens back while it is too hard, and start again if too easy."""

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
        if self.level is Level.EASY:
            return self._at_level(self._eased(self._dig(self._shuffled(self.orbits))))
        drafts = (self._dig(self._scattered()) for _ in range(_DRAFTS_OF_A_SOLUTION))
        return next(filter(None, map(self._at_level, drafts)), None)

    def _dig(self, orbits: list[Orbit]) -> list[Orbit]:
        return self.digger.dig(self.solution, orbits)

    def _scattered(self) -> list[Orbit]:
        """An order of digging that leaves givens far apart, which makes hard puzzles several times
        as likely. The orbits dug last tend to stay, so they are chosen not to crowd."""
        crowding = [0] * len(self.solution)
        rest, order = self._shuffled(self.orbits), []
        while rest:
            crowds = [sum(map(crowding.__getitem__, orbit)) / len(orbit) for orbit in rest]
            order.append(rest.pop(crowds.index(min(crowds))))
            for cell in order[-1]:
                for peer, closeness in self.closeness[cell]:
                    crowding[peer] += closeness
        return order[::-1]

    @cached_property
    def closeness(self) -> list[list[tuple[int, int]]]:
        """For each cell its peers, which count for much more if they share two houses with it."""
        geometry = self.geometry
        return [
            [
                (peer, _VERY_CLOSE if len(geometry.houses_with(1 << cell | 1 << peer)) > 1 else 1)
                for peer in peers
            ]
            for cell, peers in enumerate(geometry.peer_lists)
        ]

    def _eased(self, orbits: list[Orbit]) -> list[Orbit]:
        spare = self._absent(orbits)
        missing = _EASY_FILL * len(self.solution) - sum(map(len, orbits))
        while missing > 0 and self.rules.plain:
            orbits.append(spare.pop())
            missing -= len(orbits[-1])
        return orbits

    def _at_level(self, orbits: list[Orbit]) -> G | None:
        """The puzzle, with givens added if it is too hard, or None if it is too easy."""
        while True:
            board = board_of(self._puzzle(orbits), self.control, self.solution)
            advance(board, self.floor)
            if self.floor and not board.empty:
                return None
            # The top level has no ceiling, so to be stuck below it is enough.
            if self.level is Level.EXTREME:
                return self._puzzle(orbits)
            advance(board, self.level.ceiling)
            if not board.empty:
                return self._puzzle(orbits)
            orbits = [*orbits, next(orbit for orbit in self._absent(orbits) if board.union(orbit))]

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
