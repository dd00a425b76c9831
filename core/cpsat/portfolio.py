"""Which of CP-SAT's strategies run side by side."""

from __future__ import annotations

import os

from ortools.sat.python import cp_model

from ..constraints.cumulative.constraint import Cumulative, Disjunctive
from ..constraints.cumulative.precedence import Precedence
from ..constraints.member import Member
from ..model.model import Model

# CP-SAT picks its portfolio by this number. With fewer it leaves out strategies that matter more
# than the time they share, even on two cores.
_WORKERS = 8
_SMALL_SCHEDULE = 128
"""Variables. In a larger one, neighbourhood search matters more than a proof."""


def choose_portfolio(solver: cp_model.CpSolver, model: Model) -> None:
    solver.parameters.num_workers = _WORKERS
    if _is_small_schedule(model) and (os.cpu_count() or 1) < _WORKERS:
        # These are proved by learning alone, which would get too small a share of a few cores.
        solver.parameters.num_workers = 2
        solver.parameters.subsolvers.append("no_lp")


def _is_small_schedule(model: Model) -> bool:
    sorts = {type(constraint) for constraint in model.constraints}
    scheduling = Precedence in sorts and sorts <= {Cumulative, Disjunctive, Precedence, Member}
    return scheduling and len(model.variables) <= _SMALL_SCHEDULE
