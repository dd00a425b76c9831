"""Schedules: tasks with durations and links, which share resources over time."""

from ..files.source import Source
from .formats import headings, jobshop, psplib


def recognises(source: Source) -> bool:
    return psplib.recognises(source) or jobshop.recognises(source) or headings.recognises(source)
