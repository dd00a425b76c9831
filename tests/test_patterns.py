"""Regular expressions must mean the same on every Python that we support."""

import re

from support.data import ROOT


def test_no_group_is_repeated_possessively():
    """Before 3.11.5, Python matches that wrongly. An atomic group, (?>(?:...)*), is right."""
    sources = (
        path for top in ("cli", "core", "gui", "puzzles") for path in (ROOT / top).rglob("*.py")
    )
    assert [path for path in sources if re.search(r"\)[*+?]\+", path.read_text("utf-8"))] == []
