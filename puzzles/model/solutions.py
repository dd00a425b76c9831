"""A solved model, and what propagation leaves of one, as JSON values and as text."""

from __future__ import annotations

import contextlib
import json
from typing import Any

from ...core import Consistency, Control, Domain, Model, Propagation, Variable
from ...core.base.control import Interrupted
from ...core.engine.store import Store
from ..files.errors import InputError
from .document import ModelText
from .formats.radio import solution_key
from .formulation import formulate
from .output import output_of
from .program import Declared
from .reading import program_of

_MOST_VALUES_LISTED = 100_000
_MOST_PRUNINGS = 200_000


def as_json(solution: ModelText) -> dict[str, object]:
    values, fields = dict(solution.values), {}
    for declared in program_of(solution).declared:
        shown = [values[cell.variable.name] for cell in declared.cells]
        items: list[object] = list(map(declared.json, shown))
        if declared.members is not None:
            items = [list(map(_member, each)) for each in declared.sets(shown)]
        fields[solution_key(solution.text, declared.name)] = _nested(items, declared.shape)
    return fields


def as_text(solution: ModelText) -> str:
    """What the output items make of it, or else its assignments."""
    output = output_of(solution, Control()) if program_of(solution).has_output else ""
    if isinstance(output, InputError):
        return f"{assignments(solution)}\n% The output items cannot be shown: {output}"
    return output.rstrip("\n") or assignments(solution)


def assignments(solution: ModelText) -> str:
    """As MiniZinc prints them."""
    values = dict(solution.values)
    lines = []
    for declared in program_of(solution).declared:
        shown = [values[cell.variable.name] for cell in declared.cells]
        if declared.members is not None:
            shown = [f"{{{', '.join(each)}}}" for each in declared.sets(shown)]
        if len(declared.shape) == 2 and shown:
            width, margin = max(map(len, shown)), " " * (len(declared.name) + 4)
            rows = _nested([each.rjust(width) for each in shown], declared.shape)
            text = "[| " + f"\n{margin}| ".join(", ".join(row) for row in rows) + " |]"
        else:
            text = json.dumps(_nested(shown, declared.shape), ensure_ascii=False).replace('"', "")
        lines.append(f"{declared.name} = {text};")
    return "\n".join(lines)


def domains(document: ModelText) -> dict[str, list[object]]:
    """If propagation fails no value is possible anywhere, so every list is empty."""
    result = narrow(formulate(document).model, Consistency.DOMAIN, Control())
    return {
        solution_key(document.text, name): (
            _listed(declared, variable, result.domain(variable)) if result.consistent else []
        )
        for declared in program_of(document).declared
        for name, variable in declared.cells
    }


def narrow(model: Model, consistency: Consistency, control: Control) -> Propagation:
    """Propagate. Bounds can creep towards each other a unit at a time, which over wide domains
    would never end, so after very many prunings this stops with what it has."""

    def enough() -> bool:
        return store.trail.length > _MOST_PRUNINGS or control.expired()

    store = Store(model, consistency, Control(cancelled=enough))
    with contextlib.suppress(Interrupted):
        store.post_all()
        return Propagation(store, store.fixpoint())
    return Propagation(store, consistent=True)


def _member(shown: str) -> int | str:
    return int(shown) if shown.removeprefix("-").isdecimal() else shown


def _listed(declared: Declared, variable: Variable, domain: Domain) -> list[object]:
    if domain.size > _MOST_VALUES_LISTED:
        return [word for low, high in domain.ranges() for word in (low, "..", high)]
    return [declared.json(variable.show(value)) for value in domain]


def _nested(items: list[Any], shape: tuple[int, ...]) -> Any:
    if len(shape) < 2:
        return items if shape else items[0]
    step = len(items) // max(shape[0], 1)
    return [_nested(items[row * step : (row + 1) * step], shape[1:]) for row in range(shape[0])]
