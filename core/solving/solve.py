"""The entry point: solve a model with the algorithm asked for, or choose one."""

from __future__ import annotations

from dataclasses import replace

from ..base.control import Control
from ..cpsat.errors import UntranslatableError
from ..engine.listener import Listener
from ..modelling.model import Model
from ..search.classic.min_conflicts import MinConflicts
from ..search.classic.tree import TreeSearch
from ..search.collector import OnProgress
from ..search.mac import Mac
from ..search.options import Algorithm, Options
from ..search.result import Result

# How long ``auto`` gives our own engine. Loading CP-SAT alone takes about half a second.
_SECONDS_BEFORE_CP_SAT = 2.0
_SECONDS_BEFORE_CP_SAT_OPTIMISES = 0.3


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
        return _cp_sat(model, options, control, on_progress)
    if options.algorithm is Algorithm.AUTO and listener is None and options.node_limit is None:
        return _auto(model, options, control, on_progress)
    if options.algorithm in (Algorithm.BACKTRACKING, Algorithm.FC, Algorithm.FC_CBJ):
        return TreeSearch(model, options, control, listener, on_progress).run()
    if options.algorithm is Algorithm.MIN_CONFLICTS:
        return MinConflicts(model, options, control, listener, on_progress).run()
    return Mac(model, options, control, listener, on_progress).run()


def _auto(
    model: Model, options: Options, control: Control, on_progress: OnProgress | None
) -> Result:
    """Our engine first, since it wins on most problems, then CP-SAT, where learning wins."""
    optimising = model.objective is not None
    patience = Control(_SECONDS_BEFORE_CP_SAT_OPTIMISES if optimising else _SECONDS_BEFORE_CP_SAT)

    def give_up() -> bool:
        enumerating = not optimising and search.collector.count > 1
        return control.expired() or (patience.expired() and not enumerating)

    search = Mac(model, options, Control(cancelled=give_up), None, on_progress)
    first = search.run()
    if first.exhausted or search.collector.satisfied or control.expired():
        return first
    try:
        second = _cp_sat(model, options, control, on_progress, first)
    except UntranslatableError:
        second = Mac(model, options, control, None, on_progress).run()
        if not second.exhausted and _no_better(model, second, first):
            second = replace(first, effort=second.effort)
    return replace(second, effort=first.effort + second.effort)


def _no_better(model: Model, result: Result, than: Result) -> bool:
    if model.objective is None or result.objective is None or than.objective is None:
        return result.count <= than.count
    gain = result.objective - than.objective
    return gain <= 0 if model.objective.maximise else gain >= 0


def _cp_sat(
    model: Model,
    options: Options,
    control: Control,
    on_progress: OnProgress | None,
    start: Result | None = None,
) -> Result:
    from ..cpsat.backend import solve_with_cp_sat

    return solve_with_cp_sat(model, options, control, on_progress, start)
