"""Which further givens would make the solution unique."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from ....core import Control
from ..check import direct_candidates, values_in
from ..document import Grid
from ..formulation import formulate
from ..hints.position import solutions_of
from ..hints.step import Candidate, Candidates
from .digging import Digger

_SAMPLE = 200
_PATIENCE = 500


@dataclass(frozen=True)
class Completion:
    """Further givens that leave one solution. Both are empty if there are not several now."""

    alone: Candidates = ()
    """Each of these is enough by itself."""
    together: Candidates = ()
    """If no single given is enough, a few that are, none of which can be spared."""
    solvable: bool = True


def completing_givens(grid: Grid, control: Control | None = None) -> Completion:
    control = control or Control()
    puzzle = grid.restarted()
    sample = solutions_of(puzzle, control, _SAMPLE)
    if len(sample) < 2:
        return Completion(solvable=bool(sample))
    known = {solution.values for solution in sample}
    seen = Counter(candidate for values in known for candidate in enumerate(values))
    alone: list[Candidate] = []
    for cell, mask in enumerate(direct_candidates(puzzle)):
        for value in values_in(mask):
            # A candidate is dismissed once it has been seen in two solutions.
            if seen[cell, value] < 2 and len(sample) == _SAMPLE:
                found = solutions_of(puzzle.with_givens({cell: value}), control)
                for values in {solution.values for solution in found} - known:
                    known.add(values)
                    seen.update(enumerate(values))
            if seen[cell, value] == 1:
                alone.append((cell, value))
    if alone:
        return Completion(alone=tuple(alone))
    values = sample[0].values
    empty = [[cell] for cell, given in enumerate(puzzle.givens) if not given]
    kept = Digger(formulate(puzzle).model, _PATIENCE, control).dig(values, empty)
    return Completion(together=tuple((cell, values[cell]) for (cell,) in kept))
