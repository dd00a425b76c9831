"""The mixed colours of values and nodes. There are thousands to draw, so each is mixed once."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtGui import QColor

from ...toolkit.theme import Theme


class MixedColours(NamedTuple):
    fixed: QColor
    """Behind a variable's only value."""
    fresh: QColor
    """Behind a value that has just gone."""
    emptied: QColor
    faint: QColor
    strike: QColor


_mixed: dict[bool, MixedColours] = {}


def mixed_colours(colours: Theme) -> MixedColours:
    if colours.dark not in _mixed:
        _mixed[colours.dark] = MixedColours(
            fixed=colours.tint(colours.accent, 0.22),
            fresh=colours.tint(colours.light, 0.4),
            emptied=colours.tint(colours.bad, 0.2),
            faint=colours.tint(colours.muted, 0.75),
            strike=colours.tint(colours.bad, 0.75),
        )
    return _mixed[colours.dark]
