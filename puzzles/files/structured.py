"""JSON of a known shape, with its faults reported as input errors."""

from __future__ import annotations

import re
from typing import TypeVar

import msgspec

from .errors import InputError

T = TypeVar("T")


def decode(text: str | bytes, shape: type[T], what: str, *, strict: bool = False) -> T:
    """Unless it is ``strict``, numbers may be written as strings."""
    data = text.encode(errors="replace") if isinstance(text, str) else text
    try:
        return msgspec.json.decode(data, type=shape, strict=strict)
    except msgspec.DecodeError as error:
        at = re.search(r" \(byte (\d+)\)", str(error))
        line = data.count(b"\n", 0, int(at[1])) + 1 if at else None
        cause = str(error).replace(at[0], "") if at else str(error)
        cause = re.sub(r"(`[^`]{60})[^`]+`", r"\1…`", cause)
        raise InputError(f"{what} is damaged: {cause}", line) from None
    except RecursionError:
        raise InputError(f"{what} is damaged: it is nested too deeply") from None
