"""Moves back and forth through a recorded search, and puts each step into words."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from ..base.domain import Domain
from ..base.english import capitalised, counted, listing
from ..base.terms import Variable
from ..base.wording import statement, values_of
from ..engine.listener import BOUND, DECISION, REFUTATION, REPAIR, Lesson
from ..modelling.model import Model
from .history import Explanation, History
from .learnt import rule_in_words
from .step import Step, StepKind

_MOST_REASONS_TOLD = 3
_MOST_DECISIONS_TOLD = 4


class Replay:
    """A trace, which may still be growing, and a position in it."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.steps: list[Step] = []
        self.marks: dict[StepKind, list[int]] = {kind: [] for kind in StepKind}
        """The positions of the steps of each kind."""
        self.position = -1
        self._domains = [variable.domain for variable in model.variables]
        self._path: list[int] = []
        self._shared: dict[Domain, Domain] = {}

    def extend(self, steps: Iterable[Step]) -> None:
        """Batches from another process each bring copies of the same domains. One is kept."""
        share = self._shared.setdefault
        for step in steps:
            self.marks[step.kind].append(len(self.steps))
            if step.variable >= 0:
                before, after = share(step.before, step.before), share(step.after, step.after)
                step = step._replace(before=before, after=after)
            self.steps.append(step)

    @property
    def step(self) -> Step:
        return self.steps[self.position]

    def domain(self, variable: Variable) -> Domain:
        """The domain of ``variable`` after the current step."""
        if self.position >= 0 and (values := self.step.values):
            return Domain.between(values[variable.index], values[variable.index])
        return self._domains[variable.index]

    @property
    def lesson(self) -> Step | None:
        """At a dead end or the note after it, the step that holds what was learnt there."""
        position = self.position + (self.step.kind is StepKind.DEAD_END)
        step = self.steps[min(position, len(self.steps) - 1)]
        return step if step.lesson is not None and step.lesson.conflict else None

    def decided(self) -> list[Variable]:
        """The variables of the decisions in force, oldest first."""
        steps = (self.steps[position] for position in self._path)
        return [self.model.variables[s.variable] for s in steps if s.kind is StepKind.DECISION]

    def seek(self, position: int) -> None:
        """Undo up to the last step that both paths share, and redo down the new one."""
        position = max(0, min(position, len(self.steps) - 1))
        path, ahead, cursor = self._path, [], position
        while cursor != (path[-1] if path else -1):
            if path and path[-1] > cursor:
                undone = self.steps[path.pop()]
                if undone.variable >= 0:
                    self._domains[undone.variable] = undone.before
            else:
                ahead.append(cursor)
                cursor = self.steps[cursor].previous
        for cursor in reversed(ahead):
            step = self.steps[cursor]
            if step.variable >= 0:
                self._domains[step.variable] = step.after
            path.append(cursor)
        self.position = position
        for cached in ("history", "explanations"):
            self.__dict__.pop(cached, None)

    @cached_property
    def history(self) -> History:
        """The steps that stand at the current position."""
        return History(self.model, [self.steps[position] for position in self._path])

    @cached_property
    def explanations(self) -> list[Explanation]:
        """The reasons for the current step."""
        if self.step.kind not in (StepKind.PRUNING, StepKind.DEAD_END):
            return []
        return self.history.explain(len(self._path) - 1)

    def sentence(self) -> str:
        """It has a capital, unless it starts with a name or a formula."""
        text = self._words()
        first = text.partition(" ")[0]
        return capitalised(text) if first.isalpha() and first not in self._names else text

    @cached_property
    def _names(self) -> set[str]:
        return {variable.name for variable in self.model.variables}

    def _words(self) -> str:
        step = self.step
        if step.text:
            return step.text
        if step.kind is StepKind.NOTE and step.nogood is not None:
            lead = "Learnt" if step.nogood.number else "So that this solution is not found again"
            return f"{lead}: {rule_in_words(self.model, step.nogood)}."
        if step.kind is StepKind.START:
            return "Nothing has been ruled out yet."
        if step.kind is StepKind.DECISION:
            variable = self.model.variables[step.variable]
            if step.before.fixed:
                return f"Try {self._decision(step)}, the only value that it has left."
            if variable.is_boolean():
                return f"Try {self._decision(step)}."
            return f"Try {self._decision(step)}, out of {values_of(variable, step.before, 'and')}."
        if step.kind is StepKind.BACKTRACK:
            return self._backtrack(step)
        if step.kind is StepKind.RESTART:
            return "Restart, turning first to what has been in most dead ends."
        if step.kind is StepKind.SOLUTION:
            goal = self.model.objective
            value = goal and goal.variable.show(step.values[goal.variable.index])
            worth = f", with the value {value}" if goal else ""
            return f"Every rule holds: this is a solution{worth}."
        return self._dead_end(step) if step.kind is StepKind.DEAD_END else self._pruning(step)

    def detail(self) -> str:
        """A line to show under the sentence, or nothing."""
        if (lesson := self.lesson) is not None and lesson.nogood and lesson.lesson:
            if lesson is not self.step:
                return f"It learns: {rule_in_words(self.model, lesson.nogood)}."
            return self._moral(lesson.lesson)
        title = "Conflicts by value" if self.step.cause == REPAIR else "Queue"
        return f"{title}: {', '.join(self.step.detail)}" if self.step.detail else ""

    def _moral(self, lesson: Lesson) -> str:
        """What the rule that was just learnt is good for."""
        solutions = self.marks[StepKind.SOLUTION]
        which = "solution"
        if solutions and solutions[0] < self.position:
            which = "better solution" if self.model.objective else "further solution"
        decisions = [
            self.steps[at] for at in self._path if self.steps[at].kind is StepKind.DECISION
        ]
        back = f"decision {lesson.level:,} of {len(decisions):,}" if lesson.level else "the start"
        return (
            f"Every {which} obeys this rule.{self._origin(lesson, decisions)}"
            f" The search goes back to {back}, and applies it."
        )

    def _origin(self, lesson: Lesson, decisions: list[Step]) -> str:
        """Which decisions made the rule's conditions true, unless they are those decisions."""
        conditions = [lesson.nodes[at] for at in lesson.nogood[1:]]
        levels = sorted({node.level for node in conditions})
        if len(levels) > _MOST_DECISIONS_TOLD or all(n.cause == DECISION for n in conditions):
            return ""
        tried = listing([self._decision(decisions[level - 1]) for level in levels])
        return f" Here its conditions came true on trying {tried}."

    def _decision(self, step: Step) -> str:
        variable = self.model.variables[step.variable]
        return statement(variable, step.after, step.before)

    def _backtrack(self, step: Step) -> str:
        if not step.involved:
            return "Go back."
        oldest = self._decision(self.steps[step.involved[0]])
        if len(step.involved) == 1:
            return f"Go back, and undo {oldest}."
        return f"Jump back over {counted(len(step.involved) - 1, 'decision')}, and undo {oldest}."

    def _pruning(self, step: Step) -> str:
        variable = self.model.variables[step.variable]
        if step.cause == REFUTATION:
            text = (
                f"So {variable.name} is not {values_of(variable, step.before - step.after)} here."
            )
        else:
            text = self._reasons()
        if step.after.fixed and step.cause != BOUND:
            if step.cause >= 0 and len(self.model.constraints[step.cause].scope) == 1:
                return f"{self.explanations[0].reason.because}."
            if step.cause == REFUTATION or not variable.is_boolean():
                text += f" That leaves {variable.show(step.after.min)}."
        return text

    def _dead_end(self, step: Step) -> str:
        if step.variable < 0:
            return f"Dead end: {self._reasons()}" if self.explanations else "Dead end."
        name = self.model.variables[step.variable].name
        return f"Dead end: {self._reasons()} Nothing is left for {name}."

    def _reasons(self) -> str:
        by_words: dict[str, Explanation] = {}
        for each in self.explanations:
            first = by_words.get(each.reason.because, each)
            by_words[each.reason.because] = replace(first, removed=first.removed | each.removed)
        merged = list(by_words.values())
        text = "; ".join(explanation.sentence for explanation in merged[:_MOST_REASONS_TOLD])
        if self.step.cause >= 0:
            demand = f"{self.model.constraints[self.step.cause].name} must hold"
            if text.startswith(demand):
                text = re.sub(f"; {re.escape(demand)}(,| and) ", "; also ", text)
        if untold := sum(each.removed.size for each in merged[_MOST_REASONS_TOLD:]):
            text += f"; and {counted(untold, 'more value')} likewise"
        return f"{text}."
