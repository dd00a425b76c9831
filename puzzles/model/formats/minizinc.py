"""Reads and writes ``.mzn`` text, and finds the ``.dzn`` that goes with it.

A saved model is one file that MiniZinc can run as it stands: its data and the values being tried
follow the text, each under a comment by which they are told apart again.
"""

from __future__ import annotations

import contextlib
import re
from collections.abc import Sequence
from pathlib import Path

from ...document import Document
from ...files.errors import InputError
from ...files.source import Source
from ..document import ModelText
from ..formulation import tried
from ..program import DATA

_DATA = "\n% ---- Data ----\n"
_VALUES = "\n% ---- Values ----\n"
_CLOSING = "\n; % ends the item above"
_COMMENT = re.compile(r'"(?:\\.|[^"\\\n])*"|%.*|/\*(?s:.*?)(?:\*/|\Z)')
"""Strings are matched too, since they may hold a per cent sign."""
_VALUE = re.compile(r"constraint (.+) = (.+);")


def read(source: Source) -> ModelText:
    if source.extension == ".dzn":
        return _with_its_model(source)
    document = _split(source.text)
    if source.path is None:
        return document
    data = _beside(source.path, ".dzn")
    if document.data:
        if data and data.stem == source.path.stem and read_text(data) != document.data:
            source.warnings.append(f"the data saved in it is used, and that of {data.name} differs")
        return document
    if data is None or not _needs_data(document.text, by_default=data.stem == source.path.stem):
        return document
    if data.stem != source.path.stem:
        source.warnings.append(f"its data is taken from {data.name}, the only .dzn beside it")
    return document.replace(data=read_text(data))


def complete(document: Document, source: Source, data: Path | None) -> ModelText:
    """The model with the ``data`` that was named for it, for a command to work on.

    Raises its first error, placed in the file that has it.
    """
    assert isinstance(document, ModelText)
    if not document.text.strip():
        raise InputError("it is empty", file=source.name)
    if data is not None:
        source.warnings.clear()
        document = document.replace(data=read_text(data))
    try:
        tried(document)
    except InputError as error:
        if error.file != DATA:
            raise error.within(_model_path(source) or source.name) from None
        if data is None and source.path and _DATA not in source.text:
            data = source.path if source.extension == ".dzn" else _beside(source.path, ".dzn")
        file = str(data or f"the data in {source.name}")
        raise InputError(error.cause, error.line, error.column, file) from None
    return document


def is_data_for(text: str, path: Path) -> bool:
    """Whether the file gives a value to a parameter that the model ``text`` leaves open."""
    from ..language.parser import parse
    from ..language.syntax import unassigned

    try:
        wanted, data = unassigned(parse(text)), read_text(path)
    except InputError:
        return False
    return any(
        re.search(rf"(?:^|;)\s*{re.escape(name)}\s*=", data, re.MULTILINE) for name in wanted
    )


def read_text(path: Path) -> str:
    try:
        return Source.from_path(path).text
    except InputError as error:
        raise error.within(str(path)) from None


def write(documents: Sequence[ModelText]) -> bytes:
    document = _only(documents)
    text = _closed(document.text) + _DATA + document.data if document.data else document.text
    if document.values:
        text = _closed(text) + _VALUES
        text += "".join(f"constraint {name} = {value};\n" for name, value in document.values)
    return text.encode(errors="replace")


def as_saved(document: ModelText, path: Path) -> ModelText:
    """Data that will be found beside ``path`` stays there, and out of the user's model."""
    data = _beside(path, ".dzn") if document.data and path.suffix.lower() == ".mzn" else None
    if data is None or not _needs_data(document.text, by_default=data.stem == path.stem):
        return document
    with contextlib.suppress(InputError):
        if read_text(data) == document.data:
            return document.replace(data="")
    return document


def _only(documents: Sequence[ModelText]) -> ModelText:
    if len(documents) != 1:
        raise InputError("a MiniZinc file holds one model")
    return documents[0]


def _closed(text: str) -> str:
    """The last item may go without its semicolon, but not once others follow it."""
    return text if _COMMENT.sub("", text).rstrip()[-1:] in ("", ";") else text + _CLOSING


def _split(text: str) -> ModelText:
    values: tuple[tuple[str, str], ...] = ()
    before, mark, after = text.rpartition(_VALUES)
    found = [_VALUE.fullmatch(line) for line in after.splitlines()] if mark else []
    if found and all(found):
        text = before.removesuffix(_CLOSING)
        values = tuple((each[1], each[2]) for each in found if each)
    before, _, data = text.partition(_DATA)
    return ModelText(text=before.removesuffix(_CLOSING) if data else text, data=data, values=values)


def _with_its_model(source: Source) -> ModelText:
    if not (model := _model_path(source)):
        raise InputError("it holds only data. Open its model, and name this file as the data")
    document = _split(read_text(Path(model)))
    return document.edited(document.text, source.text)


def _model_path(source: Source) -> str:
    """The model that a file of data belongs to, or nothing."""
    is_data = source.extension == ".dzn"
    return str(_beside(source.path, ".mzn") or "") if is_data and source.path else ""


def _beside(path: Path, extension: str) -> Path | None:
    """The file with the same name and ``extension``, or else the only one with that extension."""
    try:
        found = [each for each in path.parent.iterdir() if each.suffix.lower() == extension]
    except OSError:
        return None
    found = [each for each in found if each.stem == path.stem] or found
    return found[0] if len(found) == 1 else None


def _needs_data(text: str, *, by_default: bool) -> bool:
    """Whether the text leaves parameters open. ``by_default`` answers if it cannot be parsed."""
    from ..language.parser import parse
    from ..language.syntax import unassigned

    try:
        return bool(unassigned(parse(text)))
    except InputError:
        return by_default
