"""Why something ends when it does: the critical chain (Goldratt, 1997), and whether any other
order of the tasks would do better."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...core import Control, Rule, Status
from ...core.base.english import capitalised, listing
from . import analysis, edits, solving, time_off, wording
from .clock import show_span
from .document import Schedule, parts
from .network import Gap, network_of
from .time_off import TimeOff
from .timing import Run
from .usage import capacity_of

_MOST_DELAYS_TOLD = 3


class Step(NamedTuple):
    """A task of the chain, and the rule that keeps it from starting sooner, by its ``key``.

    ``after`` is the task that it waits for, if any. ``time_off`` is what lengthens the wait or
    the task."""

    position: int
    text: str
    key: str = ""
    after: int | None = None
    time_off: tuple[TimeOff, ...] = ()


class Chain(NamedTuple):
    """From the last task back to the first."""

    summary: str
    steps: tuple[Step, ...]


class Sooner(NamedTuple):
    """Whether something can end sooner. If not, ``rules`` are enough to prevent it."""

    text: str
    possible: bool | None
    rules: tuple[Rule, ...] = ()


def critical_chain(schedule: Schedule, name: str | None = None) -> Chain:
    """What leads up to the end of the task called ``name``, or else of everything, as the tasks
    stand. Each starts as soon as the next in the chain lets it."""
    if not schedule.tasks or not schedule.placed:
        return Chain("There is a critical chain once every task has a start. Solve first.", ())
    tracer, position = _Tracer(schedule), None if name is None else schedule.positions()[name]
    steps = tuple(tracer.steps(position))
    if position is None:
        sentences = [f"The finish is {wording.finish(schedule)}."]
    else:
        [(_, end)] = wording.times(schedule, position)
        sentences = [f"The end of {schedule.tasks[position].label} is {end}."]
    sentences += _delays(schedule, steps)
    if len(steps) > 1:
        waits = [step.key.split()[1] for step in steps if step.key.startswith("resource")]
        names = listing(schedule.resources[int(at)].name for at in dict.fromkeys(waits))
        waiting = f", with waits for {names}" if waits else ""
        sentences.append(f"A chain of {len(steps):,} tasks leads up to the end{waiting}.")
    return Chain(" ".join(sentences), steps)


def _delays(schedule: Schedule, steps: Sequence[Step]) -> list[str]:
    """The time off that the chain meets, and the task that meets it."""
    met = {each: schedule.tasks[step.position].label for step in steps for each in step.time_off}
    days = sorted(met)
    if len(days) > _MOST_DELAYS_TOLD:
        return [f"Work stops for {listing(each.text(schedule.clock) for each in days)}."]
    return [capitalised(f"{each.text(schedule.clock)} holds up {met[each]}.") for each in days]


def sooner(schedule: Schedule, name: str | None, control: Control) -> Sooner:
    """Try for an end one unit of working time sooner, in any order. It serves as a worker task."""
    timing, position = network_of(schedule).timing, schedule.positions().get(name or "")
    run = None if position is None else timing.runs[position]
    limit = timing.end_at(timing.axis.count(run[1] if run else schedule.finish) - 1)
    if name is None:
        tight, key = schedule.replace(deadline=limit), "finish"
    else:
        tight = edits.changing(schedule, {name}, lambda task: task.replace(deadline=limit))
        key = f"deadline {name}"
    verdict = analysis.judge(tight, control)
    if verdict.status is Status.UNKNOWN:
        return Sooner("No better order of the tasks has been found, but there may be one.", None)
    if verdict.status is not Status.UNSATISFIABLE:
        how = "Solve finds the best." if name is None else "Give it a deadline, and solve."
        return Sooner(f"It can end sooner, with the tasks placed otherwise. {how}", True)
    rules = verdict.clash.rules if verdict.clash else ()
    if rules and all(rule.key != key for rule in rules):
        return Sooner("The rules cannot all hold, whenever it ends.", False)
    binding = tuple(rule for rule in rules if rule.key != key)
    return Sooner("No other order of the tasks ends sooner.", False, binding)


class _Tracer:
    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.board = solving.filled(network_of(schedule))
        self.timing = self.board.timing
        self.runs: list[Run] = [run or (0, 0) for run in self.timing.runs]
        self.times = wording.times(schedule)

    def steps(self, target: int | None) -> Iterator[Step]:
        position: int | None = self._deciding(target, end=True)
        seen, by_end = set(), True
        while position is not None and position not in seen:
            seen.add(position)
            self.board.lift(position)
            step, gap, since = self._held(position)
            self.board.put(position, self.runs[position][0])
            if not (gap and gap.to_end):
                task, until = self.schedule.tasks[position], self.runs[position][by_end]
                days = tuple(time_off.of_task(self.schedule, task, since, until))
                step = step._replace(
                    time_off=days, text=step.text + self._part_time(position, since, until)
                )
            yield step
            position, by_end = step.after, gap is None or gap.from_end

    def _part_time(self, position: int, start: int, stop: int) -> str:
        """Whose week it is that keeps a task idle while the project works."""
        timing, owners = self.timing, time_off.heeded(self.schedule, self.timing.tasks[position])
        idle = timing.working[position].between(start, stop) < timing.project.between(start, stop)
        weeks = wording.own_weeks(self.schedule.clock, owners) if idle else []
        return f", and {listing(weeks)}" if weeks else ""

    def _deciding(self, whole: int | None, *, end: bool) -> int:
        """The task that gives a summary, or the schedule, its start or its end. Of several, a
        milestone comes last, unless it is there by a date of its own."""
        timing = self.timing
        everything = (at for at in range(len(self.runs)) if at not in timing.summaries)
        inside = list(everything) if whole is None else timing.leaves(whole)
        if not end:
            return min(inside, key=lambda at: self.runs[at][0])
        return max(inside, key=lambda at: (timing.axis.count(self.runs[at][1]), self.runs[at][0]))

    def _held(self, position: int) -> tuple[Step, Gap | None, int]:
        """What holds a task that is off the board, and the time from which it waits."""
        schedule, timing = self.schedule, self.timing
        task, start = schedule.tasks[position], self.runs[position][0]
        working = timing.working[position] if task.duration else timing.project
        first, last = self.times[position]
        if schedule.clock.daily and not task.duration:
            first = last = f"as {first} begins"
        when = f"{task.label} ({show_span(first, last)})"

        def step(text: str, key: str = "", after: int | None = None) -> Step:
            return Step(position, capitalised(f"{when} {text}"), key, after)

        if task.pinned:
            return step("is pinned", f"pin {task.name}"), None, task.start or 0
        tight = [
            each for each in self.board.limits(position) if working.between(each[0], start) <= 0
        ]
        if tight:
            time, held, gap = max(tight, key=lambda each: (each[0], each[2] is not None))
            whole = schedule.tasks[held]
            subject = "" if held == position else f"is part of {whole.label}, which "
            if gap is not None:
                before = self._deciding(gap.before, end=gap.from_end)
                text = subject + wording.gap_predicate(schedule, gap)
                since = min(self.runs[before][gap.from_end], start)
                return step(text, f"link {gap.link}", before), gap, since
            if time:
                text = f"{subject}cannot start before {schedule.clock.show(time)}"
                return step(text, f"earliest {whole.name}"), None, time
            return step("starts as soon as the schedule begins"), None, 0
        sooner = working.nth(working.count(start) - 1)
        for index, resource in enumerate(schedule.resources):
            if (free := self._released(position, resource.name, sooner)) is None:
                continue
            key, holder = f"resource {index}", self._holder(resource.name, free)
            if holder is not None:
                text = f"waits until {schedule.tasks[holder].label} is done with {resource.name}"
                return step(text, key, holder), None, self.runs[holder][1]
            capacity = capacity_of(resource, timing.axis)
            if capacity.at(free) > capacity.at(free - 1):
                return step(f"waits for {resource.name} to be available", key), None, start
        return step("could start sooner: no link or resource holds it"), None, start

    def _released(self, position: int, resource: str, sooner: int) -> int | None:
        """The point on the axis at which a shortage ends that would meet a start at ``sooner``."""
        task, count = self.schedule.tasks[position], self.timing.axis.count
        if not task.duration or resource not in task.mode:
            return None
        amount, first = parts(task.demands[task.mode.index(resource)].amount), count(sooner)
        free = self.board.free[resource].past_shortage(first, count(self.runs[position][0]), amount)
        return None if free == first else free

    def _holder(self, resource: str, until: int) -> int | None:
        """The longest task that lets go of a resource at that point."""
        holders = (
            position
            for position, task in enumerate(self.schedule.tasks)
            if task.duration and resource in task.mode
            if self.timing.axis.count(self.runs[position][1]) == until
        )
        return min(holders, key=lambda at: self.runs[at][0], default=None)
