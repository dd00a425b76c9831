"""Taking givens out of a solved grid for as long as its solution stays unique."""

from __future__ import annotations

from collections.abc import Sequence

from ....core import Consistency, Control, Model
from ..hints.techniques.prober import Prober

Orbit = list[int]


class Digger:
    """Works on one solution of ``model``. A given goes only if at most ``patience`` guesses prove
    that it is not needed, so the result is always unique, and minimal if patience is ample."""

    def __init__(self, model: Model, patience: int, control: Control) -> None:
        self._prober = Prober(model, Consistency.SINGLES, control)
        self._prober.restrict([])
        self._patience = patience
        self._solution: Sequence[int] = ()

    def dig(self, solution: Sequence[int], orbits: list[Orbit]) -> list[Orbit]:
        """Try to remove each of ``orbits`` in turn, and return those that have to stay.

        Together they must settle ``solution``. Halving the list, as QuickXplain does (Junker,
        2004), lets the tests share nearly all of their propagation.
        """
        self._solution = solution
        return self._dig([], orbits)

    def _dig(self, given: list[Orbit], doubtful: list[Orbit]) -> list[Orbit]:
        prober = self._prober
        prober.push()
        for orbit in given:
            for cell in orbit:
                prober.assume(cell, self._solution[cell])
        doubtful = [orbit for orbit in doubtful if not all(map(prober.fixed, orbit))]
        if len(doubtful) > 1:
            earlier, later = doubtful[: len(doubtful) // 2], doubtful[len(doubtful) // 2 :]
            kept = self._dig(later, earlier)
            kept += self._dig(kept, later)
        else:
            kept = [orbit for orbit in doubtful if not all(map(self._follows, orbit))]
        prober.pop()
        return kept

    def _follows(self, cell: int) -> bool:
        prober = self._prober
        if not self._patience:
            return False
        prober.push()
        follows = not prober.deny(cell, self._solution[cell]) or prober.refutes(self._patience)
        prober.pop()
        return follows
