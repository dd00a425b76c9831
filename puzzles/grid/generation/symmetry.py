"""The symmetries that a pattern of givens can have."""

from __future__ import annotations

from enum import Enum


class Symmetry(Enum):
    NONE = "none"
    HALF_TURN = "half-turn"
    QUARTER_TURN = "quarter-turn"
    MIRROR = "mirror"
    DOUBLE_MIRROR = "double-mirror"
    DIAGONAL = "diagonal"

    @property
    def title(self) -> str:
        return self.value.replace("-", " ").capitalize()

    def orbits(self, size: int) -> list[list[int]]:
        """The groups of cells that are all given or all empty."""
        found = {self._orbit(size, *divmod(cell, size)) for cell in range(size * size)}
        return [list(orbit) for orbit in sorted(found)]

    def _orbit(self, size: int, row: int, column: int) -> tuple[int, ...]:
        up, back = size - 1 - row, size - 1 - column
        images = {
            Symmetry.NONE: [],
            Symmetry.HALF_TURN: [(up, back)],
            Symmetry.QUARTER_TURN: [(column, up), (up, back), (back, row)],
            Symmetry.MIRROR: [(row, back)],
            Symmetry.DOUBLE_MIRROR: [(row, back), (up, column), (up, back)],
            Symmetry.DIAGONAL: [(column, row)],
        }[self]
        return tuple(sorted({down * size + across for down, across in [(row, column), *images]}))
