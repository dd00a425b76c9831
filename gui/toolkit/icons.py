"""Icons from the Material Design set, in the colours of the theme."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

from PySide6.QtGui import QColor, QIcon

from ...assets import FOLDER
from .theme import Theme, Tone, theme

# Icons keep these very objects, so changing one in place recolours icons that already exist.
_INKS = {
    name: QColor(getattr(theme(), name))
    for name in ("text", "muted", "accent", "on_accent", "good", "warning", "bad", "line")
}
_TONE_INKS = {Tone.GOOD: "good", Tone.WARNING: "warning", Tone.BAD: "bad"}


def icon(name: str, ink: str = "text") -> QIcon:
    """The icon called ``name``, in the theme's colour called ``ink``."""
    made: QIcon = _font().icon(f"mdi6.{name}", color=_INKS[ink], color_disabled=_INKS["line"])
    return made


@cache
def _font() -> Any:
    """Only our set: ``qtawesome.icon`` would load all twelve, which slows the start."""
    import qtawesome

    folder = Path(qtawesome.__file__).with_name("fonts")
    [glyphs], [names] = (folder.glob(f"materialdesignicons6-*.{end}") for end in ("ttf", "json"))
    return qtawesome.IconicFont(("mdi6", glyphs.name, names.name))


@cache
def tone_icon(tone: Tone) -> QIcon:
    return icon(tone.value, _TONE_INKS.get(tone, "muted"))


def program_icon() -> QIcon:
    return QIcon(str(FOLDER / "gridwright.svg"))


def recolour(chosen: Theme) -> None:
    for name, ink in _INKS.items():
        ink.setRgba(getattr(chosen, name).rgba())
