"""Schedules: tasks with durations and links, which share resources over time."""

from ..files.source import Source
from ..files.tables import first_rows
from .formats import jobshop, projects, psplib


def recognises(source: Source) -> bool:
    if any(each.recognises(source) for each in (projects, psplib, jobshop)):
        return True
    if not first_rows(source):
        return False
    from .formats import tasklist

    return tasklist.recognises(source)


def lacks(source: Source) -> str:
    from .formats import tasklist

    return tasklist.lacks(source)
