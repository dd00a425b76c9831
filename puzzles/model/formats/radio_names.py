"""Recognises the three files of a radio-link instance, cheaply."""

from __future__ import annotations

import re
from pathlib import Path

from ...files.source import Source

_NAME = re.compile(r"(.*?)(var|dom|ctr)(.*)", re.IGNORECASE)
_LINK_CONSTRAINTS = re.compile(
    r"\s*+(?:\d++[^\S\n]*+\n\s*+)?\d++[ \t]++\d++[ \t]++(?:[A-Z][ \t]++)?[=>][ \t]*+\d"
)
_RECORDS = re.compile(r"\s*\d[\d\s]*")


def companion(source: Source, part: str) -> Path | None:
    """The file beside ``source`` that holds ``part`` of the same instance."""
    if source.path is None or not (named := _NAME.fullmatch(source.path.name)):
        return None
    wanted = f"{named[1]}{part}{named[3]}"
    if (exact := source.path.with_name(wanted)).is_file():
        return exact
    beside = source.path.parent.glob("*")
    return next((path for path in beside if path.name.lower() == wanted.lower()), None)


def is_radio_link_file(source: Source) -> bool:
    """Constraints are known by their content. The other two files hold only numbers, as a grid
    may, so it is the file of constraints beside them that tells."""
    if _LINK_CONSTRAINTS.match(source.head):
        return True
    named = source.path and _NAME.fullmatch(source.path.name)
    if not named or not _RECORDS.fullmatch(source.head):
        return False
    return any(
        companion(source, part) for part in ("var", "dom", "ctr") if part != named[2].lower()
    )
