"""Small Sweet Home 3D plans for tests."""

from gridwright.puzzles.files.source import Source
from gridwright.puzzles.storage import read

ROOM = (
    "<room name='Den' {}><point x='0' y='0'/><point x='500' y='0'/>"
    "<point x='500' y='400'/><point x='0' y='400'/></room>"
)


def element(tag, **attributes):
    return f"<{tag} " + " ".join(f"{key}='{value}'" for key, value in attributes.items()) + "/>"


def thing(name, size, x=250, y=200, tag="pieceOfFurniture", **more):
    width, depth, height = size
    return element(tag, name=name, width=width, depth=depth, height=height, x=x, y=y, **more)


def wall(start, end, **more):
    ends = {"xStart": start[0], "yStart": start[1], "xEnd": end[0], "yEnd": end[1]}
    return element("wall", thickness=10, **ends, **more)


WINDOW = thing("Window", (120, 12, 120), 250, -6, "doorOrWindow", elevation=90)


def imported(*elements, home="", rooms=None):
    """The rooms of a plan, by default one of 5 by 4 m, and the warnings."""
    text = f"<home {home}>{''.join(elements)}{ROOM.format('') if rooms is None else rooms}</home>"
    source = Source(text.encode(), "Home.xml")
    return read(source), source.warnings
