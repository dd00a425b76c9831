"""Why a room cannot be arranged, and what could give way.

A clash blames whole pieces and rules as the user sees them, not the model's many constraints.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from ...core import Clash, Control, Member, Model, Rule, Status, find_clash
from . import edits
from .check import walkway_demand
from .document import Piece, Room
from .lengths import show_length, show_size
from .rules.walkway import has_walkway
from .solving.arrange import feasibility
from .wording import phrase, sentence, the

_LEAST_PATIENCE_SECONDS = 1.0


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
    """Each concession is a rule of a stand-in model, so the core's search for a clash applies."""
    if room.walkway == "must" and has_walkway(room):
        # Few proofs need the walkway, and with it a layout is much slower to find.
        without = room.replace(walkway="off")
        room = without if feasibility(without, control) is Status.UNSATISFIABLE else room
    possible = concessions(room)
    stand_in = Model()
    unknown = stand_in.variable([0])
    for concession in possible:
        stand_in.add(Member(unknown, [0]), concession.rule)

    def insisting_on(rules: set[Rule]) -> Room:
        relaxed = room
        # Leaving a piece out renumbers the rules of those that relate to it, so that comes last.
        for concession in sorted(possible, key=lambda each: each.removes):
            if concession.rule not in rules:
                relaxed = concession.apply(relaxed)
        return relaxed

    def decide(model: Model, patience: Control) -> Status:
        seconds = max(patience.remaining(), _LEAST_PATIENCE_SECONDS)
        return feasibility(insisting_on(set(model.rules())), control.within(seconds))

    clash = find_clash(stand_in, control, decide)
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
