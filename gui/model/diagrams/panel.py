"""The widget that shows the picture of a constraint, with a key and a caption."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from ....core import AllDifferent, Constraint, Cumulative, Regular
from ....core.base.reason import Domains
from ....core.constraints.counting.cardinality import Occurrences
from ...toolkit.canvas import Canvas
from ...toolkit.controls import Segments, label, plain_tip, row_of
from ...toolkit.theme import theme
from .bipartite import FlowNetwork, ValueGraph
from .diagram import Diagram, TooLargeError, draw_text, width_of
from .layers import AutomatonPicture, LayeredGraph
from .profile import ResourceProfile

_INVITATION = (
    "Select an alldifferent, global cardinality, regular, cumulative or disjunctive constraint"
    " to see what its propagator sees."
)
_UNBROKEN_EQUALS = "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}"
_MOST_ENLARGEMENT = 1.3
_LEAST_HEIGHT_WITH_WORDS = 270
_ZOOM_HINT = "Double-click or Ctrl+wheel to zoom, and drag to move."
_SAMPLE = 16.0
_LINE = 18


def has_picture(constraint: Constraint | None) -> bool:
    return isinstance(constraint, AllDifferent | Occurrences | Regular | Cumulative)


class ConstraintPicture(QWidget):
    """Call :meth:`show_constraint` whenever the selection or the domains change."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setAccessibleName("Picture of the constraint")
        self.setMinimumSize(180, 150)
        self.title = label(role="heading", wrap=False)
        self.aspect = Segments("Picture", {LayeredGraph: "Layers", AutomatonPicture: "Automaton"})
        self.aspect.changed.connect(self._switch)
        self.header = row_of(self.title, None, self.aspect)
        self.canvas = _Sheet()
        self.legend = _Legend()
        self.caption = label(role="muted")
        self.caption.setAlignment(Qt.AlignmentFlag.AlignTop)
        # Room for a caption of the usual length, so that the picture keeps still as it changes.
        self.caption.setMinimumHeight(3 * self.caption.fontMetrics().lineSpacing())
        layout = QVBoxLayout(self)
        layout.setContentsMargins(10, 6, 10, 6)
        layout.setSpacing(4)
        layout.addWidget(self.header)
        layout.addWidget(self.canvas, 1)
        layout.addWidget(self.legend)
        layout.addWidget(self.caption)
        self._constraint: Constraint | None = None
        self._domains: Domains = lambda variable: variable.domain
        self._refresh()

    def show_constraint(self, constraint: Constraint | None, domains: Domains) -> None:
        """Draw ``constraint`` within ``domains``, which are read at once and may be empty."""
        if constraint is not self._constraint:
            self.canvas.zoom = 1.0
        scope = constraint.scope if constraint is not None and has_picture(constraint) else ()
        self._constraint = constraint
        self._domains = {variable: domains(variable) for variable in scope}.__getitem__
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_room()

    def _share_room(self) -> None:
        """When room is short the diagram gets it, and the caption becomes its tooltip."""
        roomy = self.height() >= _LEAST_HEIGHT_WITH_WORDS
        self.caption.setVisible(roomy)
        self.header.setVisible(roomy or isinstance(self._constraint, Regular))
        told = "" if roomy else self.caption.text()
        self.canvas.setToolTip(plain_tip(f"{told}\n{_ZOOM_HINT}".strip()))

    def _switch(self) -> None:
        self.canvas.zoom = 1.0
        self._refresh()

    def _choose(self) -> tuple[str, Callable[[Domains], Diagram] | None]:
        constraint = self._constraint
        if isinstance(constraint, AllDifferent):
            return "Value graph", partial(ValueGraph, constraint)
        if isinstance(constraint, Occurrences):
            return "Flow network", partial(FlowNetwork, constraint)
        if isinstance(constraint, Cumulative):
            return "Resource profile", partial(ResourceProfile, constraint)
        if isinstance(constraint, Regular) and self.aspect.value is LayeredGraph:
            return "Layered graph", partial(LayeredGraph, constraint)
        if isinstance(constraint, Regular):
            return "Automaton", partial(AutomatonPicture, constraint)
        return "", None

    def _refresh(self) -> None:
        title, build = self._choose()
        diagram, notice = None, _INVITATION
        try:
            diagram = build(self._domains) if build else None
        except TooLargeError as error:
            notice = f"With {error}, this is too large to draw."
        self.title.setText(title)
        self.aspect.setVisible(isinstance(self._constraint, Regular))
        self.caption.setText(diagram.caption.replace(" = ", _UNBROKEN_EQUALS) if diagram else "")
        self.canvas.show_diagram(diagram, notice)
        self.legend.show_diagram(diagram)
        self._share_room()


