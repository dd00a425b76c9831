"""The setter's tools. There is one class for each shape of rule, and one tool for each rule."""

from __future__ import annotations

from typing import Any

from .....puzzles.grid.document import Grid
from .....puzzles.grid.rules import shapes
from .....puzzles.grid.rules.catalogue.areas import Clone, Quadruple
from .....puzzles.grid.rules.clue import Clue
from ....view import View
from ...canvas import GridCanvas
from .areas import AreaTool, CloneTool, CornerTool
from .base import ClueTool, SwitchTool
from .outside import OutsideTool
from .strokes import DotTool, LineTool, MarkTool

_BY_SHAPE: dict[type, type[ClueTool[Any]]] = {
    shapes.Line: LineTool,
    shapes.Dot: DotTool,
    shapes.Mark: MarkTool,
    shapes.Area: AreaTool,
    shapes.Outside: OutsideTool,
    shapes.Switch: SwitchTool,
    Clone: CloneTool,
    Quadruple: CornerTool,
}


def tool_for(rule: type[Clue], view: View[Grid], board: GridCanvas) -> ClueTool[Any]:
    return next(_BY_SHAPE[shape] for shape in rule.__mro__ if shape in _BY_SHAPE)(view, board, rule)
