"""Icons from the Material Design set, in the colours of the theme."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QColor, QIcon, QIconEngine, QPainter, QPixmap, QPixmapCache

from ...assets import FOLDER
from .theme import Theme, Tone, theme

# Icons keep these very objects, so changing one in place recolours icons that already exist.
_COLOURS = {
    name: QColor(getattr(theme(), name))
    for name in ("text", "muted", "accent", "on_accent", "good", "warning", "bad", "line")
}
_TONE_COLOURS = {Tone.GOOD: "good", Tone.WARNING: "warning", Tone.BAD: "bad"}


@cache
def _font() -> Any:
    """Only the one that we use: qtawesome would load a dozen, which the bundle leaves out."""
    import qtawesome  # after PySide6, so that it picks that binding

    folder = Path(qtawesome.__file__).with_name("fonts")
    names = (max(folder.glob(f"materialdesignicons6-*.{each}")).name for each in ("ttf", "json"))
    return qtawesome.IconicFont(("mdi6", *names))


class _Engine(QIconEngine):
    """Keeps the pixmaps that qtawesome would draw again whenever a button is repainted."""

    def __init__(self, name: str, colour: str) -> None:
        super().__init__()
        self._name, self._colour = name, colour
        self._drawn: QIcon = _font().icon(
            f"mdi6.{name}", color=_COLOURS[colour], color_disabled=_COLOURS["line"]
        )

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        colour = _COLOURS["line" if mode is QIcon.Mode.Disabled else self._colour]
        key, kept = f"icon {self._name} {size.width()} {size.height()} {colour.rgba()}", QPixmap()
        if not QPixmapCache.find(key, kept):
            kept = self._drawn.pixmap(size, 1.0, mode, state)
            QPixmapCache.insert(key, kept)
        return kept

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        size = rect.size() * painter.device().devicePixelRatioF()
        painter.drawPixmap(rect, self.pixmap(size, mode, state))

    def clone(self) -> QIconEngine:
        return _Engine(self._name, self._colour)


@cache
def icon(name: str, colour: str = "text") -> QIcon:
    """The icon called ``name``, in the theme's colour called ``colour``."""
    return QIcon(_Engine(name, colour))


def tone_icon(tone: Tone) -> QIcon:
    return icon(tone.value, _TONE_COLOURS.get(tone, "muted"))


def program_icon() -> QIcon:
    return QIcon(str(FOLDER / "gridwright.svg"))


def recolour(chosen: Theme) -> None:
    for name, colour in _COLOURS.items():
        colour.setRgba(getattr(chosen, name).rgba())
