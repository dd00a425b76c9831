"""What the readers share: errors placed on a line, and lines of whole numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from ...files.errors import InputError
from ...files.times import parse_whole


@contextmanager
def on_line(line: int | None, subject: str = "") -> Iterator[None]:
    """Report a bad value, or a part of a document that refuses itself, as on ``line``."""
    try:
        yield
    except ValueError as error:
        if isinstance(error, InputError) and error.line is not None:
            raise
        raise InputError(f"{subject}: {error}" if subject else str(error), line) from None


def words(text: str) -> list[str]:
    return [word for word in re.split(r"[\s,;]+", text) if word]


def whole_numbers(text: str, line: int) -> list[int]:
    return [parse_whole(word, line) for word in words(text)]
