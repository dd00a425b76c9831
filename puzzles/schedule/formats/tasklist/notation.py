"""Links and demands in one cell: "Wash; 3SS+10..20" and "Anna, Crane (2)"."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Mapping

from ....files import words
from ....files.errors import InputError, quoted
from ....files.text import folded
from ....files.times import parse_number, unit_in
from ...document import Ends, Link, Task
from .lengths import is_elapsed
from .timing import Timing

_LONGEST_ENTRY = 300
# A comma separates entries, unless it is in brackets or is the decimal comma of a lag.
_COMMA = re.compile(r",(?![\d ]*[)\]%])")
_DECIMAL_LAG = re.compile(r"([+-] ?\d+|\.\.\d+),(\d+ ?([^\W\d]+))")
_LAG = r"\d[\w ,:]*?(?:\.\d[\w ]*?)?[%.?]{0,2}?"
_SUFFIX = re.compile(
    rf" ?-?(?P<ends>[a-z]{{2}})? ?(?:[=>](?P<iso>P-?\w+)"
    rf"|(?P<least>[+-] ?{_LAG})(?: ?\.\. ?(?P<most>[+-]?{_LAG}))?)?",
    re.I,
)
_AMOUNT_AFTER = re.compile(
    r"(?P<name>.+?) ?(?:[(\[:=]| [x×]) ?(?P<amount>[\d.,]+) ?(?P<share>%?)[)\]]?"
)
_AMOUNT_BEFORE = re.compile(r"(?P<amount>[\d.,]+) ?(?P<share>%?)[x×]? (?P<name>.+)")
_ENDS: tuple[Ends, ...] = ("FS", "SS", "FF", "SF")


def read_links(text: str, task: str, known: Mapping[str, Task], timing: Timing) -> Iterator[Link]:
    """The links to ``task`` from those in ``text``. ``known`` gives a task for its ID or name, as
    written or folded."""
    for entry in _entries(text, known):
        if (span := re.fullmatch(r"(\d+) ?- ?(\d+)", entry)) and _is_a_span(span, known):
            raise InputError(
                f"{quoted(entry)} could be several tasks or a lag. List the tasks, or write "
                f"{span[1]}FS-{span[2]}"
            )
        for cut in range(len(entry), 0, -1):
            other = known.get(entry[:cut]) or known.get(folded(entry[:cut]))
            suffix = _SUFFIX.fullmatch(entry, cut) if other else None
            if other and suffix and (ends := _ends(suffix["ends"] or "FS")):
                lag = re.sub(r"^(.) ", r"\1", suffix["least"] or suffix["iso"] or "")
                if lag.rstrip("?").endswith("%"):
                    least = round(other.duration * parse_number(lag.rstrip("%?")) / 100)
                else:
                    least = timing.length(lag) if lag else 0
                elapsed = is_elapsed(entry[cut:])
                most = timing.length(suffix["most"]) if suffix["most"] else None
                yield Link(other.name, task, least, most, ends, elapsed)
                break
        else:
            raise InputError(f"{quoted(entry)} is not the name or the ID of a task")


def _ends(code: str) -> Ends | None:
    return next((ends for ends in _ENDS if words.means(code, f"link-{ends}")), None)


def _is_a_span(span: re.Match[str], known: Container[str]) -> bool:
    return span[0] not in known and span[2] in known and int(span[1]) < int(span[2])


def write_link(link: Link, before: int) -> str:
    lagged = link.least or link.most is not None or link.elapsed
    if not lagged:
        return str(before) if link.ends == "FS" else f"{before}{link.ends}"
    most = "" if link.most is None else f"..{link.most}"
    return f"{before}{link.ends}{link.least:+}{most}{' elapsed' * link.elapsed}"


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
    text = _DECIMAL_LAG.sub(lambda lag: f"{lag[1]}.{lag[2]}" if unit_in(lag[3]) else lag[0], text)
    for part in re.split(r"[;\n|]", text):
        for entry in [part] if folded(part) in known else _COMMA.split(part):
            if len(entry) > _LONGEST_ENTRY:
                raise InputError(f"{quoted(entry)} is too long for a name")
            numbers = entry.split()
            if folded(entry) not in known and all(
                each.isdigit() and each in known for each in numbers
            ):
                yield from numbers
            elif folded(entry) in known or (entry.strip() and not words.means(entry, "nothing")):
                yield entry.strip()
