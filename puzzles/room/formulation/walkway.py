"""The walkway as a constraint of the model."""

from __future__ import annotations

from collections.abc import Sequence

from ....core import Domain, Variable
from ....core.base.english import listing
from ....core.base.reason import Domains, Why
from ....core.base.terms import Constraint
from ....core.constraints.relative_position import Placement
from ....core.engine.queue import COSTLY, ON_FIX
from ....core.engine.store import Propagator, Store
from ..document import Room
from ..geometry import Pose
from ..rules.walkway import Stop, Walkway
from ..wording import the
from .lattice import Lattice


def placed_poses(
    lattice: Lattice, placements: Sequence[Placement], domains: Domains
) -> dict[int, Pose]:
    """The poses of the pieces whose variables are all fixed, by their position in the room."""
    return {
        index: slot.pose(domains(at.turn).min, domains(at.x).min, domains(at.y).min)
        for index, (slot, at) in enumerate(zip(lattice.slots, placements, strict=True))
        if all(domains(variable).fixed for variable in at)
    }


class WalkwayIsOpen(Constraint):
    """More pieces never open a way, so it fails as soon as those already placed close one."""

    def __init__(self, room: Room, lattice: Lattice, placements: Sequence[Placement]) -> None:
        super().__init__([variable for placement in placements for variable in placement])
        self._room = room
        self._lattice = lattice
        self._placements = placements
        self._last: tuple[dict[int, Pose], list[Stop]] | None = None

    def missed(self, domains: Domains) -> list[Stop]:
        placed = placed_poses(self._lattice, self._placements, domains)
        if self._last is None or self._last[0] != placed:
            poses = [placed.get(index, pose) for index, pose in enumerate(self._room.poses)]
            self._last = placed, Walkway(self._room, poses, placed).missed
        return self._last[1]

    def holds(self, values: Sequence[int]) -> bool:
        return not self.missed(lambda variable: Domain.of([values[variable.index]]))

    def post(self, store: Store) -> None:
        store.add(_Check(self, store))

    def explain(self, why: Why) -> bool:
        missed = self.missed(why.domain)
        if missed:
            why.current(variable for variable in self.scope if why.fixed(variable))
        if missed and why.wordy:
            why.say(f"no walkway leads to {listing(the(stop.thing) for stop in missed)} any more")
        return bool(missed)

    def describe(self) -> str:
        return "the walkway is open"


class _Check(Propagator):
    def __init__(self, constraint: WalkwayIsOpen, store: Store) -> None:
        super().__init__(store.vars_of(constraint.scope), ON_FIX, COSTLY, idempotent=True)
        self._walkway = constraint
        self._vars = {var.index: var for var in self.watched}

    def propagate(self, store: Store) -> bool:
        return not self._walkway.missed(self._domain)

    def _domain(self, variable: Variable) -> Domain:
        return self._vars[variable.index].domain()
