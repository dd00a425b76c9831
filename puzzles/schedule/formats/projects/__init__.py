"""The files of project planners: Microsoft Project's XML and GanttProject's ``.gan``."""

from __future__ import annotations

import re

from ....files.source import Source

_PROLOGUE = r"(?>(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\])?\s*>)*)"
_ROOT = re.compile(rf"{_PROLOGUE}<(?:\w+:)?(\w+)([^>]*)", re.DOTALL)
_OF_GANTTPROJECT = re.compile(r"view-date=|gantt-divider|<tasks\b|<day-types\b")


def planner_of(source: Source) -> str | None:
    """The program whose file this is, by its root element."""
    root = _ROOT.match(source.head)
    if root is None:
        return None
    if root[1] == "Project" and ("microsoft.com/project" in root[2] or "<Tasks>" in source.text):
        return "Microsoft Project"
    if root[1] == "project" and _OF_GANTTPROJECT.search(source.head):
        return "GanttProject"
    return "Primavera" if root[1] == "APIBusinessObjects" else None


def recognises(source: Source) -> bool:
    return planner_of(source) is not None
