"""The one way from bytes to text."""

from __future__ import annotations

import codecs
import re
import unicodedata

from . import limits
from .errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LEGACY = ["cp1252", "cp1250", "cp1251", "cp1253", "cp437", "mac_roman", "cp932", "gb18030"]
_LINE_END = re.compile("\r\r\n|\r\n|[\r\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\ufeff\u200b\x1a]")
_REPEATED = re.compile(rb"([\x85\x95-\x97\xa0\xb7])\1+")
_SAMPLE = 65536


def decode(data: bytes) -> str:
    """Text with ``\\n`` line ends, whatever the encoding. Raises if it is not text."""
    if len(data) > limits.TEXT_BYTES:
        raise InputError(f"text files may be up to {limits.TEXT_BYTES // limits.MEGABYTE} MB")
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError as error:
        raise InputError(f"this is not valid {error.encoding.upper()} text") from None
    if "\0" in text:
        raise InputError("this is neither text nor a format that Gridwright reads")
    return _INVISIBLE.sub("", _LINE_END.sub("\n", text))


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:_SAMPLE]
    if head[1::2].count(0) > len(head) // 4:
        return "utf-16-le"
    if head[0::2].count(0) > len(head) // 4:
        return "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _legacy_encoding(data)
    return "utf-8"


def _legacy_encoding(data: bytes) -> str:
    # A few accents among ASCII letters are too little to guess from, and are nearly always
    # Western. Runs of high bytes mean another script, or box drawing, unless they only repeat a
    # Western dot, dash or space.
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", _REPEATED.sub(b" ", data)):
        return "cp1252"
    if re.search(rb"\xc4{3}|\xcd{3}", data):
        return "cp437"
    from charset_normalizer import from_bytes

    unusual = b"\n".join(line for line in data.splitlines() if not line.isascii())
    guess = from_bytes(unusual[:_SAMPLE], cp_isolation=_LEGACY).best()
    return guess.encoding if guess else "latin-1"


def folded(text: str) -> str:
    """What two spellings of the same words have in common."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())
