"""A model's variables and constraints as plain data, which a worker can send to the window."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...core import Domain, Model, Rule, Variable
from ...core.base.wording import values_of
from .matrices import Matrix, matrices_of
from .program import Program, lines_of

_MOST_LABOUR_IN_A_MOMENT = 20_000
_MOST_NAMES = 10_000
_CALLED = re.compile(r"(\w+)\([^=<>]*\)$|(\w+)\(.*…$")


class Entry(NamedTuple):
    """A variable. ``names`` holds the words for its values, if they are not numbers."""

    name: str
    domain: Domain
    auxiliary: bool
    names: Mapping[int, str]

    def show(self, value: int) -> str:
        return self.names.get(value) or str(value)

    def value_named(self, words: str) -> int | None:
        """The value of its domain that is written as ``words``."""
        if self.names:
            return next((value for value, name in self.names.items() if name == words), None)
        is_number = re.fullmatch(r"[-+]?[0-9]{1,18}", words)
        return int(words) if is_number and int(words) in self.domain else None

    def worded(self, values: Domain) -> str:
        return values_of(
            Variable(-1, self.domain, self.name, "", self.auxiliary, self.show), values
        )


class Relation(NamedTuple):
    """A constraint as it was typed: those of the model that auxiliary variables tie together.

    ``scope`` holds the indices of its declared variables.
    """

    rule: Rule
    scope: tuple[int, ...]
    constraints: tuple[int, ...]

    @property
    def words(self) -> str:
        return self.rule.name.strip("“”")

    @property
    def title(self) -> str:
        """The name of a global constraint, and otherwise all the words."""
        called = _CALLED.match(self.words)
        return called[1] or called[2] if called else self.words


@dataclass(frozen=True)
class Outline:
    entries: tuple[Entry, ...] = ()
    relations: tuple[Relation, ...] = ()
    objective: int | None = None
    """The index of the variable to optimise."""
    light: bool = True
    """Whether the model itself can be made in the window's thread with no wait to speak of."""
    matrices: tuple[Matrix, ...] = ()
    has_output: bool = False

    @cached_property
    def given(self) -> frozenset[int]:
        """The variables that are declared with one value, or that a constraint on them alone may
        have fixed."""
        unary = (each.scope[0] for each in self.relations if len(each.scope) == 1)
        return frozenset([*unary, *(at for at, e in enumerate(self.entries) if e.domain.fixed)])

    @cached_property
    def index_of(self) -> dict[str, int]:
        return {entry.name: index for index, entry in enumerate(self.entries)}

    @cached_property
    def relation_of(self) -> dict[int, int]:
        """The relation that each constraint is part of."""
        return {
            each: at for at, relation in enumerate(self.relations) for each in relation.constraints
        }

    @cached_property
    def on_variable(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.entries]
        for at, relation in enumerate(self.relations):
            for index in relation.scope:
                found[index].append(at)
        return found

    @cached_property
    def with_text(self) -> dict[str, list[int]]:
        """The relations of each rule, by the rule's text."""
        found: dict[str, list[int]] = {}
        for at, relation in enumerate(self.relations):
            found.setdefault(relation.rule.text, []).append(at)
        return found

    @cached_property
    def on_line(self) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for at, relation in enumerate(self.relations):
            for line in lines_of(relation.rule):
                found.setdefault(line, []).append(at)
        return found


def outline_of(program: Program) -> Outline:
    model = program.model
    goal = model.objective
    return Outline(
        tuple(map(_entry, model.variables)),
        _relations(model, by_rule=program.is_compiled),
        goal.variable.index if goal else None,
        program.labour <= _MOST_LABOUR_IN_A_MOMENT,
        matrices_of(program),
        program.has_output,
    )


def _entry(variable: Variable) -> Entry:
    listed = variable.show is not str and variable.domain.size <= _MOST_NAMES
    names = {value: variable.show(value) for value in variable.domain} if listed else {}
    return Entry(variable.name, variable.domain, variable.auxiliary, names)


def _relations(model: Model, *, by_rule: bool) -> tuple[Relation, ...]:
    """With ``by_rule``, all that has one label is one relation, as the clauses made of it are."""
    leaders = list(range(len(model.constraints)))

    def leader(index: int) -> int:
        while leaders[index] != index:
            leaders[index] = leaders[leaders[index]]
            index = leaders[index]
        return index

    first_use: dict[tuple[int, str], int] = {}
    for index, constraint in enumerate(model.constraints):
        if by_rule and constraint.rule.key:
            leaders[leader(index)] = leader(first_use.setdefault((-1, constraint.rule.text), index))
        for variable in constraint.scope:
            if variable.auxiliary and not variable.domain.fixed:
                earlier = first_use.setdefault((variable.index, constraint.rule.text), index)
                leaders[leader(index)] = leader(earlier)
    groups: dict[int, list[int]] = {}
    for index in range(len(leaders)):
        groups.setdefault(leader(index), []).append(index)
    relations = []
    for members in groups.values():
        scopes = (model.constraints[index].scope for index in members)
        declared = {each.index: None for scope in scopes for each in scope if not each.auxiliary}
        rules = [model.constraints[index].rule for index in members]
        rule = next((each for each in rules if not each.background), rules[0])
        relations.append(Relation(rule, tuple(declared), tuple(members)))
    return tuple(relations)
