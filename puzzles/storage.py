"""Opens problems of any kind, found by content, and saves them without risk to the old file."""

from __future__ import annotations

import errno
import os
import shutil
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..core.base.english import listing
from . import native
from .document import Document
from .files import limits, signatures
from .files.errors import (
    InputError,
    UnclearTableError,
    UnrecognisedError,
    describe_os_error,
    quoted,
)
from .files.rows import all_cells, require_values
from .files.source import Source, read_limited
from .files.tables import first_rows, is_wordy
from .kind import Example, Format
from .registry import KIND_NAMES, examples, kind_for, kind_named, kind_of, resemblance

EXAMPLE_PREFIX = "example:"


def load(name: str | os.PathLike[str], kind: str | None = None) -> list[Document]:
    """The problems in a file, in standard input (``-``) or in ``example:NAME``.

    ``kind`` settles a doubt, such as whether a 9 x 9 grid has boxes. What a format holds that a
    document cannot is passed to :func:`warnings.warn`.
    """
    return _read_and_warn(source_named(os.fspath(name), kind))


def loads(text: str, kind: str | None = None) -> list[Document]:
    """The problems in ``text``, which may be in any format that :func:`load` reads."""
    return _read_and_warn(Source(text.encode(errors="replace"), "", kind=kind))


def save(documents: Document | Sequence[Document], path: str | os.PathLike[str]) -> None:
    """Write problems of one kind, in the format of the path's extension."""
    many = [documents] if isinstance(documents, Document) else documents
    target = Path(path)
    try:
        if len({document.kind for document in many}) != 1:
            raise InputError("a file holds one or more problems of a single kind")
        kind = kind_of(many[0])
        saved = [kind.as_saved(document, target) for document in many]
        write_atomically(target, require_format(many[0], target).write(saved))
    except InputError as error:
        raise error.within(str(target)) from None


def source_named(name: str, kind: str | None = None) -> Source:
    if name == "-":
        return Source(read_limited(sys.stdin.buffer, "standard input"), "standard input", kind=kind)
    if not name.startswith(EXAMPLE_PREFIX):
        return Source.from_path(Path(name), kind)
    if example := example_named(name):
        return Source(native.write([example.build()]), name)
    raise InputError("there is no such example; “gridwright examples” lists them", file=name)


def example_named(name: str) -> Example[Any] | None:
    """The example that ``example:NAME`` stands for."""
    if not name.startswith(EXAMPLE_PREFIX):
        return None
    return next((each for _, each in examples() if EXAMPLE_PREFIX + each.name == name), None)


def read(source: Source) -> list[Document]:
    """The problems in ``source``: at least one, and all of one kind."""
    if source.kind is not None and source.kind not in KIND_NAMES:
        raise InputError(f"{quoted(source.kind)} is not one of {', '.join(KIND_NAMES)}")
    try:
        signatures.refuse_foreign(source)
        if source.is_picture:
            documents = list(kind_named("sudoku").read(source))
        elif native.recognises(source):
            documents = native.read(source)
        elif not source.is_archive and not source.text.strip() and source.extension != ".mzn":
            raise InputError("it is empty")
        else:
            documents = _read_as_its_kind(source)
        if not documents:
            raise InputError("there is no problem in it")
        if len(documents) > limits.PROBLEMS:
            raise InputError(f"a file may hold up to {limits.PROBLEMS:,} problems")
        if source.kind not in (None, documents[0].kind):
            raise InputError(f"it holds a {documents[0].kind} problem, not a {source.kind} one")
    except InputError as error:
        raise error.within(source.name) from None
    return documents


def require_format(document: Document, path: Path, others: Sequence[str] = ()) -> Format[Any]:
    """The format that the extension of ``path`` names, if the document's kind can write it.

    The refusal also offers ``others``, the extensions that the caller writes by itself.
    """
    kind = kind_of(document)
    formats = [Format(native.EXTENSION, "Gridwright", native.write), *kind.formats]
    for each in formats:
        if each.extension == path.suffix.lower():
            return each
    known = listing([*(each.extension for each in formats), *others], "or")
    raise InputError(f"a {kind.title.lower()} can be written as {known}", file=str(path))


def write_atomically(path: Path, data: bytes) -> None:
    """Replace ``path`` in one step, so that a crash or a full disk leaves the old file whole."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name[:80]}.{os.getpid()}.part")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "The file is read-only")
        try:
            with draft.open("wb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if target.is_file():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write it: {describe_os_error(error)}", file=str(path)) from None


def _read_as_its_kind(source: Source) -> list[Document]:
    try:
        return list((kind_named(source.kind) if source.kind else kind_for(source)).read(source))
    except UnrecognisedError:
        if source.kind is None:
            _refuse_table(source)
        if what := signatures.described(source):
            raise InputError(what) from None
        raise


def _refuse_table(source: Source) -> None:
    """If it is a table of words, say so, and not what is wrong with it as a grid."""
    sheets = first_rows(source)
    filled = [row for rows in sheets.values() for row in rows if any(row.cells)]
    if len(filled) == 1 and is_wordy(filled * 2) and all(map(str.isalpha, filled[0].cells)):
        raise InputError("this is a row of headings, with nothing under it")
    like = resemblance(source)
    if like is None and not any(map(is_wordy, sheets.values())):
        return
    require_values(all_cells(sheets))
    if like is not None:
        raise UnclearTableError(
            f"this looks like a {like[0].title.lower()}, but {like[1]}", kind=like[0].name
        )
    raise UnclearTableError(
        "this is a table, but it has neither the days of a roster nor the durations of a task list"
    )


def _read_and_warn(source: Source) -> list[Document]:
    documents = read(source)
    for warning in source.warnings:
        warnings.warn(warning, stacklevel=3)
    return documents
