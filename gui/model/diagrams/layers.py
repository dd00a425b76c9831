"""Regular: the automaton, and the layered graph that unrolls it along the variables."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from ....core import Domain, Regular
from ....core.base.english import counted, listing
from ....core.base.reason import Domains
from ....core.base.wording import shown, values_of
from ...toolkit.automaton import paint_automaton
from ...toolkit.theme import theme
from .diagram import NODE, Diagram, Stroke, TooLargeError, box_at, draw_node, draw_text, width_of

_MOST_STATES = 40
_MOST_LAYERS = 100
_MOST_ARCS = 4000
_MOST_SYMBOLS_IN_LEGEND = 8
_LEAST_STEP = 46.0
_MOST_ROW = 64.0
_HEADING = 20.0
_STATE = 20.0
_BOW = 28.0
_ROOM_FOR_LABEL = 11.0

Arc = tuple[int, int, int]


class _Pattern(Diagram):
    def __init__(self, constraint: Regular) -> None:
        self.automaton = constraint.automaton
        self.variables = constraint.scope
        if self.automaton.size > _MOST_STATES:
            raise TooLargeError(f"{self.automaton.size:,} states")

    def symbol_name(self, symbol: int) -> str:
        return shown(self.variables, symbol)

    def symbol_fill(self, symbol: int) -> QColor:
        return theme().series(self.automaton.alphabet.index(symbol))

    def symbol_colour(self, symbol: int) -> QColor:
        """The hue of its fill, at a strength that shows in a thin line."""
        hue = self.symbol_fill(symbol).hslHueF()
        return QColor.fromHslF(hue, 0.72, 0.66 if theme().dark else 0.40)


class AutomatonPicture(_Pattern):
    """The automaton, with the state that the decided variables at the front lead to."""

    def __init__(self, constraint: Regular, domains: Domains) -> None:
        super().__init__(constraint)
        word: list[int] = []
        for variable in self.variables:
            if not domains(variable).fixed:
                break
            word.append(domains(variable).min)
        states = self.automaton.run(word)
        self.current = frozenset(states[-1:])
        self.caption = "The variables, in order, must lead from the start to a double circle."
        if len(states) <= len(word):
            stuck = self.variables[len(states) - 1]
            value = stuck.show(domains(stuck).min)
            self.caption += f" The marked state has no move for {stuck.name} = {value}."
        elif word:
            self.caption += (
                f" After {self.variables[len(word) - 1].name} it is in the marked state."
            )

    def arrange(self, room: QSizeF) -> QSizeF:
        return QSizeF(240 + 20 * self.automaton.size, 190 + 14 * self.automaton.size)

    def paint(self, painter: QPainter, area: QRectF) -> None:
        paint_automaton(
            painter,
            area,
            self.automaton,
            self.symbol_name,
            current=self.current,
            symbol_colour=self.symbol_fill,
        )


class LayeredGraph(_Pattern):
    """The arcs that the forward pass reaches, and those of them that the backward pass keeps."""

    def __init__(self, constraint: Regular, domains: Domains) -> None:
        super().__init__(constraint)
        if len(self.variables) > _MOST_LAYERS:
            raise TooLargeError(f"{len(self.variables):,} variables")
        self.reached: list[list[Arc]] = []
        self.states = [{self.automaton.start}]
        for variable in self.variables:
            domain = domains(variable)
            arcs = [
                (state, symbol, following)
                for state in sorted(self.states[-1])
                for symbol, following in self.automaton.transitions[state].items()
                if symbol in domain
            ]
            self.reached.append(arcs)
            self.states.append({following for _, _, following in arcs})
        if (total := sum(map(len, self.reached))) > _MOST_ARCS:
            raise TooLargeError(f"{total:,} arcs")
        self.kept = [set(arcs) for arcs in constraint.graph(domains)]
        self.caption = self._caption(domains)

    def legend(self) -> list[tuple[QPen | QColor, str]]:
        symbols = self.automaton.alphabet
        keys: list[tuple[QPen | QColor, str]] = [
            (QPen(self.symbol_colour(symbol), 2.2), self.symbol_name(symbol))
            for symbol in symbols[:_MOST_SYMBOLS_IN_LEGEND]
        ]
        return [*keys, (Stroke.GONE.pen(), "dead end")]

    def arrange(self, room: QSizeF) -> QSizeF:
        step = max(_LEAST_STEP, width_of(each.name for each in self.variables) + 2)
        return QSizeF(step * len(self.variables) + NODE, _HEADING + 30 * self.automaton.size)

    def paint(self, painter: QPainter, area: QRectF) -> None:
        colours = theme()
        step = (area.width() - NODE) / max(1, len(self.variables))
        row = min(_MOST_ROW, (area.height() - _HEADING) / self.automaton.size)
        top = area.center().y() - (row * self.automaton.size - _HEADING) / 2

        def place(layer: int, state: int) -> QPointF:
            return QPointF(area.left() + NODE / 2 + layer * step, top + (state + 0.5) * row)

        for layer, variable in enumerate(self.variables):
            heading = QRectF(place(layer, 0).x(), top - _HEADING, step, _HEADING)
            if layer % 2 == 0:
                band = heading.adjusted(0, 0, 0, row * self.automaton.size)
                painter.fillRect(band, colours.tint(colours.muted, 0.07))
            draw_text(painter, heading, variable.name, colours.text)
            self._arcs(painter, layer, place, step)
        for layer, states in enumerate(self.states):
            for state in states:
                self._state(painter, place(layer, state), layer, state)

    def _arcs(
        self, painter: QPainter, layer: int, place: Callable[[int, int], QPointF], step: float
    ) -> None:
        """Arcs between the same two states bow apart. Each has its value on it if there is room."""
        bundles: dict[tuple[int, int], list[int]] = {}
        for state, symbol, following in self.reached[layer]:
            bundles.setdefault((state, following), []).append(symbol)
        labelled = []
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for (state, following), symbols in bundles.items():
            start, end = place(layer, state), place(layer + 1, following)
            spacing = min(_BOW, 2 * _BOW / len(symbols))
            for at, symbol in enumerate(symbols):
                bow = QPointF(0, (at - (len(symbols) - 1) / 2) * spacing)
                path = QPainterPath(start)
                path.quadTo((start + end) / 2 + bow, end)
                if (state, symbol, following) in self.kept[layer]:
                    painter.strokePath(path, QPen(self.symbol_colour(symbol), 2))
                    labelled.append((path, symbol))
                else:
                    painter.strokePath(path, Stroke.GONE.pen())
        taken: list[QRectF] = []
        for path, symbol in labelled if len(labelled) * _ROOM_FOR_LABEL <= step else ():
            name = self.symbol_name(symbol)
            width = width_of([name]) + 3
            boxes = [box_at(path.pointAtPercent(share), width, 14) for share in (0.5, 0.36, 0.64)]
            free = [box for box in boxes if not any(box.intersects(other) for other in taken)]
            if free and width <= step - _STATE:
                taken.append(free[0])
                outline = QPen(theme().surface)
                draw_node(painter, free[0], name, self.symbol_fill(symbol), outline, corner=4)

    def _state(self, painter: QPainter, centre: QPointF, layer: int, state: int) -> None:
        colours = theme()
        alive = any(arc[2] == state for arc in self.kept[layer - 1]) if layer else all(self.kept)
        outline = QPen(colours.strong_line, 1.3) if alive else QPen(colours.line, 1)
        if layer == len(self.variables) and state in self.automaton.accepting:
            draw_node(
                painter,
                box_at(centre, NODE + 2, NODE + 2),
                "",
                colours.surface,
                outline,
                corner=NODE,
            )
        box = box_at(centre, _STATE, _STATE)
        draw_node(painter, box, str(state + 1), colours.surface, outline, faint=not alive)

    def _caption(self, domains: Domains) -> str:
        if not all(self.kept):
            return "No path leads from the start to an accepting state."
        paths = {self.automaton.start: 1}
        unsupported = []
        for variable, arcs in zip(self.variables, self.kept, strict=True):
            before, paths = paths, {}
            for state, _, following in arcs:
                paths[following] = paths.get(following, 0) + before[state]
            if lost := domains(variable) - Domain.of(arc[1] for arc in arcs):
                unsupported.append(f"{variable.name} = {values_of(variable, lost)}")
        caption = "A column holds the states that can be reached, and each path across is an"
        caption += f" accepted word: {counted(sum(paths.values()), 'path')} left."
        if unsupported:
            caption += f" None of them has {listing(unsupported, 'or')}."
        return caption
