"""Keeps the search of the last small model, for the next that differs only in its givens."""

from __future__ import annotations

from contextlib import suppress
from functools import cache

from ..base.control import Control, Interrupted
from ..constraints.logic.connectives import Connective
from ..constraints.logic.guarded import Guarded
from ..constraints.member import Member
from ..constraints.predicate import Predicate
from ..modelling.model import Model
from ..search.collector import OnProgress
from ..search.mac import Mac
from ..search.options import Options
from ..search.result import Result, Status

_MOST_VARIABLES = 700
_kept: list[Mac] = []
"""At most one. A search that is in use is not here, so threads cannot share one."""


def run_mac(
    model: Model, options: Options, control: Control, on_progress: OnProgress | None
) -> Result:
    """As ``Mac(...).run()``, and with the same outcome whether or not a search was kept."""
    shared = len(model.constraints)
    while shared and type(model.constraints[shared - 1]) is Member:
        shared -= 1
    plain = model.objective is None and not (model.hints or model.strategy or options.seed)
    small = shared < len(model.constraints) and len(model.variables) <= _MOST_VARIABLES
    if not (plain and small and all(map(_never_changes, set(map(type, model.constraints))))):
        return Mac(model, options, control, None, on_progress).run()
    search = _take(model, shared, options)
    try:
        result = search.run_again(model, control, on_progress)
    except Interrupted:
        return Result(status=Status.UNKNOWN)
    # A search that was stopped may be in the middle of a propagator.
    if (result.exhausted and result.count) or search.collector.satisfied:
        _kept[:] = [search]
    return result


@cache
def _never_changes(sort: type) -> bool:
    """A user's function or class may answer otherwise next time. A connective may hold one."""
    ours = sort.__module__.startswith(Member.__module__.rpartition(".")[0])
    return ours and not issubclass(sort, Predicate | Connective | Guarded)


def _take(model: Model, shared: int, options: Options) -> Mac:
    with suppress(IndexError):
        search = _kept.pop()
        layout = search.store.model
        if (
            layout.constraints == model.constraints[:shared]
            and layout.variables == model.variables
            and search.options == options
        ):
            return search
    layout = model.copy()
    del layout.constraints[shared:]
    return Mac(layout, options, Control())
