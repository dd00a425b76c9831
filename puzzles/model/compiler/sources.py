"""The files that the compiler is given, and the way back from its places to the user's."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..document import ModelText
from ..includes import includes_in, resolve
from ..language.strings import escaped
from ..language.syntax import FinalError, Text
from ..language.tokens import END, STRING_PIECE, Tokens, is_name
from ..program import DATA

FILE = re.compile(r"gridwright-([0-9]+)\.[md]zn")
"""The name of each of the user's texts, by its place in ``Sources.texts``."""
_DECLARATIONS = "gridwright-declarations.mzn"
_ODD_SPACE = re.compile(r'("(?:\\.|[^"\\\n])*")|[^\S\x00-\x7f]')
"""Text pasted from slides has spaces that the compiler refuses. Those in strings stay."""
_NOT_SHOWN = {"tuple", "record", "output_only"}


class Item(NamedTuple):
    text: Text
    start: int
    end: int
    words: list[str]


class Sources:
    """Items are told apart by their words alone, so the model may use any syntax at all."""

    def __init__(self, document: ModelText) -> None:
        self.texts = [Text(document.text, ""), Text(document.data, DATA)]
        self.texts += [Text(content, name) for name, content in document.includes]
        self.items = [item for text in self.texts if text.file != DATA for item in _items(text)]
        self.variables = {name: (item, n) for item in self.items for name, n in _variable(item)}
        """The declaration of each variable, and its number of dimensions."""
        self._files = dict(document.includes)

    def write(self, folder: Path, *, with_globals: bool) -> list[str]:
        """Returns the names to pass to the compiler."""
        names = {
            text.file: f"gridwright-{at}.{'dzn' if at == 1 else 'mzn'}"
            for at, text in enumerate(self.texts)
        }
        contents = {names[text.file]: self._renamed(text, names) for text in self.texts}
        contents[_DECLARATIONS] = "\n".join(self._declarations(with_globals))
        for name, content in contents.items():
            if not content.isascii():
                content = _ODD_SPACE.sub(lambda found: found[1] or " ", content)
            (folder / name).write_bytes(content.encode(errors="replace"))
        return [names[""], _DECLARATIONS, names[DATA]]

    def _renamed(self, text: Text, names: dict[str, str]) -> str:
        content = text.content
        for item in reversed(self.items):
            if item.text is text and item.words[0] == "output":
                written = STRING_PIECE.sub(_spelt_out, content[item.start : item.end])
                content = content[: item.start] + written + content[item.end :]
        for name, found in reversed(list(includes_in(content))):
            if path := resolve(name, text.file, self._files):
                content = f'{content[: found.start(1)]}"{names[path]}"{content[found.end(1) :]}'
        return content

    def _declarations(self, with_globals: bool) -> Iterator[str]:
        yield 'include "gridwright_declared.mzn";' + ' include "globals.mzn";' * with_globals
        for name in (
            item.words[1] for item in self.items if item.words[0] == "enum" and item.words[1:]
        ):
            yield f"constraint gridwright_enum({escaped(name)}, gridwright_members({name}));"
        for name, (_, dimensions) in self.variables.items():
            label, array = escaped(name), f"array1d({name})" if dimensions else f"[{name}]"
            yield f"constraint gridwright_declared({label}, {array});"
            for axis in range(1, dimensions + 1):
                indices = f"index_set_{axis}of{dimensions}" if dimensions > 1 else "index_set"
                labels = f"[show(gridwright_i) | gridwright_i in {indices}({name})]"
                yield f"constraint gridwright_indices({label}, {labels}, {axis});"


def without(document: ModelText, items: list[Item]) -> ModelText:
    """``document`` with blanks for ``items``, so that all else stays where it is."""
    texts = {"": document.text, **dict(document.includes)}
    for text, start, end, _ in items:
        content = texts[text.file]
        texts[text.file] = content[:start] + re.sub(r"\S", " ", content[start:end]) + content[end:]
    return document.replace(text=texts.pop(""), includes=tuple(texts.items()))


def _spelt_out(found: re.Match[str]) -> str:
    """An array of enums that stands in a string would lose its names on the way through a file."""
    return found[0] if found[1] is None else f'" ++ show({found[1]}) ++ "'


def _items(text: Text) -> Iterator[Item]:
    """Each with its semicolon, if it has one."""
    tokens, depth, first = Tokens(text), 0, 0
    for at, word in enumerate(tokens.words[:-1]):
        depth += (word == "{") - (word == "}")
        if word == END or (word == ";" and depth <= 0):
            if at > first:
                end = tokens.ends[at - (word == END)]
                yield Item(text, tokens.starts[first], end, tokens.words[first:at])
            first = at + 1


def _variable(item: Item) -> Iterator[tuple[str, int]]:
    """The name and the dimensions of the variable that ``item`` declares, if it does."""
    words = item.words
    if words[0] not in ("var", "array", "list"):
        return
    depth, dimensions, is_variable = 0, int(words[0] != "var"), False
    for at, word in enumerate(words[:-1]):
        depth += (word in ("(", "[", "{", "[|")) - (word in (")", "]", "}", "|]"))
        dimensions += word == "," and depth == 1 and not is_variable
        is_variable |= word == "var" and not depth
        if word == ":" and not depth:
            if is_variable and is_name(words[at + 1]) and _NOT_SHOWN.isdisjoint(words):
                yield words[at + 1], dimensions
            return


def refuse(item: Item, cause: str) -> FinalError:
    return FinalError(*item.text.error(cause, item.start).args)
