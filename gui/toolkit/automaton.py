"""Draws a finite automaton as a state diagram."""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen

from ...core.constraints.regular.automaton import Automaton
from .theme import Theme, theme

MOST_STATES_DRAWN = 80
_ROUNDS = 80
_BENDS = (0.0, 0.14, -0.14, 0.26, -0.26, 0.4, -0.4)
_LABEL_PLACES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22)
_MOST_SYMBOLS = 4
_LONGEST_STEP = 240.0


class _Arc(NamedTuple):
    """All the transitions from one state to another. Points are complex numbers."""

    source: int
    target: int
    symbols: tuple[int, ...]
    curve: tuple[complex, complex, complex, complex]
    label: complex


class _Diagram(NamedTuple):
    radius: float
    places: list[complex]
    arcs: list[_Arc]


def paint_automaton(
    painter: QPainter,
    rect: QRectF,
    automaton: Automaton,
    symbol_name: Callable[[int], str] = str,
    *,
    current: Collection[int] = frozenset(),
    taken: Collection[tuple[int, int]] = frozenset(),
    symbol_colour: Callable[[int], QColor] | None = None,
    state_name: Callable[[int], str] = lambda state: str(state + 1),
) -> None:
    """Fit the diagram to ``rect``. The ``current`` states are lit, and so are the ``taken``
    ``(state, symbol)`` transitions. Accepting states have a double ring."""
    colours = theme()
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    if automaton.size > MOST_STATES_DRAWN:
        painter.setPen(colours.muted)
        text = f"The automaton has {automaton.size:,} states, which are too many to draw."
        painter.drawText(rect, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, text)
        painter.restore()
        return
    diagram = _lay_out(automaton, rect.width(), rect.height())
    painter.translate(rect.topLeft())
    font = QFont(painter.font())
    font.setPixelSize(round(min(13, max(9, diagram.radius * 0.75))))
    painter.setFont(font)
    for arc in diagram.arcs:
        lit = any((arc.source, symbol) in taken for symbol in arc.symbols)
        colour = colours.accent if lit else colours.tint(colours.muted, 0.75)
        _paint_arrow(painter, arc.curve, colour, 2.4 if lit else 1.2)
    tip = diagram.places[automaton.start] - diagram.radius
    _paint_arrow(painter, (tip - 22, tip - 15, tip - 8, tip), colours.text, 1.6)
    for state, place in enumerate(diagram.places):
        centre, radius = _point(place), diagram.radius
        painter.setPen(QPen(colours.strong_line, 1.2))
        painter.setBrush(colours.tint(colours.light, 0.6) if state in current else colours.surface)
        painter.drawEllipse(centre, radius, radius)
        if state in automaton.accepting:
            painter.drawEllipse(centre, radius - 3, radius - 3)
        painter.setPen(colours.text)
        box = QRectF(centre.x() - 40, centre.y() - 20, 80, 40)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, state_name(state))
    for arc in diagram.arcs:
        shown = arc.symbols[: _MOST_SYMBOLS - (len(arc.symbols) > _MOST_SYMBOLS)]
        chips = [
            (symbol_name(each), symbol_colour(each) if symbol_colour else colours.raised)
            for each in shown
        ]
        if more := len(arc.symbols) - len(shown):
            chips.append((f"+{more}", colours.raised))
        _paint_chips(painter, arc.label, chips, colours)
    painter.restore()


def _paint_arrow(painter: QPainter, curve: Iterable[complex], colour: QColor, width: float) -> None:
    start, first, second, end = curve
    back = _unit(second - end) * (6 + width * 1.5)
    path = QPainterPath(_point(start))
    path.cubicTo(_point(first), _point(second), _point(end + back * 0.8))
    painter.strokePath(path, QPen(colour, width))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawPolygon([_point(end + back * turn) for turn in (0, 1 + 0.42j, 1 - 0.42j)])


def _paint_chips(
    painter: QPainter, centre: complex, chips: list[tuple[str, QColor]], colours: Theme
) -> None:
    metrics = QFontMetricsF(painter.font())
    height = metrics.height() + 1
    widths = [max(height, metrics.horizontalAdvance(text) + 7) for text, _ in chips]
    left = centre.real - sum(widths) / 2
    for (text, fill), width in zip(chips, widths, strict=True):
        box = QRectF(left, centre.imag - height / 2, width, height)
        painter.setPen(QPen(colours.surface, 1))
        painter.setBrush(fill)
        painter.drawRoundedRect(box, 4, 4)
        painter.setPen(colours.text)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
        left += width


