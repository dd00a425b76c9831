"""Gives a document its program: by our own reader, and failing that by MiniZinc's compiler."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..files.errors import InputError
from .document import ModelText
from .language.syntax import FinalError, is_outside_subset
from .pace import Pace
from .program import Program

if TYPE_CHECKING:
    from .compiler.compiling import Compiled

_PROGRAMS_KEPT = 2
_TOO_LARGE = ("the model is too large", "a model may have", "an expression may have")

_programs: dict[ModelText, Program] = {}
_compiled: dict[ModelText, Compiled] = {}


def program_of(document: ModelText, pace: Pace | None = None) -> Program:
    """What the text and the data say. Raises ``InputError`` at their first error, and
    ``Interrupted`` if ``pace`` says to stop."""
    key = _key(document)
    program = _programs.pop(key, None) or _read(key, pace or Pace())
    if len(_programs) == _PROGRAMS_KEPT:
        del _programs[next(iter(_programs))]
    _programs[key] = program
    return program


def remember(document: ModelText, compiled: Compiled) -> None:
    """Spare this process from running the compiler on a model that another has compiled."""
    _compiled.clear()
    _compiled[_key(document)] = compiled


def _key(document: ModelText) -> ModelText:
    return document.replace(title="", values=())


def _read(document: ModelText, pace: Pace) -> Program:
    if document.flat:
        from .flatzinc.formulation import flat_program

        return flat_program(document.text, pace)[0]
    if document in _compiled:
        from .compiler.formulation import compile_program

        return compile_program(document, pace, _compiled[document])
    from .flatten.items import flatten

    try:
        return flatten(document, pace)
    except FinalError:
        raise
    except InputError as error:
        refusal = error.with_traceback(None)
    return _second_opinion(document, pace, refusal)


def _second_opinion(document: ModelText, pace: Pace, refusal: InputError) -> Program:
    """What our reader takes for a mistake may be MiniZinc that it does not know, so the compiler
    is asked in any case. If it agrees that there is a mistake, our words are the plainer."""
    from .compiler.formulation import compile_program
    from .compiler.running import executable

    guessing = refusal.cause.endswith("?")
    beyond_us = is_outside_subset(refusal) or refusal.cause.startswith(_TOO_LARGE)
    if executable() is None:
        if not beyond_us:
            raise refusal
        stop = "" if guessing else "."
        advice = "Installing MiniZinc would help: Gridwright then has it flatten such models"
        raise InputError(f"{refusal.cause}{stop} {advice}", *refusal.args[1:])
    try:
        program = compile_program(document, pace)
    except InputError as error:
        is_float = "float variable" in error.cause
        raise error if is_float or (beyond_us and not guessing) else refusal from None
    if program.compiled.failure and not beyond_us:
        raise refusal
    return program
