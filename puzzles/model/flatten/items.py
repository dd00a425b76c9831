"""Flattens a whole model: its declarations, then its constraints, then its solve item."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from random import Random
from typing import NamedTuple

from ....core import Rule, Variable
from ....core.base.rule import DEFINITION
from ...files.errors import InputError
from .. import limits
from ..document import ModelText
from ..includes import anchors
from ..language import algebra, formatting, syntax
from ..language.budget import forecast, require_few
from ..language.evaluator import outside_library
from ..language.generators import Scope
from ..language.syntax import Node
from ..language.terms import Choice, Junction, MistakeError, Term, Truth, Unknown
from ..language.values import Array, Value, array_of, integer, integers, shown, truth
from ..pace import Pace, without_collection
from ..program import Program
from ..search import Annotation, strategy_of
from ..wording import Wording
from .declarations import Declarations
from .files import all_items
from .separations import separation

_TRANSPARENT = ("redundant_constraint", "implied_constraint", "symmetry_breaking_constraint")
_SPLIT = (syntax.Chain, syntax.Call, syntax.Let, syntax.Conditional, syntax.Named)
_CONSTRAINTS_BEFORE_A_FORECAST = 3_000
_STEPS_BEFORE_A_FORECAST = 50_000
_MOST_PROBES = 60


@without_collection()
def flatten(document: ModelText, pace: Pace, known: Mapping[str, int] | None = None) -> Program:
    """Raises ``InputError``. ``known`` holds values to put in for variables, by name."""
    items = all_items(document, pace)
    goals = [item for item in items if isinstance(item, syntax.Solve)]
    if len(goals) > 1:
        raise goals[1].error("a model has one solve item")
    flattener = _Flattener(items, known or {}, pace, Wording(anchors(document)))
    flattener.declare_all()
    item: Node
    try:
        for item, required in flattener.definitions:
            flattener.require(_Part(item, {}), required)
        for item in items:
            if isinstance(item, syntax.Requirement):
                flattener.post_item(item.condition)
        for item in goals:
            flattener.optimise(item)
            flattener.plan_search(item)
    except MistakeError as mistake:
        raise mistake.at(item) from None
    except RecursionError:
        raise item.error("this is nested too deeply, or recurses without end") from None
    program = flattener.program
    size = len(document.text) + len(document.data) + sum(len(t) for _, t in document.includes)
    program.labour = size // 2 + flattener.budget.steps + 5 * len(program.model.constraints)
    program.has_output = any(isinstance(item, syntax.Output) for item in items)
    return program


class _Part(NamedTuple):
    """What must hold if ``present`` does. ``is_body`` says that it is the body of a predicate."""

    node: Node
    scope: Scope
    present: Truth = True
    is_body: bool = False


class _Flattener(Declarations):
    """Each conjunct, and each turn of a ``forall``, becomes a rule of its own."""

    def __init__(
        self, items: list[Node], known: Mapping[str, int], pace: Pace, wording: Wording
    ) -> None:
        super().__init__(items, known, pace)
        self._wording = wording
        self._label: tuple[str, Node] | None = None
        """The name that the user gave to what is being posted, and to which node."""
        self._unforecast: tuple[Node, int, int] | None = None
        """The item being posted, and the constraints and steps before it, until it is forecast."""

    def post_item(self, node: Node) -> None:
        if "abs" not in self.functions and (apart := separation(node, self.values)) is not None:
            place, names = (node.text, node.start, node.end), (apart.x.name, apart.y.name)
            self.lowering.begin(self._wording.rule(self._wording.words(*place), *place, names))
            self.lowering.add(apart)
            return
        self._unforecast = node, len(self.program.model.constraints), self.budget.steps
        self._post(_Part(node, {}), None)

    def require(self, part: _Part, condition: Truth) -> None:
        if self.promised:
            condition, self.promised = algebra.all_of([*self.promised, condition]), []
        if self.free_count:
            condition = _chosen(condition)
        if condition is not True:
            terms = condition.walk() if isinstance(condition, Term) else []
            rule = self._rule(part, terms)
            if condition is False and self.guards.undefined:
                rule = rule._replace(text=f"{rule.text}, where {self.guards.undefined}")
            self.lowering.begin(rule)
            self.lowering.require(condition, terms)

    def optimise(self, item: syntax.Solve) -> None:
        if item.objective is None:
            return
        goal = self.expect(integer, item.objective, {})
        defined = _chosen(algebra.all_of([*self.promised, *self.guards.take(0)]))
        terms = goal.walk() if isinstance(goal, Term) else []
        # Only where it can be undefined does the objective rule anything out.
        rule = self._rule(_Part(item.objective, {}), terms)
        self.lowering.begin(rule._replace(background=defined is True))
        self.lowering.require(defined)
        model = self.program.model
        (model.maximise if item.maximise else model.minimise)(self.lowering.variable(goal))

    def plan_search(self, item: syntax.Solve) -> None:
        """An annotation that cannot be evaluated is passed over, as solvers pass over those
        that they do not know."""
        self.annotating = True
        self.lowering.begin(DEFINITION)
        for node in item.annotations:
            free = self.free_count
            with suppress(InputError, MistakeError):
                annotation = _listed(self.evaluate(node, {}))
                if not self.guards.take(0) and self.free_count == free:
                    self.program.model.strategy += strategy_of([annotation], self._searched)

    def _searched(self, items: Sequence[Value]) -> list[Variable]:
        terms = integers(Array.of(items))
        return self.lowering.variables(term for term in terms if isinstance(term, Term))

    def _post(self, part: _Part, caller: _Part | None) -> None:
        """Inside a predicate, rules are named for the ``caller``."""
        node, scope, pending = syntax.unbracketed(part.node), part.scope, self.guards.pending
        label = caller or (part if node is part.node else _Part(node, scope))
        mark, outer = len(pending), self._label
        self.budget.turn()
        parts = self._conjuncts(node, scope) if part.present is True else None
        if parts is None:
            self.guards.undefined = ""
            holds = self.expect(truth, node, scope)
            self.require(
                label, holds if part.present is True else algebra.implies(part.present, holds)
            )
            return
        if isinstance(node, syntax.Named) and caller is None:
            words = self.expect(formatting.string, node.label, scope)
            self._label = " ".join(words.split()), syntax.unbracketed(node.operand)
        try:
            for each in parts:
                if len(pending) > mark:
                    self.require(label, algebra.all_of(self.guards.take(mark)))
                self._post(each, label if each.is_body else caller)
                self._forecast_if_due()
        except InputError as error:
            raise outside_library(error, node) from None
        self.require(label, algebra.all_of(self.guards.take(mark)))
        self._label = outer

    def _conjuncts(self, node: Node, scope: Scope) -> Sequence[_Part] | None:
        """The parts of ``node`` that must each hold."""
        if not isinstance(node, _SPLIT):
            return None
        match node:
            case syntax.Chain():
                splits = node.operators[0] == "/\\"
                return [_Part(operand, scope) for operand in node.operands] if splits else None
            case syntax.Named():
                return [_Part(node.operand, scope)]
            case syntax.Let():
                return [_Part(node.body, self.let(node, scope, at_root=True))]
            case syntax.Conditional():
                condition = self.expect(truth, node.condition, scope)
                if isinstance(condition, bool):
                    branch = node.then if condition else node.otherwise
                    return [_Part(branch, scope)] if branch else []
            case syntax.Call() if node.name in self.functions or node.name not in self.builtins:
                if entered := self.enter(node, scope):
                    return [_Part(entered[1], entered[2], is_body=True)]
            case syntax.Call(name="forall", arguments=[syntax.Comprehension() as turns]):
                return list(self._turns(turns, scope))
            case syntax.Call(arguments=[only]) if node.name in _TRANSPARENT:
                return [_Part(only, scope)]
        return None

    def _turns(self, node: syntax.Comprehension, scope: Scope) -> Iterator[_Part]:
        try:
            require_few(self.many_turns(node.generators, scope), "constraints")
            turns = list(islice(self.bindings(node.generators, scope), limits.CONSTRAINTS + 1))
            require_few(len(turns), "constraints")
        except MistakeError as mistake:
            raise mistake.at(node) from None
        return (_Part(node.body, inner, present) for inner, present in turns)

    def _forecast_if_due(self) -> None:
        """Once an item has proved large, refuse it now if it is sure to prove too large. Its size
        is estimated from random paths down to single constraints (Knuth, 1975)."""
        if self._unforecast is None:
            return
        (node, constraints, steps), model = self._unforecast, self.program.model
        if (
            len(model.constraints) - constraints < _CONSTRAINTS_BEFORE_A_FORECAST
            and self.budget.steps - steps < _STEPS_BEFORE_A_FORECAST
        ):
            return
        self._unforecast = None
        spent, variables = self.budget.steps, len(model.variables)
        mark, promised = len(self.guards.pending), self.promised.copy()
        chance, probes, effort = Random(0), list[tuple[int, int]](), 0
        while len(probes) < 4 or (len(probes) < _MOST_PROBES and effort < _STEPS_BEFORE_A_FORECAST):
            probes.append(self._probe(_Part(node, {}), chance))
            effort, self.budget.steps = effort + self.budget.steps - spent, spent
        del model.variables[variables:], self.guards.pending[mark:]
        self.promised = promised
        require_few(
            constraints + forecast([each[0] for each in probes], limits.CONSTRAINTS - constraints),
            "constraints",
        )
        self.budget.foresee(
            steps - spent + forecast([each[1] for each in probes], limits.STEPS - steps)
        )

    def _probe(self, part: _Part, chance: Random) -> tuple[int, int]:
        """The constraints and the steps that there would be if all paths were like a random one."""
        weight, steps = 1, 0
        while True:
            node, before = syntax.unbracketed(part.node), self.budget.steps
            parts = self._conjuncts(node, part.scope)
            holds = self.expect(truth, node, part.scope) if parts is None else True
            steps += weight * (self.budget.steps - before)
            if not parts:
                every = isinstance(holds, Junction) and holds.every and part.present is True
                count = len(holds.children) if every and isinstance(holds, Term) else 1
                return weight * count * (holds is not True), steps
            weight, part = weight * len(parts), chance.choice(parts)

    def _rule(self, part: _Part, terms: list[Term]) -> Rule:
        node, scope = part.node, part.scope

        def value_of(name: str) -> str | None:
            return shown(value) if isinstance(value := scope.get(name), int) else None

        words = self._wording.words(node.text, node.start, node.end, value_of if scope else None)
        if self._label and self._label[0]:
            name, named = self._label
            words = name if named is node else f"{name}: {words}"
        names = tuple([term.variable.name for term in terms if type(term) is Unknown])
        return self._wording.rule(words, node.text, node.start, node.end, names)


def _chosen(condition: Truth) -> Truth:
    """``condition`` without its marks of free variables, all of which must be where they help."""
    if isinstance(condition, Choice):
        return True
    if isinstance(condition, Junction):
        return algebra.junction(map(_chosen, condition.conditions), condition.every)
    for term in condition.walk() if isinstance(condition, Term) else ():
        if isinstance(term, Choice):
            term.negated()
    return condition


def _listed(value: object) -> object:
    """An annotation with lists in place of its arrays."""
    if isinstance(value, Annotation):
        return Annotation(value.name, [_listed(each) for each in value.arguments])
    return [_listed(each) for each in array_of(value).items] if isinstance(value, Array) else value
