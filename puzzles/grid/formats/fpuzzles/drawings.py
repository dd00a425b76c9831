"""The keys of f-puzzles that only draw.

Editors that add rules to f-puzzles also write each such clue as a drawing, for programs that do
not know the rule. Those are dropped on reading, since the clue draws itself, and written afresh.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from statistics import fmean
from typing import Any

import msgspec

from ...document import Grid
from ...rules.clue import with_others
from ...rules.figures import GREY, INK, Blob, Figure, Outline, Stroke
from ...rules.frame import Frame, Point
from ...unchecked import stray_drawings
from .cells import present
from .names import cell_names, cells_of, point_name, point_of

KEYS = ("line", "rectangle", "circle", "cage", "text")
"""In the order that they are drawn."""
_TEXT = 0.8
"""The height of text of size 1, in cells."""
_LINE = 0.5
"""The width of a line of width 1."""
_CLEAR = "#FFFFFF00"
_FRAMES = "◯▯○□"
"""Characters that editors draw round a clue in the margin."""


class _Item(msgspec.Struct, rename="camel"):
    cells: list[str] = []
    lines: list[list[str]] = []
    value: int | float | str | None = None
    base_c: str | None = None
    outline_c: str | None = None
    font_c: str | None = None
    width: float | None = None
    height: float | None = None
    size: float | None = None
    angle: float | None = None
    from_constraint: str | None = None
    is_new_constraint: bool = False


def read(grid: Grid, keys: Mapping[str, Any]) -> Grid:
    """``grid``, whose clues have been read, with its drawings. Raises ``ValueError``."""
    frame = grid.frame
    found: list[tuple[Figure, bool]] = []
    for key, content in keys.items():
        try:
            for item in msgspec.convert(content, list[_Item], strict=False):
                automatic = bool(item.from_constraint or item.is_new_constraint)
                found += ((figure, automatic) for figure in _figures(frame, key, item))
                if key == "cage" and not item.cells and item.value:
                    grid = _with_note(grid, str(item.value))
        except (msgspec.ValidationError, ValueError) as error:
            raise ValueError(f"“{key}” is damaged: {error}") from None
    twins = tuple(_unframed(figure) for figure, automatic in found if automatic)
    stray = set(stray_drawings(frame, grid.clues, twins))
    kept = (figure for figure, automatic in found if not automatic or _unframed(figure) in stray)
    return grid.replace(drawings=tuple(kept))


def written(grid: Grid) -> dict[str, list[dict[str, object]]]:
    frame = grid.frame
    figures = [
        (_snapped(figure), clue.title)
        for clue, others in with_others(grid.clues)
        if not clue.native
        for figure in clue.figures(frame, others)
    ]
    keys: defaultdict[str, list[dict[str, object]]] = defaultdict(list)
    for figure, rule in (*figures, *((each, "") for each in grid.drawings)):
        key, fields = _item(frame, figure)
        keys[key].append(present({**fields, "fromConstraint": rule}))
    return keys


def _snapped(figure: Figure) -> Figure:
    """f-puzzles draws a line from the middle of one cell to the middle of another."""
    if not isinstance(figure, Stroke):
        return figure
    return figure.replace(points=tuple((x // 1 + 0.5, y // 1 + 0.5) for x, y in figure.points))


def _with_note(grid: Grid, text: str) -> Grid:
    """SudokuPad keeps a puzzle's words in cages that have no cells."""
    name, _, rest = text.partition(":")
    field = {"title": "title", "author": "author", "rules": "description"}.get(name.lower())
    return grid.replace(**{field: getattr(grid, field) or rest.strip()}) if field else grid


def _unframed(figure: Figure) -> Figure:
    framing = isinstance(figure, Blob) and figure.text in _FRAMES
    return figure.replace(text="") if framing else figure


def _figures(frame: Frame, key: str, item: _Item) -> Iterator[Figure]:
    text = "" if item.value is None else str(item.value)
    ink = _colour(item.font_c, INK)
    if key == "line":
        width = (item.width or 0.5) * _LINE
        for line in filter(None, item.lines):
            yield Stroke(tuple(map(point_of, line)), _colour(item.outline_c, GREY), width)
    elif key == "cage" and item.cells:
        yield Outline(cells_of(frame, item.cells), text, _colour(item.outline_c, INK), ink)
    elif item.cells:
        across, down = zip(*map(point_of, item.cells), strict=True)
        centre = round(fmean(across), 4), round(fmean(down), 4)
        between = any(each % 1 != 0.5 for each in centre)
        blob = Blob(centre, text=text, ink=ink, angle=item.angle or 0, front=between)
        if key == "text" and text:
            yield blob.replace(text_size=round((item.size or 0.5) * _TEXT, 4))
        elif key != "text":
            width, height = item.width or 0.5, item.height or 0.5
            yield blob.replace(
                width=width,
                height=height,
                rounded=key == "circle",
                fill=_colour(item.base_c, ""),
                outline=_colour(item.outline_c, ""),
                text_size=round(min(width, height, 0.7) * _TEXT, 4),
                literal=between,
            )


def _colour(code: str | None, default: str) -> str:
    if code and re.fullmatch("#[0-9A-Fa-f]{3,4}", code):
        code = "#" + "".join(digit * 2 for digit in code[1:])
    if code and re.fullmatch("none|transparent|#.{6}00", code):
        return ""
    return code if code and re.fullmatch("#(?:[0-9A-Fa-f]{2}){3,4}", code) else default


def _item(frame: Frame, figure: Figure) -> tuple[str, dict[str, object]]:
    if isinstance(figure, Stroke):
        lines = [list(map(point_name, figure.points))]
        return "line", {"lines": lines, "outlineC": figure.colour, "width": figure.width / _LINE}
    fields: dict[str, object] = {"value": figure.text, "fontC": figure.ink}
    if isinstance(figure, Outline):
        return "cage", {
            "cells": cell_names(frame, figure.cells),
            "outlineC": figure.colour,
        } | fields
    fields |= {"cells": _around(figure.centre), "angle": figure.angle}
    if figure.bare:
        return "text", fields | {"size": round(figure.text_size / _TEXT, 4)}
    fields |= {"baseC": figure.fill or _CLEAR, "outlineC": figure.outline or _CLEAR}
    fields |= {"width": figure.width, "height": figure.height}
    return "circle" if figure.rounded else "rectangle", fields


def _around(centre: Point) -> list[str]:
    """The one, two or four cells that meet there."""
    if any(each % 0.5 for each in centre):
        return [point_name(centre)]
    across, down = ({math.floor(each - 0.5) + 0.5, math.ceil(each - 0.5) + 0.5} for each in centre)
    return [point_name((x, y)) for y in sorted(down) for x in sorted(across)]
