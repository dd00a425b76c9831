"""Why a room cannot be arranged, and what could give way.

A clash blames whole pieces and rules as the user sees them, not the model's many constraints.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from time import perf_counter
from typing import NamedTuple

from ...core import Clash, Control, Member, Model, Rule, Status, find_clash
from . import edits
from .check import walkway_demand
from .document import Piece, Room
from .lengths import show_length, show_size
from .rules.rulebook import TIES
from .rules.walkway import has_walkway
from .solving.arrange import feasibility, is_easily_furnished
from .solving.proofs import crowd
from .wording import phrase, sentence, the

_LEAST_PATIENCE_SECONDS = 1.0
_LIKELY_CLASH_SECONDS = 20.0
_SHARE_FOR_A_CROWD = 0.7


class Concession(NamedTuple):
    """Something that the room insists on, and the edit that gives it up."""

    rule: Rule
    remedy: str
    apply: Callable[[Room], Room]
    piece: int | None = None
    removes: bool = False
    """Whether it takes the piece out of the room."""


def concessions(room: Room) -> list[Concession]:
    return [*(each for piece in room.pieces for each in _of_piece(room, piece)), *_of_room(room)]


def clash_of(room: Room, control: Control) -> Clash:
    """For a room that is proved impossible."""
    started = perf_counter()
    crowded = crowd(room, control.within(control.remaining() * _SHARE_FOR_A_CROWD))
    if room.walkway == "must" and has_walkway(room):
        # Few proofs need the walkway, and with it a layout is much slower to find.
        without = room.replace(walkway="off")
        needless = crowded or feasibility(without, control) is Status.UNSATISFIABLE
        room = without if needless else room
    least = _LEAST_PATIENCE_SECONDS + (perf_counter() - started if crowded else 0)

    def decide(relaxed: Room, patience: Control) -> Status:
        return feasibility(relaxed, control.within(max(patience.remaining(), least)))

    return _shrunk(room, crowded or {piece.id for piece in room.pieces}, decide, control)


def likely_clash(room: Room, control: Control) -> Clash:
    """For a room with neither a layout nor a proof: a few rules that defeat a short search, which
    succeeds without any one of them if the clash is ``minimal``. It may have no rules."""
    control = control.within(_LIKELY_CLASH_SECONDS)

    def decide(relaxed: Room, _: Control) -> Status:
        if is_easily_furnished(_without_wishes(relaxed), control):
            return Status.SOLVED
        return Status.UNKNOWN if control.expired() else Status.UNSATISFIABLE

    largest = sorted(room.pieces, key=lambda piece: (piece.movable, -piece.width * piece.depth))
    for count in range(1, len(largest) + 1):
        ids = {piece.id for piece in largest[:count]}
        status = decide(edits.remove(room, [piece.id for piece in largest[count:]]), control)
        if status is Status.UNSATISFIABLE:
            return _shrunk(room, ids, decide, control)
        if status is Status.UNKNOWN:
            break
    return Clash((), minimal=False)


def _without_wishes(room: Room) -> Room:
    pieces = (
        piece.replace(rules=tuple(r for r in piece.rules if r.strength == "must" or r.kind in TIES))
        for piece in room.pieces
    )
    return room.replace(pieces=tuple(pieces))


def _shrunk(
    room: Room, ids: set[int], decide: Callable[[Room, Control], Status], control: Control
) -> Clash:
    """A clash among the pieces with these ids. Each concession is a rule of a stand-in model, so
    the core's search for a clash applies."""
    possible = concessions(room)
    stand_in = Model()
    unknown = stand_in.variable([0])
    for concession in possible:
        if concession.piece is None or concession.piece in ids:
            stand_in.add(Member(unknown, [0]), concession.rule)

    def insisting_on(rules: set[Rule]) -> Room:
        relaxed = room
        # Leaving a piece out renumbers the rules of those that relate to it, so that comes last.
        for concession in sorted(possible, key=lambda each: each.removes):
            if concession.rule not in rules:
                relaxed = concession.apply(relaxed)
        return relaxed

    def test(model: Model, patience: Control) -> Status:
        return decide(insisting_on(set(model.rules())), patience)

    clash = find_clash(stand_in, control, test)
    left = insisting_on(set(clash.rules))
    moot = {each.rule for each in possible if each.piece is not None and not left.find(each.piece)}
    return Clash(tuple(rule for rule in clash.rules if rule not in moot), clash.minimal)


def _of_piece(room: Room, piece: Piece) -> Iterator[Concession]:
    def concession(key: str, text: str, remedy: str, apply: Callable[[Room], Room]) -> Concession:
        rule = Rule(text, items=(piece.name,), key=f"{piece.id}:{key}")
        return Concession(rule, remedy, apply, piece.id)

    size = show_size(piece.width, piece.depth, room.units)
    leave_out = partial(edits.remove, ids=[piece.id])
    present = f"{piece.name} ({size}) is in the room"
    yield concession("in", present, f"Leave out {the(piece)}", leave_out)._replace(removes=True)
    if piece.locked and not piece.fixture:
        unlock = partial(edits.change, id_=piece.id, locked=False)
        yield concession("lock", f"{piece.name} is locked in place", f"Unlock {the(piece)}", unlock)
    if not piece.turns and not piece.fixture:
        free = partial(edits.change, id_=piece.id, turns=True)
        yield concession("turn", f"{piece.name} may not turn", f"Let {the(piece)} turn", free)
    for at, rule in enumerate(piece.rules):
        if rule.strength == "must":
            soften = partial(edits.change_rule, id_=piece.id, position=at, strength="wish")
            remedy = f"Make “{phrase(room, rule)}” a wish for {the(piece)}"
            yield concession(str(at), sentence(room, piece, rule), remedy, soften)


def _of_room(room: Room) -> Iterator[Concession]:
    def concession(text: str, remedy: str, key: str, value: object = "wish") -> Concession:
        return Concession(Rule(text, key=key), remedy, lambda each: each.replace(**{key: value}))

    if room.gap and room.overlap == "must":
        gap = show_length(room.gap, room.units)
        yield concession(f"Pieces stay {gap} apart", "Let pieces touch", "gap", 0.0)
    if room.swings == "must" and room.doors:
        yield concession("Doors have room to open", "Make clear doors a wish", "swings")
    if room.windows == "must" and len(room.openings) > len(room.doors):
        yield concession("Nothing tall covers a window", "Make clear windows a wish", "windows")
    if room.walkway == "must" and has_walkway(room):
        yield concession(walkway_demand(room).text, "Make the walkway a wish", "walkway")
