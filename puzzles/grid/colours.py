"""The colours that a player can give to cells. Colour ``n`` is the ``n``-th."""

from __future__ import annotations

import re

PALETTE = {
    "Red": "#F26B6B",
    "Orange": "#F9A03F",
    "Yellow": "#F2D43D",
    "Green": "#6CC551",
    "Teal": "#35C4BC",
    "Blue": "#5B9BF5",
    "Violet": "#A07CF0",
    "Pink": "#F283CF",
    "Grey": "#999999",
}
CODES = tuple(PALETTE.values())


def nearest_colour(code: str) -> int:
    """The number of the colour that is most like ``#RRGGBB``. White, or no such code, is 0."""
    if not re.fullmatch("#[0-9A-Fa-f]{6}", code) or code.upper() == "#FFFFFF":
        return 0
    wanted = _tint(code)
    distances = [
        sum((a - b) ** 2 for a, b in zip(wanted, _tint(each), strict=True)) for each in CODES
    ]
    return distances.index(min(distances)) + 1


def _tint(code: str) -> list[float]:
    """The channels stretched to the full range, so that pale and deep shades compare equal."""
    channels = bytes.fromhex(code[1:])
    low, spread = min(channels), max(channels) - min(channels)
    return [(channel - low) / spread if spread > 16 else 0.5 for channel in channels]
