"""Rooms for tests."""

from gridwright.puzzles.room import edits
from gridwright.puzzles.room.catalogue import catalogue, new_piece
from gridwright.puzzles.room.document import Piece, PieceRule, Room

ARROWHEAD = ((0, 0), (1, 0), (0.8, 1), (0.5, 0.6), (0.1, 0.9))
RELATIONS = ("near", "far", "beside", "facing", "centred", "around", "stacked")


def room_of(width, depth, *things, **settings):
    return room_with_walls(edits.rectangle(width, depth), *things, **settings)


def room_with_walls(outline, *things, **settings):
    room = Room(outline=outline, **settings)
    for thing in things:
        room = edits.add(room, thing)
    return room


def block(width, depth, x=0, y=0, **fields):
    """A piece of unknown type."""
    return Piece(**{"id": 0, "name": "Block", **fields}, width=width, depth=depth, x=x, y=y)


def placed(key, x, y, angle=0, **fields):
    return new_piece(key).replace(x=x, y=y, angle=angle, **fields)


def opening(kind, wall, offset, **fields):
    return edits.new_opening(kind).replace(wall=wall, offset=offset, **fields)


def random_room(random, pieces=4):
    """Any shape, with openings, and furniture that has every sort of rule, strewn anyhow."""
    width, depth = random.randint(300, 550), random.randint(300, 550) + random.choice((0, 0.4))
    outline = random.choice(
        [
            edits.rectangle(width, depth),
            edits.l_shape(width, depth, random.randint(50, 150), random.randint(50, 150)),
            ((0, 0), (width - 120, 0), (width, 90), (width, depth), (30, depth)),
        ]
    )
    room = Room(
        outline=outline, gap=random.choice((0, 0, 3)), walkway=random.choice(("must", "off"))
    )
    for kind in (random.choice(("hinged", "double", "sliding")), "window"):
        new = edits.new_opening(kind).replace(hinge=random.choice(("left", "right")))
        near = (random.uniform(0, width), random.uniform(0, depth))
        room = edits.add(room, edits.on_nearest_wall(room, new, near))
    keys = [key for key, entry in catalogue().items() if not entry.fixture]
    for key in random.choices(keys, k=pieces):
        x, y = random.uniform(40, width - 40), random.uniform(40, depth - 40)
        shape = random.choice(("", "", "", "ellipse", "l-left", "l-right", "polygon"))
        form = {"shape": shape, "corners": ARROWHEAD if shape == "polygon" else ()}
        room = edits.add(room, placed(key, x, y, random.choice((0, 90, 180, 270)), **form))
    for piece in room.pieces:
        kind = random.choice(("wall", "corner", "space", *RELATIONS))
        target = random.choice([t for t in (*room.pieces, *room.openings) if t.id != piece.id])
        rule = PieceRule(
            kind,
            random.choice(("must", "wish", "wish")),
            random.choice((20, 60, 130)),
            random.choice(("front", "sides", "all")),
            target.id if kind in RELATIONS else None,
        )
        room = edits.add_rule(room, piece.id, rule)
    return room
