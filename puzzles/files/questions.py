"""What a reader of tables had to decide, in a form that the user can overrule."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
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
