"""From a document to its labelled model, and to the rules that its values break."""

from __future__ import annotations

from functools import lru_cache

from ...core import Member, Rule, Solution, Variable
from ..files.errors import InputError, quoted
from ..kind import Formulation, Violation
from .document import ModelText
from .program import TRIED, Program


def program_of(document: ModelText) -> Program:
    """What the text and the data say. Raises ``InputError`` at their first error."""
    return _program(document.text, document.data)


@lru_cache(maxsize=2)
def _program(text: str, data: str) -> Program:
    from .flatten.items import flatten

    return flatten(text, data)


def formulate(document: ModelText) -> Formulation[ModelText]:
    program = program_of(document)
    model = program.model.copy()
    for variable, value in tried(document).items():
        words = f"{variable.name} = {variable.show(value)}"
        rule = Rule(f"{words} is being tried", f"trying {words}", (variable.name,), TRIED)
        model.add(Member(variable, [value]), rule)

    def apply(solution: Solution) -> ModelText:
        named = program.variables.items()
        return document.replace(values=tuple((name, v.show(solution[v])) for name, v in named))

    return Formulation(model, apply)


def tried(document: ModelText) -> dict[Variable, int]:
    program = program_of(document)
    values = {}
    for name, shown in document.values:
        variable, value = program.variables.get(name), program.number(shown)
        if variable is None or value is None:
            raise InputError(
                f"{quoted(f'{name} = {shown}')} is being tried, but is not in the model"
            )
        values[variable] = value
    return values


def violations(document: ModelText) -> list[Violation]:
    """The rules that are false once the document's values are put in for their variables.

    The text is evaluated again with those values as parameters, so a solution is checked by plain
    arithmetic, and not by the constraints that found it.
    """
    program = program_of(document)
    known = tried(document)
    if outside := [each for each, value in known.items() if value not in each.domain]:
        message = "{0} = {1} is outside the domain of {0}"
        return [
            Violation("domain", message.format(each.name, each.show(known[each])), (each.name,))
            for each in outside
        ]
    written = program.model.constraints
    if known and program.evaluated:
        from .flatten.items import flatten

        by_name = {variable.name: value for variable, value in known.items()}
        program, known = flatten(document.text, document.data, by_name), {}
    model = program.model
    values = [known.get(variable, variable.domain.min) for variable in model.variables]
    settled = {variable for variable in model.variables if variable.domain.fixed} | set(known)
    broken = dict.fromkeys(
        constraint.rule
        for constraint in model.constraints
        if settled.issuperset(constraint.scope) and not constraint.holds(values)
    )
    # With its values put in, a rule no longer knows its variables.
    items = {(c.rule.key, c.rule.name): c.rule.items for c in written} if broken else {}
    return [
        Violation("constraint", f"{rule.text} does not hold", items.get((rule.key, rule.name), ()))
        for rule in broken
    ]
