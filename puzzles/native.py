"""The ``.gridwright`` file: readable JSON with a format version and a kind."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

import msgspec

from .document import Document
from .files.errors import InputError, quoted
from .files.source import Source
from .files.structured import decode
from .registry import KIND_NAMES, kind_named

EXTENSION = ".gridwright"
VERSION = 2

_OBJECT = re.compile(rb'\s*\{\s*"')
_SIGNATURE = re.compile(rb'"format"\s*:\s*"gridwright"')
_SCALAR_LIST = re.compile(r"\[\n[-\d\s,.enul]*\n *\]")
_decode = partial(decode, what="the saved file", strict=True)


class _Envelope(msgspec.Struct):
    format: str
    version: int
    kind: str = ""
    documents: list[msgspec.Raw] = []


class _Version(msgspec.Struct):
    version: int


def recognises(source: Source) -> bool:
    if _OBJECT.match(source.data):
        return source.extension == EXTENSION or _SIGNATURE.search(source.data) is not None
    return source.head.lstrip().startswith("{") and bool(_SIGNATURE.search(source.text.encode()))


def envelope(documents: Sequence[Document]) -> dict[str, object]:
    return {
        "format": "gridwright",
        "version": VERSION,
        "kind": documents[0].kind,
        "documents": documents,
    }


def write(documents: Sequence[Document]) -> bytes:
    text = msgspec.json.format(msgspec.json.encode(envelope(documents)), indent=1).decode()
    # A raw line end never occurs inside a JSON string, so this only joins lists of numbers.
    return (_SCALAR_LIST.sub(lambda found: "".join(found[0].split()), text) + "\n").encode()


def read(source: Source) -> list[Document]:
    data = _as_utf8(source)
    version = _decode(data, _Version).version
    if version > VERSION:
        raise InputError(
            f"it was saved by a newer Gridwright (format {version}; this one reads up to "
            f"{VERSION}). Update Gridwright to open it"
        )
    envelope = _decode(data, _Envelope)
    if envelope.kind not in KIND_NAMES:
        raise InputError(f"{quoted(envelope.kind)} is not a kind that Gridwright has")
    kind = kind_named(envelope.kind)
    documents = [_decode(bytes(raw), kind.document_type) for raw in envelope.documents]
    return [kind.upgraded(each, version) if version < VERSION else each for each in documents]


def _as_utf8(source: Source) -> bytes:
    """The bytes as we wrote them, since the cleaning that other text gets would alter names. Only
    a file that some editor has saved in another encoding is decoded."""
    if _OBJECT.match(source.data):
        with suppress(UnicodeDecodeError):
            source.data.decode()
            return source.data
    return source.text.encode()
