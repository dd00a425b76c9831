"""How far into the future the model has to look."""

from __future__ import annotations

from .network import Network
from .timing import Timing
from .working_time import WorkingTime


def horizon(network: Network) -> int:
    """If there is a solution, there is one that ends by this point on the axis, whichever rules
    are left out.

    Once releases, pins and changes of capacity are past, any idle time that no gap spans can be
    closed up: wholly, or by whole weeks where calendars differ.
    """
    timing = network.timing
    schedule, axis = timing.schedule, timing.axis
    reach = [task.duration for task in timing.tasks] + [0] * len(network.end_nodes)
    for position in timing.elastic - timing.summaries.keys():
        calendars, work = timing.modes(position).values(), reach[position]
        reach[position] = max(_longest(work, working, axis) for working in calendars)
    for gap in network.gaps:
        arc = network.arc(gap._replace(lag=_longest(max(gap.lag, 0), gap.working, axis)))
        reach[arc.before] = max(reach[arc.before], arc.length + min(gap.lag, 0))
    fixed = [task.earliest for task in timing.tasks]
    fixed += [task.start or 0 for task in timing.tasks if task.pinned]
    for resource in schedule.resources:
        fixed += [period.stop or period.start for period in resource.periods]
    return _past_time_off(timing, axis.count(max(fixed, default=0)), sum(reach))


def _longest(work: int, working: WorkingTime, axis: WorkingTime) -> int:
    """How much of the axis some work can take in usual weeks, with the wait before it."""
    if working.has_week_of(axis):
        return work
    week = working.period if axis.always else axis.usual.size
    return (work // working.usual.size + 1) * week


def _past_time_off(timing: Timing, start: int, reach: int) -> int:
    """An unusual week may be lost, with the work that it cuts off. Where tasks are tied together,
    it may put off all of them."""
    axis, end = timing.axis, start + reach
    others = timing.calendars - {axis}
    weeks = {
        (week, working.period)
        for working in others
        for week in working.unusual.keys() | axis.unusual.keys()
        if working.week(week) != axis.week(week)
    }
    links = timing.schedule.links if weeks else ()
    tied = any(each.most is not None or each.least < 0 or each.ends != "FS" for each in links)
    for week, period in sorted(weeks):
        first, last = axis.count(week * period), axis.count((week + 1) * period)
        if first <= end:
            lost = last - first + (period if axis.always else axis.usual.size)
            end = max(end, last + reach) if tied else end + lost
    return end
