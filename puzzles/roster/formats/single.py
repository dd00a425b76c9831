"""For the formats that hold one roster."""

from __future__ import annotations

from collections.abc import Sequence

from ...files.errors import InputError
from ..document import Roster


def single(rosters: Sequence[Roster]) -> Roster:
    if len(rosters) > 1:
        raise InputError(f"this format holds one roster, and there are {len(rosters):,}")
    return rosters[0]
