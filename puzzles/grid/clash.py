"""The few rules, givens and entries that leave a grid with no solution."""

from __future__ import annotations

from ...core import Clash, Control, find_clash
from .document import Grid
from .formulation import formulate


def clash_of(grid: Grid, control: Control) -> Clash:
    return find_clash(formulate(grid).model, control)
