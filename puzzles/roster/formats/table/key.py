"""A key beside a roster, which says what its codes stand for: "E = Early, 07:00-15:00"."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence

from ....files import words
from ....files.rows import Row
from ...rules import OFF_NAME
from ...wording import abbreviations
from .hours import around_spans, is_time

_ENTRY = re.compile(r"(?:^|(?<=[\s,;|(]))([^\s=,;:|(]{1,12}) ?(?:=|: | [-–] ) ?")
_NAME = re.compile(r"(?P<name>[^\W\d_]{2,}(?:[ /&-]+[^\W\d_]+){0,2})\.?(?: ?\d[\d.,:]* ?\w+)?")
_LONGEST_NAME = 30


def is_key(row: Row, codes: Collection[str], *, apart: bool) -> bool:
    """Whether a key to ``codes`` starts in this row, which may stand ``apart`` from the table."""
    texts = [text for text in row.cells if text]
    if not texts or (texts[-1] in codes and len(texts) > 1 and not words.heads(texts[0], "key")):
        return False
    explains = any(found[1] in codes for found in _ENTRY.finditer(texts[0][:500]))
    listed = apart and len(texts) > 1 and (texts[0] in codes or words.heads(texts[0], "shift"))
    return explains or listed or words.heads(texts[0].partition(":")[0], "key")


def read_key(rows: Iterable[Row], codes: Collection[str]) -> dict[str, str]:
    """What is said of each of ``codes``, which are in lower case."""
    said: dict[str, str] = {}
    for row in rows:
        texts = [*dict.fromkeys(text[:500] for text in row.cells if text)]
        for text in texts:
            _, *pieces = _ENTRY.split(text)
            for code, meaning in zip(pieces[::2], pieces[1::2], strict=True):
                said.setdefault(code.casefold(), meaning.strip(" ,;|"))
        starts = [at for at, text in enumerate(texts) if text.casefold() in codes]
        for start, stop in zip(starts, [*starts[1:], len(texts)], strict=False):
            rest = [text for text in texts[start + 1 : stop] if text != "="]
            times = [text for text in rest if is_time(text) and not text.isdigit()][:2]
            if len(times) == 2:
                rest = [*(text for text in rest if not is_time(text)), "-".join(times)]
            if rest:
                said.setdefault(texts[start].casefold(), " ".join(rest))
    return {code: meaning for code, meaning in said.items() if code in codes and meaning}


def shift_names(codes: Sequence[str], key: Mapping[str, str]) -> list[str]:
    """What the key calls each short code. The sheet must still show the codes that people know,
    so a name that would be abbreviated otherwise ends with its code: "Early (A)"."""
    called = {code: name for code in codes if (name := _name_for(code, key))}
    taken = [name.casefold() for name in (OFF_NAME, *codes, *called.values())]
    marked = {code for code, name in called.items() if taken.count(name.casefold()) > 1}
    while True:
        names = [f"{called[c]} ({c})" if c in marked else called.get(c, c) for c in codes]
        labels = dict(zip(codes, abbreviations(names), strict=True))
        changed = {code for code in called if labels[code] != code} - marked
        if not changed:
            return names
        marked |= changed


def _name_for(code: str, key: Mapping[str, str]) -> str:
    """ "Early" in "Early 07:00-15:00", "7am to 3pm (Early)" or "Early, 7.5 hours"."""
    if abbreviations([f"Shift ({code})"]) != [code]:  # too long, or not a label at all
        return ""
    for after_times, text in enumerate(around_spans(key.get(code.casefold(), ""))):
        for piece in re.split(r"[,;()\[\]]", text):
            if found := _NAME.fullmatch(piece.strip(" :=-–")):
                if after_times and found["name"][0].islower():  # a remark, such as "next day"
                    continue
                first, _, last = found["name"].rpartition(" ")
                name = first if words.means(last, "start") else found["name"]
                if len(code) < len(name) <= _LONGEST_NAME and words.unit_named(name) != "hour":
                    return name[0].upper() + name[1:]
    return ""
