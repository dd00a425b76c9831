"""What a reader of tables had to decide, so that the user can overrule, and the result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

Topic = Literal["table", "column", "row", "code"]
LEFT_OUT = "left out"
ORDERS = {"day": "Day, then month", "month": "Month, then day"}


@dataclass(frozen=True)
class Question:
    """``options`` has a label for each answer. With none, the answer is a date in ISO form."""

    topic: Topic
    key: str
    subject: str
    options: Mapping[str, str]
    answer: str
    doubt: str = ""
    """If the answer is a guess that may well be wrong, a warning that says what it is."""
    cells: tuple[tuple[str, int, int], ...] = ()
    """The sheet, line and column of some cells that it is about."""


@dataclass(frozen=True)
class Preview:
    """A document as a table, for the user to check before it is opened."""

    summary: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    colours: Mapping[tuple[int, int], int] = field(default_factory=dict)
    """A place in the theme's list of colours, for some rows and columns."""
