"""Evaluates the output items of a solved model."""

from __future__ import annotations

from collections.abc import Mapping

from ..document import ModelText
from ..language import formatting, syntax
from ..language.terms import MistakeError
from ..language.values import Value, array_of
from ..pace import Pace
from .declarations import Declarations
from .files import all_items


def output_text(document: ModelText, known: Mapping[str, int], pace: Pace) -> str:
    """``known`` has the value of every variable. Raises ``InputError``."""
    items = all_items(document, pace)
    evaluator, pieces = Declarations(items, known, pace), []
    evaluator.declare_all()
    for item in items:
        try:
            if isinstance(item, syntax.Solve) and item.objective:
                evaluator.values["_objective"] = evaluator.evaluate(item.objective, {})
        except RecursionError:
            raise item.error("this is nested too deeply") from None
    for item in items:
        if isinstance(item, syntax.Output):
            try:
                pieces.append(evaluator.expect(_text, item.strings, {}))
            except RecursionError:
                raise item.error("this is nested too deeply, or recurses without end") from None
            if False in evaluator.guards.take(0):
                raise MistakeError(evaluator.guards.undefined or "this is undefined").at(item)
    return "".join(pieces)


def _text(value: Value) -> str:
    strings = [value] if isinstance(value, str) else array_of(value).items
    return formatting.joined("", [formatting.string(each) for each in strings])