class _Sheet(Canvas):
    """A diagram stretches to fill it, and shrinks only when it would not fit."""

    margin = 8.0
    most_scale = 3.0
    pan_buttons = Qt.MouseButton.LeftButton | Qt.MouseButton.MiddleButton

    def __init__(self) -> None:
        super().__init__()
        self.diagram: Diagram | None = None
        self.notice = ""
        self.setMinimumSize(160, 60)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName("Diagram")

    def show_diagram(self, diagram: Diagram | None, notice: str) -> None:
        self.diagram, self.notice = diagram, notice
        self.setAccessibleDescription(diagram.caption if diagram else notice)
        self.update()

    def content_rect(self) -> QRectF:
        room = QSizeF(self.size()) - QSizeF(2 * self.margin, 2 * self.margin)
        least = self.diagram.arrange(room) if self.diagram else room
        fit = min(room.width() / least.width(), room.height() / least.height())
        # It grows only once there is room to spare, since stretching reads better than large type.
        scale = fit if fit < 1 else min(_MOST_ENLARGEMENT, max(1.0, fit / 1.5))
        return QRectF(QPointF(), room / scale)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.zoom > 1:
            self.zoom_to_fit()
        else:
            self.zoom_by(max(2.0, 1 / self.scale()), event.position())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme().surface)
            painter.drawRoundedRect(self.rect(), 6, 6)
            if self.diagram is None:
                painter.setPen(theme().muted)
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(16, 0, -16, 0), flags, self.notice)
            else:
                painter.setTransform(self.transform())
                self.diagram.paint(painter, self.content_rect())


class _Legend(QWidget):
    """Samples of a diagram's lines and fills with their meanings, wrapped like text."""

    def __init__(self) -> None:
        super().__init__()
        self._diagram: Diagram | None = None
        policy = QSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Minimum)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def show_diagram(self, diagram: Diagram | None) -> None:
        self._diagram = diagram
        self.updateGeometry()
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(160, 0)

    def heightForWidth(self, width: int) -> int:
        return max((round(box.bottom()) for box, _, _ in self._places(width)), default=0)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for box, sample, text in self._places(self.width()):
                start = QPointF(box.left() + 2, box.center().y())
                if isinstance(sample, QPen):
                    painter.setPen(sample)
                    painter.drawLine(start, start + QPointF(_SAMPLE - 2, 0))
                else:
                    painter.setPen(QPen(theme().muted, 0.7))
                    painter.setBrush(sample)
                    painter.drawRoundedRect(QRectF(start.x(), start.y() - 5, _SAMPLE - 2, 10), 2, 2)
                words = box.adjusted(_SAMPLE + 5, 0, 0, 0)
                draw_text(painter, words, text, theme().muted, Qt.AlignmentFlag.AlignLeft)

    def _places(self, width: int) -> Iterator[tuple[QRectF, QPen | QColor, str]]:
        x = y = 0.0
        for sample, text in self._diagram.legend() if self._diagram else ():
            needed = _SAMPLE + 5 + width_of([text])
            if x and x + needed > width:
                x, y = 0.0, y + _LINE
            yield QRectF(x, y, needed, _LINE), sample, text
            x += needed + 6
