"""Fields that take lengths and angles as people type them."""

from __future__ import annotations

from ....puzzles.room.document import Strength, Units
from ....puzzles.room.lengths import parse_length, show_length
from ...toolkit.controls import Choice
from ...toolkit.forms import Field

STRENGTHS: dict[Strength, str] = {"must": "Must", "wish": "Wish", "off": "Off"}


class LengthField(Field):
    """For a ``wall``, a small bare number means metres or feet."""

    def __init__(self, name: str, *, wall: bool = False) -> None:
        super().__init__(name)
        self.units: Units = "metric"
        self._wall = wall
        self.setToolTip(f"{name}: 240, 2.4 m, 7'10\" or 7 ft 10 1/2 in")

    def show_length(self, length: float, units: Units) -> None:
        self.units = units
        self.show_text(show_length(length, units))

    def length(self) -> float:
        """Raises ``ValueError`` if the text is no length."""
        return parse_length(self.text(), self.units, wall=self._wall)


def strength_choice(name: str) -> Choice[Strength]:
    choice = Choice(f"{name}: must, wish or off", STRENGTHS)
    choice.setFixedWidth(66)
    return choice
