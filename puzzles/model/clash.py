"""Why a model has no solution."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from ...core import Clash, Control, Member, Options, Rule, Status, find_clash, solve
from ...core.base.control import Interrupted
from ..files.errors import InputError
from .document import ModelText
from .formulation import formulate, tried
from .includes import anchors
from .pace import Pace
from .program import TRIED
from .reading import program_of
from .wording import Wording

if TYPE_CHECKING:
    from .compiler.sources import Item


def clash_of(document: ModelText, control: Control) -> Clash:
    clash = find_clash(formulate(document).model, control)
    # The conjuncts of a predicate are rules of their own, which all have the words of its call.
    merged: dict[str, Rule] = {}
    for rule in clash.rules:
        earlier = merged.get(rule.text, rule).items
        merged[rule.text] = rule._replace(items=tuple(dict.fromkeys(earlier + rule.items)))
    clash = replace(clash, rules=tuple(merged.values()))
    return _completed(document, clash, control) if program_of(document).is_compiled else clash


def _completed(document: ModelText, clash: Clash, control: Control) -> Clash:
    """The compiler simplifies each constraint by those before it, so a flat clash can lean on
    items that it does not name. They are found by compiling the model without them."""
    from .compiler.formulation import CompiledProgram, compile_program, constraint_items, item_rule
    from .compiler.sources import without

    program = program_of(document)
    assert isinstance(program, CompiledProgram)
    spans = [program.origins[rule.text] for rule in clash.rules if rule.text in program.origins]
    others = [
        item
        for item in constraint_items(program.sources)
        if not any(span.text is item.text and item.start <= span.start < item.end for span in spans)
    ]
    blamed = {rule.items[0] for rule in clash.rules if rule.key == TRIED}
    values = {v.name: value for v, value in tried(document).items() if v.name in blamed}
    certain = True

    def clashes_without(items: list[Item]) -> bool:
        nonlocal certain
        try:
            if control.expired():
                raise Interrupted
            smaller = compile_program(without(document, items), Pace(control))
        except (Interrupted, InputError):
            certain = False
            return False
        model = smaller.model
        model.objective = None
        for name in values.keys() & smaller.cells.keys():
            model.add(Member(smaller.cells[name], [values[name]]))
        status = solve(model, Options(), control).status
        certain &= status is not Status.UNKNOWN
        return status is Status.UNSATISFIABLE

    spare = _spare([], others, clashes_without) if others else []
    wording = Wording(anchors(document))
    needed = [item_rule(item, wording) for item in others if item not in spare]
    rules = sorted([*needed, *clash.rules], key=lambda rule: _first_line(rule.key))
    return replace(clash, rules=tuple(rules), minimal=clash.minimal and certain)


def _spare(
    gone: list[Item], items: list[Item], clashes_without: Callable[[list[Item]], bool]
) -> list[Item]:
    """``gone``, and as many of ``items`` as can go too, found by halving."""
    if clashes_without([*gone, *items]):
        return [*gone, *items]
    if len(items) == 1:
        return gone
    half = len(items) // 2
    return _spare(_spare(gone, items[:half], clashes_without), items[half:], clashes_without)


def _first_line(key: str) -> float:
    first = key.partition("-")[0]
    return int(first) if first.isdecimal() else float("inf")
