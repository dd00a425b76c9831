"""Changes to a roster. Each returns a new one, or raises ``ValueError`` with the cause."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Mapping, Sequence

from ...core.constraints.regular.expression import rename_symbol
from .document import OFF, Cell, Contract, Roster, Shift, require_size
from .rules import AnyRule, Cover, OnShifts, Pattern, SharedRule, Succession


def fill(roster: Roster, values: Mapping[Cell, int | None]) -> Roster:
    """Set or empty cells. Locked ones stay as they are."""
    locked = set(roster.locked)
    rows: dict[int, list[int | None]] = {}
    for (person, day), value in values.items():
        if (person, day) not in locked:
            if person not in rows:
                rows[person] = list(roster.cells[person])
            rows[person][day] = value
    cells = (tuple(rows[at]) if at in rows else row for at, row in enumerate(roster.cells))
    return roster.replace(cells=tuple(cells))


def paint(roster: Roster, cells: Iterable[Cell], value: int | None) -> Roster:
    return fill(roster, dict.fromkeys(cells, value))


def set_locked(roster: Roster, cells: Iterable[Cell], locked: bool) -> Roster:
    filled = {(person, day) for person, day in cells if roster.cells[person][day] is not None}
    now = {*roster.locked} | filled if locked else {*roster.locked} - filled
    away = tuple(cell for cell in roster.away if cell in now)
    return roster.replace(locked=tuple(sorted(now)), away=away)


def mark_absent(roster: Roster, cells: Sequence[Cell]) -> Roster:
    """As when somebody falls ill. Unlocking the cells makes them plain days off."""
    off = set_locked(paint(set_locked(roster, cells, False), cells, OFF), cells, True)
    return off.replace(away=tuple(sorted({*roster.away, *cells})))


def clear_unlocked(roster: Roster) -> Roster:
    return paint(roster, itertools.product(range(len(roster.people)), range(roster.days)), None)


def add_people(roster: Roster, names: Sequence[str]) -> Roster:
    require_size(len(roster.people) + len(names), roster.days, 0)
    rows = ((None,) * roster.days,) * len(names)
    return roster.replace(people=(*roster.people, *names), cells=roster.cells + rows)


def rename_person(roster: Roster, person: int, name: str) -> Roster:
    old = roster.people[person]

    def renamed(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(name if each == old else each for each in names)

    rules = tuple(rule.replace(people=renamed(rule.people)) for rule in roster.rules)
    contracts, previous = (
        tuple(each.replace(person=name) if each.person == old else each for each in owned)
        for owned in (roster.contracts, roster.previous)
    )
    return roster.replace(
        people=renamed(roster.people), rules=rules, contracts=contracts, previous=previous
    )


def set_contracts(roster: Roster, contracts: Iterable[Contract]) -> Roster:
    """Replace these people's contracts. A role is spelled as the roster first had it.

    With the first part-timer, the totals, hours and fair shares that name nobody become pro rata.
    """
    spelling = {role.casefold(): role for role in reversed(roster.roles)}
    held = {each.person: each for each in roster.contracts}
    for each in contracts:
        roles = (spelling.setdefault(role.casefold(), role) for role in each.roles)
        held[each.person] = each.replace(roles=tuple(dict.fromkeys(roles)))
    kept = tuple(each for each in held.values() if each != Contract(each.person))
    changed = roster.replace(contracts=kept)
    if has_part_timers(roster) or not has_part_timers(changed):
        return changed
    rules = (
        rule.replace(pro_rata=True) if isinstance(rule, SharedRule) and not rule.people else rule
        for rule in roster.rules
    )
    return changed.replace(rules=tuple(rules))


def has_part_timers(roster: Roster) -> bool:
    return any(each.share != 1 for each in roster.contracts)


def keep_people(roster: Roster, order: Sequence[int]) -> Roster:
    """Only these people, in this order. A rule goes when all of its people have."""
    people = tuple(roster.people[person] for person in order)
    kept, place = set(people), {person: at for at, person in enumerate(order)}
    rules = (
        rule.replace(people=tuple(name for name in rule.people if name in kept))
        for rule in roster.rules
        if not rule.people or kept.intersection(rule.people)
    )
    locked, away = (
        tuple(sorted((place[person], day) for person, day in marked if person in place))
        for marked in (roster.locked, roster.away)
    )
    return roster.replace(
        people=people,
        rules=tuple(rules),
        cells=tuple(roster.cells[person] for person in order),
        locked=locked,
        away=away,
        contracts=tuple(each for each in roster.contracts if each.person in kept),
        previous=tuple(each for each in roster.previous if each.person in kept),
    )


def set_shift(roster: Roster, value: int | None, shift: Shift) -> Roster:
    """Change the shift that cells hold as ``value``, or with None, add one."""
    if value is None:
        return roster.replace(shifts=(*roster.shifts, shift))
    old = roster.names[value]

    def renamed(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(shift.name if each == old else each for each in names)

    rules = (
        rule.replace(expression=rename_symbol(rule.expression, old, shift.name))
        if isinstance(rule, Pattern)
        else _with_shifts(rule, renamed)
        for rule in roster.rules
    )
    shifts = (*roster.shifts[: value - 1], shift, *roster.shifts[value:])
    return roster.replace(shifts=shifts, rules=tuple(rules))


def remove_shift(roster: Roster, value: int) -> Roster:
    """Its cells are emptied, and the rules that make no sense without it go."""
    old = roster.names[value]

    def needs_it(rule: AnyRule) -> bool:
        if isinstance(rule, Pattern):
            return rename_symbol(rule.expression, old, f"{old}_") != rule.expression
        lists = [rule.shifts] if isinstance(rule, OnShifts) else []
        lists += rule.after if isinstance(rule, Succession) else ()
        return any(set(names) == {old} for names in lists)

    def without(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(each for each in names if each != old)

    moved: dict[int | None, int | None] = {
        each: each - (each > value) for each in range(len(roster.names)) if each != value
    }
    return roster.replace(
        shifts=roster.shifts[: value - 1] + roster.shifts[value:],
        rules=tuple(_with_shifts(rule, without) for rule in roster.rules if not needs_it(rule)),
        cells=tuple(tuple(map(moved.get, row)) for row in roster.cells),
        locked=tuple(cell for cell in roster.locked if roster.cells[cell[0]][cell[1]] != value),
        previous=tuple(
            each.replace(cells=tuple(map(moved.get, each.cells))) for each in roster.previous
        ),
    )


def set_rule(roster: Roster, index: int | None, rule: AnyRule) -> Roster:
    """Replace a rule, or with None, add one."""
    at = len(roster.rules) if index is None else index
    return roster.replace(rules=(*roster.rules[:at], rule, *roster.rules[at + 1 :]))


def add_rule(roster: Roster, rule: AnyRule) -> Roster:
    """Cover for public holidays takes over, on those days, from the usual cover of its shifts."""

    def gives_way(usual: AnyRule) -> bool:
        return (
            isinstance(rule, Cover)
            and isinstance(usual, Cover)
            and (rule.holidays, usual.holidays) == ("only", "too")
            and rule.on_any_day
            and not usual.dates
            and all(
                set(getattr(rule, field)) == set(getattr(usual, field))
                for field in ("shifts", "people", "roles")
            )
        )

    rules = (each.replace(holidays="except") if gives_way(each) else each for each in roster.rules)
    return roster.replace(rules=(*rules, rule))


def remove_rules(roster: Roster, indices: Iterable[int]) -> Roster:
    gone = set(indices)
    return roster.replace(rules=tuple(r for at, r in enumerate(roster.rules) if at not in gone))


def _with_shifts(rule: AnyRule, change: Callable[[tuple[str, ...]], tuple[str, ...]]) -> AnyRule:
    if isinstance(rule, Succession):
        return rule.replace(shifts=change(rule.shifts), after=tuple(map(change, rule.after)))
    return rule.replace(shifts=change(rule.shifts)) if isinstance(rule, OnShifts) else rule
