"""A key beside a roster, which says what its codes stand for: "E = Early, 07:00-15:00"."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable

from ....files import words
from ....files.rows import Row
from .hours import is_time

_ENTRY = re.compile(r"(?:^|(?<=[\s,;|(]))([^\s=,;:|(]{1,12}) ?(?:=|: | [-–] ) ?")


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
