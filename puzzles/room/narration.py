"""The steps of a search on a room's model, told in words about its furniture."""

from __future__ import annotations

from ...core import Domain, Variable
from ...core.base.english import capitalised, counted, listing
from ...core.engine.listener import REFUTATION
from ...core.explain.replay import Replay
from ...core.explain.step import Step, StepKind
from .formulation.model import RoomModel
from .wording import the

_EDGES = ("from the left", "from the top")
_MOST_SPANS = 3
_TURN = 2


class RoomReplay(Replay):
    def __init__(self, built: RoomModel) -> None:
        super().__init__(built.model)
        self._pieces = {
            variable.index: (the(piece), axis)
            for piece, placement in zip(built.room.pieces, built.placements, strict=True)
            for axis, variable in enumerate(placement)
        }
        self._sizes = {
            variable.index: (the(built.room.pieces[at]), ("across", "down")[axis])
            for (at, axis), variable in built.sizes.items()
        }
        self._wishes = {waiver.index: demand.text for demand, waiver in built.waivers.items()}

    def sentence(self) -> str:
        step = self.step
        if step.text:
            return super().sentence()
        match step.kind:
            case StepKind.START:
                return "No piece is placed yet, and no place is ruled out."
            case StepKind.DECISION:
                return f"Try {self._choice(step)}."
            case StepKind.BACKTRACK if step.involved:
                return f"Go back to before trying {self._choice(self.steps[step.involved[0]])}."
            case StepKind.SOLUTION:
                unmet = sum(step.values[index] for index in self._wishes)
                but = f", but {counted(unmet, 'wish is', 'wishes are')} not met" if unmet else ""
                return f"Every piece has a place that keeps its musts{but}."
            case StepKind.PRUNING:
                return self._narrowing(step)
            case StepKind.DEAD_END:
                return self._impasse(step)
        return super().sentence()

    def detail(self) -> str:
        return ""

    def _choice(self, step: Step) -> str:
        """What follows "Try"."""
        index, variable = step.variable, self.model.variables[step.variable]
        if index in self._pieces:
            name, axis = self._pieces[index]
            return f"{name} {_where(variable, axis, step.after)}"
        if index in self._sizes:
            name, way = self._sizes[index]
            return f"turning {name} to take {_spans(variable, step.after)} {way}"
        if index in self._wishes:
            return f"{'dropping' if step.after.min else 'keeping to'} “{self._wishes[index]}”"
        return f"furniture that misses {counted(step.after.min, 'wish', 'wishes')}"

    def _narrowing(self, step: Step) -> str:
        index, variable = step.variable, self.model.variables[step.variable]
        if index in self._wishes:
            verdict = "can no longer be met" if step.after.min else "has to be met from here on"
            return f"“{self._wishes[index]}” {verdict}."
        if index in self._sizes:
            name, way = self._sizes[index]
            return f"{capitalised(name)} now takes {_spans(variable, step.after)} {way}."
        if index not in self._pieces:
            if step.after.min > step.before.min:
                least = counted(step.after.min, "wish", "wishes")
                return f"The furniture now misses at least {least}."
            return f"The furniture may miss {counted(step.after.max, 'wish', 'wishes')} at most."
        name, axis = self._pieces[index]
        lost = step.before - step.after
        if step.after.fixed:
            outcome = f"{name} can only be {_where(variable, axis, step.after)}"
        else:
            outcome = f"{name} cannot be {_where(variable, axis, lost)}"
        return f"{self._cause(step)}, so {outcome}."

    def _impasse(self, step: Step) -> str:
        name = self._pieces.get(step.variable) or self._sizes.get(step.variable)
        if step.cause < 0 or self.model.constraints[step.cause].rule.background:
            why = "the furniture’s sizes and wishes do not add up"
        else:
            why = self._cause(step)
        left = f" No place is left for {name[0]}." if name else ""
        return f"Dead end: {why}.{left or ' The pieces cannot stand as chosen.'}"

    def _cause(self, step: Step) -> str:
        if step.cause < 0:
            return "That led nowhere" if step.cause == REFUTATION else "A better layout is wanted"
        rule = self.model.constraints[step.cause].rule
        if rule.background or rule.items or not self.explanations:
            return rule.text
        because = self.explanations[0].reason.because
        return rule.text if rule.text in because else capitalised(because)


def _where(variable: Variable, axis: int, values: Domain) -> str:
    if axis != _TURN:
        return f"{_spans(variable, values)} {_EDGES[axis]}"
    if values.size > _MOST_SPANS:
        return f"turned in {values.size} of its ways"
    return listing((variable.show(value) for value in values), "or")


def _spans(variable: Variable, values: Domain) -> str:
    show = variable.show
    spans = [show(a) if a == b else f"{show(a)} to {show(b)}" for a, b in values.ranges()]
    if len(spans) > _MOST_SPANS:
        return f"at some places between {show(values.min)} and {show(values.max)}"
    return listing(spans, "or")
