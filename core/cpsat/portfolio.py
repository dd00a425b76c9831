"""Which of CP-SAT's strategies run side by side."""

from __future__ import annotations

import os
from enum import Enum, auto

from ortools.sat.python import cp_model

from ..constraints.cumulative.constraint import Cumulative, Disjunctive
from ..constraints.cumulative.precedence import Precedence
from ..constraints.member import Member
from ..constraints.regular.constraint import Regular
from ..modelling.model import Model

# CP-SAT picks its portfolio by this number. With fewer it leaves out strategies that matter more
# than the time they share, even on two cores.
_WORKERS = 8
_FEW_CORES = 4
# In variables.
_SMALL_PROJECT = 48
_SMALL_JOB_SHOP = 128
_LARGE_ROSTER = 1000


class Role(Enum):
    """What CP-SAT is there for. It matters where cores are few, and there is no objective."""

    ALONE = auto()
    RIVAL = auto()
    """It races our learning search, so it runs just one search with clauses and one with an LP."""
    RELAXATION = auto()
    """Our learning search has been at such problems for long, and lacks only the LP."""


def choose_portfolio(solver: cp_model.CpSolver, model: Model, role: Role) -> None:
    cores = os.cpu_count() or 1
    if role is not Role.ALONE and model.objective is None and cores <= _FEW_CORES:
        if role is Role.RIVAL:
            solver.parameters.subsolvers.extend(["no_lp", "max_lp"])
            solver.parameters.num_workers = solver.parameters.num_full_subsolvers = 2
        else:
            solver.parameters.num_workers = 1
            solver.parameters.linearization_level = 2
        return
    few = _known_best(model) if cores <= _FEW_CORES else []
    solver.parameters.subsolvers.extend(few)
    # The one worker more runs the neighbourhood searches.
    solver.parameters.num_workers = len(few) + 1 if few else _WORKERS


def _known_best(model: Model) -> list[str]:
    """Where one or two strategies do the work, the others only starve them of a few cores."""
    sorts, size = {type(constraint) for constraint in model.constraints}, len(model.variables)
    scheduling = Precedence in sorts and sorts <= {Cumulative, Disjunctive, Precedence, Member}
    if scheduling and size <= (_SMALL_PROJECT if Cumulative in sorts else _SMALL_JOB_SHOP):
        return ["no_lp"]
    if Regular in sorts and model.objective is not None and size >= _LARGE_ROSTER:
        return ["max_lp", "quick_restart_no_lp"]
    return []
