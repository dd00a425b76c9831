"""What the view says: over the plan, to a screen reader, and when a search has ended."""

from __future__ import annotations

from ...core import Status
from ...core.base.english import counted
from ...puzzles.kind import Answer
from ...puzzles.room.document import Opening, Piece, Room
from ...puzzles.room.lengths import show_length, show_size
from ...puzzles.room.wording import the
from .live import Live


def caption(live: Live, chosen: Piece | Opening | None) -> str:
    if not live.room.pieces:
        return "Drag furniture in from the left, or double-click it to have it placed."
    if live.allowed is not None and chosen and live.allowed.isEmpty():
        return f"Turned this way, {the(chosen)} fits nowhere."
    return ""


def key(live: Live, chosen: Piece | Opening | None) -> tuple[str, ...]:
    """What each shade of green means."""
    if live.allowed is None or chosen is None:
        return ()
    darker = () if live.wished is None else ("with its wishes met",)
    return (f"Floor that {the(chosen)} can cover", *darker)


def spoken(live: Live, chosen: Piece | Opening | None) -> str:
    if not isinstance(chosen, Piece):
        return chosen.name if chosen else "Plan of the room"
    units = live.room.units
    place = ", ".join(show_length(each, units) for each in (chosen.x, chosen.y))
    size = show_size(chosen.width, chosen.depth, units)
    trouble = [each.message for each in live.violations if chosen.id in each.ids]
    return ". ".join([f"{chosen.name}, {size}, at {place}", *trouble])


def outcome(before: Room, answer: Answer[Room], *, fixing: bool) -> str:
    proved = answer.status is Status.OPTIMAL
    if fixing:
        moved = sum(a != b for a, b in zip(before.poses, answer.solutions[0].poses, strict=True))
        least = " No smaller change would do." if proved else ""
        return f"Moved {counted(moved, 'piece')}.{least}" if moved else "No must is broken."
    others = " Click another layout above to use it." if answer.count > 1 else ""
    if not answer.objective:
        return f"All rules hold.{others}"
    unmet = counted(answer.objective, "wish is", "wishes are")
    best = ", and no layout square to the walls does better" if proved else ""
    return f"{unmet} not met{best}.{others}"
