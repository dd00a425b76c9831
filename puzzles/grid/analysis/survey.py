"""The true candidates of a grid and the number of its solutions, reported as they are found."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from time import perf_counter

from ....core import Control, Options, Status
from ...kind import Answer
from ..check import values_in
from ..document import Grid
from ..solving.search import solve
from .candidates import hall_candidates

MOST_COUNTED = 100_000
_FIRST_FEW = 100
_SECONDS_FOR_THE_FIRST, _SECONDS_FOR_A_CANDIDATE, _SECONDS_TO_COUNT = 1.0, 3.0, 8.0
_SECONDS_IN_ALL = 60.0
"""Nobody asked for it, so it must not hold a worker for ever."""
_SECONDS_BETWEEN_REPORTS = 0.04


@dataclass(frozen=True)
class Survey:
    """Masks are as in ``direct_candidates``."""

    possible: tuple[int, ...]
    """The candidates that have not been refuted."""
    proved: tuple[int, ...]
    """Those that have been seen in a solution."""
    count: int = 0
    exact: bool = False
    """Whether ``count`` is all the solutions that there are."""

    @property
    def open(self) -> int:
        """How many candidates are neither proved nor refuted."""
        return sum((a & ~b).bit_count() for a, b in zip(self.possible, self.proved, strict=True))


def survey(grid: Grid, control: Control) -> Survey:
    """A first few solutions often settle everything. Failing that, each candidate that they lack
    gets a search, whose solution proves a value in every cell, and then the count goes on."""
    surveyor = _Surveyor(grid, control.within(_SECONDS_IN_ALL))
    surveyor.enumerate(_FIRST_FEW, _FIRST_FEW, _SECONDS_FOR_THE_FIRST)
    if not surveyor.found.exact:
        surveyor.try_each_candidate()
    if not surveyor.found.exact:
        surveyor.enumerate(MOST_COUNTED, 1, _SECONDS_TO_COUNT)
    return surveyor.found


class _Surveyor:
    def __init__(self, grid: Grid, control: Control) -> None:
        self._grid = grid
        self._control = control
        self._seen: set[tuple[int, ...]] = set()
        self._reported = 0.0
        self._start = tuple(hall_candidates(grid, control))
        self.found = Survey(self._start, (0,) * len(self._start))

    def enumerate(self, count: int, keep: int, seconds: float) -> None:
        def progress(answer: object) -> None:
            if isinstance(answer, Answer):
                self._take(answer.solutions[-1:], answer.count)

        control = Control(seconds, self._control.expired, progress)
        answer = solve(self._grid, Options(count=count, keep=keep), control)
        self._take(answer.solutions, answer.count)
        if answer.exhausted:
            all_seen = 0 < answer.count == len(answer.solutions)
            possible = self.found.proved if all_seen else self.found.possible
            self.found = replace(self.found, possible=possible, exact=True)

    def try_each_candidate(self) -> None:
        """The fewest first, since refuting those tells a setter most."""
        grid, control, start = self._grid, self._control, self._start
        for cell in sorted(range(len(start)), key=lambda cell: start[cell].bit_count()):
            for value in values_in(start[cell]):
                if control.expired() or self.found.proved[cell] >> (value - 1) & 1:
                    continue
                options = Options(seed=cell * grid.size + value)
                patience = Control(_SECONDS_FOR_A_CANDIDATE, control.expired)
                answer = solve(grid.with_entries({cell: value}), options, patience)
                if answer.status is Status.UNSATISFIABLE:
                    possible = list(self.found.possible)
                    possible[cell] &= ~(1 << (value - 1))
                    self.found = replace(self.found, possible=tuple(possible))
                    if not possible[cell]:
                        self.found = replace(self.found, possible=start, exact=True)
                        return
                self._take(answer.solutions)

    def _take(self, solutions: Iterable[Grid], count: int = 0) -> None:
        proved = self.found.proved
        for values in {solution.values for solution in solutions} - self._seen:
            self._seen.add(values)
            triples = zip(proved, values, self._start, strict=True)
            proved = tuple([mask | allowed & 1 << (value - 1) for mask, value, allowed in triples])
        count = max(count, self.found.count, len(self._seen))
        self.found = replace(self.found, proved=proved, count=count)
        if perf_counter() - self._reported > _SECONDS_BETWEEN_REPORTS:
            self._reported = perf_counter()
            self._control.report(self.found)
