"""Rules as sentences."""

from __future__ import annotations

from .building import wall_name
from .catalogue import entry_of
from .document import Opening, Piece, PieceRule, Room, Side
from .lengths import show_length

SIDES: dict[Side, str] = {
    "front": "in front",
    "back": "behind",
    "left": "on its left",
    "right": "on its right",
    "sides": "on both sides",
    "ends": "in front and behind",
    "all": "all round",
}
_RELATIONS = {
    "beside": "beside",
    "facing": "facing",
    "centred": "centred on",
    "around": "at",
    "stacked": "over or under",
}


def the(thing: Piece | Opening) -> str:
    """ "the wardrobe", but "Chair 2" and "Mum's dresser", which are proper names."""
    name = thing.name
    if isinstance(thing, Opening):
        common = name.lower().endswith(("door", "window", "doorway"))
    else:
        entry = entry_of(thing)
        common = name.lower() in (entry.name.lower(), entry.role, *entry.words)
    if not common or not name or "'" in name or "’" in name:
        return name
    return f"the {name if name[:2].isupper() else name[0].lower() + name[1:]}"


def phrase(room: Room, rule: PieceRule, target: Piece | Opening | None = None) -> str:
    """What the rule asks, without its subject: "within 15 cm of the window"."""
    length = show_length(rule.distance, room.units)
    target = target or room.find(rule.target)
    whom = the(target) if target else f"{'any' if rule.kind == 'far' else 'a'} {rule.role}"
    wall = "" if rule.wall is None else wall_name(room, rule.wall)
    match rule.kind:
        case "wall":
            return f"against {wall or 'a wall'}"
        case "corner":
            return f"in a corner of {wall}" if wall else "in a corner"
        case "space":
            return f"{length} {SIDES[rule.side]}"
        case "near":
            return f"within {length} of {whom}"
        case "far":
            return f"at least {length} from {whom}"
        case _:
            return f"{_RELATIONS[rule.kind]} {whom}"


def sentence(
    room: Room, piece: Piece, rule: PieceRule, target: Piece | Opening | None = None
) -> str:
    verb = "must be" if rule.strength == "must" else "should be"
    if rule.kind == "space":
        verb = "needs" if rule.strength == "must" else "should have"
    return f"{piece.name} {verb} {phrase(room, rule, target)}"
