"""Step mode's search: our engine on the room's model, one whole piece at a time.

Refuting places a centimetre at a time would be unwatchable, so each piece tries only its few
most promising places. The propagation is the engine's own. Running out of places proves nothing.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from ....core import Control, Effort, Options, Result, Solution, Status
from ....core.base.control import Interrupted
from ....core.base.english import counted
from ....core.engine.intvar import IntVar
from ....core.engine.listener import DECISION, REFUTATION
from ....core.engine.store import Store
from ....core.explain.recorder import Recorder
from ..building import slants
from ..document import Room
from ..formulation.model import RoomModel
from ..rules.rulebook import Rulebook
from ..wording import the
from .arrange import feasibility
from .placer import Placer
from .preferences import preferences
from .proofs import failure_is_proof
from .rearranger import placing_order

_BREADTHS = (3, 10, 40)
_MOST_DEAD_ENDS = 2000
_DEEPEST = 250
_PROOF_SECONDS = 8.0


def trace_placing(room: Room, options: Options, control: Control) -> Result:
    """Search, reporting the steps to ``control``."""
    built = RoomModel(room)
    recorder = Recorder(built.model, control.report)
    store = Store(built.model, options.consistency, control, recorder)
    search = _Placing(built, store, recorder, control)
    status, text = (
        Status.UNKNOWN,
        "Every promising place led to a dead end. Arrange tries more places.",
    )
    try:
        store.post_all()
        if not search.settle():
            status, text = (
                Status.UNSATISFIABLE,
                "The furniture cannot fit: the rules leave some piece no place.",
            )
        elif search.broaden():
            work = f"{counted(search.nodes, 'decision')} and {counted(search.failures, 'dead end')}"
            status, text = Status.SOLVED, f"Every piece is placed, after {work}."
        elif search.impossible:
            status, text = Status.UNSATISFIABLE, "It cannot fit, however the first piece is turned."
    except Interrupted:
        text = "Stopped with no layout."
    if status is Status.UNSATISFIABLE and not failure_is_proof(room):
        status = Status.UNKNOWN
        text = "The furniture cannot fit at the places tried here. Arrange tries more."
    if status is Status.UNKNOWN and search.is_hopeless():
        status = Status.UNSATISFIABLE
        text = "A full search proves that the furniture cannot fit. Arrange shows why."
    values = [var.min for var in store.vars] if status is Status.SOLVED else []
    if values:
        # With every piece placed, a wish that is still open is met, so the least values agree.
        built.model.verify(values)
        recorder.solved(values)
    recorder.finish(text, values)
    return Result(
        status=status,
        solutions=(Solution(values),) if values else (),
        count=int(status is Status.SOLVED),
        exhausted=status is Status.UNSATISFIABLE,
        effort=Effort(search.nodes, store.checks, search.failures),
    )


class _Placing:
    def __init__(
        self, built: RoomModel, store: Store, recorder: Recorder, control: Control
    ) -> None:
        self.store = store
        self.nodes = self.failures = 0
        self.impossible = False
        self._control = control
        self._hopeless: bool | None = None
        self._refuted: IntVar | None = None
        self._breadth = 0
        self._built = built
        self._recorder = recorder
        room = built.room
        self._placer = Placer(Rulebook(room, preferences(room)), built.lattice)
        self._poses = room.poses
        self._locked = [at for at, piece in enumerate(room.pieces) if not piece.movable]
        self._order = placing_order(
            self._placer.book, set(range(len(room.pieces))) - {*self._locked}
        )

    def settle(self) -> bool:
        if self.store.fixpoint():
            return True
        self.failures += 1
        self._recorder.failed(self.store.cause, self.store.emptied)
        return False

    def broaden(self) -> bool:
        """Iterative broadening (Ginsberg and Harvey, 1992)."""
        for breadth in _BREADTHS:
            if self._breadth:
                self._recorder.noted(f"Begin again, trying up to {breadth} places for each piece.")
            self._breadth = breadth
            if self.place(0):
                return True
            if self.impossible or self.is_hopeless():
                break
        return False

    def is_hopeless(self) -> bool:
        """Whether a room with slanting walls is proved impossible by other means. Trying places
        never shows that, and with so many angles it would go on for minutes."""
        if self._hopeless is None:
            room, control = self._built.room, self._control.within(_PROOF_SECONDS)
            slanting = slants(room.outline) != [0] and not control.expired()
            self._hopeless = slanting and feasibility(room, control) is Status.UNSATISFIABLE
        return self._hopeless

    def place(self, depth: int) -> bool:
        """Place the pieces from ``depth`` on. On failure its decisions are undone."""
        if depth == len(self._order):
            return True
        if self.failures > _MOST_DEAD_ENDS or depth > _DEEPEST:
            raise Interrupted
        index, store = self._order[depth], self.store
        at, name = self._built.placements[index], the(self._built.room.pieces[index])
        cells, level = store.vars_of((at.turn, at.x, at.y)), store.trail.level
        for attempt, values in enumerate(
            itertools.islice(self._places(depth, cells), self._breadth)
        ):
            text = f"Try another place for {name}." if attempt else f"Now place {name}."
            self._recorder.noted(text, [cell.index for cell in cells])
            self._poses[index] = self._built.lattice.slots[index].pose(*values)
            if all(map(self._decide, cells, values)) and self.place(depth + 1):
                return True
            if store.trail.level > level:
                while store.trail.level > level:
                    store.trail.pop()
                self._recorder.backtracked(level)
            if self._refuted is cells[0] and not self._rule_out(cells[0], values[0]):
                self.impossible = level == 0
                return False
        self._recorder.noted(f"No promising place is left for {name}.", [c.index for c in cells])
        return False

    def _places(self, depth: int, cells: list[IntVar]) -> Iterator[tuple[int, int, int]]:
        """Those that the domains allow. If all break a must, one is tried to show why."""
        index, present = self._order[depth], self._locked + self._order[:depth]
        turn, x, y = (cell.domain() for cell in cells)
        offered = False
        for spot in self._placer.spots(index, self._poses, present, domains=(x, y, turn)):
            values = self._built.lattice.slots[index].nearest(spot.pose)
            if offered and spot.cost >= self._placer.must:
                return
            if all(cell.has(value) for cell, value in zip(cells, values, strict=True)):
                offered = True
                yield values

    def _decide(self, var: IntVar, value: int) -> bool:
        if var.fixed or not var.has(value):
            return var.has(value)
        self.nodes += 1
        self.store.trail.push()
        self.store.cause = DECISION
        consistent = self.store.assign(var, value) and self.settle()
        self._refuted = None if consistent else var
        return consistent

    def _rule_out(self, var: IntVar, value: int) -> bool:
        """A turn that fails by itself fails at every place, so it is not tried again."""
        self._refuted, self.store.cause = None, REFUTATION
        return self.store.remove(var, value) and self.settle()
