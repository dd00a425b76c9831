"""Reads and writes ``.mzn`` text, and finds the ``.dzn`` that goes with it.

A saved model is one file that MiniZinc can run as it stands: the files that it includes, its data
and the values being tried follow the text, each under a comment by which they are told apart again.
"""

from __future__ import annotations

import contextlib
import re
from collections.abc import Sequence
from functools import reduce
from pathlib import Path

from ...document import Document
from ...files.errors import InputError
from ...files.source import Source
from ..document import ModelText
from ..formulation import tried
from ..includes import includes_in, resolve, with_includes
from ..pace import Pace
from ..program import DATA
from ..reading import program_of

_DATA = "\n% ---- Data ----\n"
_VALUES = "\n% ---- Values ----\n"
_INCLUDED = re.compile(r"\n% ---- Included: (.+) ----\n")
_MOVED = re.compile(r'/\* see below: (include\s*"(?:\\.|[^"\\\n])*"\s*;?) \*/')
_CLOSING = "\n; % ends the item above"
_COMMENT = re.compile(r'"(?:\\.|[^"\\\n])*"|%.*|/\*(?s:.*?)(?:\*/|\Z)')
"""Strings are matched too, since they may hold a per cent sign."""
_VALUE = re.compile(r"constraint (?:\((.+ in .+)\)|(.+)) = (.+);")


def read(source: Source) -> ModelText:
    if source.extension == ".dzn":
        return _with_its_model(source)
    if source.extension == ".fzn":
        return ModelText(text=source.text, flat=True)
    document = _split(source.text)
    if source.path is None:
        return document
    document = with_includes(document, source.path.parent, afresh=False)
    data = _beside(source.path, ".dzn")
    if document.data:
        if data and data.stem == source.path.stem and read_text(data) != document.data:
            source.warnings.append(f"the data saved in it is used, and that of {data.name} differs")
        return document
    if data is None or not _needs_data(document, by_default=data.stem == source.path.stem):
        return document
    if data.stem != source.path.stem:
        source.warnings.append(f"its data is taken from {data.name}, the only .dzn beside it")
    return document.replace(data=read_text(data))


def with_data(document: Document, source: Source, data: Path | None) -> ModelText:
    """The model with the ``data`` that was named for it, for a command to work on."""
    assert isinstance(document, ModelText)
    if not document.text.strip():
        raise InputError("it is empty", file=source.name)
    if data is not None and document.flat:
        raise InputError("FlatZinc takes no data", file=source.name)
    if data is not None:
        source.warnings.clear()
        document = document.replace(data=read_text(data))
    return document


def require_sound(document: ModelText, source: Source, data: Path | None, pace: Pace) -> None:
    """Raises the model's first error, placed in the file that has it, or ``Interrupted``."""
    try:
        program_of(document, pace)
        tried(document)
    except InputError as error:
        if source.path and error.file in dict(document.includes):
            file = str(source.path.parent / error.file)
            raise InputError(error.cause, error.line, error.column, file) from None
        if error.file != DATA:
            raise error.within(_model_path(source) or source.name) from None
        if data is None and source.path and _DATA not in source.text:
            data = source.path if source.extension == ".dzn" else _beside(source.path, ".dzn")
        file = str(data or f"the data in {source.name}")
        raise InputError(error.cause, error.line, error.column, file) from None


def assembled(paths: Sequence[Path], assignments: Sequence[str]) -> tuple[ModelText, Path | None]:
    """One document of all that MiniZinc's command line may name, and its file if it has but one."""
    models = [path for path in paths if path.suffix.lower() != ".dzn"]
    if not models:
        raise InputError("it holds only data; name its model too", file=str(paths[0]))
    try:
        document = read(Source.from_path(models[0]))
    except InputError as error:
        raise error.within(str(models[0])) from None
    text = reduce(_followed, map(read_text, models[1:]), document.text)
    data = [*(read_text(path) for path in paths if path not in models), *assignments]
    document = document.replace(text=text, data=reduce(_followed, data) if data else document.data)
    return with_includes(document, models[0].parent), models[0] if len(models) == 1 else None


