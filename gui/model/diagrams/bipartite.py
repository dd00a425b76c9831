"""Variables on one side and values on the other: the value graph, and the flow network."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QPainter, QPen

from ....core import AllDifferent, AtMostEach, Domain, Variable
from ....core.base.english import listing
from ....core.base.reason import Domains
from ....core.base.wording import names, shown
from ....core.constraints.counting.cardinality import Occurrences
from ....core.constraints.counting.filtering import crowded_values
from ...toolkit.theme import theme
from .assignment import MOST_NODES, Assignment
from .diagram import NODE, Diagram, Stroke, box_at, draw_arrow, draw_node, width_of

_GAP = 6.0
_PADDING = 12.0
_LEAST_EDGE = 80.0
_MOST_PITCH = 44.0
_MOST_ARROWS = 36
_MOST_GROUPS_TOLD = 3
_MOST_LENGTH = 420.0


class _Bipartite(Diagram):
    """Two ranks of nodes. They are columns or rows, whichever fits the room better."""

    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment
        self.widths = [
            max(NODE, width_of(each.name for each in assignment.variables) + _PADDING),
            max(NODE, width_of(assignment.labels) + _PADDING),
        ]
        self.counts = [len(assignment.variables), len(assignment.labels)]
        self.in_columns = True

    def margins(self) -> tuple[float, float]:
        """The room kept before the variables and after the values."""
        return 0.0, 0.0

    def arrange(self, room: QSizeF) -> QSizeF:
        def fit(in_columns: bool) -> float:
            self.in_columns = in_columns
            size = self._least_size()
            return min(1.0, room.width() / size.width(), room.height() / size.height())

        self.in_columns = fit(True) >= fit(False)
        return self._least_size()

    def boxes(self, area: QRectF, rank: int) -> list[QRectF]:
        """Where the nodes of the variables (rank 0) or of the values (rank 1) go."""
        before, after = self.margins()
        half = self._depth(rank) / 2
        along = before + half if rank == 0 else self.length(area) - after - half
        breadth = area.height() if self.in_columns else area.width()
        count = self.counts[rank]
        pitch = min(breadth / max(1, count), self._pitch(rank) + _MOST_PITCH)
        offsets = [(at - (count - 1) / 2) * pitch for at in range(count)]
        return [box_at(self.point(area, along, offset), self.widths[rank]) for offset in offsets]

    def length(self, area: QRectF) -> float:
        """The extent in the direction of the edges."""
        available = area.width() if self.in_columns else area.height()
        return min(available, _MOST_LENGTH + sum(self.margins()))

    def point(self, area: QRectF, along: float, offset: float) -> QPointF:
        along -= self.length(area) / 2
        return area.center() + (
            QPointF(along, offset) if self.in_columns else QPointF(offset, along)
        )

    def port(self, box: QRectF, side: int) -> QPointF:
        """Where lines meet a node: on the side that faces on (1) or back (-1)."""
        reach = QPointF(box.width(), 0) if self.in_columns else QPointF(0, box.height())
        return box.center() + reach * (side / 2)

    def paint(self, painter: QPainter, area: QRectF) -> None:
        assignment = self.assignment
        variables, slots = self.boxes(area, 0), self.boxes(area, 1)
        arrows = sum(edge[2] is not Stroke.GONE for edge in assignment.edges) <= _MOST_ARROWS
        for at, slot, stroke in assignment.edges:
            ends = [self.port(variables[at], 1), self.port(slots[slot], -1)]
            head = self.arrowhead(stroke) if arrows else 0.0
            start, end = ends if head >= 0 else ends[::-1]
            draw_arrow(painter, start, end, stroke.pen(), abs(head))
        for at, box in enumerate(variables):
            fill, outline = _look(self._group_of_variable(at), assignment.blames_variable(at))
            draw_node(painter, box, assignment.variables[at].name, fill, outline, corner=5)
        for slot, box in enumerate(slots):
            fill, outline = _look(assignment.group_of(slot), assignment.blames_slot(slot))
            draw_node(painter, box, assignment.labels[slot], fill, outline)

    def arrowhead(self, stroke: Stroke) -> float:
        """How far along an edge its arrowhead is: negative if it points back, 0 if it has none."""
        return 0.0

    def keys(self, meanings: dict[Stroke, str]) -> list[tuple[QPen | QColor, str]]:
        keys: list[tuple[QPen | QColor, str]] = [(s.pen(), text) for s, text in meanings.items()]
        return [*keys, (Stroke.GONE.pen(), "removed"), (theme().series(0), "component")]

    def _group_of_variable(self, position: int) -> int:
        return self.assignment.group_of(self.assignment.flow.chosen[position])

    def _depth(self, rank: int) -> float:
        return self.widths[rank] if self.in_columns else NODE

    def _pitch(self, rank: int) -> float:
        return (NODE if self.in_columns else self.widths[rank]) + _GAP

    def _least_size(self) -> QSizeF:
        length = self._depth(0) + self._depth(1) + _LEAST_EDGE + sum(self.margins())
        breadth = max(max(1, self.counts[rank]) * self._pitch(rank) for rank in range(2))
        return QSizeF(length, breadth) if self.in_columns else QSizeF(breadth, length)


def _look(group: int, blamed: bool) -> tuple[QColor, QPen]:
    colours = theme()
    if blamed:
        return colours.tint(colours.bad), QPen(colours.bad, 2.4)
    return colours.series(group) if group >= 0 else colours.surface, QPen(colours.muted, 1)


def _capacities(
    variables: Sequence[Variable], domains: Domains, capacity: int
) -> dict[int, tuple[int, int]]:
    """Every value, so that the picture keeps still, or if they are many, those that can fill."""
    values = Domain.of_ranges(run for each in variables for run in each.domain.ranges())
    if values.size > MOST_NODES:
        values = Domain.of(crowded_values([domains(each) for each in variables], capacity))
    return dict.fromkeys(values, (0, capacity))


class ValueGraph(_Bipartite):
    """Alldifferent: a maximum matching, and the components of the graph that it orients."""

    def __init__(self, constraint: AllDifferent, domains: Domains) -> None:
        scope = constraint.scope
        assignment = Assignment(scope, domains, _capacities(scope, domains, 1))
        super().__init__(assignment)
        if not assignment.feasible:
            self.caption = f"No matching covers every variable: {assignment.failure}."
            return
        self.caption = "The matching gives every variable a value of its own."
        hall_sets = [
            f"{names(members)} use up {listing(shown(members, value) for value in values)}"
            for members, values in assignment.closed_groups()
            if 1 < len(members) < len(scope)
        ]
        if hall_sets:
            self.caption += f" Hall sets: {'; '.join(hall_sets[:_MOST_GROUPS_TOLD])}."
        if doomed := assignment.doomed():
            self.caption += f" No such matching has {doomed}: those edges join two components."
        else:
            self.caption += " Each edge left is in some such matching."

    def legend(self) -> list[tuple[QPen | QColor, str]]:
        return self.keys(
            {
                Stroke.CHOSEN: "matching",
                Stroke.POSSIBLE: "possible",
                Stroke.DOOMED: "must go",
            }
        )

    def arrowhead(self, stroke: Stroke) -> float:
        return {Stroke.CHOSEN: 0.3, Stroke.GONE: 0.0}.get(stroke, -0.26)


class FlowNetwork(_Bipartite):
    """Global cardinality: a unit from the source through each variable and a value to the sink."""

    def __init__(self, constraint: Occurrences, domains: Domains) -> None:
        def lenient(variable: Variable) -> Domain:
            return domains(variable) or variable.domain

        variables = constraint.variables
        limits = constraint.limits(lenient)
        if isinstance(constraint, AtMostEach):
            limits = _capacities(variables, domains, constraint.capacity)
        assignment = Assignment(variables, domains, limits)
        super().__init__(assignment)
        flow = assignment.flow
        self.amounts = [
            f"{load} in {low}..{high}"
            for load, low, high in zip(flow.loads, flow.lows, flow.highs, strict=True)
        ][: len(assignment.labels)]
        self.amount_width = width_of(self.amounts) + _GAP
        self.caption = (
            "Each variable sends one unit to a value, and each value passes on an amount within"
            " its limits."
        )
        if not assignment.feasible:
            self.caption = f"No flow keeps within the limits: {assignment.failure}."
        elif doomed := assignment.doomed():
            self.caption += f" No such flow has {doomed}."
        else:
            self.caption += " Each arc left is in some such flow."

    def legend(self) -> list[tuple[QPen | QColor, str]]:
        return self.keys(
            {Stroke.CHOSEN: "flow", Stroke.POSSIBLE: "possible", Stroke.DOOMED: "must go"}
        )

    def margins(self) -> tuple[float, float]:
        return NODE + 32, NODE + 36 + (self.amount_width if self.in_columns else NODE)

    def paint(self, painter: QPainter, area: QRectF) -> None:
        colours, flow = theme(), self.assignment.flow
        source = box_at(self.point(area, NODE / 2, 0), NODE)
        sink = box_at(self.point(area, self.length(area) - NODE / 2, 0), NODE)
        for at, box in enumerate(self.boxes(area, 0)):
            pen = _carrying(int(flow.chosen[at] >= 0))
            draw_arrow(painter, self.port(source, 1), self.port(box, -1), pen)
        step = (
            QPointF(self.amount_width / 2 + 8, 0) if self.in_columns else QPointF(0, NODE / 2 + 5)
        )
        for slot, box in enumerate(self.boxes(area, 1)):
            amount = box_at(self.port(box, 1) + step, self.amount_width, NODE - 6)
            pen = _carrying(flow.loads[slot])
            draw_arrow(painter, self.port(box, 1), amount.center(), pen)
            draw_arrow(painter, self.port(amount, 1), self.port(sink, -1), pen)
            draw_node(
                painter, amount, self.amounts[slot], colours.raised, QPen(colours.line), corner=3
            )
        for box, name in [(source, "s"), (sink, "t")]:
            draw_node(painter, box, name, colours.raised, QPen(colours.strong_line, 1.4))
        super().paint(painter, area)

    def arrowhead(self, stroke: Stroke) -> float:
        return 0.3 if stroke is Stroke.CHOSEN else 0.0

    def _pitch(self, rank: int) -> float:
        pitch = super()._pitch(rank)
        return pitch if self.in_columns or rank == 0 else max(pitch, self.amount_width + _GAP)


def _carrying(units: int) -> QPen:
    return QPen(theme().accent, min(1.0 + 0.7 * units, 4.5)) if units else Stroke.POSSIBLE.pen()
