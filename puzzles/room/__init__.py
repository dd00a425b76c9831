"""Rooms: furniture, the rules that it must keep, and layouts that keep them."""

import re

from ..files.source import Source

_HOME = re.compile(r"\s*(?>(<\?.*?\?>\s*|<!--.*?-->\s*)*)<(!DOCTYPE\s+)?home\b", re.S)


def recognises(source: Source) -> bool:
    if source.is_archive:
        return "Home.xml" in source.members or "Home" in source.members
    return _HOME.match(source.head) is not None or source.extension in (".sh3d", ".sh3x")
