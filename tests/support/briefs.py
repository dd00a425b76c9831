"""Rooms with their furniture in a heap, ready to arrange."""

from gridwright.puzzles.room import edits
from gridwright.puzzles.room.catalogue import new_piece
from gridwright.puzzles.room.document import Room


def brief(outline, openings, **counts):
    """``openings`` are kinds with their walls, offsets and widths. A count is named by a key of
    the catalogue, with underscores."""
    room = Room(outline=tuple(outline))
    for kind, wall, offset, width in openings:
        room = edits.add(
            room, edits.new_opening(kind).replace(wall=wall, offset=offset, width=width)
        )
    for key, count in counts.items():
        for _ in range(count):
            room = edits.add(room, new_piece(key.replace("_", "-")).replace(x=150, y=150))
    return room
