"""The algorithms that can be watched a step at a time."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ..control import Control
from ..engine.listener import Listener
from ..model.model import Model
from .options import Algorithm, Options
from .result import Result
from .solve import solve

Run = Callable[[Model, Options, Control, Listener], Result]


class Procedure(NamedTuple):
    """``uses_consistency`` and ``uses_ordering`` say which options make a difference to it."""

    title: str
    run: Run
    uses_consistency: bool
    uses_ordering: bool


def _search(algorithm: Algorithm) -> Run:
    def run(model: Model, options: Options, control: Control, listener: Listener) -> Result:
        return solve(model, replace(options, algorithm=algorithm), control, listener=listener)

    return run


PROCEDURES: dict[str, Procedure] = {
    "mac": Procedure("Maintain arc consistency (MAC)", _search(Algorithm.MAC), True, True),
}
