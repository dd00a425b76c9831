"""Says where a grid stands: in the status chip, in a list of what is wrong, and aloud."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...core import Clash, Rule, Status
from ...core.base.english import capitalised, counted, listing
from ...puzzles.grid.check import NO_CANDIDATES, values_in, violations
from ...puzzles.grid.colours import PALETTE
from ...puzzles.grid.formulation import ENTRY, GIVEN, STRIKE, VARIANT
from ...puzzles.grid.unchecked import unchecked
from ...puzzles.grid.wording import demands_on
from ..toolkit.live import no_solution
from ..toolkit.rows import Row, clash_heading
from ..toolkit.theme import Tone
from .live import Live
from .scene import Scene

_MOVES = (ENTRY, STRIKE)
_NOUNS = {GIVEN: ("given", ""), ENTRY: ("entry", "entries"), STRIKE: ("strike", "")}
_MOST_GIVENS_APART = 4


def status_of(live: Live) -> tuple[str, Tone, str]:
    """The words, their tone, and whether they are about the givens or the entries too."""
    grid, verdict = live.grid, live.verdict
    if all(grid.values):
        broken = violations(grid)
        if not broken and grid.unknown_rules:
            return "Full, and no known rule is broken", Tone.NEUTRAL, unchecked(grid)
        if not broken:
            return "Solved", Tone.GOOD, ""
        if not live.violations:
            return "Full, but not right", Tone.BAD, ""
    about = "with your entries" if live.judged != grid.restarted() else "from the givens"
    if verdict is None:
        if live.violations:
            return "No solution", Tone.BAD, ""
        return live.waiting()
    if verdict.status is not Status.UNSATISFIABLE:
        if verdict.count > 1:
            return _many(live, about)
        if verdict.count and grid.unknown_rules:
            return "The known rules can be met", Tone.NEUTRAL, unchecked(grid)
        if verdict.exhausted:
            return "One solution", Tone.GOOD, about
        if verdict.count:
            return "At least one solution", Tone.NEUTRAL, about
        return "Not settled", Tone.WARNING, "Solve searches for longer"
    if verdict.clash is None or not verdict.clash.rules:
        return "No solution", Tone.BAD, about
    rules = _suspects(verdict.clash)
    keys = {rule.key for rule in rules}
    many = counted(len(rules), *_NOUNS.get(keys.pop() if len(keys) == 1 else "", ("rule", "")))
    return no_solution(many, len(rules), alone="is wrong")


def _many(live: Live, about: str) -> tuple[str, Tone, str]:
    found, lacking = live.survey, unchecked(live.grid)
    text = counted(found.count, "solution") if found and found.exact else "Many solutions"
    return f"{text}, but not all is checked" if lacking else text, Tone.WARNING, lacking or about


def problem_rows(live: Live) -> list[Row]:
    name = live.grid.cell_name
    dead = [each for each in live.violations if each.rule == NO_CANDIDATES]
    together = tuple(name(each.cells[0]) for each in dead) if len(dead) > 1 else ()
    rows = [
        Row(capitalised(each.message), tuple(map(name, each.cells or each.region)), Tone.BAD)
        for each in live.violations
        if not (together and each.rule == NO_CANDIDATES)
    ]
    if together:
        rows.append(Row(f"{listing(together)} have no value left", together, Tone.BAD))
    clash = live.clash
    if len(dead) < len(live.violations) or not (clash and clash.rules):
        return rows
    if dead:  # unlike a repeat, an empty cell does not name its causes
        return rows + _clash_rows(clash)
    rows = _clash_rows(clash)
    if live.verdict and (end := live.verdict.dead_end):
        rows.append(Row(f"Where they lead: {end.sentence}", end.cells))
    return rows


def clashing_items(live: Live) -> tuple[list[str], list[str]]:
    """The cells of the values and strikes to suspect, and those of the rest of the clash."""
    clash = live.clash
    if not clash:
        return [], []
    suspects = _items(rule for rule in _suspects(clash) if rule.key != VARIANT)
    return list(suspects), [item for item in _items(clash.rules) if item not in suspects]


def _suspects(clash: Clash) -> Sequence[Rule]:
    """The player's moves, if the clash has any: the puzzle alone can then be solved."""
    return [rule for rule in clash.rules if rule.key in _MOVES] or clash.rules


def _clash_rows(clash: Clash) -> list[Row]:
    """The player's moves come first, and many givens share a row."""
    rules = sorted(clash.rules, key=lambda rule: rule.key not in _MOVES)
    givens = _items(rule for rule in rules if rule.key == GIVEN)
    shared = len(givens) > _MOST_GIVENS_APART
    rows = [Row(clash_heading(clash), _items(rules), Tone.BAD)]
    for rule in rules:
        if rule.key in _MOVES:
            rows.append(Row(f"Your {_NOUNS[rule.key][0]}: {rule.text}", rule.items))
        elif not (shared and rule.key == GIVEN):
            rows.append(Row(capitalised(rule.text), rule.items))
    return [*rows, Row(f"The givens in {listing(givens)}", givens)] if shared else rows


def _items(rules: Iterable[Rule]) -> tuple[str, ...]:
    return tuple(item for rule in rules for item in rule.items)


def cell_in_words(scene: Scene, cell: int) -> str:
    """For a screen reader: a cell's place, its contents, its clues and its violations."""
    grid, value = scene.grid, scene.values[cell]
    row, column = divmod(cell, grid.size)
    parts = [f"Row {row + 1}, column {column + 1}"]
    if value:
        parts.append(f"{'given' if grid.givens[cell] else 'entry'} {grid.symbol(value)}")
    else:
        left = values_in(scene.candidates[cell]) if scene.candidates else []
        parts.append(f"empty, can be {listing(map(grid.symbol, left), 'or')}" if left else "empty")
    if marks := grid.marks_by_cell().get(cell):
        named = {"centre": marks.notes, "corner": marks.corner, "struck": marks.strikes}
        parts += [
            f"{name} {listing(map(grid.symbol, each))}" for name, each in named.items() if each
        ]
        parts += list(PALETTE)[marks.colour - 1 : marks.colour]
    if grid.regions:
        parts.append(f"region {grid.regions[cell] or 'none'}")
    parts += demands_on(grid, cell)
    parts += [violation.message for violation in scene.violations if cell in violation.cells]
    return ". ".join(parts)
