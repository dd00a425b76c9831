"""The ``.gridwright`` file: readable JSON with a format version and a kind."""

from __future__ import annotations

import re
from collections.abc import Sequence

import msgspec

from ..document import Document
from ..registry import KIND_NAMES, kind_named
from .errors import InputError, quoted
from .source import Source

EXTENSION = ".gridwright"
VERSION = 1

_SIGNATURE = re.compile(r'"format"\s*:\s*"gridwright"')
_SCALAR_LIST = re.compile(r"\[\n[-\d\s,.enul]*\n *\]")


class _Envelope(msgspec.Struct):
    format: str
    version: int
    kind: str = ""
    documents: list[msgspec.Raw] = []


class _Version(msgspec.Struct):
    version: int


def recognises(source: Source) -> bool:
    return source.head.lstrip().startswith("{") and (
        source.extension == EXTENSION or _SIGNATURE.search(source.text) is not None
    )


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
    try:
        version = msgspec.json.decode(source.text, type=_Version).version
        if version > VERSION:
            raise InputError(
                f"it was saved by a newer Gridwright (format {version}; this one reads up to "
                f"{VERSION}). Update Gridwright to open it"
            )
        envelope = msgspec.json.decode(source.text, type=_Envelope)
        if envelope.kind not in KIND_NAMES:
            raise InputError(f"{quoted(envelope.kind)} is not a kind that Gridwright has")
        decoder = msgspec.json.Decoder(kind_named(envelope.kind).document_type)
        return [decoder.decode(raw) for raw in envelope.documents]
    except msgspec.DecodeError as error:
        at = re.search(r" \(byte (\d+)\)", str(error))
        line = source.text.encode().count(b"\n", 0, int(at[1])) + 1 if at else None
        cause = str(error).replace(at[0], "") if at else str(error)
        raise InputError(f"the saved file is damaged: {cause}", line) from None
    except RecursionError:
        raise InputError("the saved file is damaged: it is nested too deeply") from None
