"""Schedules made by putting one task after another at the first time that it fits."""

from __future__ import annotations

from .board import Board
from .check import violations
from .document import Schedule
from .network import Network, network_of
from .usage import users


def known_solution(schedule: Schedule) -> Schedule | None:
    """The schedule as it stands or a draft, whichever breaks no rule and is shorter."""
    candidates = [schedule] if schedule.placed else []
    if (drafted := draft(schedule)) is not None:
        candidates.append(drafted)
    working = [close_up(each) for each in candidates if not violations(each)]
    return min(working, key=lambda each: each.finish, default=None)


def draft(schedule: Schedule) -> Schedule | None:
    """By the serial scheme (Kelley, 1963), latest start first as the priority. Each task takes
    the resources with which it ends soonest.

    It keeps pins and capacities, but may miss a deadline or a greatest lag.
    """
    network = network_of(schedule)
    board, timing = Board(network), network.timing
    pinned = [(at, task.start or 0) for at, task in enumerate(schedule.tasks) if task.pinned]
    for position, start in sorted(pinned, key=lambda each: len(timing.modes(each[0]))):
        modes = (mode for mode in timing.modes(position) if board.fits(position, start, mode))
        board.put(position, start, next(modes, None))
    for position in network.task_order(_latest_starts(network)):
        if not schedule.tasks[position].pinned:
            fits = ((board.first_fit(position, mode), mode) for mode in timing.modes(position))
            ways = [(run, mode) for run, mode in fits if run]
            if not ways:
                return None
            (start, _), mode = min(ways, key=lambda way: way[0][1])
            board.put(position, start, mode)
    return board.schedule()


def close_up(solution: Schedule) -> Schedule:
    """Move each task, in order of start, as early as the others let it. No rule gets broken.

    A shortest finish leaves the tasks that do not decide it free to drift, which looks careless.
    """
    network = network_of(solution)
    board = filled(network)
    for position in network.task_order([task.start or 0 for task in solution.tasks]):
        task = solution.tasks[position]
        if not task.pinned:
            board.lift(position)
            start, run = network.timing.run(position, task.start or 0)[0], board.first_fit(position)
            delay = network.timing.axis.between(start, run[0]) if run else 1
            board.put(position, run[0] if run and delay <= 0 else start)
    return board.schedule()


def outline(network: Network) -> list[int]:
    """Where each task stands, or for one with no start, the first time that its links allow."""
    schedule = network.timing.schedule
    starts = [task.earliest if task.start is None else task.start for task in schedule.tasks]
    if not schedule.placed:
        board = filled(network, frozenset(each.name for each in schedule.resources))
        for position in network.task_order(starts):
            if schedule.tasks[position].start is None and (run := board.first_fit(position)):
                starts[position] = run[0]
                board.put(position, run[0])
    return starts


def follow(before: Schedule, after: Schedule) -> Schedule:
    """``after`` differs from ``before`` in its calendars. Move its tasks, in the same order, so
    that each that started as soon as it could still does, and no other starts sooner.

    Pinned tasks stay, and so do the links and resources that were in trouble already.
    """
    broken = {each.key for each in violations(before)}
    overloaded = frozenset(
        name for at, name in enumerate(users(before)) if f"resource {at}" in broken
    )
    kept = tuple(link for at, link in enumerate(before.links) if f"link {at}" not in broken)
    was = filled(network_of(before.replace(links=kept)), overloaded)
    network = network_of(after.replace(links=kept))
    board = Board(network, overloaded)
    for position, task in enumerate(after.tasks):
        if task.pinned:
            board.put(position, task.start or 0)
    for position in network.task_order([task.start or 0 for task in after.tasks]):
        task = after.tasks[position]
        if task.pinned or task.start is None or (run := was.run(position)) is None:
            continue
        was.lift(position)
        soonest = was.first_fit(position)
        was.put(position, task.start)
        working = was.timing.working[position] if task.duration else was.timing.project
        loose = soonest is None or working.between(soonest[0], run[0]) > 0
        fit = board.first_fit(position, least=task.start if loose else 0)
        start = fit[0] if fit else task.start
        if not task.duration and soonest and soonest[0] < run[0] == working.resume(soonest[0]):
            start = board.timing.project.resume(start)  # a milestone that waited for the morning
        board.put(position, start)
    return board.schedule().replace(links=after.links)


def filled(network: Network, ignored: frozenset[str] = frozenset()) -> Board:
    """A board with every task that has a start."""
    board = Board(network, ignored)
    for position, task in enumerate(board.tasks):
        if task.start is not None:
            board.put(position, task.start)
    return board


def _latest_starts(network: Network) -> list[int]:
    tasks, axis = network.timing.tasks, network.timing.axis
    total = sum(task.duration for task in tasks)
    ends = [axis.count(task.deadline) if task.deadline else total for task in tasks]
    latest = [end - task.duration for end, task in zip(ends, tasks, strict=True)]
    ranks = {node: rank for rank, node in enumerate(network.order(latest))}
    latest += [ends[position] for position in network.end_nodes]
    for arc in sorted(network.arcs(), key=lambda arc: -ranks[arc.before]):
        if not (arc.gap and arc.gap.backward):
            latest[arc.before] = min(latest[arc.before], latest[arc.after] - arc.length)
    return latest[: len(tasks)]
