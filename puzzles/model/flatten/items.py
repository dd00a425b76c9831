"""Flattens a whole model: its declarations, then its constraints, then its objective."""

from __future__ import annotations

import gc
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import islice

from ....core import Rule
from .. import limits
from ..language import algebra, syntax
from ..language.evaluator import Scope
from ..language.parser import parse
from ..language.syntax import Node, outside_subset
from ..language.terms import MistakeError, Term, Truth, Unknown
from ..language.values import integer, shown, truth
from ..program import DATA, Program, rule_at
from .declarations import Declarations

_LONGEST_LABEL = 80
_SPACE = re.compile(r"(?:\s|%.*|/\*[\s\S]*?\*/)+")
_NAME = re.compile(r"\b([A-Za-z]\w*)")
_INDEX_SUM = re.compile(r"(?:(?<=[\[,])|(?<=, ))([0-9]+) ?([-+]) ?([0-9]+)(?=[\],])")
_TRANSPARENT = ("redundant_constraint", "implied_constraint", "symmetry_breaking_constraint")


@contextmanager
def _without_collection() -> Iterator[None]:
    """Nearly all that is made here stays alive, so the collector would only scan it repeatedly."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@_without_collection()
def flatten(text: str, data: str = "", known: Mapping[str, int] | None = None) -> Program:
    """Raises ``InputError``. ``known`` holds values to put in for variables, by name."""
    items = parse(text)
    given = parse(data, DATA) if data else []
    for item in given:
        if not isinstance(item, syntax.Assignment):
            raise item.error("data holds only assignments, such as “n = 8;”")
    for item in items:
        if isinstance(item, syntax.Refused):
            raise item.error(outside_subset(item.what))
    goals = [item for item in items if isinstance(item, syntax.Solve)]
    if len(goals) > 1:
        raise goals[1].error("a model has one solve item")
    flattener = _Flattener([*items, *given], known or {})
    flattener.declare_all()
    for declaration, required in flattener.definitions:
        with _blaming(declaration):
            flattener.require(declaration, {}, required)
    for item in items:
        if isinstance(item, syntax.Requirement):
            with _blaming(item):
                flattener.post(item.condition, {})
    if goals and goals[0].objective:
        with _blaming(goals[0]):
            flattener.optimise(goals[0].objective, goals[0].maximise)
    program = flattener.program
    program.labour = (
        (len(text) + len(data)) // 2 + flattener.steps + 5 * len(program.model.constraints)
    )
    return program


@contextmanager
def _blaming(item: Node) -> Iterator[None]:
    try:
        yield
    except MistakeError as mistake:
        raise item.error(str(mistake)) from None
    except RecursionError:
        raise item.error("this is nested too deeply, or recurses without end") from None


class _Flattener(Declarations):
    """Each conjunct, and each turn of a ``forall``, becomes a rule of its own."""

    def __init__(self, items: list[Node], known: Mapping[str, int]) -> None:
        super().__init__(items, known)
        self._templates: dict[Node, list[str]] = {}

    def post(self, node: Node, scope: Scope, caller: tuple[Node, Scope] | None = None) -> None:
        """Require ``node``. Inside a predicate, rules are named for the ``caller``."""
        node = syntax.unbracketed(node)
        label = caller or (node, scope)
        mark = len(self.guards.pending)
        parts = self._conjuncts(node, scope)
        if parts is not None:
            for part, inner, is_body in parts:
                self.require(*label, algebra.all_of(self.guards.take(mark)))
                self.post(part, inner, label if is_body else caller)
            self.require(*label, algebra.all_of(self.guards.take(mark)))
        else:
            self.guards.undefined = ""
            self.require(*label, self.expect(truth, node, scope))

    def require(self, node: Node, scope: Scope, condition: Truth) -> None:
        if condition is not True:
            rule = self._rule(node, scope, condition)
            if condition is False and self.guards.undefined:
                rule = rule._replace(text=f"{rule.text}, where {self.guards.undefined}")
            self.lowering.begin(rule)
            self.lowering.require(condition)

    def optimise(self, node: Node, maximise: bool) -> None:
        goal = self.expect(integer, node, {})
        defined = algebra.all_of(self.guards.take(0))
        # Only where it can be undefined does the objective rule anything out.
        self.lowering.begin(self._rule(node, {}, goal)._replace(background=defined is True))
        self.lowering.require(defined)
        model = self.program.model
        (model.maximise if maximise else model.minimise)(self.lowering.variable(goal))

    def _conjuncts(self, node: Node, scope: Scope) -> Iterator[tuple[Node, Scope, bool]] | None:
        """The parts of ``node`` that must each hold, and whether one is a predicate's body."""
        match node:
            case syntax.Chain(operators=["/\\", *_]):
                return ((operand, scope, False) for operand in node.operands)
            case syntax.Let():
                return iter([(node.body, self.let(node, scope, self.free_variables), False)])
            case syntax.Conditional():
                condition = self.expect(truth, node.condition, scope)
                if isinstance(condition, bool):
                    branch = node.then if condition else node.otherwise
                    return iter([(branch, scope, False)] if branch else [])
            case syntax.Call() if node.name in self.functions:
                if entered := self.enter(node, scope):
                    return iter([(entered[1], entered[2], True)])
            case syntax.Call(name="forall", arguments=[syntax.Comprehension() as turns]):
                return self._turns(turns, scope)
            case syntax.Call(arguments=[only]) if node.name in _TRANSPARENT:
                return iter([(only, scope, False)])
        return None

    def _turns(
        self, node: syntax.Comprehension, scope: Scope
    ) -> Iterator[tuple[Node, Scope, bool]]:
        turns = list(islice(self.bindings(node.generators, scope), limits.CONSTRAINTS + 1))
        if len(turns) > limits.CONSTRAINTS:
            raise node.error(f"a model may have {limits.CONSTRAINTS:,} constraints at most")
        for inner, present in turns:
            if present is True:
                yield node.body, inner, False
            else:
                body = self.expect(truth, node.body, inner)
                self.require(node.body, inner, algebra.implies(present, body))

    def _rule(self, node: Node, scope: Scope, about: int | Term) -> Rule:
        """The text of ``node``, with the values of the generators around it written in."""
        words = self._filled_in(node, scope) if scope else _label(node)
        terms = about.walk() if isinstance(about, Term) else []
        names = tuple(term.variable.name for term in terms if isinstance(term, Unknown))
        text, start, end, _ = node.place
        return rule_at(words, text.line_at(start), text.line_at(end - 1), names)

    def _filled_in(self, node: Node, scope: Scope) -> str:
        if node not in self._templates:
            self._templates[node] = _NAME.split(_label(node))
        words = "".join(
            shown(value) if isinstance(value := scope.get(piece), int) else piece
            for piece in self._templates[node]
        )
        return _INDEX_SUM.sub(lambda found: str(int(found[1]) + int(found[2] + found[3])), words)


def _label(node: Node) -> str:
    words = _SPACE.sub(" ", node.source)
    return words if len(words) <= _LONGEST_LABEL else f"{words[: _LONGEST_LABEL - 1]}…"
