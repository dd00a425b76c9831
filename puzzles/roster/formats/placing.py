"""Turns what a roster refuses into an error about a file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ...files.errors import InputError
from ..document import Roster


@contextmanager
def placed(line: int | None, column: int | None = None, sheet: str = "") -> Iterator[None]:
    """Whatever the document's own checks find within is reported at this place."""
    try:
        yield
    except (ValueError, RecursionError) as error:
        cause = error.cause if isinstance(error, InputError) else str(error)
        raise InputError(
            f"in the sheet of {sheet}, {cause}" if sheet else cause, line, column
        ) from None


def single(rosters: Sequence[Roster]) -> Roster:
    if len(rosters) > 1:
        raise InputError(f"this format holds one roster, and there are {len(rosters):,}")
    return rosters[0]
