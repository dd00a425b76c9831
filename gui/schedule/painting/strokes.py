"""The strokes that the parts of the chart share."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from copy import copy
from functools import cache, lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from ....puzzles.files.times import DAY
from ....puzzles.schedule.clock import MINUTES
from ....puzzles.schedule.working_time import WorkingTime
from ...toolkit.drawing import hatch
from ...toolkit.theme import LIGHT, Theme
from ..geometry import Geometry
from ..scene import Scene
from ..selection import Attention
from .layers import Layers
from .lettering import Lettering

DASHED = Qt.PenStyle.DashLine
_NARROWEST_DAY = 1.5
_NARROWEST_DAY_WITH_HOURS = 64
# Red is kept for what is wrong.
_CALM = [index for index in range(24) if 0.05 < LIGHT.series(index).hslHueF() < 0.85]


@lru_cache(maxsize=64)
def _breaks(working: WorkingTime, first: int, last: int, least: int) -> list[tuple[int, int]]:
    return [(start, stop) for start, stop in working.breaks(first, last) if stop - start >= least]


class Brushes:
    """One painting of one scene. A screen passes in what it keeps from one to the next."""

    def __init__(
        self,
        painter: QPainter,
        geometry: Geometry,
        theme: Theme,
        scene: Scene,
        attention: Attention,
        lettering: Lettering | None = None,
        layers: Layers | None = None,
    ) -> None:
        self.painter = painter
        self.geometry = geometry
        self.theme = theme
        self.scene = scene
        self.attention = attention
        self.lettering = lettering or Lettering(painter)
        self._layers = layers
        self._series = cache(theme.series)

    def fill_of(self, position: int) -> QColor:
        return self._series(_CALM[self.scene.colours[position] % len(_CALM)])

    def breaks(self, working: WorkingTime) -> list[tuple[int, int]]:
        """The time off that is in sight. From afar, nights are left out, and then all."""
        places, day = self.geometry, DAY // MINUTES[self.scene.schedule.clock.unit]
        if working.always or day * places.scale < _NARROWEST_DAY:
            return []
        first = max(int(places.time(places.left)) - day, 0)
        last = int(places.time(places.area.right())) + day + 1
        least = 0 if day * places.scale >= _NARROWEST_DAY_WITH_HOURS else day
        return _breaks(working, first, last, least)

    def layer(
        self,
        name: Hashable,
        area: QRectF,
        paint: Callable[[Brushes], None],
        shows: object = None,
        ground: QColor | None = None,
    ) -> None:
        """Paint a part that depends only on the time axis, the theme and what it ``shows``."""
        if self._layers is None:
            paint(self)
            return

        def paint_with(painter: QPainter) -> None:
            inner = copy(self)
            inner.painter = painter
            paint(inner)

        places = self.geometry
        timeline = self.scene.schedule.clock, places.left, places.origin, places.scale
        wanted = shows, timeline, self.scene.has_calendars, self.theme
        self._layers.draw(self.painter, name, wanted, area.toAlignedRect(), ground, paint_with)

    @contextmanager
    def clipped(self, area: QRectF) -> Iterator[None]:
        self.painter.save()
        self.painter.setClipRect(area)
        yield
        self.painter.restore()

    def text(self, area: QRectF, text: str, colour: QColor, *, right: bool = False) -> None:
        self.painter.setPen(colour)
        self.lettering.draw(self.painter, area, text, right=right)

    def box(self, area: QRectF, fill: QColor | None, pen: QPen | None, radius: float = 3) -> None:
        self.painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else fill)
        self.painter.setPen(Qt.PenStyle.NoPen if pen is None else pen)
        self.painter.drawRoundedRect(area, radius, radius)

    def polygon(self, points: list[QPointF], fill: QColor, pen: QPen | None = None) -> None:
        self.painter.setBrush(fill)
        self.painter.setPen(Qt.PenStyle.NoPen if pen is None else pen)
        self.painter.drawPolygon(points)

    def upright(self, x: float, band: QRectF, colour: QColor, width: int = 1) -> None:
        """A crisp line down ``band``."""
        self.painter.fillRect(
            QRectF(round(x - width / 2), band.top(), width, band.height()), colour
        )

    def level(self, y: float, band: QRectF, colour: QColor) -> None:
        self.painter.fillRect(QRectF(band.left(), round(y), band.width(), 1), colour)

    def hatch(self, area: QRectF, colour: QColor, *, crossed: bool = False) -> None:
        hatch(self.painter, area, colour, crossed=crossed)

    def between(self, band: QRectF, start: float, stop: float) -> QRectF:
        """The part of ``band`` from one time to another, at least a pixel wide."""
        left = self.geometry.x(start)
        return QRectF(left, band.top(), max(self.geometry.x(stop) - left, 1), band.height())
