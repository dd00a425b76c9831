"""Icons from the Material Design set, in the colours of the theme."""

from __future__ import annotations

from functools import cache

from PySide6.QtGui import QColor, QIcon

from ...assets import FOLDER
from .theme import Theme, Tone, theme

# Icons keep these very objects, so changing one in place recolours icons that already exist.
_COLOURS = {
    name: QColor(getattr(theme(), name))
    for name in ("text", "muted", "accent", "on_accent", "good", "warning", "bad", "line")
}
_TONE_COLOURS = {Tone.GOOD: "good", Tone.WARNING: "warning", Tone.BAD: "bad"}


def icon(name: str, colour: str = "text") -> QIcon:
    """The icon called ``name``, in the theme's colour called ``colour``."""
    import qtawesome  # after PySide6, so that it picks that binding

    made: QIcon = qtawesome.icon(
        f"mdi6.{name}", color=_COLOURS[colour], color_disabled=_COLOURS["line"]
    )
    return made


@cache
def tone_icon(tone: Tone) -> QIcon:
    return icon(tone.value, _TONE_COLOURS.get(tone, "muted"))


def program_icon() -> QIcon:
    return QIcon(str(FOLDER / "gridwright.svg"))


def recolour(chosen: Theme) -> None:
    for name, colour in _COLOURS.items():
        colour.setRgba(getattr(chosen, name).rgba())
