"""Turns the items of FlatZinc into a labelled model."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ....core import Domain, Rule
from ....core.constraints.linear import Relation
from ...files.errors import InputError
from .. import limits
from ..pace import Pace
from ..search import Annotation, strategy_of
from ..wording import rule_at
from .builtins import COMPARISONS, CONDITIONS, PREDICATES
from .global_constraints import GLOBALS
from .syntax import Call, FlatZinc, Slot
from .target import TRUTHS, Target, solutions_of

_CALLS_BETWEEN_TICKS = 1024
_ADDERS = PREDICATES | GLOBALS


class Labels:
    """The words for constraints and variables. These are the file's own."""

    def rule(self, call: Call) -> Rule:
        return rule_at(call.name, call.line, call.line)

    def name(self, slot: Slot) -> str:
        return slot.name


def prepare(flat: FlatZinc, labels: Labels) -> Target:
    """An empty model, in which the caller declares the variables that solutions speak of."""
    _bound(flat)
    return Target(labels.name)


def translate(flat: FlatZinc, to: Target, labels: Labels, pace: Pace) -> None:
    """Add the constraints, the objective and the search. Raises ``InputError``."""
    calls = _without_definitions(flat, to, labels)
    for number, call in enumerate(calls, 1):
        if number % _CALLS_BETWEEN_TICKS == 0:
            pace.tick("Making constraints", f"{number / len(calls):.0%}")
        to.rule = labels.rule(call)
        _add(call, to)
    for slot in flat.slots:
        if slot.domain is not None and not slot.domain:
            to.variable(slot)
    if flat.objective is not None:
        (to.model.maximise if flat.maximise else to.model.minimise)(to.variable(flat.objective))
    to.model.strategy = strategy_of(
        flat.search, lambda array: to.variables(x for x in array if isinstance(x, Slot))
    )


def searched(annotations: list[Any]) -> Iterator[Slot]:
    """The variables that search annotations speak of."""
    for each in annotations:
        if isinstance(each, Slot):
            yield each
        elif isinstance(each, Annotation | list):
            yield from searched(each if isinstance(each, list) else list(each.arguments))


def _add(call: Call, to: Target) -> None:
    name, arguments = call.name, call.arguments
    plain, _, form = name.rpartition("_")
    try:
        if name in _ADDERS:
            _ADDERS[name](to, *arguments)
        elif name in CONDITIONS:
            to.require(CONDITIONS[name](to, *arguments))
        elif plain in CONDITIONS and form in ("reif", "imp"):
            truth = CONDITIONS[plain](to, *arguments[:-1])
            (to.reify if form == "reif" else to.imply)(truth, arguments[-1])
        else:
            advice = "was it compiled for another solver?"
            raise InputError(f"Gridwright has no constraint {name}; {advice}", call.line)
    except InputError:
        raise
    except (TypeError, AttributeError, IndexError):
        cause = f"the arguments of {name} are of the wrong number or type"
        raise InputError(cause, call.line) from None
    except ValueError as error:
        cause = "its arrays differ in length" if "zip()" in str(error) else str(error)
        raise InputError(f"{name} cannot be used: {cause}", call.line) from None


def _unary(name: str, arguments: list[Any]) -> tuple[Slot, Domain] | None:
    """The variable and its values, if this condition is on only one."""
    family, _, sign = name.rpartition("_")
    relation: Relation
    match family, arguments:
        case "set", [Slot() as x, Domain() as values] if sign == "in":
            return x, values
        case "int", [Slot() as x, int(limit)] if sign in COMPARISONS:
            weight = 1
        case "int", [int(limit), Slot() as x] if sign in COMPARISONS:
            weight, limit = -1, -limit
        case "int_lin", [[int(weight)], [Slot() as x], int(limit)] if (
            sign in COMPARISONS and weight
        ):
            pass
        case _:
            return None
    relation, shift = COMPARISONS[sign]
    return x, solutions_of(weight, relation, limit + shift)


def _bound(flat: FlatZinc) -> None:
    """Give each ``var int`` the bounds that constraints on it alone state."""
    if all(slot.domain is not None for slot in flat.slots):
        return
    found: dict[Slot, Domain] = {}
    for call in flat.calls:
        if (unary := _unary(call.name, call.arguments)) and unary[0].domain is None:
            slot, values = unary
            found[slot] = found.get(slot, values) & values.hull() or found.get(slot, values)
    for slot, values in found.items():
        if values:
            low = min(-limits.UNBOUNDED, values.max) if values.min <= -limits.VALUE else values.min
            high = max(limits.UNBOUNDED, values.min) if values.max >= limits.VALUE else values.max
            slot.domain = Domain.between(max(low, -limits.VALUE), min(high, limits.VALUE))


def _without_definitions(flat: FlatZinc, to: Target, labels: Labels) -> list[Call]:
    """The calls, less those that only give another name to a Boolean or to a unary condition."""
    taken = {*to.made, *searched(flat.search)}
    kept = []
    for call in flat.calls:
        match call.name, call.arguments:
            case "bool2int", [Slot(is_boolean=True) as flag, Slot(is_boolean=False) as number] if (
                number not in taken and (number.domain is None or not TRUTHS - number.domain)
            ):
                to.same[number] = flag
                taken.add(number)
            case _:
                kept.append(call)
    calls, kept = kept, []
    for call in calls:
        unary = call.name.endswith("_reif") and _unary(call.name[:-5], call.arguments[:-1])
        last = call.arguments[-1] if unary else None
        if unary and isinstance(last, Slot) and last.is_boolean and last.domain == TRUTHS:
            flag = last
            subject = to.same.get(unary[0], unary[0])
            if flag not in taken and subject is not flag and subject not in to.meanings:
                to.meanings[flag] = (subject, unary[1], labels.rule(call)._replace(background=True))
                taken.update((flag, subject))
                continue
        kept.append(call)
    return kept
