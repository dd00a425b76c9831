"""What it takes to call a room impossible, and a quick proof for one whose walls slant."""

from __future__ import annotations

from ....core import Algorithm, Control, Options, Status, solve
from ..building import slants
from ..check import violations
from ..document import Room
from ..formulation.lattice import has_every_angle, is_whole
from ..formulation.relaxation import Relaxation
from ..rules.rulebook import even_rulebook
from ..rules.seating import Roles

_MOST_CROWDED = 12


def failure_is_proof(room: Room) -> bool:
    """Whether the room cannot be arranged if nothing fits on the lattice."""
    return is_whole(room) and is_complete(room) and not keeps_its_musts(room)


def is_complete(room: Room, *, wishes: bool = False) -> bool:
    """Whether the model leaves out no way of keeping the rules with pieces square to the walls.
    It seats each chair at one table, though any would do."""
    roles = Roles(room)
    return has_every_angle(room) and not any(
        each.rule.target is None
        and each.rule.kind in ("around", "beside")
        and (wishes or each.rule.strength == "must")
        and len(roles.hosts(each.guest, each.rule)) > 1
        for each in even_rulebook(room).relations
    )


def keeps_its_musts(room: Room) -> bool:
    """As it stands, which may be at angles that the lattice lacks."""
    return not any(violation.demand.must for violation in violations(room))


def crowd(room: Room, control: Control) -> set[int]:
    """The ids of some pieces that are proved not to fit together, or none.

    With slanting walls a proof for all the furniture is slow, and seldom needs the small pieces.
    So the largest are tried first, with all that cannot move, and then one more at a time.
    """
    if slants(room.outline) == [0] or not is_complete(room):
        return set()
    pieces, relaxation = room.pieces, Relaxation(room)
    present = [at for at, piece in enumerate(pieces) if not piece.movable]
    loose = [at for at, piece in enumerate(pieces) if piece.movable]
    loose.sort(key=lambda at: (pieces[at].flat, -pieces[at].width * pieces[at].depth))
    for index in loose[:_MOST_CROWDED]:
        present.append(index)
        result = solve(relaxation.model(present), Options(algorithm=Algorithm.CP_SAT), control)
        if result.status is Status.UNSATISFIABLE:
            return {pieces[at].id for at in present}
        if result.status is Status.UNKNOWN:
            break
    return set()
