"""The people in one cell: "Ann, Bo", "Ann & Bo" or "Lee, Ann"."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable

from ....files import words
from ....files.errors import quoted
from ....files.source import Source
from .blocks import one_line

_JOINERS = re.compile(r"[;\n/&+|]")
_COMMAS = {"people": "Separates people", "surname": "Follows a surname"}


def names_in(text: str, *, commas: bool) -> list[str]:
    initials = len(text) == 2 and text.isalpha()
    if words.means(text, "nothing", "off", "undecided", "maybe-off") and not initials:
        return []
    spaced = " ".join(
        "+" if word.islower() and words.means(word, "and") else word for word in text.split(" ")
    )
    parts = _JOINERS.split(spaced.replace(",", ";") if commas else spaced)
    return [name for part in parts if (name := one_line(part))]


def commas_separate(source: Source, texts: Iterable[str], *, usually: bool) -> bool:
    """ "Lee, Ann" is likely one person if neither word ever goes with another, or alone. Where
    commas do not ``usually`` separate people, that is enough."""
    entries = [*dict.fromkeys(name for text in texts for name in names_in(text, commas=False))]
    pairs = [entry for entry in entries if "," in entry]
    if not pairs:
        return True
    partners = defaultdict(set)
    for entry in entries:
        for part in entry.split(","):
            partners[part.strip()].add(entry)
    parts = {part.strip() for entry in pairs for part in entry.split(",")}
    mixing = 4 * sum(len(partners[part]) > 1 for part in parts) > len(parts)
    several = mixing or any(entry.count(",") > 1 for entry in pairs)
    throughout = len(pairs) == len(entries)
    one = not several and (throughout or not usually)
    doubt = ""
    if not several and throughout == usually:
        doubt = f"{quoted(pairs[0])} is taken to be one person"
    guess = "surname" if one else "people"
    return source.ask("table", "commas", "A comma", _COMMAS, guess, doubt) == "people"
