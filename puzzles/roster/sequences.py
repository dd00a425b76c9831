"""Compiles the rules about runs, successions and patterns to automata.

The symbols are the values of a cell, and ``names`` has the name of each. ``before`` has the cells
that lead up to a row: a miss may begin among them, but counts only if it ends in the row.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache

from ...core.constraints.regular.automaton import Automaton, TooManyStatesError, explore
from ...core.constraints.regular.expression import compile_expression
from ...core.constraints.regular.nfa import Nfa
from .rules import Pattern, Run, SequenceRule, Succession

MOST_STATES = 1000
"""For one rule, and for the product of a person's rules, which are otherwise kept apart."""

Names = tuple[str, ...]
Window = tuple[frozenset[int], ...]
"""The values of each of some days in a row."""


def values_named(shifts: Iterable[str], names: Names) -> frozenset[int]:
    """The values that a rule's list of shifts stands for."""
    return frozenset(map(names.index, shifts)) or frozenset(range(1, len(names)))


def windows(rule: Run | Succession, names: Names) -> list[Window]:
    """The stretches of days that are a miss of ``rule`` wherever they occur."""
    inside = values_named(rule.shifts, names)
    outside = frozenset(range(len(names))) - inside
    if isinstance(rule, Succession):
        earlier = (values_named(step, names) for step in rule.after)
        return [(*earlier, outside if rule.required else inside)]
    too_short = [(outside, *[inside] * length, outside) for length in range(1, rule.least)]
    return too_short if rule.most is None else [(inside,) * (rule.most + 1), *too_short]


def allowed_by(rule: SequenceRule, names: Names, before: Sequence[int] = ()) -> Automaton:
    """The rows that keep ``rule``. Raises ``ValueError`` for a pattern that cannot be used."""
    return _allowed(_essence(rule), names, _entry(rule, names, before))


def counting(rule: SequenceRule, names: Names, before: Sequence[int] = ()) -> Automaton:
    """Reads a row with a flag after each day, which is 1 just where a miss of ``rule`` ends."""
    alarm = alarm_of(rule, names)

    def step(state: tuple[int, bool], symbol: int) -> tuple[int, bool] | None:
        inner, flag_next = state
        if flag_next:
            return (inner, False) if symbol == (inner in alarm.accepting) else None
        return (alarm.transitions[inner][symbol], True) if symbol < len(names) else None

    symbols = range(max(2, len(names)))
    start = alarm.run(before)[-1]
    return explore((start, False), symbols, step, lambda state: not state[1]).minimised()


def judging(rule: SequenceRule, names: Names) -> Automaton:
    """Reads a row and then a verdict: ``len(names)`` if it keeps ``rule``, and one more if not."""
    allowed, kept = allowed_by(rule, names), len(names)
    broken, end = allowed.size, allowed.size + 1
    rows = [
        {symbol: row.get(symbol, broken) for symbol in range(kept)}
        | {kept if state in allowed.accepting else kept + 1: end}
        for state, row in enumerate([*allowed.transitions, {}])
    ]
    return Automaton([*rows, {}], allowed.start, [end]).minimised()


def missed_once(rule: SequenceRule) -> bool:
    """Whether a row can miss ``rule`` only as a whole, and not day by day."""
    return isinstance(rule, Pattern) and rule.mode != "never"


def alarm_of(rule: SequenceRule, names: Names) -> Automaton:
    """An automaton with every transition, which accepts on the days on which a miss ends."""
    return _alarm(_essence(rule), names)


@lru_cache(maxsize=256)
def matcher(expression: str, names: Names) -> Automaton:
    """The automaton of a user's own expression."""
    symbols = {name: value for value, name in enumerate(names)}
    return compile_expression(expression, range(len(names)), symbols, numbers=False)


def product(
    rules: Iterable[SequenceRule], names: Names, before: Sequence[int] = ()
) -> Automaton | None:
    """The rows that keep all of ``rules``, or None if that takes too many states."""
    return _product(tuple((_essence(rule), _entry(rule, names, before)) for rule in rules), names)


def _entry(rule: SequenceRule, names: Names, before: Sequence[int]) -> int | None:
    """The state in which the rule's alarm begins the row, where the past has a say in that."""
    return alarm_of(rule, names).run(before)[-1] if before and not missed_once(rule) else None


def _essence(rule: SequenceRule) -> SequenceRule:
    """Who a rule is for, and its weight, make no difference to its automaton."""
    return rule.replace(people=(), roles=(), weight=0)


@lru_cache(maxsize=256)
def _product(rules: tuple[tuple[SequenceRule, int | None], ...], names: Names) -> Automaton | None:
    result = Automaton([dict.fromkeys(range(len(names)), 0)], 0, [0])
    for rule, entry in rules:
        try:
            result = result.intersection(_allowed(rule, names, entry))
        except TooManyStatesError:
            return None
        if result.size > MOST_STATES:
            return None
    return result


@lru_cache(maxsize=4096)
def _allowed(rule: SequenceRule, names: Names, entry: int | None) -> Automaton:
    symbols = range(len(names))
    if isinstance(rule, Pattern):
        own = matcher(rule.expression, names)
        if rule.mode == "whole":
            return _small(own)
        if own.accepts([]):
            raise ValueError(
                "the pattern matches an empty run of days, so every row would break it"
            )
        if rule.mode != "never":
            text = "({}) .*" if rule.mode == "never-first" else ".* ({})"
            return _small(matcher(text.format(rule.expression), names).complement(symbols))
    alarm = _alarm(rule, names)
    rows = [
        {symbol: target for symbol, target in row.items() if target not in alarm.accepting}
        for row in alarm.transitions
    ]
    return Automaton(rows, alarm.start if entry is None else entry, range(alarm.size)).minimised()


@lru_cache(maxsize=4096)
def _alarm(rule: SequenceRule, names: Names) -> Automaton:
    symbols = range(len(names))
    if isinstance(rule, Pattern):
        found = matcher(f".* ({rule.expression})", names)
    else:
        found = _ending_in(windows(rule, names), symbols)
    # Any day may begin a miss, so transitions are missing only if there can be no miss at all.
    return _small(found) if found.accepting else Automaton([dict.fromkeys(symbols, 0)], 0, [])


def _ending_in(stretches: list[Window], symbols: range) -> Automaton:
    """Accepts the words that end with one of ``stretches``."""
    # A run's stretches differ in length alone, so sharing their starts keeps the subsets small.
    states: dict[tuple[int, frozenset[int]], int] = {}
    ends = []
    for stretch in stretches:
        state = 0
        for values in stretch:
            state = states.setdefault((state, values), len(states) + 1)
        ends.append(state)
    moves = [(0, symbol, 0) for symbol in symbols]
    moves += [(start, v, end) for (start, values), end in states.items() for v in values]
    return Nfa(moves, 0, ends).determinised()


def _small(automaton: Automaton) -> Automaton:
    if automaton.size > MOST_STATES:
        raise ValueError(f"the rule needs an automaton of more than {MOST_STATES:,} states")
    return automaton
