"""Paints a board, a layer at a time, for the screen and for export alike."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from ....puzzles.grid.check import mask_of
from ....puzzles.grid.colours import CODES
from ....puzzles.grid.picture import picture_of
from ...toolkit.drawing import hatch, sized
from ...toolkit.theme import Theme, blend, faded
from ..geometry import Geometry
from ..scene import Attention, Look, Pencil, Scene
from . import shapes
from .glyphs import Glyphs
from .layers import Layers


@dataclass
class BoardPainter:
    painter: QPainter
    geometry: Geometry
    glyphs: Glyphs
    theme: Theme
    look: Look
    scene: Scene
    attention: Attention
    visible: QRectF
    layers: Layers = field(default_factory=Layers)

    def paint(self) -> None:
        painter, picture = self.painter, picture_of(self.scene.grid)
        cells = self.geometry.cells_in(self.visible)
        pencils = self._pencils(cells)
        painter.fillRect(self.geometry.board(), self.theme.surface)
        self._backgrounds(cells)
        self.layers.paint(painter, self.geometry, self.theme, picture, over=False)
        self._highlights(cells, pencils)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, on=False)
        self._lines()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._contents(cells, pencils)
        self._troubles()
        self._outlines()
        self.layers.paint(painter, self.geometry, self.theme, picture, over=True)

    def _pencils(self, cells: list[int]) -> dict[int, Pencil]:
        """The small values of each empty cell that has any."""
        scene, only = self.scene, self.attention.only
        if not (self.glyphs.shows_candidates or only):
            return {}
        marks, candidates = scene.grid.marks_by_cell(), scene.candidates or self._given_candidates()
        asked_cell, asked_value = self.attention.asked or (-1, 0)
        pencils = {}
        for cell in cells:
            if scene.values[cell]:
                continue
            plain = candidates[cell] if candidates else 0
            centre = corner = struck = 0
            if own := marks.get(cell):
                centre, corner, struck = map(mask_of, (own.notes, own.corner, own.strikes))
                if scene.candidates:
                    struck |= (centre | corner) & ~plain
            lit = scene.pruned.get(cell, 0)
            if cell == asked_cell:
                lit |= 1 << asked_value >> 1
            if plain | centre | corner | struck | lit:
                unproved = plain & ~scene.proved[cell] if scene.proved else 0
                pencil = Pencil(plain, centre, corner, struck, lit, unproved)
                pencils[cell] = (
                    Pencil(*[each & 1 << only >> 1 for each in pencil]) if only else pencil
                )
        return pencils

    def _given_candidates(self) -> list[int]:
        """Those of a Sukaku are part of the puzzle, so they are shown at any level of help."""
        grid = self.scene.grid
        masks = [0] * grid.size**2 if grid.barred else []
        for cell, _ in grid.barred:
            masks[cell] = (1 << grid.size) - 1
        for cell, value in grid.barred:
            masks[cell] &= ~(1 << (value - 1))
        return masks

    def _backgrounds(self, cells: list[int]) -> None:
        scene, attention, theme = self.scene, self.attention, self.theme
        values = scene.values
        if self.look is Look.SYMBOLS:
            self._fill(attention.peers, theme.raised)
        else:
            colours = [theme.series(index) for index in range(scene.grid.size)]
            for cell in cells:
                if (value := values[cell]) and attention.only in (0, value):
                    self.painter.fillRect(self.geometry.cell(cell), colours[value - 1])
            self._fill(attention.peers, faded(theme.muted, 0.13))
        self._colours()

    def _highlights(self, cells: list[int], pencils: dict[int, Pencil]) -> None:
        scene, attention, theme = self.scene, self.attention, self.theme
        values = scene.values
        if attention.only:
            self._fill((c for c, pencil in pencils.items() if pencil.open), faded(theme.good, 0.2))
        if attention.value and self.look is Look.SYMBOLS:
            self._fill((c for c in cells if values[c] == attention.value), faded(theme.accent, 0.2))
        troubled = {cell for each in scene.violations for cell in each.region}.union(scene.blamed)
        self._fill(troubled, faded(theme.bad, 0.08))
        self._fill(attention.region or scene.region, faded(theme.light, 0.12))
        self._fill(attention.selection, faded(theme.accent, 0.16))
        self._fill(attention.lit or scene.causes, faded(theme.light, 0.42))

    def _colours(self) -> None:
        """The player's own. A cell that has its value's colour shows them as a band."""
        for marks in self.scene.grid.marks:
            if marks.colour:
                area, strength = self.geometry.cell(marks.cell), 0.4 if self.theme.dark else 0.5
                if self.look is not Look.SYMBOLS and self.scene.values[marks.cell]:
                    area, strength = area.adjusted(0, area.height() * 0.82, 0, 0), 1.0
                self.painter.fillRect(area, faded(QColor(CODES[marks.colour - 1]), strength))

    def _lines(self) -> None:
        geometry, grid = self.geometry, self.scene.grid
        board, side = geometry.board(), geometry.side
        width, height = grid.box or (grid.size, grid.size)
        strong = 2 if side >= 18 else 1
        thin: list[QLineF] = []
        thick: list[QLineF] = []
        for at in range(grid.size + 1):
            x, y = board.left() + at * side, board.top() + at * side
            (thin if at % width else thick).append(QLineF(x, board.top(), x, board.bottom()))
            (thin if at % height else thick).append(QLineF(board.left(), y, board.right(), y))
        self.painter.setPen(QPen(faded(self.theme.muted, 0.3 if side >= 9 else 0.12), 1))
        self.painter.drawLines(thin)
        self.painter.setPen(QPen(self.theme.strong_line, strong))
        self.painter.drawLines(thick + shapes.region_walls(geometry, grid.regions))

    def _contents(self, cells: list[int], pencils: dict[int, Pencil]) -> None:
        scene, theme, glyphs, painter = self.scene, self.theme, self.glyphs, self.painter
        grid, only = scene.grid, self.attention.only
        wrong = {cell for violation in scene.violations for cell in violation.cells}
        own, found = theme.accent, theme.good
        if self.look is not Look.SYMBOLS:
            # Only the colour of text is readable on every value's colour.
            own, found = (
                blend(colour, theme.text, 0.7 if theme.dark else 0.4) for colour in (own, found)
            )
        for cell in cells if glyphs.shows_values else ():
            if cell in scene.others:
                self._either(cell, found)
            elif value := scene.values[cell]:
                given, entered = bool(grid.givens[cell]), grid.entries[cell] == value
                colour = theme.text if given else own if entered else found
                colour = theme.bad if cell in wrong else colour
                colour = colour if only in (0, value) else faded(colour, 0.3)
                glyphs.value(painter, self.geometry.cell(cell).topLeft(), value, colour, given)
        sought = 0 if only else 1 << self.attention.value >> 1
        for cell, pencil in pencils.items() if glyphs.shows_candidates else ():
            corner = self.geometry.cell(cell).topLeft()
            if pencil.plain & sought:
                glyphs.pick_out(painter, corner, self.attention.value)
            glyphs.candidates(painter, corner, pencil)

    def _either(self, cell: int, colour: QColor) -> None:
        """Its values in two solutions, either side of a slash."""
        painter, area = self.painter, self.geometry.cell(cell)
        side, symbol = area.width(), self.scene.grid.symbol
        painter.save()
        painter.setFont(sized(painter.font(), side * 0.4, bold=True))
        both = (
            (self.scene.values[cell], colour, -1),
            (self.scene.others[cell], self.theme.warning, 1),
        )
        for value, shade, way in both:
            painter.setPen(shade)
            place = area.translated(way * side * 0.19, way * side * 0.16)
            painter.drawText(place, Qt.AlignmentFlag.AlignCenter, symbol(value))
        painter.setPen(QPen(self.theme.muted, 1))
        reach = QPointF(side * 0.24, -side * 0.24)
        painter.drawLine(area.center() - reach, area.center() + reach)
        painter.restore()

    def _troubles(self) -> None:
        """A repeated value is ringed, a cell with nothing left is hatched, and a clashing entry
        has a corner turned down: each is told by its shape as well as by its colour."""
        painter, geometry, bad = self.painter, self.geometry, self.theme.bad
        side = geometry.side
        painter.setPen(QPen(bad, max(1.5, side / 28)))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for cell in {cell for violation in self.scene.violations for cell in violation.cells}:
            if self.scene.values[cell]:
                painter.drawEllipse(geometry.cell(cell).center(), side * 0.41, side * 0.41)
            else:
                hatch(painter, geometry.cell(cell), bad)
        self._fill(self.scene.clashing, faded(bad, 0.14))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(bad)
        fold = max(4.0, side * 0.24)
        for cell in self.scene.clashing:
            tip = geometry.cell(cell).topRight()
            painter.drawPolygon([tip, tip + QPointF(-fold, 0), tip + QPointF(0, fold)])

    def _outlines(self) -> None:
        scene, attention, theme = self.scene, self.attention, self.theme
        width = 2.5 if self.geometry.side >= 24 else 1.5
        if attention.value and self.look is not Look.SYMBOLS:
            same = [cell for cell, value in enumerate(scene.values) if value == attention.value]
            self._outline(same, QPen(theme.text, 1.5))
        if self.look is not Look.SYMBOLS:  # a tint is lost on the colours of the values
            self._outline(scene.blamed, QPen(theme.surface, 3.5), inset=3)
            self._outline(scene.blamed, QPen(theme.bad, 1.5, Qt.PenStyle.DashLine), inset=3)
        self._outline(scene.guesses, QPen(theme.good, 1.5, Qt.PenStyle.DashLine), inset=3)
        self._outline(attention.lit or scene.causes, QPen(theme.light, width * 0.8))
        self._border(attention.selection, QPen(theme.accent, width))
        if scene.subject is not None:
            self._outline([scene.subject], QPen(theme.accent, width))

    def _fill(self, cells: Iterable[int], colour: QColor) -> None:
        for cell in cells:
            self.painter.fillRect(self.geometry.cell(cell), colour)

    def _outline(self, cells: Iterable[int], pen: QPen, inset: float = 1) -> None:
        self.painter.setPen(pen)
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        for cell in cells:
            self.painter.drawRect(self.geometry.cell(cell).adjusted(inset, inset, -inset, -inset))

    def _border(self, cells: Collection[int], pen: QPen) -> None:
        """A line round ``cells`` as a whole."""
        size, edges = self.geometry.size, []
        for cell in cells:
            rect, column = self.geometry.cell(cell), cell % size
            if cell - size not in cells:
                edges.append(QLineF(rect.topLeft(), rect.topRight()))
            if cell + size not in cells:
                edges.append(QLineF(rect.bottomLeft(), rect.bottomRight()))
            if column == 0 or cell - 1 not in cells:
                edges.append(QLineF(rect.topLeft(), rect.bottomLeft()))
            if column == size - 1 or cell + 1 not in cells:
                edges.append(QLineF(rect.topRight(), rect.bottomRight()))
        self.painter.setPen(pen)
        self.painter.drawLines(edges)