@lru_cache(maxsize=16)
def _lay_out(automaton: Automaton, width: float, height: float) -> _Diagram:
    radius = min(19.0, max(8.0, math.sqrt(max(1.0, width * height) / automaton.size) / 7))
    places = _fitted(_arranged(automaton), width, height, margin=radius * 2.6 + 12)
    middle = sum(places) / len(places)
    joined: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for state, row in enumerate(automaton.transitions):
        for symbol, target in row.items():
            joined[state, target].append(symbol)
    arcs: list[_Arc] = []
    for (source, target), symbols in joined.items():
        start, end = places[source], places[target]
        if source == target:
            outward = -1j if start.imag <= middle.imag + 1 else 1j
            left, right = (outward * cmath.rect(radius, turn) for turn in (-0.55, 0.55))
            curve = (start + left, start + left * 3.2, start + right * 3.2, start + right)
            arcs.append(_Arc(source, target, tuple(symbols), curve, _along(curve, 0.5)))
            continue
        # Arcs between the same two states both keep to their right, so they never coincide.
        bends = [bend for bend in _BENDS if bend > 0 or (target, source) not in joined]
        others = [place for at, place in enumerate(places) if at not in (source, target)]
        curves = (_bent(start, end, bend, radius) for bend in bends)
        curve = max(curves, key=lambda each: _clearance(each, others, radius * 1.7))
        busy = [*places, *(arc.label for arc in arcs)]
        spots = (_along(curve, share) for share in _LABEL_PLACES)
        label = max(spots, key=lambda spot: min(36, *(abs(spot - other) for other in busy)))
        arcs.append(_Arc(source, target, tuple(symbols), curve, label))
    return _Diagram(radius, places, arcs)


@lru_cache(maxsize=16)
def _arranged(automaton: Automaton) -> list[complex]:
    """Distances on the page follow distances in the graph, by stress majorisation (Gansner, Koren
    and North, 2004). The result lies lengthwise, with the start towards the left."""
    distances = _distances(automaton)
    states = range(automaton.size)
    places = [complex(distances[automaton.start][at], math.sin(at * 2.4) / 2) for at in states]
    for _ in range(_ROUNDS if automaton.size > 1 else 0):
        for state in states:
            pulls = [
                (distance**-2, places[other] + distance * _unit(places[state] - places[other]))
                for other, distance in enumerate(distances[state])
                if other != state
            ]
            places[state] = sum(w * place for w, place in pulls) / sum(w for w, _ in pulls)
    middle = sum(places) / len(places)
    axis = _unit(cmath.sqrt(sum((place - middle) ** 2 for place in places)))
    places = [(place - middle) / axis for place in places]
    return [-place for place in places] if places[automaton.start].real > 0 else places


def _distances(automaton: Automaton) -> list[list[int]]:
    """Along transitions in either direction. States that are not joined are kept a little apart."""
    neighbours = [set(row.values()) for row in automaton.transitions]
    for state, row in enumerate(automaton.transitions):
        for target in row.values():
            neighbours[target].add(state)
    table = []
    for source in range(automaton.size):
        found, waiting = {source: 0}, [source]
        for state in waiting:
            for other in neighbours[state] - found.keys():
                found[other] = found[state] + 1
                waiting.append(other)
        table.append([found.get(state, 3) for state in range(automaton.size)])
    return table


def _fitted(places: list[complex], width: float, height: float, margin: float) -> list[complex]:
    def spread(values: list[float], room: float) -> list[float]:
        low, high = min(values), max(values)
        scale = min(_LONGEST_STEP, max(0.0, room - 2 * margin) / max(high - low, 1e-6))
        return [room / 2 + (value - (low + high) / 2) * scale for value in values]

    along, across = [place.real for place in places], [place.imag for place in places]
    if height > 1.3 * width:
        along, across = across, along
    return list(map(complex, spread(along, width), spread(across, height)))


def _bent(
    start: complex, end: complex, bend: float, radius: float
) -> tuple[complex, complex, complex, complex]:
    control = (start + end) / 2 + (end - start) * bend * 1j
    start, end = (place + _unit(control - place) * radius for place in (start, end))
    return start, (start + 2 * control) / 3, (end + 2 * control) / 3, end


def _clearance(curve: Iterable[complex], others: list[complex], enough: float) -> float:
    points = [_along(curve, step / 12) for step in range(1, 12)]
    return min([enough, *(abs(point - other) for point in points for other in others)])


def _along(curve: Iterable[complex], share: float) -> complex:
    start, first, second, end = curve
    rest = 1 - share
    return rest**3 * start + 3 * rest * share * (rest * first + share * second) + share**3 * end


def _unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-9 else 1


def _point(place: complex) -> QPointF:
    return QPointF(place.real, place.imag)
