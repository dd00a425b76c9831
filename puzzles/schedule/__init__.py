"""Schedules: tasks with durations and links, which share resources over time."""

from ..files.source import Source
from .formats import headings, jobshop, projects, psplib


def recognises(source: Source) -> bool:
    return any(each.recognises(source) for each in (projects, psplib, jobshop, headings))
