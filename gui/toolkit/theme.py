"""Every colour of the program, light and dark."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from PySide6.QtGui import QColor


class Tone(Enum):
    """What a piece of news means. Each has an icon as well as a colour."""

    NEUTRAL = "information-outline"
    BUSY = "timer-sand"
    GOOD = "check-circle-outline"
    WARNING = "alert-outline"
    BAD = "close-octagon-outline"


@dataclass(frozen=True)
class Theme:
    dark: bool
    window: QColor
    """Behind the problem."""
    surface: QColor
    """Panels, cards, and the paper that a problem is drawn on."""
    raised: QColor
    """A quiet fill on the surface: headers, hovered rows, peers."""
    line: QColor
    strong_line: QColor
    text: QColor
    muted: QColor
    accent: QColor
    on_accent: QColor
    good: QColor
    warning: QColor
    bad: QColor
    light: QColor
    """What is being pointed at, and what an edit or a step has just pruned."""

    def tone(self, tone: Tone) -> QColor:
        colours = {Tone.GOOD: self.good, Tone.WARNING: self.warning, Tone.BAD: self.bad}
        return colours.get(tone, self.muted)

    def tint(self, colour: QColor, strength: float = 0.16) -> QColor:
        """An opaque wash of ``colour`` over the surface."""
        return blend(self.surface, colour, strength)

    def series(self, index: int) -> QColor:
        """A fill for the ``index``-th of many things. ``text`` is readable on all of them."""
        hue = (0.58 + index * 0.381966) % 1  # the golden angle keeps neighbours apart
        shade = index // 8 % 3
        if self.dark:
            return QColor.fromHslF(hue, 0.42, (0.31, 0.23, 0.38)[shade])
        return QColor.fromHslF(hue, 0.68, (0.81, 0.89, 0.72)[shade])


def blend(under: QColor, over: QColor, strength: float) -> QColor:
    return QColor.fromRgbF(
        under.redF() + (over.redF() - under.redF()) * strength,
        under.greenF() + (over.greenF() - under.greenF()) * strength,
        under.blueF() + (over.blueF() - under.blueF()) * strength,
    )


def faded(colour: QColor, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


LIGHT = Theme(
    dark=False,
    window=QColor("#f3f4f7"),
    surface=QColor("#ffffff"),
    raised=QColor("#eef1f6"),
    line=QColor("#d6dae2"),
    strong_line=QColor("#3b4352"),
    text=QColor("#1b212c"),
    muted=QColor("#626c7e"),
    accent=QColor("#3560d8"),
    on_accent=QColor("#ffffff"),
    good=QColor("#187a4a"),
    warning=QColor("#a35f00"),
    bad=QColor("#c92f35"),
    light=QColor("#ffb81f"),
)
DARK = Theme(
    dark=True,
    window=QColor("#15181e"),
    surface=QColor("#1f232b"),
    raised=QColor("#2a303b"),
    line=QColor("#3a414e"),
    strong_line=QColor("#98a2b5"),
    text=QColor("#e7eaf0"),
    muted=QColor("#9aa4b6"),
    accent=QColor("#84a5ff"),
    on_accent=QColor("#10141c"),
    good=QColor("#58cf93"),
    warning=QColor("#f2b54f"),
    bad=QColor("#ff7f82"),
    light=QColor("#e0a21a"),
)

_current = LIGHT


def theme() -> Theme:
    """The theme in use. Ask each time you paint: every widget is repainted when it changes."""
    return _current


def set_theme(chosen: Theme) -> None:
    global _current
    _current = chosen
