"""Making, changing and folding the outline, for the selected tasks."""

from __future__ import annotations

from ....puzzles.schedule import edits, outline
from .editing import Commands


def group(commands: Commands) -> None:
    schedule, names = commands.schedule, commands.selection.tasks
    summary = edits.unused_name("Phase", schedule.positions())
    if names and commands.apply(
        "Make a summary", lambda: outline.grouping(schedule, names, summary)
    ):
        commands.choose(commands.chart.scene.positions[summary])
        commands.rename_requested.emit()


def ungroup(commands: Commands) -> None:
    schedule = commands.schedule
    summaries = {schedule.tasks[at].name for at in schedule.summaries()}
    chosen = summaries.intersection(commands.selection.tasks)
    commands.apply("Remove a summary", lambda: edits.without_tasks(schedule, chosen))


def indent(commands: Commands) -> None:
    commands.apply("Indent", lambda: outline.indenting(commands.schedule, commands.selection.tasks))
    _reveal_selection(commands)


def outdent(commands: Commands) -> None:
    names = commands.selection.tasks
    commands.apply("Outdent", lambda: outline.outdenting(commands.schedule, names))
    _reveal_selection(commands)


def fold(commands: Commands) -> None:
    """The summary that is selected or holds the selection, or with none selected, all."""
    chart, current = commands.chart, commands.selection.task
    timing, folded = chart.scene.timing, {*chart.folding.folded}
    if current is None:
        chart.fold(() if folded else [timing.tasks[at].name for at in timing.summaries])
        return
    around = [at for at in timing.lineage(chart.scene.positions[current]) if at in timing.summaries]
    if around:
        chart.fold(folded ^ {timing.tasks[around[0]].name})


def _reveal_selection(commands: Commands) -> None:
    if commands.selection.task is not None:
        commands.chart.reveal(commands.chart.scene.positions[commands.selection.task])
