"""The links of f-puzzles and SudokuPad, which carry a puzzle's JSON compressed by LZ-String."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...files.errors import InputError
from . import lz_string

PREFIX = "https://www.f-puzzles.com/?load="
_LONGEST = 30_000
_LONGEST_UNPACKED = 1_200_000
_MOST_LINKS = 1000
_LINK = re.compile(
    r"(?:f-puzzles\.com/?\?load=|[/=]fpuz(?:zles)?|^ *(?=N4I[\w+/%]{20}))([\w+/=%$-]*)",
    re.MULTILINE,
)
_OTHER = re.compile(r"f-puzzles\.com/?\?id=|(?:sudokupad\.app|app\.crackingthecryptic\.com)/")


def recognises(text: str) -> bool:
    """A post that only mentions such a site, beside a grid of its own, does not count."""
    return bool(_LINK.search(text) or (_OTHER.search(text) and len(text.split()) == 1))


def unpack(text: str) -> Iterator[tuple[int, str]]:
    """The line and the JSON of each link."""
    found = list(_LINK.finditer(text))
    if not found:
        raise InputError(
            "this link is not one that holds an f-puzzles puzzle, and Gridwright uses no network. "
            "Export the puzzle as a full f-puzzles link"
        )
    if len(found) > _MOST_LINKS:
        raise InputError(f"a file may hold up to {_MOST_LINKS:,} links")
    for link in found:
        line = text.count("\n", 0, link.start()) + 1
        unpacked = _decompress(link[1], line)
        if not unpacked and len(found) == 1:
            # Mail wraps long lines, and decoding an address turns each + into a space.
            whole = text[link.start(1) :].strip().replace("\n", "").replace(" ", "+")
            unpacked = _decompress(whole[:_LONGEST], line)
        if not unpacked:
            raise InputError("the link is damaged or cut short", line)
        yield line, unpacked


def pack(text: str) -> str:
    payload = lz_string.compress(text)
    if len(payload) > _LONGEST:
        raise InputError("the puzzle is too large for a link")
    return PREFIX + payload


def _decompress(payload: str, line: int) -> str:
    """The JSON in ``payload``, or nothing if it is damaged."""
    from urllib.parse import unquote

    payload = unquote(payload).replace("-", "/").replace("$", "=")
    if len(payload) > _LONGEST:
        raise InputError(f"a link may have up to {_LONGEST:,} characters", line)
    try:
        text = lz_string.decompress(payload, _LONGEST_UNPACKED)
    except lz_string.DamagedError:
        return ""
    except lz_string.TooLongError:
        cause = f"a link may unpack to {_LONGEST_UNPACKED:,} characters at most"
        raise InputError(cause, line) from None
    return text if text.rstrip().endswith("}") else ""
