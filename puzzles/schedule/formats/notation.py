"""Links and demands in one cell: "Wash; 3SS+10..20" and "Anna, Crane (2)"."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Mapping
from typing import cast

from ...files.errors import InputError, quoted
from ...files.text import folded
from ...files.times import parse_number
from ..document import Ends, Link
from .timing import Timing

_NOTHING = ("", "-", "–", "—", "none", "n/a")
_LONGEST_ENTRY = 300
# A comma separates entries, unless it is in brackets or is the decimal comma of a lag.
_COMMA = re.compile(r",(?!\d+ ?[mhdw][a-z]*(?:$|,|\.\.))(?![\d ]*[)\]%])")
_LAG = r"\d[\w ,:]*?(?:\.\d[\w ]*?)?"
_SUFFIX = re.compile(
    rf" ?(?P<ends>[FS][FS])? ?(?:(?P<least>[+-] ?{_LAG})(?: ?\.\. ?(?P<most>[+-]?{_LAG}))?)?", re.I
)
_AMOUNT_AFTER = re.compile(
    r"(?P<name>.+?) ?(?:[(\[:=]| [x×]) ?(?P<amount>[\d.,]+) ?(?P<share>%?)[)\]]?"
)
_AMOUNT_BEFORE = re.compile(r"(?P<amount>[\d.,]+) ?(?P<share>%?)[x×]? (?P<name>.+)")


def read_links(text: str, task: str, known: Mapping[str, str], timing: Timing) -> Iterator[Link]:
    """The links to ``task`` from those in ``text``. ``known`` gives a task's name for its ID or
    name, as written or folded."""
    for entry in _entries(text, known):
        if (span := re.fullmatch(r"(\d+) ?- ?(\d+)", entry)) and _is_a_span(span, known):
            raise InputError(
                f"{quoted(entry)} could be several tasks or a lag. List the tasks, or write "
                f"{span[1]}FS-{span[2]}"
            )
        for cut in range(len(entry), 0, -1):
            other = known.get(entry[:cut]) or known.get(folded(entry[:cut]))
            if other and (suffix := _SUFFIX.fullmatch(entry, cut)):
                least = (
                    timing.length(re.sub(r"^(.) ", r"\1", suffix["least"]))
                    if suffix["least"]
                    else 0
                )
                most = timing.length(suffix["most"]) if suffix["most"] else None
                ends = cast(Ends, (suffix["ends"] or "FS").upper())
                yield Link(other, task, least, most, ends)
                break
        else:
            raise InputError(f"{quoted(entry)} is not the name or the ID of a task")


def _is_a_span(span: re.Match[str], known: Container[str]) -> bool:
    return span[0] not in known and span[2] in known and int(span[1]) < int(span[2])


def write_link(link: Link, before: int) -> str:
    if link.ends == "FS" and not link.least and link.most is None:
        return str(before)
    lag = f"{link.least:+}" if link.least or link.most is not None else ""
    return f"{before}{link.ends}{lag}{'' if link.most is None else f'..{link.most}'}"


def read_demands(text: str, known: Container[str]) -> Iterator[tuple[str, float | None]]:
    """Each resource in ``text``, with its amount if one is given. ``known`` has folded names."""
    for entry in _entries(text, known):
        found = _AMOUNT_AFTER.fullmatch(entry) or _AMOUNT_BEFORE.fullmatch(entry)
        if found is None or folded(entry) in known:
            yield entry, None
        else:
            amount = parse_number(found["amount"]) / (100 if found["share"] else 1)
            yield found["name"], float(amount)


def _entries(text: str, known: Container[str]) -> Iterator[str]:
    if folded(text) in known:
        yield text
        return
    for part in re.split(r"[;\n|]", text):
        for entry in [part] if folded(part) in known else _COMMA.split(part):
            if len(entry) > _LONGEST_ENTRY:
                raise InputError(f"{quoted(entry)} is too long for a name")
            numbers = entry.split()
            if folded(entry) not in known and all(
                each.isdigit() and each in known for each in numbers
            ):
                yield from numbers
            elif folded(entry) in known or folded(entry) not in _NOTHING:
                yield entry.strip()
