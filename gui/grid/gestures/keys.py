"""Which value a key stands for, on any keyboard layout."""

from __future__ import annotations

import sys
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

Key = Qt.Key
Modifier = Qt.KeyboardModifier

# With Shift, the number pad sends its second meanings. Windows then hides the Shift as well.
_SHIFTED_PAD: list[int] = [
    *(Key.Key_Insert, Key.Key_End, Key.Key_Down, Key.Key_PageDown, Key.Key_Left),
    *(Key.Key_Clear, Key.Key_Right, Key.Key_Home, Key.Key_Up, Key.Key_PageUp),
]
_SHIFTED_DIGITS = ")!@#$%^&*("
_MAC_DIGIT_KEYS = [29, 18, 19, 20, 21, 23, 22, 26, 28, 25]


class Stroke(NamedTuple):
    symbol: str
    """A digit, or an upper-case letter."""
    shifted: bool
    """Whether Shift was held for its own sake, and not because the layout needs it."""
    control: bool
    alt: bool = False


def read_stroke(event: QKeyEvent) -> Stroke | None:
    stroke = _without_alt(event)
    return stroke and stroke._replace(alt=bool(event.modifiers() & Modifier.AltModifier))


def _without_alt(event: QKeyEvent) -> Stroke | None:
    key, modifiers = event.key(), event.modifiers()
    shift = bool(modifiers & Modifier.ShiftModifier)
    control = bool(modifiers & Modifier.ControlModifier)
    pad = bool(modifiers & Modifier.KeypadModifier)
    if Key.Key_0 <= key <= Key.Key_9:
        # On AZERTY, Shift is how a digit is typed at all: the key then yields the digit as text.
        return Stroke(chr(key), shift and (pad or not event.text().isdigit()), control)
    if Key.Key_A <= key <= Key.Key_Z:
        return Stroke(chr(key), shift, control)
    if pad:
        # macOS marks the ordinary arrows as being on the pad.
        second = key in _SHIFTED_PAD and sys.platform != "darwin"
        return Stroke(str(_SHIFTED_PAD.index(key)), True, control) if second else None
    digit = _digit_row(event)
    if digit is None and shift and key < 128 and chr(key) in _SHIFTED_DIGITS:
        digit = _SHIFTED_DIGITS.index(chr(key))
    return None if digit is None else Stroke(str(digit), shift, control)


def _digit_row(event: QKeyEvent) -> int | None:
    """The digit of the physical key, whatever character the layout puts there."""
    if sys.platform == "darwin":
        code = event.nativeVirtualKey()
        return _MAC_DIGIT_KEYS.index(code) if code in _MAC_DIGIT_KEYS else None
    place = event.nativeScanCode() - (1 if sys.platform == "win32" else 9)
    return place % 10 if 1 <= place <= 10 else None
