"""The entry point: solve a model with the algorithm asked for, or choose one."""

from __future__ import annotations

from ..base.control import Control
from ..engine.listener import Listener
from ..modelling.model import Model
from ..search.classic.min_conflicts import MinConflicts
from ..search.classic.tree import TreeSearch
from ..search.collector import Collector, OnProgress
from ..search.learning.search import Learning
from ..search.mac import Mac
from ..search.options import Algorithm, Options
from ..search.result import Result
from .auto import solve_automatically


def solve(
    model: Model,
    options: Options | None = None,
    control: Control | None = None,
    *,
    listener: Listener | None = None,
    on_progress: OnProgress | None = None,
) -> Result:
    """Search ``model``. A search that is stopped is never reported as unsatisfiable."""
    options = options or Options()
    control = (control or Control()).within(options.time_limit)
    if options.algorithm is Algorithm.CP_SAT:
        from ..cpsat.backend import solve_with_cp_sat

        return solve_with_cp_sat(Collector(model, options, on_progress), control)
    if options.algorithm is Algorithm.AUTO and listener is None and options.node_limit is None:
        return solve_automatically(model, options, control, on_progress)
    if options.algorithm in (Algorithm.BACKTRACKING, Algorithm.FC, Algorithm.FC_CBJ):
        return TreeSearch(model, options, control, listener, on_progress).run()
    if options.algorithm is Algorithm.MIN_CONFLICTS:
        return MinConflicts(model, options, control, listener, on_progress).run()
    if options.algorithm is Algorithm.LEARNING:
        return Learning(model, options, control, listener, on_progress).run()
    return Mac(model, options, control, listener, on_progress).run()
