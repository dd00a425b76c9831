"""The propagators of the cardinality operator and of constructive disjunction."""

from __future__ import annotations

from ...base.domain import Domain
from ...engine.intvar import IntVar
from ...engine.queue import COSTLY, LINEAR, ON_DOMAIN
from ...engine.store import Propagator, Store
from .trial import Trial


class AtLeast(Propagator):
    """When only ``needed`` of the trials are still possible, all of those are imposed."""

    def __init__(self, cells: list[IntVar], trials: list[Trial], needed: int) -> None:
        super().__init__(cells, ON_DOMAIN, LINEAR)
        self.trials = trials.copy()
        self.needed = needed

    def propagate(self, store: Store) -> bool:
        # Possible trials move to the front, where they act as a SAT solver's watched literals.
        trials = self.trials
        possible = 0
        for position in range(len(trials)):
            trial = trials[position]
            if trial.possible(store):
                trials[position] = trials[possible]
                trials[possible] = trial
                possible += 1
                if possible > self.needed:
                    return True
        return possible == self.needed and all(trial.enforce(store) for trial in trials[:possible])


class Constructive(Propagator):
    """A value that every alternative would remove is removed (Van Hentenryck, Saraswat and
    Deville, 1998). Only a variable that is in all the possible alternatives can lose one."""

    def __init__(self, cells: list[IntVar], trials: list[Trial]) -> None:
        super().__init__(cells, ON_DOMAIN, COSTLY)
        self.trials = trials
        self.places = [{cell.index: at for at, cell in enumerate(each.cells)} for each in trials]

    def propagate(self, store: Store) -> bool:
        alive: list[int] = []
        common: list[IntVar] = []
        for position, trial in enumerate(self.trials):
            if trial.possible(store):
                places = self.places[position]
                candidates = common if alive else trial.cells
                common = [cell for cell in candidates if not cell.fixed and cell.index in places]
                if not common:
                    return True
                alive.append(position)
        if len(alive) < 2:
            return True
        unions: list[list[tuple[int, int]]] = [[] for _ in common]
        for position in alive:
            left = self.trials[position].outcome(store)
            if left is not None:
                for at, cell in enumerate(common):
                    unions[at].extend(left[self.places[position][cell.index]].ranges())
        return all(store.keep(cell, Domain.of_ranges(unions[at])) for at, cell in enumerate(common))
