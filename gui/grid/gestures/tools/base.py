"""What every tool of the setter can be asked, and what the tools for clues share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import ClassVar, Generic, TypeVar

from PySide6.QtGui import QPainter

from .....puzzles.grid import edits
from .....puzzles.grid.document import Grid
from .....puzzles.grid.rules.clue import Clue, with_others
from .....puzzles.grid.rules.figures import Blob, Figure
from .....puzzles.grid.rules.frame import Frame, Point
from .....puzzles.grid.rules.shapes import Switch
from ....toolkit.theme import Tone, theme
from ....view import View
from ...canvas import GridCanvas
from ...geometry import Geometry
from ...painting.figures import FigurePainter
from ..keys import Stroke

C = TypeVar("C", bound=Clue)

THUMBNAIL = Frame(3)


class Tool:
    """While it is chosen, it gets the board's keys and gestures. This one leaves them to Entry."""

    title = "Values"
    sentence = "Type the givens."
    group = ""
    aliases = "digits numbers"
    advice = ""
    traces: ClassVar[bool] = False
    """Whether a drag is a path, and not a set of cells."""
    crosses = False
    uses_pad: ClassVar[bool] = True
    steers: ClassVar[bool] = False
    """Whether it works in the margin, and so takes the arrow keys."""

    def __init__(self, view: View[Grid], board: GridCanvas) -> None:
        self.view = view
        self.board = board

    def thumbnail(self) -> list[Figure]:
        values = {0: "1", 4: "5", 8: "9"}
        return [Blob(THUMBNAIL.centre(at), text=text, text_size=0.8) for at, text in values.items()]

    def suits(self, grid: Grid) -> bool:
        return True

    def used_in(self, grid: Grid) -> bool:
        return False

    def number(self) -> int | None:
        """What the panel's field is to show, or None if the tool has no use for the field."""
        return None

    def set_number(self, number: int, merge: object = None) -> None: ...

    def begin(self) -> None:
        """It has just been chosen."""

    def type(self, stroke: Stroke) -> None: ...

    def pick(self, value: int) -> None: ...

    def erase(self) -> None: ...

    def confirm(self) -> None:
        """Enter was pressed."""
        self.finish_drag()

    def finish_drag(self) -> None: ...

    def click_edge(self, first: int, second: int) -> None:
        self.finish_drag()

    def click(self, point: Point) -> None:
        """A click anywhere, after any call of the two above."""

    def steer(self, down: int, across: int) -> None: ...

    def paint(self, painter: QPainter, geometry: Geometry) -> None: ...

    def change(
        self, text: str, edit: Callable[..., Grid], *arguments: object, merge: object = None
    ) -> None:
        try:
            self.view.edit(edit(self.view.document, *arguments), text, merge)
        except ValueError as error:
            self.view.notice.say(f"That cannot be drawn: {error}.", Tone.WARNING)

    def settle(self) -> None:
        """Leave only the cursor selected, so that what was drawn can be seen."""
        self.board.select([self.board.cursor_cell], self.board.cursor_cell)


class ClueTool(Tool, Generic[C]):
    """Sets the clues of one rule. Digits that are typed in a row make one number."""

    uses_pad = False

    def __init__(self, view: View[Grid], board: GridCanvas, rule: type[C]) -> None:
        super().__init__(view, board)
        self.rule = rule
        self.title, self.sentence, self.group = rule.title, rule.sentence, rule.group
        self.aliases, self.advice = rule.aliases, rule.advice
        self._typing: tuple[object, int, object] | None = None
        """Where the digits so far have left things, the number that they make, and their step."""

    def thumbnail(self) -> list[Figure]:
        pairs = with_others(self.rule.sample())
        return [figure for clue, others in pairs for figure in clue.figures(THUMBNAIL, others)]

    def suits(self, grid: Grid) -> bool:
        return self.rule.suits(grid.frame) or self.used_in(grid)

    def used_in(self, grid: Grid) -> bool:
        return self.rule in map(type, grid.clues)

    def clues(self) -> list[C]:
        own = (clue for clue in self.view.document.clues if isinstance(clue, self.rule))
        return [clue for clue in own if type(clue) is self.rule]

    def selected(self) -> list[C]:
        """The clues that a number or Delete would act on."""
        return [clue for clue in self.clues() if not self.board.selection.isdisjoint(clue.span)]

    def type(self, stroke: Stroke) -> None:
        if not stroke.symbol.isdigit():
            return
        number, step = int(stroke.symbol), object()
        if self._typing and self._typing[0] == self._situation():
            longer = self._typing[1] * 10 + number
            if longer <= self.rule.longest_typed(self.view.document.size):
                number, step = longer, self._typing[2]
        self.set_number(number, step)
        self._typing = self._situation(), number, step

    def set_number(self, number: int, merge: object = None) -> None:
        for old in self.selected()[-1:]:
            self.change(self.title, _renumbered, old, number, merge=merge)

    def erase(self) -> None:
        if clues := self.selected():
            self.change(f"Remove {self.rule.noun}", edits.without_clues, clues)

    def preview(self, painter: QPainter, geometry: Geometry, figures: Sequence[Figure]) -> None:
        FigurePainter(painter, geometry, theme()).mark(figures, theme().accent)

    def _situation(self) -> object:
        return self.view.document, self.board.selections


def _renumbered(grid: Grid, old: Clue, number: int) -> Grid:
    return grid.with_clues(clue.numbered(number) if clue == old else clue for clue in grid.clues)


class SwitchTool(ClueTool[Switch]):
    """It is never held: choosing it turns its rule on or off."""

    def thumbnail(self) -> list[Figure]:
        return [*super().thumbnail(), *self.rule.illustration(THUMBNAIL)]

    def toggle(self) -> None:
        way = "off" if self.used_in(self.view.document) else "on"
        self.change(f"Turn {way} {self.title.lower()}", edits.toggled, self.rule())
