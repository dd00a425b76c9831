"""From a document to its labelled model, and to the rules that its values break."""

from __future__ import annotations

from ...core import Member, Model, Options, Rule, Solution, Status, Variable, find_clash, solve
from ...core.base.control import Control
from ...core.base.rule import DEFINITION
from ..files.errors import InputError, quoted
from ..kind import Formulation, Violation
from .document import ModelText
from .pace import Pace
from .program import TRIED
from .reading import program_of

_SECONDS_FOR_HIDDEN_VARIABLES = 5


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
        variable = program.variables.get(name)
        variable = program.cells.get(name) if variable is None else variable
        value = None if variable is None else program.number(variable, shown)
        if variable is None or value is None:
            raise InputError(
                f"{quoted(f'{name} = {shown}')} is being tried, but is not in the model"
            )
        values[variable] = value
    return values


def violations(document: ModelText, *, thorough: bool = True) -> list[Violation]:
    """The rules that are false once the document's values are put in for their variables.

    The text is evaluated again with those values as parameters, so a solution is checked by plain
    arithmetic, and not by the constraints that found it. If ``thorough``, rules with variables
    that a solution does not show are searched for values of those.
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
    complete = bool(known) and len(known) == len(program.variables)
    if known and program.evaluated:
        from .flatten.items import flatten

        by_name = {variable.name: value for variable, value in known.items()}
        program, known = flatten(document, Pace(), by_name), {}
    model = program.model
    values = [known.get(variable, variable.domain.min) for variable in model.variables]
    settled = {variable for variable in model.variables if variable.domain.fixed} | set(known)
    broken = dict.fromkeys(
        constraint.rule
        for constraint in model.constraints
        if settled.issuperset(constraint.scope) and not constraint.holds(values)
    )
    if thorough and complete and not broken:
        broken = dict.fromkeys(_unsatisfiable(model, known))
    # With its values put in, a rule no longer knows its variables.
    items = {(c.rule.key, c.rule.name): c.rule.items for c in written} if broken else {}
    return [
        Violation("constraint", f"{rule.text} does not hold", items.get((rule.key, rule.name), ()))
        for rule in {rule.text: rule for rule in broken}.values()
    ]


def _unsatisfiable(model: Model, known: dict[Variable, int]) -> tuple[Rule, ...]:
    """Rules that no values of the auxiliary variables can make hold."""
    model, control = model.copy(), Control(_SECONDS_FOR_HIDDEN_VARIABLES)
    model.objective = None
    for variable, value in known.items():
        model.require(Member(variable, [value]), DEFINITION)
    if not model.constraints or solve(model, Options(), control).status is not Status.UNSATISFIABLE:
        return ()
    return tuple(find_clash(model, control).rules)