def _followed(text: str, more: str) -> str:
    return f"{_closed(text)}\n{more}"


def is_data_for(document: ModelText, path: Path) -> bool:
    """Whether the file gives a value to a parameter that the model leaves open."""
    try:
        wanted, data = _left_open(document), read_text(path)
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
    files = dict(document.includes)
    text = _with_includes_moved(document.text, "", files)
    for name, content in files.items():
        text = f"{_closed(text)}\n% ---- Included: {name} ----\n"
        text += _with_includes_moved(content, name, files)
    if document.data:
        text = _closed(text) + _DATA + document.data
    if document.values:
        text = _closed(text) + _VALUES
        for name, value in document.values:
            text += f"constraint {f'({name})' if ' in ' in name else name} = {value};\n"
    return text.encode(errors="replace")


def as_saved(document: ModelText, path: Path) -> ModelText:
    """What will be found beside ``path`` stays there, and out of the user's model."""
    without_data = _without_data_beside(document, path)
    bare = without_data.replace(includes=())
    is_beside = path.suffix.lower() == ".mzn" and with_includes(bare, path.parent) == without_data
    return bare if is_beside else without_data


def _without_data_beside(document: ModelText, path: Path) -> ModelText:
    data = _beside(path, ".dzn") if document.data and path.suffix.lower() == ".mzn" else None
    if data is None or not _needs_data(document, by_default=data.stem == path.stem):
        return document
    with contextlib.suppress(InputError):
        if read_text(data) == document.data:
            return document.replace(data="")
    return document


def _only(documents: Sequence[ModelText]) -> ModelText:
    if len(documents) != 1:
        raise InputError("a MiniZinc file holds one model")
    return documents[0]


def _with_includes_moved(text: str, within: str, files: dict[str, str]) -> str:
    """``text``, with comments for the items that include ``files``."""
    for name, found in reversed(list(includes_in(text))):
        if resolve(name, within, files):
            rest = text[found.end() :].lstrip()
            end = len(text) - len(rest) + 1 if rest.startswith(";") else found.end()
            text = (
                f"{text[: found.start()]}/* see below: {text[found.start() : end]} */{text[end:]}"
            )
    return text


def _closed(text: str) -> str:
    """The last item may go without its semicolon, but not once others follow it."""
    return text if _COMMENT.sub("", text).rstrip()[-1:] in ("", ";") else text + _CLOSING


def _split(text: str) -> ModelText:
    values: tuple[tuple[str, str], ...] = ()
    before, mark, after = text.rpartition(_VALUES)
    found = [_VALUE.fullmatch(line) for line in after.splitlines()] if mark else []
    if found and all(found):
        text = before.removesuffix(_CLOSING)
        values = tuple((each[1] or each[2], each[3]) for each in found if each)
    before, _, data = text.partition(_DATA)
    text, *pieces = _INCLUDED.split(before.removesuffix(_CLOSING) if data else text)
    if pieces:
        text, *pieces = [_MOVED.sub(r"\1", part.removesuffix(_CLOSING)) for part in (text, *pieces)]
    includes = tuple(zip(pieces[::2], pieces[1::2], strict=True))
    return ModelText(text=text, data=data, values=values, includes=includes)


def _with_its_model(source: Source) -> ModelText:
    if not (model := _model_path(source)):
        raise InputError("it holds only data. Open its model, and name this file as the data")
    document = with_includes(_split(read_text(Path(model))), Path(model).parent, afresh=False)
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


def _needs_data(document: ModelText, *, by_default: bool) -> bool:
    """Whether the text leaves parameters open. ``by_default`` answers if it cannot be parsed."""
    try:
        return bool(_left_open(document))
    except InputError:
        return by_default


def _left_open(document: ModelText) -> list[str]:
    from ..flatten.files import model_items
    from ..language.syntax import unassigned

    return unassigned(model_items(document))
