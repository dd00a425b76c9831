"""A short cut for ``abs(x - y) > k``, of which a radio-link instance has thousands of items."""

from __future__ import annotations

from collections.abc import Mapping

from ....core.constraints.distance import Distance
from .. import limits
from ..language.algebra import NORMAL_FORMS
from ..language.syntax import Call, Chain, Literal, Name, Node
from ..language.terms import Unknown
from ..language.values import Value


def separation(node: Node, values: Mapping[str, Value]) -> Distance | None:
    """The constraint that evaluating and lowering ``node`` would come to, if it has that form."""
    if type(node) is not Chain or node.operators[0] not in NORMAL_FORMS:
        return None
    call, gap = node.operands
    if type(call) is not Call or call.name != "abs" or len(call.arguments) != 1:
        return None
    difference = call.arguments[0]
    if type(difference) is not Chain or difference.operators != ["-"] or type(gap) is not Literal:
        return None
    x, y = [values.get(end.name) if type(end) is Name else None for end in difference.operands]
    if type(x) is not Unknown or type(y) is not Unknown or x.variable is y.variable:
        return None
    if type(gap.value) is not int or gap.value > limits.UNBOUNDED:
        return None
    relation, shift = NORMAL_FORMS[node.operators[0]]
    return Distance(x.variable, y.variable, relation, gap.value - shift)
