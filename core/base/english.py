"""Lists and counts as English."""

from __future__ import annotations

from collections.abc import Iterable

_LONGEST_LIST = 9


def listing(words: Iterable[str], conjunction: str = "and") -> str:
    """Join words as "a, b and c", cutting a long list short."""
    parts = list(words)
    if len(parts) > _LONGEST_LIST:
        kept = _LONGEST_LIST - 2
        parts[kept:] = [f"{len(parts) - kept} more"]
    if len(parts) < 2:
        return "".join(parts)
    return f"{', '.join(parts[:-1])} {conjunction} {parts[-1]}"


def counted(number: int, singular: str, plural: str = "") -> str:
    """ "1 rule", "2 rules"."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def capitalised(clause: str) -> str:
    """A clause as the start of a sentence. A name such as r4c2 keeps its case."""
    return clause if clause[1:2].isdigit() else clause[:1].upper() + clause[1:]


def sequence(words: Iterable[str]) -> str:
    """Words as "[a, b, c]", without the middle of a long list."""
    parts = list(words)
    if len(parts) > _LONGEST_LIST:
        parts[3:-1] = ["…"]
    return f"[{', '.join(parts)}]"
