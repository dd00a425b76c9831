"""Says where a grid stands: in the status chip, and in a list of what is wrong."""

from __future__ import annotations

from ...core import Status
from ...core.model.wording import counted
from ...puzzles.grid.conflicts import conflicts
from ...puzzles.grid.rules import ENTRY, GIVEN
from ..panels.rows import Row
from ..theme import Tone
from .live import Live


def status_of(live: Live) -> tuple[str, Tone, str]:
    """The words, their tone, and whether they are about the givens or the entries too."""
    grid, verdict = live.grid, live.verdict
    if all(grid.values):
        broken = conflicts(grid)
        if not broken:
            return "Solved", Tone.GOOD, ""
        if not live.conflicts:
            return "Full, but not right", Tone.BAD, ""
    about = "with your entries" if live.judged != grid.restarted() else "from the givens"
    if verdict is None:
        if live.conflicts:
            return "No solution", Tone.BAD, ""
        return ("Checking…", Tone.BUSY, "") if live.judging else ("Not checked", Tone.WARNING, "")
    if verdict.answer.status is not Status.UNSATISFIABLE:
        if verdict.answer.count > 1:
            return "Many solutions", Tone.WARNING, about
        return "One solution", Tone.GOOD, about
    if verdict.clash is None or not verdict.clash.rules:
        return "No solution", Tone.BAD, about
    rules = verdict.clash.rules
    keys = {rule.key for rule in rules}
    noun = ("given", "") if keys == {GIVEN} else ("entry", "entries")
    many = counted(len(rules), *(noun if keys <= {GIVEN, ENTRY} else ("rule",)))
    return f"No solution: {many} {'clash' if len(rules) > 1 else 'is wrong'}", Tone.BAD, ""


def problem_rows(live: Live) -> list[Row]:
    name = live.grid.cell_name
    rows = [Row(each.message, tuple(map(name, each.cells)), Tone.BAD) for each in live.conflicts]
    clash = live.verdict and live.verdict.clash
    if clash and clash.rules and not rows:
        everything = tuple(item for rule in clash.rules for item in rule.items)
        lead = "These cannot all hold" + ("" if clash.minimal else " (fewer may be enough)")
        rows = [Row(f"{lead}:", everything, Tone.BAD)]
        rows += [Row(rule.text, rule.items) for rule in clash.rules]
    return rows


def clashing_items(live: Live) -> list[str]:
    clash = live.verdict and live.verdict.clash
    return [item for rule in clash.rules for item in rule.items] if clash else []
