"""What the charts share: their axes, and a colour for each algorithm."""

from __future__ import annotations

import math
from collections.abc import Iterable

from PySide6.QtGui import QColor

from ....core import Algorithm
from ....puzzles.compare.trials import TITLES
from ...toolkit.theme import theme

_LEAST_SECONDS = 1e-5
_LEAST_COUNT = 0.1
_LINEAR_STEPS = 6
_UNITS = ((1e9, "G"), (1e6, "M"), (1e3, "k"), (1.0, ""))
_UNITS_OF_TIME = ((1.0, " s"), (1e-3, " ms"), (1e-6, " µs"))


class LogScale:
    """Whole powers of ten around some amounts of ``measure``. Zero sits at the foot."""

    def __init__(self, measure: str, amounts: Iterable[float]) -> None:
        self.measure = measure
        least = _LEAST_SECONDS if measure == "seconds" else _LEAST_COUNT
        powers = [math.log10(max(amount, least)) for amount in amounts if amount > 0] or [0.0]
        self.low = math.ceil(min(powers) - 0.3) - 1
        self.high = max(math.ceil(max(powers)), self.low + 1)

    def fraction(self, amount: float) -> float:
        if amount <= 0:
            return 0.0
        return max(0.0, (math.log10(amount) - self.low) / (self.high - self.low))

    def ticks(self, most: int) -> list[tuple[float, str]]:
        """Up to ``most`` marks, each with how far along it is."""
        stride = math.ceil((self.high - self.low + 1) / max(most, 1))
        powers = range(self.low, self.high + 1, stride)
        return [(self.fraction(10.0**each), _short(self.measure, 10.0**each)) for each in powers]


class LinearScale:
    """From zero to a round number above some amounts of ``measure``."""

    def __init__(self, measure: str, amounts: Iterable[float]) -> None:
        self.measure = measure
        self.most = max(amounts, default=0) or 1.0
        unit = 10.0 ** math.floor(math.log10(self.most / _LINEAR_STEPS))
        self.step = next(
            unit * by for by in (1, 2, 5, 10) if unit * by * _LINEAR_STEPS >= self.most
        )
        self.steps = math.ceil(self.most / self.step)

    def fraction(self, amount: float) -> float:
        return amount / (self.steps * self.step)

    def ticks(self, most: int) -> list[tuple[float, str]]:
        stride = math.ceil((self.steps + 1) / max(most, 1))
        amounts = [step * self.step for step in range(0, self.steps + 1, stride)]
        return [(self.fraction(each), _short(self.measure, each)) for each in amounts]


def _short(measure: str, amount: float) -> str:
    units = _UNITS_OF_TIME if measure == "seconds" else _UNITS
    size, suffix = next((unit for unit in units if amount >= unit[0] * 0.999), units[-1])
    return f"{amount / size:g}{suffix}" if amount else "0"


def colour_of(algorithm: Algorithm) -> QColor:
    """The theme's colour for a series, made strong enough for a thin line."""
    fill = theme().series(list(TITLES).index(algorithm))
    return QColor.fromHslF(fill.hslHueF(), 0.5, 0.64 if theme().dark else 0.54)
