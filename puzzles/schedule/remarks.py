"""Why a task cannot start at some time, in a planner's words."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ...core.base.english import capitalised, listing
from ...core.explain.history import Explanation, History
from . import time_off
from .timing import Timing
from .usage import FOR_EVER

_LONGEST_CHAIN = 8
_MOST_LOOKED_AT = 40
_DATE_RULES = ("pin", "earliest", "deadline", "finish")


class Remark(NamedTuple):
    """A sentence, and the tasks that it speaks of."""

    text: str
    tasks: tuple[str, ...] = ()


def why_not(
    history: History, timing: Timing, position: int, time: int, far: int = FOR_EVER
) -> list[Remark]:
    """The reason, and then those behind it, nearest first. What happens past the point ``far``
    comes of the model's horizon, which is no rule of the user's."""
    start, schedule = history.model.variables[position], timing.schedule
    point = timing.axis.count(time)
    found = history.why(start, min(point, start.domain.max))
    if (resumed := timing.start_at(point)) != time and found is None:
        days = [each.text(schedule.clock) for each in time_off.of_project(schedule, time, resumed)]
        text = f"Nobody works from then until {start.show(point)}"
        return [Remark(f"{text}, because of {listing(days)}." if days else f"{text}.")]
    if found is None:
        return []
    ruled_out = f"{timing.tasks[position].label} cannot start {schedule.clock.at(resumed)}"
    first = _remark(f"{found.reason.because}, so {ruled_out}", found)
    return list(dict.fromkeys([first, *_behind(history, timing, found, far)]))[: _LONGEST_CHAIN + 1]


def _behind(history: History, timing: Timing, found: Explanation, far: int) -> Iterator[Remark]:
    # The whole step rests on more than one value of it does, and the sentence says as much.
    whole = [each for each in history.explain(found.position) if each.removed & found.removed]
    for each in islice(history.chain(whole[:1]), 1, _MOST_LOOKED_AT):
        if not each.removed or each.removed.min <= far:
            yield _remark(_sentence(history, timing, each), each)


def _sentence(history: History, timing: Timing, found: Explanation) -> str:
    """A date that the user set speaks for itself. A bound is told as one, not by what it cut."""
    variable, lost, because = found.variable, found.removed, found.reason.because
    if found.rule and found.rule.key.partition(" ")[0] in _DATE_RULES:
        return found.rule.text
    if variable is None or not (subject := _cannot(timing, variable.index)):
        return found.sentence
    left = history.steps[found.position].after
    if left and len(lost.ranges()) == 1 and left.max < lost.min:
        return f"{because}, so {subject} after {variable.show(lost.min - 1)}"
    if left and len(lost.ranges()) == 1 and lost.max < left.min:
        return f"{because}, so {subject} before {variable.show(lost.max + 1)}"
    return found.sentence


def _cannot(timing: Timing, index: int) -> str:
    """Such as "Wash cannot start", for a variable that is a time. See ``formulation``."""
    count, ends = len(timing.tasks), sorted(timing.elastic)
    if index < count:
        return f"{timing.tasks[index].label} cannot start"
    if index == count:
        return "the finish cannot be"
    return (
        f"{timing.tasks[ends[index - count - 1]].label} cannot end"
        if index <= count + len(ends)
        else ""
    )


def _remark(sentence: str, explanation: Explanation) -> Remark:
    tasks = tuple(dict.fromkeys(at.item for at in explanation.causes if at.item != at.name))
    return Remark(f"{capitalised(sentence)}.", tasks)
