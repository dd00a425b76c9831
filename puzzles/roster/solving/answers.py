"""Runs the general solver on a roster's model, and checks what comes back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ....core import Control, Model, Options, Result, solve
from ....core.base.problem import WrongSolutionError
from ... import kind
from ...kind import Answer, Formulation
from ..check import message, penalty, violations
from ..document import Roster
from ..plan import plan_of


def verify(solution: Roster) -> None:
    """Raise unless ``solution`` is complete and keeps every must."""
    if solution.undecided:
        raise WrongSolutionError("a solution has empty cells")
    if broken := broken_must(solution):
        raise WrongSolutionError(f"a solution breaks a rule: {broken}")


def answer_of(formulation: Formulation[Roster], result: Result) -> Answer[Roster]:
    """The cost is worked out again from the roster itself, not taken from the solver."""
    answer = kind.answer_of(formulation, verify, result)
    return (
        answer
        if result.objective is None
        else replace(answer, objective=penalty(answer.solutions[0]))
    )


def solve_model(
    formulation: Formulation[Roster],
    options: Options,
    control: Control,
    adjust: Callable[[Answer[Roster]], Answer[Roster]] = lambda answer: answer,
) -> Answer[Roster]:
    def report(result: Result) -> None:
        control.report(adjust(answer_of(formulation, result)))

    on_progress = report if control.watched else None
    result = solve(formulation.model, options, control, on_progress=on_progress)
    return adjust(answer_of(formulation, result))


def broken_must(roster: Roster) -> str:
    musts = (each for each in violations(roster) if not roster.rules[each.rule].weight)
    return next((message(plan_of(roster), each) for each in musts), "")


def hint(model: Model, roster: Roster) -> None:
    for index, value in enumerate(value for row in roster.cells for value in row):
        if value is not None:
            model.hint(model.variables[index], value)
