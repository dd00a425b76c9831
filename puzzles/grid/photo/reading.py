"""What was read from a picture, and how far it can be trusted."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..document import Grid, cell_name


class Doubt(NamedTuple):
    cell: int
    value: int
    """What the cell was taken to hold, or 0."""
    other: int
    """What else it may hold. If it is ``value``, the cell is clear but repeats a digit."""
    changed: bool = False
    """Whether ``other`` is the likelier by its looks, and the solver chose ``value``."""

    @property
    def text(self) -> str:
        name, value, other = cell_name(9, self.cell), self.value or "empty", self.other or "empty"
        if self.changed:
            looks = f"like {other}" if self.other else other
            return f"{name} looks {looks}, but was read as {value} to fit"
        if value == other:
            return f"{name} was read as {value}, which repeats in its row, column or box"
        return f"{name} was read as {value}, but may be {other}"


@dataclass(frozen=True)
class Reading:
    grid: Grid
    doubts: tuple[Doubt, ...]
    remarks: tuple[str, ...]
    """What the user should know about the picture as a whole."""
    picture: bytes
    """The grid from border to border, straightened and upright, as a JPEG file."""

    @property
    def warnings(self) -> list[str]:
        return [*self.remarks, *(doubt.text for doubt in self.doubts)]
