"""The rows of the table of domains: where each value goes, and how it is drawn."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPen

from ....core import Domain
from ....puzzles.model.outline import Entry, Outline
from ...toolkit.drawing import draw_fitted
from ...toolkit.theme import Theme
from ..scene import Scene
from .colours import mixed_colours

_MOST_CHIPS = 64
_MOST_RUNS = 16
_MOST_COLUMNS = 12
_WIDEST_NAME = 150.0
_NARROWEST_CAUSES = 70.0
_GAP = 3.0
_PAD = 5.0


class Chip(NamedTuple):
    """One value, or in a wide domain a run of them. ``left`` is measured from the first chip."""

    low: int
    high: int
    text: str
    left: float
    width: float


class Rows:
    """The declared variables, and then the auxiliary ones. Equal values share a column where that
    leaves few gaps, so that a Hall set or a column of the matching can be seen."""

    def __init__(self, outline: Outline, font: QFont) -> None:
        self.outline = outline
        self.metrics = metrics = QFontMetricsF(font)
        entries = outline.entries
        self.variables = [index for index, entry in enumerate(entries) if not entry.auxiliary]
        self.variables += [
            i for i, each in enumerate(entries) if each.auxiliary and each.domain.size > 1
        ]
        self.row_of = {index: row for row, index in enumerate(self.variables)}
        self.height = round(metrics.height() + 11)
        longest = sorted((entries[index].name for index in self.variables), key=len)[-8:]
        self.name_width = (
            min(max(map(metrics.horizontalAdvance, longest), default=0), _WIDEST_NAME) + 26
        )
        plain = (entries[index] for index in self.variables if not entries[index].names)
        domains = {entry.domain for entry in plain if entry.domain.size <= _MOST_CHIPS}
        axis = Domain.of_ranges(pair for domain in domains for pair in domain.ranges())
        roomy = max(_MOST_COLUMNS, 3 * max((domain.size for domain in domains), default=0) // 2)
        self._axis = {value: at for at, value in enumerate(axis)} if axis.size <= roomy else {}
        self._widths: dict[str, float] = {}
        self._number_width = max(map(self._width, map(str, self._axis)), default=0)
        self._named = self._named_columns()

    def chips(self, index: int, left: Domain) -> list[Chip]:
        entry = self.outline.entries[index]
        if entry.domain.size > _MOST_CHIPS:
            runs = sorted(left.ranges()[:_MOST_RUNS] + (entry.domain - left).ranges()[:_MOST_RUNS])
            return self._in_a_row(entry, runs[:_MOST_RUNS], len(runs) > _MOST_RUNS)
        if entry.names and self._named:
            return [self._named[value] for value in entry.domain]
        if entry.names or not self._axis:
            return self._in_a_row(entry, [(value, value) for value in entry.domain], False)
        width = self._number_width
        return [
            Chip(value, value, str(value), self._axis[value] * (width + _GAP), width)
            for value in entry.domain
        ]

    def area(self, chip: Chip, left: float, top: float) -> QRectF:
        return QRectF(left + chip.left, top + 2, chip.width, self.height - 4)

    def placed(
        self, index: int, domain: Domain, room: QRectF, left: float
    ) -> list[tuple[Chip, QRectF]]:
        """The chips in view. A variable's one value always is: it stops at the edge of ``room``."""
        every = [(chip, self.area(chip, left, room.top())) for chip in self.chips(index, domain)]
        shown = [(chip, area) for chip, area in every if area.intersects(room)]
        for chip, area in every if domain.fixed else ():
            if chip.low == domain.min and not room.contains(area):
                area.moveLeft(
                    max(min(area.left(), room.right() - area.width() - 4), room.left() + 2)
                )
                others = (pair for pair in shown if pair[0] != chip)
                return [*(pair for pair in others if not pair[1].intersects(area)), (chip, area)]
        return shown

    def paint_name(
        self, painter: QPainter, colours: Theme, scene: Scene, index: int, top: float
    ) -> None:
        entry = self.outline.entries[index]
        area = QRectF(12, top, self.name_width - 22, self.height)
        dim = colours.muted if entry.auxiliary else colours.text
        painter.setPen(dim if scene.domain(index) else colours.bad)
        draw_fitted(painter, area, entry.name, Qt.AlignmentFlag.AlignVCenter)

    def paint_chips(
        self, painter: QPainter, colours: Theme, scene: Scene, index: int, room: QRectF, left: float
    ) -> None:
        """Draw those that fall in ``room``."""
        domain, fresh = scene.domain(index), scene.fresh.get(index, Domain())
        for chip, area in self.placed(index, domain, room, left):
            alive, foreground = chip.low in domain, colours.text
            if not alive:
                just = bool(fresh.clip(chip.low, chip.high))
                fill = mixed_colours(colours).fresh if just else None
                foreground = colours.text if just else mixed_colours(colours).faint
            elif domain.fixed and index in scene.chosen:
                fill, foreground = colours.accent, colours.on_accent
            elif domain.fixed:
                fill, foreground = mixed_colours(colours).fixed, colours.accent
            else:
                fill = colours.raised
            if fill is not None:
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(fill)
                painter.drawRoundedRect(area, 5, 5)
            painter.setPen(foreground)
            painter.drawText(area, Qt.AlignmentFlag.AlignCenter, chip.text)
            if not alive and chip.low <= chip.high:
                reach, middle = self._width(chip.text) / 2 - 3, area.center()
                painter.setPen(QPen(mixed_colours(colours).strike, 1.2))
                painter.drawLine(QLineF(-reach, 3, reach, -3).translated(middle))

    def paint_causes(
        self, painter: QPainter, colours: Theme, scene: Scene, index: int, room: QRectF
    ) -> None:
        if room.width() > _NARROWEST_CAUSES and (words := scene.pruned_by(index)):
            draw_fitted(painter, room, f"by {words}", Qt.AlignmentFlag.AlignVCenter, colours.muted)

    def _named_columns(self) -> dict[int, Chip]:
        """A column for each named value, if they are few and all of one type."""
        pairs = {pair for entry in self.outline.entries for pair in entry.names.items()}
        names = dict(pairs)
        if not names or len(names) < len(pairs) or len(names) > _MOST_COLUMNS:
            return {}
        whole = Entry("", Domain.of(names), False, names)
        chips = self._in_a_row(whole, [(value, value) for value in whole.domain], False)
        return {chip.low: chip for chip in chips}

    def _in_a_row(self, entry: Entry, runs: list[tuple[int, int]], more: bool) -> list[Chip]:
        chips, left = [], 0.0
        for low, high in runs:
            text = entry.show(low) if low == high else f"{entry.show(low)}..{entry.show(high)}"
            chips.append(Chip(low, high, text, left, self._width(text)))
            left += chips[-1].width + _GAP
        beyond = entry.domain.max + 1
        return [*chips, Chip(beyond, beyond - 1, "…", left, self._width("…"))] if more else chips

    def _width(self, text: str) -> float:
        if text not in self._widths:
            self._widths[text] = max(
                self.height - 4, self.metrics.horizontalAdvance(text) + 2 * _PAD
            )
        return self._widths[text]
