"""What the window shows of a model while it is typed. The functions that take a control are
worker tasks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import NamedTuple, TypeVar

from ...core import (
    Consistency,
    Control,
    Domain,
    Options,
    Result,
    Rule,
    Status,
    solve,
)
from ...core.cpsat.errors import UntranslatableError
from ...core.explain.history import Explanation, History
from ...core.explain.step import Step
from ..files.errors import InputError
from ..kind import Verdict
from .clash import clash_of
from .compiler.compiling import Compiled
from .compiler.formulation import CompiledProgram
from .document import ModelText
from .formulation import formulate, tried
from .outline import Outline, outline_of
from .pace import Pace
from .reading import program_of
from .solutions import narrow

_SEARCH_SECONDS = 10
_CLASH_SECONDS = 5
T = TypeVar("T")

_MOST_STEPS_SENT = 20_000
_MOST_FLATZINC_SENT = 10_000_000
_LONGEST_CHAIN = 12


class Told(NamedTuple):
    """A reason in words, with the rule that gave it and the variables that it speaks of."""

    sentence: str
    rule: Rule | None
    names: tuple[str, ...]


class Narrowed(NamedTuple):
    """What propagation leaves. ``steps`` is None if there are too many to send."""

    outline: Outline
    tried: dict[int, int]
    domains: list[Domain]
    consistent: bool
    steps: Sequence[Step] | None
    compiled: Compiled | None
    """What MiniZinc's compiler made of it, so that the window need not run that again."""


def analyse(
    document: ModelText, consistency: Consistency, control: Control, *, outlined: bool = False
) -> Verdict | InputError:
    """Reports its ``Progress`` in reading, then :class:`Narrowed`, and then a verdict of "no
    solution" before it has the clash.

    If the caller has the text ``outlined`` already, an empty outline is sent: a large one takes
    several frames to receive.
    """
    try:
        program_of(document, Pace(control, control.report))
        model = formulate(document).model
    except InputError as error:
        return error
    found = narrowed(document, consistency, control)
    control.report(found._replace(outline=Outline(), compiled=None) if outlined else found)
    model.objective = None
    try:
        result = solve(model, Options(count=2, time_limit=_SEARCH_SECONDS), control)
        if result.status is not Status.UNSATISFIABLE:
            return Verdict(result.status, None, result.count, result.exhausted)
        control.report(Verdict(result.status))
        return Verdict(result.status, clash=clash_of(document, control.within(_CLASH_SECONDS)))
    except UntranslatableError:
        return Verdict(Status.UNKNOWN)


def unless_mistaken(task: Callable[..., T], *arguments: object) -> T | InputError:
    """For a task that may be asked for before the text has been read: its result, or the error."""
    try:
        return task(*arguments)
    except InputError as error:
        return error


def count_solutions(document: ModelText, options: Options, control: Control) -> Result:
    """Count them all, leaving any objective aside. The result so far is reported."""
    program_of(document, Pace(control))
    model = formulate(document).model
    model.objective = None
    return solve(model, replace(options, count=0, keep=1), control, on_progress=control.report)


def narrowed(document: ModelText, consistency: Consistency, control: Control) -> Narrowed:
    model = formulate(document).model
    result = narrow(model, consistency, control)
    few = result.store.trail.length <= _MOST_STEPS_SENT
    program = program_of(document)
    compiled = program.compiled if isinstance(program, CompiledProgram) else None
    return Narrowed(
        outline_of(program),
        {variable.index: value for variable, value in tried(document).items()},
        [result.domain(variable) for variable in model.variables],
        result.consistent,
        result.history.steps if few else None,
        compiled if compiled and len(compiled.flatzinc) <= _MOST_FLATZINC_SENT else None,
    )


def why_gone(
    document: ModelText, consistency: Consistency, index: int, value: int, control: Control
) -> list[Told]:
    program_of(document, Pace(control))
    return reasons(_history(document, consistency), index, value)


def reasons(history: History, index: int, value: int) -> list[Told]:
    """Why a variable has lost ``value``, and then the reasons behind that, nearest first."""
    found = history.why(history.model.variables[index], value)
    return [told(each) for each in islice(history.chain([found]), _LONGEST_CHAIN)] if found else []


def told(explanation: Explanation) -> Told:
    subject = [explanation.variable] if explanation.variable else []
    names = tuple(variable.name for variable in (*subject, *explanation.causes))
    return Told(f"{explanation.sentence}.", explanation.rule, names)


@lru_cache(maxsize=1)
def _history(document: ModelText, consistency: Consistency) -> History:
    return narrow(formulate(document).model, consistency, Control()).history
