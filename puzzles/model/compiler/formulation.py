"""Makes a program, labelled with the user's text, of what the compiler wrote."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from .... import core
from ....core import Member, Model, Options, Rule, solve
from ...files.errors import InputError
from .. import limits
from ..document import ModelText
from ..flatzinc.output import Printer
from ..flatzinc.reader import read_flatzinc
from ..flatzinc.syntax import FlatZinc, FloatVariableError
from ..flatzinc.translation import prepare, translate
from ..includes import anchors
from ..language.strings import escaped
from ..language.syntax import FinalError
from ..language.typecheck import float_variable
from ..pace import Pace, without_collection
from ..program import Program
from ..wording import Wording
from .compiling import Compiled, compile_model, output_text
from .labels import SourceLabels, Span
from .sources import Item, Sources, refuse, without
from .variables import declare_variables


@dataclass(kw_only=True)
class CompiledProgram(Program):
    is_compiled: ClassVar[bool] = True
    compiled: Compiled
    sources: Sources
    origins: dict[str, Span]
    """Where each rule is written, by its text."""
    printer: Printer

    def output(self, values: dict[str, str], pace: Pace) -> str:
        """The output items, given the value of each cell. They may need auxiliary variables too."""
        model = self.model.copy()
        model.objective = None
        for name, shown in values.items():
            variable = self.cells.get(name)
            if variable is not None and (value := self.number(variable, shown)) is not None:
                model.add(Member(variable, [value]))
        solution = solve(model, Options(), pace.control).solution
        pace.tick("Writing the output")
        if solution is None:
            raise InputError("these values are no solution")
        return output_text(self.compiled, self.printer.text(solution.values), pace)


@without_collection()
def compile_program(
    document: ModelText, pace: Pace, compiled: Compiled | None = None
) -> CompiledProgram:
    """``compiled`` is what the compiler has made of the document, if that is known."""
    sources, wording = Sources(document), Wording(anchors(document))
    compiled = compiled or _compiled(document, sources, pace)
    enums: dict[str, list[str]] = {}
    labels = SourceLabels(sources, wording, enums)
    try:
        flat = _read(compiled, sources, labels, pace)
        enums |= {c.arguments[0]: c.arguments[1] for c in flat.calls if c.name == "gridwright_enum"}
        to, declared = prepare(flat, labels), Program()
        declare_variables(flat, to, declared, sources)
        labels.declared.update(to.made)
        translate(flat, to, labels, pace)
    except FinalError:
        raise
    except InputError as error:
        raise FinalError(f"the FlatZinc that minizinc wrote cannot be used: {error}") from None
    if compiled.failure:
        item = _item_at(sources, *compiled.failure)
        rule = item_rule(item, wording) if item else Rule("the model’s declarations")
        to.model.require(core.Or([]), rule)
        if item:
            labels.origins[rule.text] = Span(*item[:3])
    printer = Printer(flat, to)
    _name_items(to.model)
    return CompiledProgram(
        model=to.model,
        declared=declared.declared,
        enums=declared.enums,
        absent=declared.absent,
        labour=5 * (len(flat.calls) + len(flat.slots)),
        has_output=any(item.words[0] == "output" for item in sources.items),
        compiled=compiled,
        sources=sources,
        origins=labels.origins,
        printer=printer,
    )


def constraint_items(sources: Sources) -> list[Item]:
    return [item for item in sources.items if item.words[0] == "constraint"]


def item_rule(item: Item, wording: Wording) -> Rule:
    """The label of a whole item."""
    if item.words[1:2] == ["::"] and item.words[2].startswith('"'):
        return wording.rule(item.words[2][1:-1], *item[:3])
    words = wording.words(*item[:3]).removeprefix("constraint").strip("; ")
    return wording.rule(words, *item[:3])


def _compiled(document: ModelText, sources: Sources, pace: Pace) -> Compiled:
    """Having found that there is no solution, the compiler writes no variables. Those are then
    taken from the model without its constraints."""
    compiled = compile_model(sources, pace)
    if compiled.failure is None:
        return compiled
    bare = compile_model(Sources(without(document, constraint_items(sources))), pace)
    return bare._replace(failure=bare.failure or compiled.failure)


def _read(compiled: Compiled, sources: Sources, labels: SourceLabels, pace: Pace) -> FlatZinc:
    for what in ("constraint", "var"):
        if compiled.flatzinc.count(f"\n{what} ") > limits.COMPILED_CONSTRAINTS:
            most = f"{limits.COMPILED_CONSTRAINTS:,} constraints and as many variables"
            raise FinalError(f"the model is too large: MiniZinc may flatten it to {most} at most")
    try:
        return read_flatzinc(compiled.flatzinc, pace)
    except FloatVariableError as error:
        span = labels.span(error.notes)
    for name, (item, _) in sources.variables.items():
        if f"gridwright_float({escaped(name)})" in compiled.flatzinc:
            raise refuse(item, float_variable(name))
    if span is None:
        raise FinalError(float_variable("something in the model"))
    cause = float_variable(f"“{Wording({}).words(*span)}”")
    raise FinalError(*span.text.error(cause, span.start).args)


def _item_at(sources: Sources, number: int, offset: int) -> Item | None:
    items = (item for item in sources.items if item.text is sources.texts[number])
    return next((item for item in items if item.start <= offset < item.end), None)


def _name_items(model: Model) -> None:
    """Give each rule the names of the declared variables in its constraints."""
    names: dict[str, dict[str, None]] = {}
    for constraint in model.constraints:
        found = names.setdefault(constraint.rule.text, {})
        for variable in constraint.scope:
            if not variable.auxiliary:
                found[variable.name] = None
    rules: dict[Rule, Rule] = {}
    for constraint in model.constraints:
        rule = constraint.rule
        if rule not in rules:
            rules[rule] = rule._replace(items=tuple(names[rule.text])) if rule.key else rule
        constraint.rule = rules[rule]
