"""Gives each declared name its value, in whatever order they are needed."""

from __future__ import annotations

import difflib
import itertools
import math
import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from ....core import Domain, Variable
from .. import limits
from ..language import algebra, syntax, typecheck
from ..language.budget import Budget, require_few
from ..language.evaluator import Evaluator, library
from ..language.functions import FUNCTIONS, REFLECTION, Builtin
from ..language.generators import Scope
from ..language.partial import Guards
from ..language.syntax import Declaration, EnumDeclaration, Node, outside_subset
from ..language.terms import TRUE, Integer, MistakeError, Term, Truth, Unknown, Within
from ..language.values import Anonymous, Array, Enum, IntSet, Value, integer, shown, tagged, truth
from ..pace import Pace
from ..program import DATA, Cell, Declared, Program, show_truth
from ..search import Annotation
from .automata import regular, regular_nfa
from .global_constraints import GLOBALS
from .lowering import Lowering, values_of

_UNBOUNDED = Domain.between(-limits.UNBOUNDED, limits.UNBOUNDED)


class Declarations(Evaluator):
    """``known`` holds values to put in for variables, by name."""

    def __init__(self, items: Sequence[Node], known: Mapping[str, int], pace: Pace) -> None:
        self.program = Program(evaluated=True)
        automata: dict[str, Builtin] = {
            "regular": partial(regular, self.program.enums),
            "regular_nfa": regular_nfa,
        }
        reflection = {name: partial(self._reflect, each) for name, each in REFLECTION.items()}
        budget = Budget(pace, self.program.model.constraints)
        super().__init__({**FUNCTIONS, **reflection, **GLOBALS, **automata}, budget)
        self.lowering = Lowering(self.program.model, budget)
        self.annotating = False
        """While it is set, a name or a function that is not declared is an annotation."""
        self.definitions: list[tuple[Declaration, Truth]] = []
        """What the declarations of variables require."""
        self._known = known
        self._items: dict[str, Declaration | EnumDeclaration] = {}
        self._given: dict[str, Node] = {}
        self._open: set[str] = set()
        self._shown: dict[str, Declared] = {}
        outputs = (item.source for item in items if isinstance(item, syntax.Output))
        self._printed = {name for source in outputs for name in re.findall(r"\w+", source)}
        self._index(items)

    def declare_all(self) -> None:
        for name, item in self._items.items():
            if _is_needed_later(item, name in self._printed):
                continue
            try:
                self.declared(name)
            except RecursionError:
                raise item.error(f"the value of {name} is nested too deeply") from None
        self.program.declared = [self._shown[name] for name in self._items if name in self._shown]

    def declared(self, name: str) -> Value:
        if name in self.values:
            return self.values[name]
        item = self._items.get(name)
        if item is None:
            if name == "infinity":
                self.lowering.unbounded = True
                return limits.UNBOUNDED
            if self.annotating:
                return Annotation(name, [])
            raise MistakeError(
                f"{name} is not declared{_suggestion(name, [*self._items, *self.values])}"
            )
        if name in self._open:
            raise MistakeError(f"{name} is defined in terms of itself")
        self._open.add(name)
        assert isinstance(item, Declaration)
        try:
            define = self._variables if item.type.is_variable else self._parameter
            value = self.values[name] = define(item)
        except MistakeError as mistake:
            raise mistake.at(item) from None
        finally:
            self._open.discard(name)
        return value

    def unknown_call(self, node: syntax.Call, scope: Scope) -> Value:
        name, known = node.name, [*self.functions, *self.builtins, *library()]
        if self.annotating:
            return Annotation(name, [self.evaluate(each, scope) for each in node.arguments])
        cause = outside_subset(f"function or predicate {name}")
        raise MistakeError(cause + _suggestion(name, known))

    def free_variables(self, item: Declaration, scope: Scope) -> Value:
        """The variables of a ``let``, which are no part of a solution."""
        shape = self.shape_of(item.type, scope)
        typecheck.require_integers(shape, item.name)
        indices, names = self._layout(item, shape, None)
        if shape.domain and not shape.domain.values:
            self.guards.fail(f"{item.name} has no values")
        made = [self._term(self._new(name, shape, None, auxiliary=True), shape) for name in names]
        return Array(indices, made) if indices else made[0]

    def _reflect(self, function: Builtin, guards: Guards, argument: Value) -> Value:
        self.program.evaluated = False
        return function(guards, argument)

    def _index(self, items: Sequence[Node]) -> None:
        for item in items:
            if isinstance(item, syntax.Function):
                self.functions.setdefault(item.name, []).append(item)
            elif isinstance(item, Declaration | EnumDeclaration):
                if self._items.setdefault(item.name, item) is not item:
                    raise item.error(f"{item.name} is declared twice")
                if item.value is not None:
                    self._given[item.name] = item.value
        for item in items:
            if isinstance(item, syntax.Assignment):
                if item.name not in self._items:
                    cause = f"{item.name} is given a value, but is not declared"
                    raise item.error(
                        cause + ("" if item.text.file == DATA else "; is “constraint” missing?")
                    )
                if self._given.setdefault(item.name, item.value) is not item.value:
                    raise item.error(f"{item.name} is given a value twice")
        for item in items:
            if isinstance(item, EnumDeclaration):
                self._enum(item)

    def _value_given(self, item: Declaration | EnumDeclaration) -> Node:
        if item.name not in self._given:
            raise item.error(f"{item.name} has no value; give it one here or in the data")
        return self._given[item.name]

    def _enum(self, item: EnumDeclaration) -> None:
        node = self._value_given(item)
        if not isinstance(node, syntax.Collection) or not node.is_set:
            raise node.error(outside_subset("enums but those listed as {a, b, c}"))
        names: list[str] = []
        enum = Enum(item.name, names)
        for member in node.items:
            if not isinstance(member, syntax.Name) or member.name == "_":
                raise member.error("the members of an enum are names")
            if member.name in self.values or member.name in self._items:
                raise member.error(f"{member.name} is declared twice")
            names.append(member.name)
            self.values[member.name] = tagged(len(names), enum)
            self.program.enums[member.name] = len(names)
        self.values[item.name] = IntSet(Domain.between(1, len(names)), enum)

    def _parameter(self, item: Declaration) -> Value:
        shape = self.shape_of(item.type, {})
        node = self._value_given(item)
        mark = len(self.guards.pending)
        value = self.expect(partial(self._conform, shape, item.name), node, {})
        if algebra.all_of(self.guards.take(mark)) is not True:
            raise node.error(self.guards.undefined or f"{item.name} depends on variables")
        return value

    def _conform(self, shape: typecheck.Shape, name: str, value: Value) -> Value:
        return typecheck.conform(self.guards, shape, value, name)

    def _variables(self, item: Declaration) -> Value:
        mark = len(self.guards.pending)
        shape = self.shape_of(item.type, {})
        typecheck.require_integers(shape, item.name)
        if self.guards.take(mark):
            raise item.error(self.guards.undefined or "a domain cannot depend on variables")
        given: Array | None = None
        if (node := self._given.get(item.name)) and shape.indices:
            given = self.expect(
                lambda value: typecheck.with_indices(shape, value, item.name), node, {}
            )
        elif node:
            given = Array((), [self.evaluate(node, {})])
        # The guards come first, and under one rule with what they guard.
        guards = self.guards.take(mark)
        indices, names = self._layout(item, shape, given)
        definitions = given.items if given else [Anonymous()] * len(names)
        made = [
            self._cell(name, shape, each) for name, each in zip(names, definitions, strict=True)
        ]
        required = algebra.all_of([*guards, *self.guards.take(mark)])
        if required is not True:
            self.definitions.append((item, required))
        enum = shape.domain and shape.domain.enum
        self._shown[item.name] = Declared(
            item.name,
            [cell for cell, _ in made],
            tuple(index.values.size for index in indices),
            "bool" if shape.base == "bool" else "enum" if enum else "int",
            tuple(tuple(map(shown, index)) for index in indices) if names else (),
        )
        return Array(indices, [value for _, value in made]) if indices else made[0][1]

    def _layout(
        self, item: Declaration, shape: typecheck.Shape, given: Array | None
    ) -> tuple[tuple[IntSet, ...], list[str]]:
        """The index sets of a declaration, and the name of each variable in it."""
        if given is None and None in shape.indices:
            raise item.error(f"the size of {item.name} is unknown; give it index sets or a value")
        indices = given.indices if given else tuple(each for each in shape.indices if each)
        size = math.prod(index.values.size for index in indices)
        require_few(size, "variables")
        self.budget.spend(size)
        Array.of([None] * size).reshaped(indices)
        if not indices or not size:
            return indices, [item.name] * size
        labels = ([shown(value) for value in index] for index in indices)
        return indices, [f"{item.name}[{','.join(each)}]" for each in itertools.product(*labels)]

    def _cell(self, name: str, shape: typecheck.Shape, given: Value) -> tuple[Cell, Integer]:
        """One variable, and what stands for it in expressions. What it requires is a guard."""
        self.budget.turn()
        definition = None
        if not isinstance(given, Anonymous):
            definition = algebra.number_of(truth(given) if shape.base == "bool" else integer(given))
        domain = shape.domain.values if shape.domain else None
        if isinstance(definition, Unknown) and self._can_alias(definition.variable, shape):
            return Cell(name, definition.variable), integer(given)
        variable = self._new(name, shape, definition, auxiliary=False)
        term = self._term(variable, shape)
        if domain is not None and not domain:
            self.guards.fail(f"{name} has no values")
        if definition is not None:
            if isinstance(definition, int) and variable.domain == Domain.of([definition]):
                return Cell(name, variable), _typed(definition, shape)
            self.guards.pending.append(algebra.compare(term, "=", integer(given)))
        return Cell(name, variable), term

    def _can_alias(self, variable: Variable, shape: typecheck.Shape) -> bool:
        outside = shape.domain and variable.domain - shape.domain.values
        return not outside and not variable.auxiliary and variable.show == _show(shape)

    def _new(
        self, name: str, shape: typecheck.Shape, definition: Integer | None, *, auxiliary: bool
    ) -> Variable:
        declared = (
            Domain.between(0, 1) if shape.base == "bool" else shape.domain and shape.domain.values
        )
        if isinstance(definition, int) and (declared is None or definition in declared):
            domain = Domain.of([int(definition)])
        elif declared is not None:
            domain = declared or Domain.of([1])
        elif isinstance(definition, Term):
            domain = values_of(definition)
            if self.lowering.unbounded:
                domain = domain.clip(-limits.VALUE, limits.VALUE) or domain
        else:
            domain, self.lowering.unbounded = _UNBOUNDED, True
        variable = self.lowering.new_variable(domain, name, auxiliary=auxiliary)
        variable.show = _show(shape)
        return variable

    def _term(self, variable: Variable, shape: typecheck.Shape) -> Integer:
        if not variable.auxiliary and variable.name in self._known:
            return _typed(self._known[variable.name], shape)
        return Within(Unknown(variable), TRUE) if shape.base == "bool" else Unknown(variable)


def _is_needed_later(item: Declaration | EnumDeclaration, is_printed: bool) -> bool:
    """Such a name is evaluated only when it is used, so that what serves only the search or the
    output cannot keep the model from being solved."""
    if not isinstance(item, Declaration):
        return False
    if item.for_output or item.type.base == "ann":
        return True
    if item.type.is_variable or item.value is None or not is_printed:
        return False
    return item.type.base in ("int", "float", "string") and "assert" not in item.value.source


def _typed(value: int, shape: typecheck.Shape) -> int:
    if shape.base == "bool":
        return bool(value)
    return tagged(int(value), shape.domain.enum if shape.domain else None)


def _show(shape: typecheck.Shape) -> Callable[[int], str]:
    if shape.base == "bool":
        return show_truth
    return shape.domain.enum.show if shape.domain and shape.domain.enum else str


def _suggestion(name: str, known: Sequence[str]) -> str:
    close = difflib.get_close_matches(name, known[:5000], 1, 0.8)
    return f"; is {close[0]} meant?" if close else ""
