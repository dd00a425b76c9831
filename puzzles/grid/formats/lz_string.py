"""LZ-String's Base64 form, in which f-puzzles and SudokuPad pack a puzzle.

It is LZW over UTF-16 units, with a table that starts empty. Codes 0 and 1 introduce a unit of 8
or 16 bits, and 2 ends the text. A code has as many bits as the table's size, lowest first.
"""

from __future__ import annotations

import string
import struct
from collections.abc import Iterator

_ALPHABET = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"
_BITS = {letter: f"{value:06b}" for value, letter in enumerate(_ALPHABET)}
_NARROW, _WIDE, _END, _FIRST_PHRASE = range(4)
_UNIT_BITS = {_NARROW: 8, _WIDE: 16}


class DamagedError(ValueError):
    """The letters are not a whole packed text."""


class TooLongError(ValueError):
    """The text is longer than the caller allows."""


def compress(text: str) -> str:
    bits = "".join(f"{value:0{width}b}"[::-1] for value, width in _fields(text))
    bits += "0" * (6 - len(bits) % 6)
    letters = "".join(_ALPHABET[int(bits[at : at + 6], 2)] for at in range(0, len(bits), 6))
    return letters + "=" * (-len(letters) % 4)


def decompress(letters: str, limit: int) -> str:
    """The text, of at most ``limit`` units: n letters can unpack to about n² of them.

    Whatever follows the end of the text is ignored.
    """
    reader = _Reader(letters)
    table = [b""] * _FIRST_PHRASE
    text, previous = bytearray(), b""
    while (code := reader.take(len(table).bit_length())) != _END:
        if code in _UNIT_BITS:
            phrase = reader.take(_UNIT_BITS[code]).to_bytes(2, "little")
            table.append(phrase)
        elif code < len(table):
            phrase = table[code]
        elif code == len(table) and previous:
            phrase = previous + previous[:2]
        else:
            raise DamagedError("a code is not in the table")
        if previous:
            table.append(previous + phrase[:2])
        text += phrase
        if len(text) > 2 * limit:
            raise TooLongError(f"it unpacks to more than {limit:,} characters")
        previous = phrase
    return text.decode("utf-16-le", "replace")


class _Reader:
    def __init__(self, letters: str) -> None:
        usable = len(letters) - len(letters.lstrip(_ALPHABET))
        self._bits = "".join(_BITS[letter] for letter in letters[:usable])
        self._at = 0

    def take(self, width: int) -> int:
        field = self._bits[self._at : self._at + width]
        if len(field) < width:
            raise DamagedError("it stops before its end")
        self._at += width
        return int(field[::-1], 2)


def _fields(text: str) -> Iterator[tuple[int, int]]:
    """Each number to write, and its width. The table grows just as the reader's will."""
    encoded = text.encode("utf-16-le", "surrogatepass")
    units = "".join(chr(unit) for (unit,) in struct.iter_unpack("<H", encoded))
    codes: dict[str, int] = {}
    size, start, previous = _FIRST_PHRASE, 0, ""
    while start < len(units):
        phrase, width = units[start], size.bit_length()
        new = phrase not in codes
        if new:
            codes[phrase], size = size, size + 1
        if previous:
            codes[previous + phrase], size = size, size + 1
        if new:
            sort = _NARROW if ord(phrase) < 256 else _WIDE
            yield sort, width
            yield ord(phrase), _UNIT_BITS[sort]
        else:
            end = start + 1
            while end < len(units) and units[start : end + 1] in codes:
                end += 1
            phrase = units[start:end]
            yield codes[phrase], width
        start, previous = start + len(phrase), phrase
    yield _END, size.bit_length()
