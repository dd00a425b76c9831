"""Hands a planner's file to its reader."""

from __future__ import annotations

from xml.etree.ElementTree import Element

from ....files.errors import InputError, on_line
from ....files.markup import parse_xml
from ....files.source import Source
from ...document import Schedule
from . import ganttproject, microsoft, planner_of
from .plan import Losses


def read(source: Source) -> Schedule:
    planner = planner_of(source)
    if planner == "Primavera":
        raise InputError(
            "this is Primavera P6’s own XML. Export it from P6 as Microsoft Project XML instead"
        )
    reader = ganttproject.read if planner == "GanttProject" else microsoft.read
    root, losses = _parsed(source), Losses()
    try:
        with on_line(None):
            schedule = reader(root, losses)
    except OverflowError:
        raise InputError("a date or a duration is too large") from None
    source.warnings += losses.sentences()
    return schedule


def _parsed(source: Source) -> Element:
    """Without namespaces. A file that was saved again may not be in the encoding it declares."""
    try:
        root = parse_xml(source.data)
    except (InputError, LookupError, ValueError):
        root = parse_xml(source.text.lstrip())
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root
